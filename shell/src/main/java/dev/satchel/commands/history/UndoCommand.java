package dev.satchel.commands.history;

import dev.satchel.base.SatchelException;
import dev.satchel.command.Action;
import dev.satchel.command.Call;
import dev.satchel.command.Option;
import dev.satchel.command.Spec;
import dev.satchel.command.Values;
import dev.satchel.internal.handlers.HistoryHandler;
import java.io.IOException;

/** {@code undo}: takes back one operation. */
public final class UndoCommand implements Action {
    private static final Option FORCE =
            Option.flag("force", "Also take back what was changed in the same places since, by any device");

    private static final Option CLEAR =
            Option.flag("clear", "Empty this device's journal, with all the removed text that it holds");

    @Override
    public Spec spec() {
        return new Spec("undo", "Take back your last change, or a named one")
                .answers("`undone`")
                .mayTake("ID", Values.TEXT)
                .with(FORCE, CLEAR, Option.DRY_RUN)
                .explained(
                        "ID is a number from `log --journal` or a commit from `log`. Each plain `undo` goes one step further back.")
                .like("", "12", "4f2a91c0 --dry-run");
    }

    @Override
    public void run(Call call) throws IOException {
        if (!call.has(CLEAR)) {
            HistoryHandler.undo(call, call.optionalArgument(0), call.has(FORCE));
        } else if (call.has(FORCE) || !call.arguments().isEmpty()) {
            throw SatchelException.usage(
                    "--clear empties the whole journal, and undoes nothing.",
                    "Give it without an ID and without --force.");
        } else {
            HistoryHandler.clearJournal(call);
        }
    }
}
