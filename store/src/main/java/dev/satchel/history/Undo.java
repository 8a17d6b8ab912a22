package dev.satchel.history;

import dev.satchel.base.SatchelException;
import dev.satchel.edit.Moves;
import dev.satchel.git.CommitLabel;
import dev.satchel.memory.Layout;
import dev.satchel.merge.Merge;
import dev.satchel.merge.Merged;
import dev.satchel.merge.Version;
import dev.satchel.plan.Change;
import dev.satchel.plan.Journal;
import dev.satchel.plan.Operation;
import dev.satchel.plan.OutsideFiles;
import dev.satchel.plan.Plan;
import dev.satchel.store.Store;
import java.io.IOException;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.HashSet;
import java.util.List;
import java.util.Set;
import org.eclipse.jgit.revwalk.RevCommit;
import org.jspecify.annotations.Nullable;

/**
 * One operation, to be taken back.
 *
 * @param operation its number in the journal, or 0 for a commit
 * @param outside whether its files lie outside the store
 */
public record Undo(String summary, int operation, boolean outside, List<Change> changes) {

    /** The summary of the journal's entry that ends the guided first run. It stands for all the steps before it. */
    public static final String FIRST_RUN = "the first run";

    /** Those steps, the last first, but for any that were undone already. */
    public List<Undo> steps(Store store) throws IOException {
        List<Undo> steps = new ArrayList<>();
        Set<Integer> undone = new HashSet<>();
        for (Operation step : Journal.of(store).operations()) {
            undone.add(step.undoes());
            boolean own = step.kind() == Operation.Kind.COMMAND || step.kind() == Operation.Kind.OUTSIDE;
            if (step.id() < operation && own && step.undoes() == 0 && !undone.contains(step.id())) {
                steps.add(of(store, step));
            }
        }
        return steps;
    }

    /** This device's last own operation that has not been undone. Undos are passed over, so each goes further back. */
    public static Undo last(Store store) throws IOException {
        Set<Integer> undone = new HashSet<>();
        for (Operation operation : Journal.of(store).operations()) {
            if (undone.contains(operation.id())) {
                continue;
            }
            if (operation.undoes() != 0) {
                undone.add(operation.undoes());
            } else if (operation.kind() != Operation.Kind.RECEIVED) {
                return of(store, operation);
            }
        }
        throw SatchelException.failed(
                "There is nothing of this device's to undo.",
                "`satchel log --journal` lists every operation; `satchel undo ID` takes back a named one.");
    }

    /** An operation by its number in the journal, or a commit by its id. */
    public static Undo named(Store store, String id) throws IOException {
        if (id.matches("\\d{1,6}")) {
            for (Operation operation : Journal.of(store).operations()) {
                if (operation.id() == Integer.parseInt(id)) {
                    return of(store, operation);
                }
            }
            throw SatchelException.failed(
                    "The journal has no operation " + id + ".", "`satchel log --journal` lists them.");
        }
        RevCommit commit = store.git().commit(Log.revision(store, id));
        if (commit.getParentCount() != 1) {
            throw SatchelException.failed(
                    id + " is a merge, or the store's first commit.",
                    "Name the commit that made the change; see `satchel log NAME`.");
        }
        return new Undo(CommitLabel.of(commit).summary(), 0, false, Diffs.between(store, commit.getParent(0), commit));
    }

    private static Undo of(Store store, Operation operation) throws IOException {
        List<Change> changes = operation.to() == null
                ? Journal.of(store).changes(operation)
                : Diffs.between(store, operation.from(), operation.to());
        return new Undo(operation.summary(), operation.id(), operation.kind() == Operation.Kind.OUTSIDE, changes);
    }

    /** The reverse of the operation, merged with what has happened since. With {@code force}, over it. */
    public Plan plan(Store store, boolean force) throws IOException {
        List<Change> reversed = new ArrayList<>();
        List<String> warnings = new ArrayList<>();
        for (Change original : changes) {
            Change change = inPresentTier(store, original);
            String path = change.path();
            String movedFrom = change.from() == null ? null : path;
            byte[] current = read(store, path);
            if (change.from() != null
                    && read(store, change.from()) != null
                    && !change.from().equalsIgnoreCase(path)) {
                warnings.add(path + " stays where it is, since " + change.from() + " is in use again.");
            } else if (force || Arrays.equals(current, change.after())) {
                reversed.add(new Change(change.source(), movedFrom, current, change.before(), false));
            } else if (current == null || change.before() == null) {
                if (change.before() != null || current != null) {
                    warnings.add(path + " has been changed, moved or deleted since, so it stays as it is.");
                }
            } else {
                Version now = new Version(current, "now", store.now());
                Version earlier =
                        new Version(change.before(), "before-undo", store.now().minusSeconds(1));
                Merged merged = Merge.merge(path, change.after(), now, earlier);
                if (merged instanceof Merged.Clean) {
                    reversed.add(new Change(change.source(), movedFrom, current, merged.bytes(), false));
                } else if (!path.equals(Layout.INDEX)) {
                    warnings.add(path + " has been changed since in the same place, so it stays as it is.");
                }
            }
        }
        // Alone, a change to MEMORY.md would only make it untrue.
        if (!warnings.isEmpty()
                && reversed.stream().allMatch(change -> change.path().equals(Layout.INDEX))) {
            reversed.clear();
        }
        return new Plan("undo " + summary, reversed, warnings);
    }

    /** An edit is taken back wherever its memory has been moved since. */
    private Change inPresentTier(Store store, Change change) throws IOException {
        boolean edit = change.from() == null && change.before() != null && change.after() != null;
        String path = edit ? Moves.placeNow(store, change.path()) : change.path();
        return path.equals(change.path()) ? change : Change.of(path, change.before(), change.after());
    }

    private byte @Nullable [] read(Store store, String path) throws IOException {
        return outside ? OutsideFiles.read(Path.of(path)) : store.folder().read(path);
    }
}
