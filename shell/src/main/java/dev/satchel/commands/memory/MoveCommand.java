package dev.satchel.commands.memory;

import dev.satchel.briefing.CoreBudget;
import dev.satchel.command.Action;
import dev.satchel.command.Call;
import dev.satchel.command.Option;
import dev.satchel.command.Spec;
import dev.satchel.command.Values;
import dev.satchel.commands.Plans;
import dev.satchel.commands.team.PromoteCommand;
import dev.satchel.edit.Lookup;
import dev.satchel.edit.Moves;
import dev.satchel.memory.Tier;
import dev.satchel.store.Store;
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
        move(call, Tier.parse(call.argument(1)));
    }

    static void move(Call call, Tier tier) throws IOException {
        Store store = call.store();
        String path = Lookup.path(store, call.argument(0));
        if (store.isDelivered(path) && tier != Tier.ARCHIVE) {
            PromoteCommand.promote(call, path, tier, null);
        } else {
            moveOwn(call, Lookup.memory(store, path), tier);
        }
    }

    private static void moveOwn(Call call, String path, Tier tier) throws IOException {
        Store store = call.store();
        String target = Moves.inTier(path, tier);
        boolean moved = !Plans.apply(call, () -> Moves.toTier(store, path, tier))
                .changes()
                .isEmpty();
        call.reply().field("path", target).field("from", path);
        call.done(moved ? "Moved " + path + " to " + target + "." : path + " is there already.");
        if (moved && tier == Tier.CORE && !call.isDryRun()) {
            CoreBudget.problem(store).ifPresent(call.reply()::warn);
        }
    }
}
