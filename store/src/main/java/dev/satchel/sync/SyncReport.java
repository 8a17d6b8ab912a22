package dev.satchel.sync;

import dev.satchel.gate.Hold;
import dev.satchel.git.Delta;
import java.util.List;
import java.util.stream.Stream;

/**
 * What a sync did.
 *
 * @param senders the devices whose changes were received
 * @param holds files that stay on this device
 * @param cleaned what was taken out of unpushed commits, and is not on disk any more
 * @param conflicts files that this sync left with both versions
 * @param approvals changes that wait for {@code approve}
 */
public record SyncReport(
        SyncOutcome outcome,
        List<Delta> committed,
        List<Delta> received,
        List<String> senders,
        List<Delta> sent,
        List<Hold> holds,
        List<Hold> cleaned,
        List<String> conflicts,
        List<String> approvals,
        List<String> warnings) {

    /** For a store that is known to be in sync with its remote. */
    public static SyncReport nothing() {
        List<Delta> noDeltas = List.of();
        List<Hold> noHolds = List.of();
        List<String> none = List.of();
        return new SyncReport(
                new SyncOutcome.Synced(), noDeltas, noDeltas, none, noDeltas, noHolds, noHolds, none, none, none);
    }

    public boolean needsPerson() {
        return outcome instanceof SyncOutcome.Rewritten
                || outcome instanceof SyncOutcome.Unrelated
                || outcome instanceof SyncOutcome.DeletionWaiting
                || !(holds.isEmpty() && cleaned.isEmpty() && conflicts.isEmpty() && approvals.isEmpty());
    }

    /** This report with what an earlier pull received and found. */
    public SyncReport after(SyncReport pull) {
        return new SyncReport(
                outcome,
                both(pull.committed, committed),
                both(pull.received, received),
                both(pull.senders, senders),
                sent,
                holds,
                both(pull.cleaned, cleaned),
                both(pull.conflicts, conflicts),
                approvals,
                both(pull.warnings, warnings));
    }

    /** This report with the conflicts that work beside the sync has left in the store. */
    public SyncReport withConflicts(List<String> more) {
        List<String> all = both(conflicts, more);
        return new SyncReport(outcome, committed, received, senders, sent, holds, cleaned, all, approvals, warnings);
    }

    private static <T> List<T> both(List<T> first, List<T> second) {
        return Stream.concat(first.stream(), second.stream()).distinct().toList();
    }
}
