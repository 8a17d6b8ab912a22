package dev.satchel.commands.model;

import dev.satchel.command.Action;
import dev.satchel.command.Call;
import dev.satchel.command.Option;
import dev.satchel.command.Spec;
import dev.satchel.commands.Fields;
import dev.satchel.commands.Plans;
import dev.satchel.console.Times;
import dev.satchel.distill.Distilled;
import dev.satchel.distill.Distiller;
import dev.satchel.memory.MemoryFilter;
import dev.satchel.model.Corpus;
import dev.satchel.model.Runs;
import dev.satchel.model.Shelf;
import dev.satchel.store.Store;
import dev.satchel.text.Words;
import java.io.IOException;
import java.util.List;
import java.util.Optional;
import java.util.stream.Collectors;
import java.util.stream.Stream;

/** {@code distill}: has a model propose rules and write a knowledge base. */
public final class DistillCommand implements Action {
    @Override
    public Spec spec() {
        return new Spec("distill", "Have a model propose rules and write a knowledge base from your memories")
                .with(Fields.TIER, Fields.TYPE, Fields.TAG, Fields.PROJECT, Asking.FORCE, Option.DRY_RUN)
                .explained("It needs 20 memories, and model.enabled and model.send set with `satchel config`. --dry-run"
                        + " shows what would be sent, with tokens and cost. No rule applies until you accept it.")
                .like("--dry-run", "", "--project shop");
    }

    @Override
    public void run(Call call) throws IOException {
        Store store = call.store();
        MemoryFilter filter = Fields.filter(call);
        Asking.run(call, model -> {
            Distiller distiller =
                    new Distiller(model, Shelf.of(store.folder()), scope(filter), Corpus.of(store, filter));
            if (isNew(call, distiller)) {
                Distilled distilled = distiller.run(store.device(), List.of());
                show(call, distilled);
                Plans.apply(call, () -> distilled.plan(Shelf.of(store.folder())));
                call.done(summary(distiller, distilled) + " `satchel undo` reverses this.");
                if (!call.isDryRun() && !distilled.rules().isEmpty()) {
                    call.reply().hint(RulesCommand.NEXT);
                }
            }
        });
    }

    private static String scope(MemoryFilter filter) {
        return Stream.concat(
                        Stream.of(
                                filter.project(),
                                filter.tier() == null ? "" : filter.tier().label(),
                                filter.type()),
                        filter.tags().stream().sorted())
                .filter(word -> !word.isEmpty())
                .collect(Collectors.joining(" "));
    }

    private static boolean isNew(Call call, Distiller distiller) throws IOException {
        Optional<Runs.Run> before = distiller.doneBefore();
        call.reply()
                .field("outcome", before.isPresent() ? "unchanged" : call.isDryRun() ? "unsent" : "failed")
                .field("memories", distiller.memories())
                .field("rules", List.of());
        before.ifPresent(run -> call.reply()
                .say("These memories have not changed since " + run.device() + " distilled them at "
                        + Times.local(run.time()) + ", so nothing was sent."));
        return before.isEmpty();
    }

    private static void show(Call call, Distilled distilled) {
        RulesCommand.show(call, distilled.rules());
        call.reply()
                .field("outcome", "done")
                .field("facts", distilled.facts().size())
                .field("knowledgeBase", distilled.knowledgeBase());
        Asking.doubts(call, distilled.unverified());
    }

    private static String summary(Distiller distiller, Distilled distilled) {
        return "From " + Words.count(distiller.memories(), "memory") + ": "
                + Words.count(distilled.rules().size(), "new rule") + ", and "
                + Words.count(distilled.facts().size(), "fact")
                + (distilled.facts().isEmpty() ? "." : " for " + distilled.knowledgeBase() + ".");
    }
}
