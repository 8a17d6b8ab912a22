package dev.satchel.commands.recall;

import dev.satchel.command.Action;
import dev.satchel.command.Call;
import dev.satchel.command.Option;
import dev.satchel.command.Spec;
import dev.satchel.command.Values;
import dev.satchel.commands.Plans;
import dev.satchel.edit.Lookup;
import dev.satchel.lifecycle.Pinning;
import dev.satchel.store.Store;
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
        Store store = call.store();
        String path = Lookup.memory(store, call.argument(0));
        Plans.apply(call, () -> Pinning.plan(store, path, !call.has(REMOVE)));
        call.reply().field("path", path).field("pinned", !call.has(REMOVE));
        call.done((call.has(REMOVE) ? "Unpinned " : "Pinned ") + path + ".");
    }
}
