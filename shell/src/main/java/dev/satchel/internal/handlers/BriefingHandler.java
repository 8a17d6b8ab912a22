package dev.satchel.internal.handlers;

import dev.satchel.base.Json;
import dev.satchel.briefing.Briefing;
import dev.satchel.briefing.CoreBudget;
import dev.satchel.command.Call;
import dev.satchel.commands.Plans;
import dev.satchel.console.Style;
import dev.satchel.edit.Lookup;
import dev.satchel.internal.operations.Brief;
import dev.satchel.lifecycle.Proposal;
import dev.satchel.lifecycle.Tidy;
import dev.satchel.store.Store;
import dev.satchel.text.Words;
import java.io.IOException;
import java.util.ArrayList;
import java.util.HashSet;
import java.util.List;
import java.util.Optional;
import java.util.Set;

/** Shows the briefing, and tidies what goes into it. */
public final class BriefingHandler {
    private static final List<String> KINDS = List.of("archive", "revive", "join", "mend", "flag");

    private BriefingHandler() {}

    public static void brief(Call call, Optional<Integer> asked) throws IOException {
        Briefing briefing = Brief.preview(Calls.context(call), asked);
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
        List<Proposal> proposals = Tidy.propose(store, call.index(), call.progress()).stream()
                .filter(p -> only.isEmpty() || only.contains(p.action()) || only.contains(p.path()))
                .toList();
        List<Proposal> accepted = new ArrayList<>();
        for (Proposal proposal : proposals) {
            call.say(proposal.action() + " " + proposal.path(), Style.STRONG).say("  " + proposal.reason());
            if (!(proposal instanceof Proposal.Flag) && Plans.agreed(call, "  Do this?")) {
                accepted.add(proposal);
            }
        }
        call.list(
                        "proposals",
                        proposals,
                        p -> Json.object("action", p.action(), "path", p.path(), "reason", p.reason()))
                .field("applied", call.isDryRun() ? 0 : accepted.size());
        if (proposals.isEmpty()) {
            call.say("Nothing to tidy.");
        } else if (!accepted.isEmpty()) {
            Plans.apply(call, () -> Tidy.plan(store, accepted));
            call.done("Applied " + Words.count(accepted.size(), "proposal") + ". `satchel undo` reverses this.");
        } else if (!proposals.stream().allMatch(Proposal.Flag.class::isInstance)) {
            call.say("Nothing was changed.")
                    .hint("`satchel tidy --yes` accepts all; `satchel pin NAME` exempts a memory.");
        }
    }
}
