package dev.satchel.commands.history;

import dev.satchel.command.Action;
import dev.satchel.command.Call;
import dev.satchel.command.Option;
import dev.satchel.command.Spec;
import dev.satchel.command.Values;
import dev.satchel.internal.handlers.HistoryHandler;
import java.io.IOException;

/** {@code diff}: what changed, line by line. */
public final class DiffCommand implements Action {
    private static final Option COMMIT = Option.text("commit", "ID", "What this commit changed");
    private static final Option SINCE = Option.text("since", "ID", "From this commit to the files as they are now");

    @Override
    public Spec spec() {
        return new Spec("diff", "Show what has changed here since the last sync")
                .answers("`changes[]{path,action,diff}`")
                .mayTake("NAME", Values.MEMORY)
                .with(COMMIT, SINCE)
                .like("", "deploy --since HEAD~3", "--commit 4f2a91c0");
    }

    @Override
    public void run(Call call) throws IOException {
        HistoryHandler.diff(call, call.optionalArgument(0), call.value(COMMIT), call.value(SINCE));
    }
}
