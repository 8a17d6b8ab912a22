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
import dev.satchel.usage.Usage;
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
        Store store = call.store();
        String path = Lookup.memory(store, call.argument(0));
        String target = Moves.renamed(path, call.argument(1));
        Plans.apply(call, () -> Moves.rename(store, path, call.argument(1)));
        if (!call.isDryRun()) {
            Usage.follow(store, path, target);
        }
        call.reply().field("path", target).field("from", path);
        call.done("Renamed " + path + " to " + target + ".");
    }
}
