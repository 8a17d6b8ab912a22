package dev.satchel.commands.sync;

import dev.satchel.base.SatchelException;
import dev.satchel.command.Call;
import dev.satchel.command.Reply;
import dev.satchel.commands.Holds;
import dev.satchel.commands.Plans;
import dev.satchel.console.Style;
import dev.satchel.gate.Hold;
import dev.satchel.git.Delta;
import dev.satchel.history.Dates;
import dev.satchel.memory.Layout;
import dev.satchel.round.Errand;
import dev.satchel.store.LocalState;
import dev.satchel.sync.SyncOutcome;
import dev.satchel.sync.SyncReport;
import dev.satchel.text.Words;
import java.io.IOException;
import java.util.List;
import java.util.Locale;
import java.util.Map;

/** Tells the user what a sync did, then updates the index for what it received. */
public final class SyncView {
    private SyncView() {}

    public static void show(Call call, SyncReport report, boolean sends) throws IOException {
        Reply reply = call.reply();
        List<String> received = paths(report.received());
        List<String> sent = paths(report.sent());
        reply.field("committed", paths(report.committed()))
                .field("received", received)
                .field("sent", sent);
        reply.field("senders", report.senders()).field("conflicts", List.of());
        SyncOutcome outcome = report.outcome();
        if (!received.isEmpty()) {
            String from = report.senders().isEmpty() ? "" : " from " + Words.some(report.senders(), 3);
            reply.say("Received " + Words.count(received.size(), "change") + from
                    + (sent.isEmpty() ? "" : ", sent " + sent.size()) + ".");
        } else if (!sent.isEmpty()) {
            reply.say("Sent " + Words.count(sent.size(), "change") + ".");
        } else if (outcome instanceof SyncOutcome.Synced) {
            reply.say(
                    sends && report.holds().isEmpty()
                            ? "Up to date."
                            : sends ? "All else is up to date." : "Nothing new to receive.");
        }
        announce(call);
        report.warnings().forEach(reply::warn);
        Holds.report(call, report.holds());
        for (Hold cleaned : report.cleaned()) {
            reply.remark(
                    "Left out of the commits that were sent, " + cleaned.path() + ": " + cleaned.reason() + ".",
                    Style.WARNING);
        }
        Plans.reportConflicts(call, report.conflicts());
        Holds.reportApprovals(call, report.approvals());
        if (report.needsPerson()) {
            reply.needsPerson();
        }
        showOutcome(reply, outcome);
        if (!received.isEmpty()) {
            updateIndex(call);
        }
    }

    static void showErrands(Call call, Map<String, Errand.Done> errands) {
        errands.forEach((name, done) -> {
            call.reply().field(name, done.details());
            done.sentences().forEach(call.reply()::say);
            done.warnings().forEach(call.reply()::warn);
            if (done.needsPerson()) {
                call.reply().needsPerson();
            }
        });
        if (errands.values().stream().anyMatch(Errand.Done::broughtMemories)) {
            updateIndex(call);
        }
    }

    static String describe(SyncOutcome.DeletionWaiting waiting) {
        return (waiting.incoming() ? "A change from the remote" : "A change on this device") + " deletes "
                + waiting.deletion().paths().size() + " of "
                + Words.count(waiting.deletion().outOf(), "memory") + ": "
                + Words.some(waiting.deletion().paths(), 3) + ".";
    }

    private static void showOutcome(Reply reply, SyncOutcome outcome) {
        if (outcome instanceof SyncOutcome.NoRemote) {
            reply.field("outcome", "no-remote")
                    .say("Committed on this device; the store has no remote.")
                    .hint("`satchel config remote URL` gives it one: any private git repository, empty or not.");
        } else if (outcome instanceof SyncOutcome.Failed failed) {
            reply.field(
                            "outcome",
                            failed.failure()
                                    .reason()
                                    .name()
                                    .toLowerCase(Locale.ROOT)
                                    .replace('_', '-'))
                    .fail(failed.failure().toException());
        } else if (outcome instanceof SyncOutcome.Rewritten rewritten) {
            reply.field("outcome", "rewritten")
                    .field("keptAs", rewritten.keptAs())
                    .remark(
                            "The remote's history was replaced by a force push. Nothing here was deleted, and its old tip is kept as "
                                    + rewritten.keptAs() + ".",
                            Style.WARNING)
                    .hint(
                            "If it is still your store, `satchel sync --rejoin` merges both; else `satchel config remote URL` names the right one.");
        } else if (outcome instanceof SyncOutcome.DeletionWaiting waiting) {
            reply.field("outcome", "deletion-waiting")
                    .field("deleting", waiting.deletion().paths())
                    .remark(describe(waiting) + " It waits for your answer.", Style.WARNING)
                    .hint("`satchel sync --yes` confirms it; `satchel sync --keep-files` keeps the files.");
        } else {
            reply.field("outcome", "synced");
        }
    }

    /** News from other devices, each shown once. */
    private static void announce(Call call) throws IOException {
        LocalState state = call.store().state();
        List<String> notices = state.list(LocalState.NOTICES);
        call.reply().field("notices", notices);
        notices.forEach(notice -> call.reply().remark(notice, Style.WARNING));
        if (!notices.isEmpty()) {
            state.removeAll(LocalState.NOTICES, notices);
        }
    }

    /** The sync is done whatever becomes of this; the next search catches up. */
    private static void updateIndex(Call call) {
        try {
            Dates.update(call.store());
            call.index().update(call.progress());
        } catch (IOException | SatchelException e) {
            call.reply().warn("The search index was not updated: " + e.getMessage());
        }
    }

    private static List<String> paths(List<Delta> deltas) {
        return deltas.stream()
                .map(Delta::path)
                .filter(path -> !Layout.isBookkeeping(path))
                .toList();
    }
}
