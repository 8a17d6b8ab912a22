package dev.satchel.commands.history;

import dev.satchel.base.SatchelException;
import dev.satchel.command.Action;
import dev.satchel.command.Call;
import dev.satchel.command.Option;
import dev.satchel.command.Spec;
import dev.satchel.command.Values;
import dev.satchel.commands.Plans;
import dev.satchel.history.Undo;
import dev.satchel.linked.Carrier;
import dev.satchel.plan.Plan;
import dev.satchel.store.Store;
import java.io.IOException;
import java.util.Optional;

/** {@code undo}: takes back one operation. */
public final class UndoCommand implements Action {
    private static final Option FORCE =
            Option.flag("force", "Also take back what was changed in the same places since, by any device");

    @Override
    public Spec spec() {
        return new Spec("undo", "Take back your last change, or a named one")
                .answers("`undone`")
                .mayTake("ID", Values.TEXT)
                .with(FORCE, Option.DRY_RUN)
                .explained(
                        "ID is a number from `log --journal` or a commit from `log`. Each plain `undo` goes one step further back.")
                .like("", "12", "4f2a91c0 --dry-run");
    }

    @Override
    public void run(Call call) throws IOException {
        Store store = call.store();
        Optional<String> named = call.optionalArgument(0);
        Undo undo = named.isPresent() ? Undo.named(store, named.get()) : Undo.last(store);
        String forced = "`satchel undo " + named.orElse(String.valueOf(undo.operation())) + " --force`";
        Plan plan = undo.plan(store, call.has(FORCE));
        if (plan.changes().isEmpty() && !plan.warnings().isEmpty()) {
            plan.warnings().forEach(call.reply()::warn);
            throw SatchelException.failed(
                    "Undoing \"" + undo.summary() + "\" would remove later work, so nothing was changed.",
                    forced + " does it anyway; `satchel log --journal` lists other operations.");
        }
        plan = undo.outside()
                ? Plans.applyOutside(call, plan, undo.operation())
                : Plans.apply(call, () -> undo.plan(store, call.has(FORCE)), undo.operation());
        if (undo.outside() && !call.isDryRun()) {
            Carrier.undone(store, plan.paths(), call.progress());
        }
        call.reply().field("undone", undo.summary());
        call.done((plan.warnings().isEmpty() ? "Undid: " : "Undid part of: ") + undo.summary() + ".");
        if (!plan.warnings().isEmpty()) {
            call.reply().hint(forced + " takes back the rest.").needsPerson();
        }
    }
}
