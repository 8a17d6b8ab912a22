package dev.satchel.commands.history;

import dev.satchel.command.Action;
import dev.satchel.command.Call;
import dev.satchel.command.Option;
import dev.satchel.command.Spec;
import dev.satchel.command.Values;
import dev.satchel.internal.handlers.HistoryHandler;
import java.io.IOException;

/** {@code restore}: brings back a forgotten memory, or an older text. */
public final class RestoreCommand implements Action {
    private static final Option FROM = Option.text("from", "ID", "The text as of this commit, from `log NAME`");

    @Override
    public Spec spec() {
        return new Spec("restore", "Bring back a forgotten memory, or a memory's previous text")
                .answers("`path`")
                .takes("NAME", Values.MEMORY)
                .with(FROM, Option.DRY_RUN)
                .like("old-deploy", "deploy --from 4f2a91c0");
    }

    @Override
    public void run(Call call) throws IOException {
        HistoryHandler.restore(call, call.argument(0), call.value(FROM).orElse(null));
    }
}
