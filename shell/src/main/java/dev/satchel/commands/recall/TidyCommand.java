package dev.satchel.commands.recall;

import dev.satchel.base.Json;
import dev.satchel.command.Action;
import dev.satchel.command.Call;
import dev.satchel.command.Option;
import dev.satchel.command.Spec;
import dev.satchel.commands.Plans;
import dev.satchel.console.Style;
import dev.satchel.edit.Lookup;
import dev.satchel.lifecycle.Proposal;
import dev.satchel.lifecycle.Tidy;
import dev.satchel.store.Store;
import dev.satchel.text.Words;
import java.io.IOException;
import java.util.ArrayList;
import java.util.HashSet;
import java.util.List;
import java.util.Set;

/** {@code tidy}: proposes, explains, and applies what is accepted. */
public final class TidyCommand implements Action {
    private static final List<String> KINDS = List.of("archive", "revive", "join", "mend", "flag");
    private static final Option ONLY = Option.text(
            "only", "KIND|NAME", "Only archive, revive, join, mend or flag, or only this memory; may be repeated");

    @Override
    public Spec spec() {
        return new Spec("tidy", "Propose what to archive, bring back, join and mend")
                .answers("`proposals[]{action,path,reason}`, `applied`")
                .with(ONLY, Option.DRY_RUN)
                .explained("It asks about each item; --yes accepts all. Nothing is deleted, and `undo` reverses it.")
                .like("", "--only mend --yes");
    }

    @Override
    public void run(Call call) throws IOException {
        Store store = call.store();
        Set<String> only = new HashSet<>();
        for (String typed : call.values(ONLY)) {
            only.add(KINDS.contains(typed) ? typed : Lookup.path(store, typed));
        }
        List<Proposal> proposals = Tidy.propose(store, call.index(), call.progress()).stream()
                .filter(p -> only.isEmpty() || only.contains(p.action()) || only.contains(p.path()))
                .toList();
        List<Proposal> accepted = new ArrayList<>();
        for (Proposal proposal : proposals) {
            call.reply()
                    .say(proposal.action() + " " + proposal.path(), Style.STRONG)
                    .say("  " + proposal.reason());
            if (!(proposal instanceof Proposal.Flag) && (call.isDryRun() || call.confirm("  Do this?"))) {
                accepted.add(proposal);
            }
        }
        call.reply()
                .field(
                        "proposals",
                        proposals.stream()
                                .map(p -> Json.object("action", p.action(), "path", p.path(), "reason", p.reason()))
                                .toList())
                .field("applied", call.isDryRun() ? 0 : accepted.size());
        if (proposals.isEmpty()) {
            call.reply().say("Nothing to tidy.");
        } else if (!accepted.isEmpty()) {
            Plans.apply(call, () -> Tidy.plan(store, accepted));
            call.done("Applied " + Words.count(accepted.size(), "proposal") + ". `satchel undo` reverses this.");
        } else if (!proposals.stream().allMatch(Proposal.Flag.class::isInstance)) {
            call.reply()
                    .say("Nothing was changed.")
                    .hint("`satchel tidy --yes` accepts all; `satchel pin NAME` exempts a memory.");
        }
    }
}
