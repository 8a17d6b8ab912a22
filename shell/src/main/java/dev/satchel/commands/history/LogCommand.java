package dev.satchel.commands.history;

import dev.satchel.base.SatchelException;
import dev.satchel.command.Action;
import dev.satchel.command.Call;
import dev.satchel.command.Option;
import dev.satchel.command.Spec;
import dev.satchel.command.Values;
import dev.satchel.internal.handlers.HistoryHandler;
import java.io.IOException;

/** {@code log}: who changed what, on which device and when. */
public final class LogCommand implements Action {
    private static final Option LIMIT =
            Option.text("limit", "N", "Show this many; " + HistoryHandler.USUAL_LIMIT + " unless told");
    private static final Option JOURNAL =
            Option.flag("journal", "List this device's operations, with the numbers that `undo` takes");

    @Override
    public Spec spec() {
        return new Spec("log", "Show who changed what, where and when")
                .answers("`commits[]{commit,time,device,author,summary,paths}`")
                .mayTake("NAME", Values.MEMORY)
                .with(LIMIT, JOURNAL)
                .explained("A memory is followed through renames and moves, and may be a forgotten one.")
                .like("", "deploy", "--journal");
    }

    @Override
    public void run(Call call) throws IOException {
        int limit = call.number(LIMIT, 1).orElse(HistoryHandler.USUAL_LIMIT);
        if (!call.has(JOURNAL)) {
            HistoryHandler.log(call, call.optionalArgument(0), limit);
        } else if (call.arguments().isEmpty()) {
            HistoryHandler.journal(call, limit);
        } else {
            throw SatchelException.usage("--journal takes no NAME.", "Leave out one of the two.");
        }
    }
}
