package dev.satchel.commands.memory;

import dev.satchel.command.Action;
import dev.satchel.command.Call;
import dev.satchel.command.Option;
import dev.satchel.command.Spec;
import dev.satchel.command.Values;
import dev.satchel.internal.handlers.MemoryHandler;
import dev.satchel.memory.Tier;
import java.io.IOException;

/** {@code archive}: {@code move} to the archive. */
public final class ArchiveCommand implements Action {
    @Override
    public Spec spec() {
        return new Spec("archive", "Take a memory out of the briefing; search still finds it")
                .answers("`path`, `from`")
                .takes("NAME", Values.MEMORY)
                .with(Option.DRY_RUN)
                .like("old-deploy");
    }

    @Override
    public void run(Call call) throws IOException {
        MemoryHandler.move(call, call.argument(0), Tier.ARCHIVE);
    }
}
