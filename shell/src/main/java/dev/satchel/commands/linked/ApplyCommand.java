package dev.satchel.commands.linked;

import dev.satchel.command.Action;
import dev.satchel.command.Call;
import dev.satchel.command.Option;
import dev.satchel.command.Spec;
import dev.satchel.command.Values;
import dev.satchel.internal.handlers.ApplyHandler;
import java.io.IOException;

/** {@code apply}: settles what differs, change by change. It is the only way by which incoming code takes effect. */
public final class ApplyCommand implements Action {
    private static final Option TAKE =
            Option.text("take", "SIDE", "Answer for all that is named: local, store or merge");
    private static final Option SEEN =
            Option.text("seen", "VERSION", "Only if it is still the version that `drift --json` gave; may be repeated");

    @Override
    public Spec spec() {
        return new Spec("apply", "Review the changes to linked files, and approve incoming code")
                .answers("`changes[]` and `waiting[]`, as in `drift`")
                .takesMany("LINK", Values.FILE, false)
                .with(TAKE, SEEN, Option.DRY_RUN)
                .explained(
                        "LINK is a name from `links`, or a linked file or folder on either side. --yes merges all, code included. `local` also takes the change out of the store, for every device. What is overwritten is backed up, and `undo` restores it.")
                .like("", "--yes", "toolkit/claude/settings.json --take store");
    }

    @Override
    public void run(Call call) throws IOException {
        ApplyHandler.apply(call, call.arguments(), call.value(TAKE), call.values(SEEN));
    }
}
