package dev.satchel.internal.handlers;

import dev.satchel.base.Json;
import dev.satchel.briefing.Briefing;
import dev.satchel.briefing.CoreBudget;
import dev.satchel.command.Call;
import dev.satchel.command.Option;
import dev.satchel.commands.Plans;
import dev.satchel.console.Style;
import dev.satchel.edit.Lookup;
import dev.satchel.files.PathRules;
import dev.satchel.importing.Import;
import dev.satchel.internal.operations.Brief;
import dev.satchel.internal.scope.Place;
import dev.satchel.lifecycle.Proposal;
import dev.satchel.lifecycle.Tidy;
import dev.satchel.store.Store;
import dev.satchel.text.Words;
import java.io.IOException;
import java.util.ArrayList;
import java.util.HashSet;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.stream.Stream;

/** Shows the briefing, and tidies what goes into it. */
public final class BriefingHandler {
    private static final List<String> KINDS =
            List.of("archive", "revive", "join", "mend", "project", "disagree", "flag");

    private BriefingHandler() {}

    public static void brief(Call call, Optional<Integer> asked, Place place) throws IOException {
        Briefing briefing = Brief.preview(Calls.context(call), asked, place);
        int budget = briefing.budget();
        call.field("text", briefing.text())
                .field("size", briefing.text().length())
                .field("budget", budget)
                .field("parts", briefing.parts())
                .field("coreLeftOut", briefing.coreLeftOut())
                .field("domainShown", briefing.domainShown())
                .field("domainLeftOut", briefing.domainLeftOut())
                .field("warnings", briefing.warnings())
                .say(briefing.text().stripTrailing())
                .remark(
                        briefing.text().length() + " of " + budget + " characters; " + briefing.domainShown() + " of "
                                + Words.count((long) briefing.domainShown() + briefing.domainLeftOut(), "domain memory")
                                + " listed.",
                        Style.FAINT);
        CoreBudget.problem(briefing).ifPresent(call::warn);
    }

    /** Proposes only what these choose; everything if there are none. */
    public static void tidy(Call call, List<String> kindsAndNames) throws IOException {
        Store store = call.store();
        Set<String> only = new HashSet<>();
        for (String typed : kindsAndNames) {
            only.add(KINDS.contains(typed) ? typed : Lookup.path(store, typed));
        }
        List<Proposal> proposals = Stream.concat(
                        Import.lostProjects(store, call.progress()).stream(),
                        Tidy.propose(store, call.index(), call.progress()).stream())
                .filter(p -> only.isEmpty()
                        || only.contains(p.action())
                        || only.contains(p.path())
                        || (p instanceof Proposal.Disagree pair && only.contains(pair.other())))
                .toList();
        List<Proposal> accepted = new ArrayList<>();
        for (Proposal proposal : proposals) {
            call.say(proposal.action() + " " + proposal.path(), Style.STRONG).say("  " + proposal.reason());
            if (proposal instanceof Proposal.Disagree pair) {
                settle(call, pair).ifPresent(accepted::add);
            } else if (!(proposal instanceof Proposal.Flag) && Plans.agreed(call, "  Do this?")) {
                accepted.add(proposal);
            }
        }
        call.list("proposals", proposals, BriefingHandler::json)
                .field("applied", call.isDryRun() ? 0 : accepted.size());
        if (proposals.isEmpty()) {
            call.say("Nothing to tidy.");
        } else if (!accepted.isEmpty()) {
            Plans.apply(call, () -> Tidy.plan(store, accepted));
            call.done("Applied " + Words.count(accepted.size(), "proposal") + ". `satchel undo` reverses this.");
        } else if (!proposals.stream().allMatch(p -> p instanceof Proposal.Flag || p instanceof Proposal.Disagree)) {
            call.say("Nothing was changed.")
                    .hint("`satchel tidy --yes` accepts all; `satchel pin NAME` exempts a memory.");
        }
    }

    /** Only an answer to this very question settles it. */
    private static Optional<Proposal> settle(Call call, Proposal.Disagree pair) {
        if (!call.canAsk() || call.has(Option.YES)) {
            call.say(
                    "  `satchel edit RIGHT --supersedes WRONG` settles it. If both hold, add the line `Also true: [[OTHER]]` to one.",
                    Style.FAINT);
            return Optional.empty();
        }
        String answer = call.readInput("  Which holds? 1 " + PathRules.stem(pair.path()) + ", 2 "
                + PathRules.stem(pair.other()) + ", b both, Enter to leave it: ");
        return switch (answer.strip()) {
            case "1" -> Optional.of(pair.settled(Proposal.Disagree.Outcome.FIRST_HOLDS));
            case "2" -> Optional.of(pair.settled(Proposal.Disagree.Outcome.SECOND_HOLDS));
            case "b", "both" -> Optional.of(pair.settled(Proposal.Disagree.Outcome.BOTH_HOLD));
            default -> Optional.empty();
        };
    }

    private static Map<String, Object> json(Proposal proposal) {
        Map<String, Object> json =
                Json.object("action", proposal.action(), "path", proposal.path(), "reason", proposal.reason());
        if (proposal instanceof Proposal.Disagree pair) {
            json.put("other", pair.other());
        }
        return json;
    }
}
