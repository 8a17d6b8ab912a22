package dev.satchel.commands.memory;

import dev.satchel.command.Action;
import dev.satchel.command.Call;
import dev.satchel.command.Option;
import dev.satchel.command.Spec;
import dev.satchel.command.Values;
import dev.satchel.internal.handlers.MemoryHandler;
import java.io.IOException;

/** {@code forget}: deletes a memory. It asks nothing, since the journal and the history keep the text. */
public final class ForgetCommand implements Action {
    @Override
    public Spec spec() {
        return new Spec("forget", "Delete a memory")
                .answers("`path`")
                .takes("NAME", Values.MEMORY)
                .with(Option.DRY_RUN)
                .explained("It stays in git's history: `undo` or `restore` brings it back.")
                .like("old-deploy");
    }

    @Override
    public void run(Call call) throws IOException {
        MemoryHandler.forget(call, call.argument(0));
    }
}
