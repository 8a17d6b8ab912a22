package dev.satchel.commands.recall;

import dev.satchel.command.Action;
import dev.satchel.command.Call;
import dev.satchel.command.Spec;
import dev.satchel.command.Values;
import dev.satchel.internal.handlers.SearchHandler;
import java.io.IOException;

/** {@code related}: a memory's neighbours, by link and by likeness. */
public final class RelatedCommand implements Action {

    @Override
    public Spec spec() {
        return new Spec("related", "Show what a memory links to, what links to it, and what is like it")
                .answers("`links`, `backlinks`, `related[]`")
                .takes("NAME", Values.MEMORY)
                .like("deploy");
    }

    @Override
    public void run(Call call) throws IOException {
        SearchHandler.related(call, call.argument(0));
    }
}
