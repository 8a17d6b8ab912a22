package dev.satchel.commands.linked;

import dev.satchel.command.Action;
import dev.satchel.command.Call;
import dev.satchel.command.Option;
import dev.satchel.command.Spec;
import dev.satchel.command.Values;
import dev.satchel.commands.DiffView;
import dev.satchel.linked.Carried;
import dev.satchel.linked.Carrier;
import dev.satchel.linked.Difference;
import java.io.IOException;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;

/** {@code drift}: what differs between the linked folders and the store. It changes nothing, and asks no remote. */
public final class DriftCommand implements Action {
    private static final Option DIFF = Option.flag("diff", "Show each change line by line");

    @Override
    public Spec spec() {
        return new Spec("drift", "Show what differs between linked folders and the store; exit 3 if anything does")
                .answers("`changes[]{path,local,link,direction,action,waitsFor,reason,version}`, `problems`")
                .takesMany("LINK", Values.FILE, false)
                .with(DIFF)
                .like("", "claude --diff");
    }

    @Override
    public void run(Call call) throws IOException {
        Targets targets = Targets.of(call);
        Carried drift = targets.narrowed(Carrier.drift(call.store(), targets.links(), call.progress()));
        List<Map<String, Object>> changes = new ArrayList<>();
        for (Difference difference : drift.left()) {
            Map<String, Object> change = difference.toJson();
            String direction = switch (difference.direction()) {
                case INCOMING -> "changed in the store";
                case OUTGOING -> "changed here        ";
                case BOTH -> "changed on both     ";
            };
            call.reply()
                    .say(direction + "  " + String.format("%-6s", difference.action()) + "  " + difference.path()
                            + (difference.reason().isEmpty() ? "" : "  (waits: " + difference.reason() + ")"));
            if (call.has(DIFF)) {
                change.put("diff", DiffView.print(call, difference.preview()));
            }
            changes.add(change);
        }
        call.reply().field("changes", changes).field("problems", drift.problems());
        LinkView.problems(call, drift);
        if (!changes.isEmpty()) {
            call.reply()
                    .hint(
                            drift.waiting().isEmpty()
                                    ? "`satchel sync` carries these."
                                    : "`satchel apply` shows each change and asks.")
                    .needsPerson();
        } else if (drift.problems().isEmpty()) {
            call.reply().say(targets.links().isEmpty() ? "Nothing is linked on this device." : "No drift.");
        }
    }
}
