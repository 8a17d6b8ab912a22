package dev.satchel.commands.recall;

import dev.satchel.command.Action;
import dev.satchel.command.Call;
import dev.satchel.command.Option;
import dev.satchel.command.Spec;
import dev.satchel.command.Values;
import dev.satchel.internal.handlers.MemoryHandler;
import java.io.IOException;

/** {@code pin}: exempts a memory from {@code tidy}. */
public final class PinCommand implements Action {
    private static final Option REMOVE = Option.flag("remove", "Take the pin off");

    @Override
    public Spec spec() {
        return new Spec("pin", "Keep `tidy` away from a memory")
                .answers("`path`, `pinned`")
                .takes("NAME", Values.MEMORY)
                .with(REMOVE, Option.DRY_RUN)
                .explained("`#keep` in its text does the same.")
                .like("deploy", "deploy --remove");
    }

    @Override
    public void run(Call call) throws IOException {
        MemoryHandler.pin(call, call.argument(0), !call.has(REMOVE));
    }
}
