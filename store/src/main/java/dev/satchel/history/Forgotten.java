package dev.satchel.history;

import dev.satchel.commit.WorkTree;
import dev.satchel.edit.Lookup;
import dev.satchel.filter.Filters;
import dev.satchel.git.Blob;
import dev.satchel.git.Delta;
import dev.satchel.git.Repo;
import dev.satchel.memory.Memory;
import dev.satchel.plan.Change;
import dev.satchel.plan.Journal;
import dev.satchel.plan.Operation;
import dev.satchel.store.Store;
import java.io.IOException;
import java.time.Instant;
import java.util.List;
import java.util.Map;
import java.util.Optional;

/** Finds the last text of a file that is gone. */
final class Forgotten {
    private Forgotten() {}

    private record Found(Change change, Instant time) {}

    /** The change that would bring it back. Git may never have seen its last text, so the journal is asked too. */
    static Optional<Change> find(Store store, String name) throws IOException {
        Optional<Found> committed = inGit(store, name);
        Optional<Found> journalled = inJournal(store, name);
        // A command's commit follows its journal entry by a moment.
        boolean gitIsNewer = committed.isPresent()
                && (journalled.isEmpty()
                        || committed
                                .get()
                                .time()
                                .isAfter(journalled.get().time().plusSeconds(10)));
        return (gitIsNewer ? committed : journalled).map(Found::change);
    }

    private static Optional<Found> inGit(Store store, String name) throws IOException {
        Repo repo = store.git();
        Filters filters = new Filters(store);
        // Deletions that no sync has committed yet come first.
        for (Map.Entry<String, Blob> file : repo.files(repo.head()).entrySet()) {
            if (!Lookup.byFileName(List.of(file.getKey()), name).isEmpty()) {
                Optional<Change> change = match(store, filters, new Delta(file.getKey(), file.getValue(), null), name);
                if (change.isPresent()) {
                    return Optional.of(new Found(change.get(), Instant.MAX));
                }
            }
        }
        for (Log.Entry entry : Log.of(store, null, Integer.MAX_VALUE)) {
            for (Delta delta : entry.deltas()) {
                Optional<Change> change = match(store, filters, delta, name);
                if (change.isPresent()) {
                    return Optional.of(new Found(change.get(), entry.label().time()));
                }
            }
        }
        return Optional.empty();
    }

    private static Optional<Change> match(Store store, Filters filters, Delta delta, String name) throws IOException {
        Blob last = delta.before();
        if (delta.after() != null
                || last == null
                || WorkTree.whyNotUnpacked(store.git(), delta.path(), last).isPresent()) {
            return Optional.empty();
        }
        return match(
                store, delta.path(), filters.toPlain(delta.path(), store.git().read(last)), name);
    }

    private static Optional<Found> inJournal(Store store, String name) throws IOException {
        Journal journal = Journal.of(store);
        for (Operation operation : journal.operations()) {
            for (Change change :
                    operation.kind() == Operation.Kind.COMMAND ? journal.changes(operation) : List.<Change>of()) {
                Optional<Change> back = change.after() == null && change.before() != null
                        ? match(store, change.path(), change.before(), name)
                        : Optional.empty();
                if (back.isPresent()) {
                    return Optional.of(new Found(back.get(), operation.time()));
                }
            }
        }
        return Optional.empty();
    }

    private static Optional<Change> match(Store store, String path, byte[] bytes, String name) throws IOException {
        boolean named =
                !Lookup.byFileName(List.of(path), name).isEmpty() || Lookup.isNamed(Memory.parse(path, bytes), name);
        return named && store.folder().stat(path).isEmpty()
                ? Optional.of(Change.of(path, null, bytes))
                : Optional.empty();
    }
}
