package dev.satchel.commands.model;

import dev.satchel.base.Json;
import dev.satchel.command.Action;
import dev.satchel.command.Call;
import dev.satchel.command.Option;
import dev.satchel.command.Spec;
import dev.satchel.commands.DiffView;
import dev.satchel.commands.Fields;
import dev.satchel.commands.Plans;
import dev.satchel.console.Style;
import dev.satchel.console.Times;
import dev.satchel.distill.Distilled;
import dev.satchel.distill.Distiller;
import dev.satchel.distill.TeamDistilling;
import dev.satchel.internal.handlers.RulesHandler;
import dev.satchel.memory.MemoryFilter;
import dev.satchel.model.Corpus;
import dev.satchel.model.Runs;
import dev.satchel.model.Shelf;
import dev.satchel.plan.Change;
import dev.satchel.store.Store;
import dev.satchel.team.hosts.PullRequest;
import dev.satchel.team.member.Membership;
import dev.satchel.team.member.Proposal;
import dev.satchel.team.member.TeamRepo;
import dev.satchel.team.member.Teams;
import dev.satchel.text.Words;
import java.io.IOException;
import java.util.ArrayList;
import java.util.List;
import java.util.Optional;
import java.util.stream.Collectors;
import java.util.stream.Stream;

/** {@code distill}: has a model propose rules and write a knowledge base. */
public final class DistillCommand implements Action {
    private static final Option TEAM = Option.text("team", "NAME", "From this team's memories, and not your own");
    private static final Option PR = Option.flag("pr", "Propose the result to the team, as a pull request");

    @Override
    public Spec spec() {
        return new Spec("distill", "Have a model propose rules and write a knowledge base from your memories")
                .answers(
                        "`outcome`, `rules[]`, `pullRequest`, `knowledgeBase`, `unverified[]`, `withheld[]`, `usage`; in a dry run `requests[]`, `estimate`")
                .with(Fields.TIER, Fields.TYPE, Fields.TAG, Fields.PROJECT, TEAM, PR, Asking.FORCE, Option.DRY_RUN)
                .explained("It needs 20 memories, and model.enabled and model.send set with `satchel config`. --dry-run"
                        + " shows what would be sent, with tokens and cost. No rule applies until you accept it.")
                .like("--dry-run", "", "--project shop", "--team platform --pr");
    }

    @Override
    public void run(Call call) throws IOException {
        Store store = call.store();
        MemoryFilter filter = Fields.filter(call);
        if (!call.has(TEAM) && !call.has(PR)) {
            Asking.run(
                    call,
                    model -> intoStore(call, new Distiller(model, scope(filter), Corpus.of(store, filter)), List.of()));
            return;
        }
        call.oneOf(Fields.TIER, call.has(TEAM) ? TEAM : PR);
        Teams teams = new Teams(store);
        Membership team = teams.choose(call.value(TEAM).orElse(null));
        Asking.run(call, model -> {
            try (TeamRepo repo = teams.open(team, call.progress())) {
                repo.fetch();
                TeamDistilling distilling = new TeamDistilling(repo);
                String scope = call.has(PR)
                        ? distilling.scope(scope(filter))
                        : ("team " + team.name() + " " + scope(filter)).strip();
                Distiller distiller = new Distiller(model, scope, distilling.memories(filter));
                if (call.has(PR)) {
                    intoPullRequest(call, distiller, distilling);
                } else {
                    intoStore(call, distiller, List.of(TeamDistilling.shelf(repo.files())));
                }
            }
        });
    }

    private static void intoStore(Call call, Distiller distiller, List<Shelf> elsewhere) throws IOException {
        Shelf own = Shelf.of(call.store().folder());
        List<Shelf> shelves = Stream.concat(Stream.of(own), elsewhere.stream()).toList();
        if (isNew(call, distiller, shelves)) {
            Distilled distilled = show(call, distiller.run(call.store().device(), shelves), own);
            Plans.apply(call, () -> distilled.plan(own));
            call.done(summary(distiller, distilled) + " `satchel undo` reverses this.");
            if (!call.isDryRun()
                    && !distilled.rules().isEmpty()
                    && !call.reply().isJson()) {
                call.hint(RulesHandler.NEXT);
            }
        }
    }

    private static void intoPullRequest(Call call, Distiller distiller, TeamDistilling distilling) throws IOException {
        // Before the model is asked, so that a missing token costs nothing.
        Proposal proposal = call.isDryRun() ? null : distilling.repo().proposal("distill");
        Shelf shared = TeamDistilling.shelf(proposal == null ? distilling.repo().files() : proposal.files());
        List<Shelf> shelves = new ArrayList<>(List.of(shared, distilling.sent()));
        if (proposal != null) {
            proposal.earlier().forEach(files -> shelves.add(TeamDistilling.shelf(files)));
        }
        // A branch whose pull request could not be opened is not in `shared`, so the next run comes here again.
        if (!isNew(call, distiller, shelves)) {
            return;
        }
        Distilled distilled = show(call, distiller.run(TeamDistilling.REPORTER, shelves), shared);
        if (proposal == null) {
            Plans.show(call, distilled.plan(shared));
            return;
        }
        call.field("outcome", "failed");
        Optional<PullRequest> sent = distilling.send(proposal, distilled);
        call.field("outcome", "done");
        call.done(summary(distiller, distilled));
        sent.ifPresentOrElse(
                request -> call.field("pullRequest", Json.object("number", request.number(), "url", request.url()))
                        .say("Proposed in pull request " + request.number() + ". " + request.url()),
                () -> call.say("The team has all of this, so no pull request was opened."));
    }

    private static String scope(MemoryFilter filter) {
        String tier = filter.tier() == null ? "" : filter.tier().label();
        return Stream.concat(
                        Stream.of(filter.project(), tier, filter.type()),
                        filter.tags().stream().sorted())
                .filter(word -> !word.isEmpty())
                .collect(Collectors.joining(" "));
    }

    private static boolean isNew(Call call, Distiller distiller, List<Shelf> shelves) throws IOException {
        Optional<Runs.Run> before = distiller.doneBefore(shelves);
        call.field("outcome", before.isPresent() ? "unchanged" : call.isDryRun() ? "unsent" : "failed")
                .field("memories", distiller.memories())
                .field("rules", List.of());
        before.ifPresent(run -> call.say("These memories have not changed since they were distilled (" + run.device()
                + ", " + Times.local(run.time()) + "), so nothing was sent. --force asks anyway."));
        return before.isEmpty();
    }

    private static Distilled show(Call call, Distilled distilled, Shelf shelf) throws IOException {
        call.field("diff", "");
        for (Change change : distilled.plan(shelf).changes()) {
            if (change.path().equals(distilled.knowledgeBase())) {
                call.say(change.path(), Style.STRONG).field("diff", DiffView.print(call, change));
            }
        }
        RulesHandler.show(call, distilled.rules());
        call.field("outcome", "done")
                .field("facts", distilled.facts().size())
                .field("knowledgeBase", distilled.knowledgeBase());
        Asking.doubts(call, distilled.unverified());
        return distilled;
    }

    private static String summary(Distiller distiller, Distilled distilled) {
        return "From " + Words.count(distiller.memories(), "memory") + ": "
                + Words.count(distilled.rules().size(), "new rule") + ", and "
                + Words.count(distilled.facts().size(), "fact")
                + (distilled.facts().isEmpty() ? "." : " for " + distilled.knowledgeBase() + ".");
    }
}
