package dev.satchel.commands.linked;

import dev.satchel.agents.Agent;
import dev.satchel.command.Action;
import dev.satchel.command.Call;
import dev.satchel.command.Option;
import dev.satchel.command.Spec;
import dev.satchel.command.Values;
import dev.satchel.internal.handlers.LinksHandler;
import java.io.IOException;

/** {@code unlink}: ends a link, and deletes nothing. */
public final class UnlinkCommand implements Action {
    private static final Option FROM = new Option("from", "AGENT", Values.AGENT, "Only stop receiving from this agent");

    @Override
    public Spec spec() {
        return new Spec("unlink", "Stop carrying a link; the files stay on both sides")
                .answers("`unlinked[]`")
                .mayTake("LINK", Values.FILE)
                .with(FROM, Option.DRY_RUN)
                .explained(
                        "LINK is a name from `links`, or a linked folder. Without it, the link of the working directory.")
                .like("claude", "~/code/app");
    }

    @Override
    public void run(Call call) throws IOException {
        LinksHandler.unlink(
                call, call.optionalArgument(0).orElse("."), call.value(FROM).map(Agent::named));
    }
}
