package dev.satchel.commands.memory;

import dev.satchel.command.Action;
import dev.satchel.command.Call;
import dev.satchel.command.Option;
import dev.satchel.command.Spec;
import dev.satchel.command.Values;
import dev.satchel.internal.handlers.MemoryHandler;
import java.io.IOException;

/** {@code rename}: gives a memory another name. */
public final class RenameCommand implements Action {
    @Override
    public Spec spec() {
        return new Spec("rename", "Rename a memory")
                .answers("`path`, `from`")
                .takes("NAME", Values.MEMORY)
                .takes("NEW", Values.TEXT)
                .with(Option.DRY_RUN)
                .explained("Links to it are mended. NEW may name a folder inside the tier.")
                .like("deploy release", "deploy ops/release");
    }

    @Override
    public void run(Call call) throws IOException {
        MemoryHandler.rename(call, call.argument(0), call.argument(1));
    }
}
