package dev.satchel.internal.handlers;

import dev.satchel.base.SatchelException;
import dev.satchel.command.Call;
import dev.satchel.command.Option;
import dev.satchel.command.Reply;
import dev.satchel.commands.Holds;
import dev.satchel.commands.Plans;
import dev.satchel.console.Style;
import dev.satchel.gate.Hold;
import dev.satchel.git.Delta;
import dev.satchel.internal.operations.SyncRound;
import dev.satchel.memory.Layout;
import dev.satchel.sync.SyncOptions;
import dev.satchel.sync.SyncOutcome;
import dev.satchel.sync.SyncReport;
import dev.satchel.text.Words;
import java.io.IOException;
import java.util.List;

/** Syncs for a person, and tells them what came of it. */
public final class SyncHandler {

    private SyncHandler() {}

    /** {@code --yes} confirms deletions, and joining another store. */
    public static SyncOptions options(Call call, boolean sends, boolean keepFiles, boolean rejoin) {
        if (keepFiles && call.has(Option.YES)) {
            throw SatchelException.usage("--keep-files and --yes exclude each other.", "Give only one of them.");
        }
        SyncOptions.Deletions deletions = call.has(Option.YES)
                ? SyncOptions.Deletions.CONFIRM
                : keepFiles ? SyncOptions.Deletions.KEEP_FILES : SyncOptions.Deletions.WAIT;
        return new SyncOptions(sends, deletions, rejoin, SyncOptions.SYNC.patience());
    }

    public static void sync(Call call, SyncOptions options) throws IOException {
        if (call.isDryRun()) {
            StatusHandler.status(call, true);
            call.field("dryRun", true).say("Dry run: nothing was changed.");
            return;
        }
        SyncRound round = SyncRound.attended(Calls.context(call), options, outcome -> confirms(call, outcome));
        LinkReport.afterSync(call, round.links());
        show(call, round, options.send());
        show(call.reply(), round.finishAttended(Calls.context(call), options.send()));
    }

    /** For an exchange that was made as part of other work, as by {@code init}. */
    public static void finish(Call call, SyncReport report, boolean sends) throws IOException {
        SyncRound round = SyncRound.attendedAfter(Calls.context(call), report);
        show(call, round, sends);
        show(call.reply(), round.finishIndex(Calls.context(call)));
    }

    private static void show(Call call, SyncRound round, boolean sends) {
        SyncReport report = round.report();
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
        reply.field("notices", round.notices());
        round.notices().forEach(notice -> reply.remark(notice, Style.WARNING));
        round.warnings().forEach(reply::warn);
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
        call.console().flush();
    }

    private static void show(Reply reply, SyncRound.Finished rest) {
        rest.warnings().forEach(reply::warn);
        rest.otherRemotes().forEach((name, done) -> {
            reply.field(name, done.details());
            done.sentences().forEach(reply::say);
            done.warnings().forEach(reply::warn);
            if (done.needsPerson()) {
                reply.needsPerson();
            }
        });
    }

    private static boolean confirms(Call call, SyncOutcome outcome) {
        if (outcome instanceof SyncOutcome.Unrelated unrelated) {
            return call.canAsk() && call.confirm(unrelated.summary() + " Join them?");
        }
        return outcome instanceof SyncOutcome.DeletionWaiting waiting
                && call.canAsk()
                && call.confirm(describe(waiting) + " Delete them?");
    }

    private static String describe(SyncOutcome.DeletionWaiting waiting) {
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
            reply.field("outcome", JsonViews.label(failed.failure().reason()))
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
        } else if (outcome instanceof SyncOutcome.Unrelated unrelated) {
            reply.field("outcome", "unrelated")
                    .field("wouldSend", unrelated.outgoing())
                    .field("wouldReceive", unrelated.incoming())
                    .remark(unrelated.summary() + " Nothing was exchanged.", Style.WARNING)
                    .hint(
                            "`satchel sync --yes` joins them for good; else `satchel config remote URL` names the right remote.");
        } else if (outcome instanceof SyncOutcome.DeletionWaiting waiting) {
            reply.field("outcome", "deletion-waiting")
                    .field("deleting", waiting.deletion().paths())
                    .remark(describe(waiting) + " It waits for your answer.", Style.WARNING)
                    .hint("`satchel sync --yes` confirms it; `satchel sync --keep-files` keeps the files.");
        } else {
            reply.field("outcome", "synced");
        }
    }

    private static List<String> paths(List<Delta> deltas) {
        return deltas.stream()
                .map(Delta::path)
                .filter(path -> !Layout.isBookkeeping(path))
                .toList();
    }
}
