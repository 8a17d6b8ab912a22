package dev.satchel.commands.memory;

import dev.satchel.command.Action;
import dev.satchel.command.Call;
import dev.satchel.command.Option;
import dev.satchel.command.Spec;
import dev.satchel.command.Values;
import dev.satchel.internal.handlers.MemoryHandler;
import dev.satchel.memory.Tier;
import java.io.IOException;

/** {@code move}: gives a memory another tier. */
public final class MoveCommand implements Action {
    @Override
    public Spec spec() {
        return new Spec("move", "Move a memory to another tier")
                .answers("`path`, `from`")
                .takes("NAME", Values.MEMORY)
                .takes("TIER", Values.TIER)
                .with(Option.DRY_RUN)
                .explained("Links to it and from it are mended.")
                .like("deploy core");
    }

    @Override
    public void run(Call call) throws IOException {
        MemoryHandler.move(call, call.argument(0), Tier.parse(call.argument(1)));
    }
}
