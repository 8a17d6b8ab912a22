package dev.satchel.linked;

import dev.satchel.files.ConflictCopy;
import dev.satchel.files.FileStat;
import dev.satchel.git.Blob;
import dev.satchel.merge.Merge;
import dev.satchel.merge.Merged;
import dev.satchel.merge.Version;
import dev.satchel.plan.Change;
import dev.satchel.toolkit.TextView;
import dev.satchel.toolkit.View;
import java.time.Instant;
import java.util.ArrayList;
import java.util.List;
import java.util.Optional;
import java.util.Set;
import org.eclipse.jgit.lib.ObjectId;
import org.jspecify.annotations.Nullable;

/** Compares a linked file with its copy in the store: which side changed, and what each {@link Take} would write. */
final class FileComparison {
    /**
     * What to write, and the common form afterwards.
     *
     * @param settled whether the difference is then gone
     */
    @SuppressWarnings("ArrayRecordComponent") // Never compared or hashed.
    record Outcome(List<Change> inStore, @Nullable Change outside, byte @Nullable [] base, boolean settled) {}

    private final PairContents contents;
    private final View view;
    private final boolean onlyReceives;
    private final byte @Nullable [] base;
    private final byte @Nullable [] merged;
    private @Nullable Version loser;
    private boolean conflicted;

    FileComparison(PairContents contents, byte @Nullable [] lastCommon, String device) {
        this.contents = contents;
        view = contents.view();
        onlyReceives = contents.folders().onlyReceives();
        base = view.underTodaysRules(lastCommon);
        byte[] here = view.underTodaysRules(view.here());
        byte[] stored = view.stored();
        if (view.same(here, base) || view.same(here, stored)) {
            merged = stored;
        } else if (view.same(stored, base)) {
            merged = here;
        } else if (here == null || stored == null) {
            // An edit outweighs a deletion.
            merged = here == null ? stored : here;
        } else {
            Version theirs = new Version(stored, "store", timeOf(contents.pair().stored()));
            Version ours = new Version(here, device, timeOf(contents.pair().local()));
            Merged result = Merge.merge(view.mergeName(), base, ours, theirs);
            if (result instanceof Merged.BothCopies) {
                // The later one wins, but a stored file's time is only that of the pull. So the store's always does.
                ours = new Version(here, device, theirs.time().minusSeconds(1));
                result = Merge.merge(view.mergeName(), base, ours, theirs);
            }
            merged = result.bytes();
            conflicted = result instanceof Merged.Conflicted;
            loser = result instanceof Merged.BothCopies both ? both.other() : null;
        }
    }

    boolean isInSync() {
        return !isIncoming() && !isOutgoing() && loser == null;
    }

    /** Whether taking this would leave both versions in the store, for a person to settle. */
    boolean keepsBoth(Take take) {
        return (conflicted && take != Take.LOCAL && take != Take.STORE) || (keepsLoser() && take == Take.MERGE);
    }

    /** The common form of two sides that are in sync. */
    byte @Nullable [] common() {
        return orNone(view.stored());
    }

    /**
     * @param doubt why a deletion on this device is not to be trusted; empty if it is
     * @param arrived the files that have just come in, since a file that only moves is not lost
     */
    Difference describe(String doubt, Set<ObjectId> arrived) {
        byte[] here = view.here();
        Optional<String> danger = isIncoming() ? view.danger(merged) : Optional.empty();
        Difference.Wait waits = Difference.Wait.CHOICE;
        String reason;
        if (danger.isPresent()) {
            waits = Difference.Wait.APPROVAL;
            reason = danger.get() + (loser == null ? "" : "; " + view.clash(base, merged));
        } else if (loser != null) {
            reason = view.clash(base, merged);
        } else if (isIncoming() && contents.wasUndone()) {
            reason = "it was undone here";
        } else if (isDoubted(doubt)) {
            reason = doubt;
        } else {
            boolean moved = merged == null && here != null && arrived.contains(Blob.idOf(here));
            reason = isIncoming() && !moved ? ContentLoss.of(contents.local(), view.toLocal(merged)) : "";
            waits = reason.isEmpty() ? Difference.Wait.NOTHING : Difference.Wait.CONSENT;
        }
        String path = contents.path();
        Change preview = loser != null && view.same(here, merged)
                ? Change.of(path, here, view.stored())
                : Change.of(path, isIncoming() ? here : view.stored(), merged);
        String action = (isIncoming() ? contents.local() : contents.stored()) == null
                ? "add"
                : (isIncoming() ? view.toLocal(merged) : view.toStore(merged)) == null ? "remove" : "edit";
        Difference.Direction direction = loser != null || (isIncoming() && isOutgoing())
                ? Difference.Direction.BOTH
                : isIncoming() ? Difference.Direction.INCOMING : Difference.Direction.OUTGOING;
        Link link = contents.folders().link();
        return new Difference(
                link, path, contents.file(), direction, action, waits, reason, contents.version(), preview);
    }

    /** Empty if neither side may be written. */
    Optional<Outcome> take(Take take, Difference difference, String doubt) {
        boolean waits = difference.waits() != Difference.Wait.NOTHING
                && !(take == Take.CONSENTED && difference.waits() == Difference.Wait.CONSENT);
        return switch (take) {
            case SKIP -> Optional.empty();
            case LOCAL -> Optional.of(outcome(view.here(), view.here(), true));
            case STORE -> Optional.of(outcome(view.stored(), view.stored(), true));
            case MERGE -> Optional.of(withLoser(outcome(merged, merged, true)));
            case HARMLESS, CONSENTED ->
                waits ? whileWaiting(difference, doubt) : Optional.of(outcome(merged, merged, true));
        };
    }

    /** The common form if the store is written and this device is not. */
    byte @Nullable [] baseWithoutIncoming() {
        return orNone(onlyReceives ? base : view.here());
    }

    /** Local changes still go to the store, and the part that needs nobody still comes in. */
    private Optional<Outcome> whileWaiting(Difference difference, String doubt) {
        if (loser != null || isDoubted(doubt)) {
            return Optional.empty();
        }
        byte[] part = difference.waits() == Difference.Wait.APPROVAL && !contents.wasUndone()
                ? view.harmlessPart(merged)
                : view.here();
        boolean takesPart = !view.same(part, view.here())
                && ContentLoss.of(contents.local(), view.toLocal(part)).isEmpty();
        return Optional.of(outcome(merged, takesPart ? part : view.here(), false));
    }

    private Outcome outcome(byte @Nullable [] forStore, byte @Nullable [] forHere, boolean settled) {
        List<Change> inStore = onlyReceives || view.same(forStore, view.stored())
                ? List.of()
                : List.of(contents.inStore(view.toStore(forStore)));
        Change outside = view.same(forHere, view.here()) ? null : contents.outside(view.toLocal(forHere));
        return new Outcome(inStore, outside, orNone(!onlyReceives ? forHere : settled ? view.stored() : base), settled);
    }

    /** Settings that are not there have an empty common form, but must not count as a file that can go missing. */
    private byte @Nullable [] orNone(byte @Nullable [] common) {
        return view.same(common, null) ? null : common;
    }

    /** As in a sync, the version that lost is kept in the store beside the file. */
    private Outcome withLoser(Outcome outcome) {
        byte[] lost = loser == null || !keepsLoser() ? null : view.toStore(loser.bytes());
        if (loser == null || lost == null) {
            return outcome;
        }
        List<Change> inStore = new ArrayList<>(outcome.inStore());
        inStore.add(Change.of(ConflictCopy.pathFor(contents.path(), loser.device(), lost), null, lost));
        return new Outcome(inStore, outcome.outside(), outcome.base(), true);
    }

    /** A setting that lost is only backed up: a second copy of the file would mean nothing to an agent. */
    private boolean keepsLoser() {
        return loser != null && !onlyReceives && view instanceof TextView;
    }

    private boolean isDoubted(String doubt) {
        return !doubt.isEmpty() && contents.local() == null && isOutgoing();
    }

    private boolean isIncoming() {
        return !view.same(merged, view.here());
    }

    private boolean isOutgoing() {
        return !onlyReceives && !view.same(merged, view.stored());
    }

    private static Instant timeOf(@Nullable FileStat file) {
        return file == null ? Instant.EPOCH : file.modified();
    }
}
