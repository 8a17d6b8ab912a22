package dev.satchel.commands.agent;

import dev.satchel.agents.Claude;
import dev.satchel.base.SatchelException;
import dev.satchel.command.Action;
import dev.satchel.command.Call;
import dev.satchel.command.Option;
import dev.satchel.command.Spec;
import dev.satchel.command.Values;
import dev.satchel.commands.Plans;
import java.io.IOException;
import java.util.List;
import java.util.Locale;

/** The two commands that install and remove what an agent needs of Satchel. */
public record ConnectCommand(boolean connects) implements Action {
    public static final List<String> AGENTS = List.of("claude");

    @Override
    public Spec spec() {
        Spec spec = connects
                ? new Spec("connect", "Brief an agent at the start of each session")
                        .explained(
                                "Only Satchel's entry in the agent's settings changes. With --store the hook always uses that store; without, it chooses by the project.")
                : new Spec("disconnect", "Remove Satchel's hook from an agent");
        return spec.takes("AGENT", Values.AGENT).with(Option.DRY_RUN).like("claude");
    }

    @Override
    public void run(Call call) throws IOException {
        if (!AGENTS.contains(call.argument(0).toLowerCase(Locale.ROOT))) {
            throw SatchelException.usage(
                    "Satchel cannot connect `" + call.argument(0) + "`.",
                    "The agents it knows: " + String.join(", ", AGENTS) + ".");
        }
        Claude claude = new Claude(call.environment());
        String store = call.has(Option.STORE) ? call.store().root().toString() : null;
        boolean changed = !Plans.applyOutside(call, connects ? claude.connect(store) : claude.disconnect(), 0)
                .changes()
                .isEmpty();
        call.reply().field("agent", "claude").field("connected", connects);
        call.done(
                connects
                        ? changed
                                ? "Connected: Claude Code is briefed from its next session on."
                                : "Claude Code is connected already."
                        : changed ? "Disconnected Claude Code." : "Claude Code was not connected.");
    }
}
