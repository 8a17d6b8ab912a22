package dev.satchel.commands.memory;

import dev.satchel.command.Action;
import dev.satchel.command.Call;
import dev.satchel.command.Option;
import dev.satchel.command.Spec;
import dev.satchel.command.Values;
import dev.satchel.commands.Plans;
import dev.satchel.edit.Lookup;
import dev.satchel.edit.Moves;
import dev.satchel.store.Store;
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
        Store store = call.store();
        String path = Lookup.memory(store, call.argument(0));
        Plans.apply(call, () -> Moves.forget(store, path));
        call.reply().field("path", path);
        call.done("Forgot " + path + ". `satchel undo` brings it back.");
    }
}
