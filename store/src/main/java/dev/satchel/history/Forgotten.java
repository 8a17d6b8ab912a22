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
record Forgotten(Store store, String name) {
    private record Found(Change change, Instant time) {}

    /** The change that would bring it back. Git may never have seen its last text, so the journal is asked too. */
    Optional<Change> find() throws IOException {
        Found committed = inGit().orElse(null);
        Found journalled = inJournal().orElse(null);
        // A command's commit follows its journal entry by a moment.
        boolean gitIsNewer =
                committed != null && (journalled == null || committed.time.isAfter(journalled.time.plusSeconds(10)));
        return Optional.ofNullable(gitIsNewer ? committed : journalled).map(Found::change);
    }

    private Optional<Found> inGit() throws IOException {
        Repo repo = store.git();
        Filters filters = new Filters(store);
        // Deletions that no sync has committed yet come first.
        for (Map.Entry<String, Blob> file : repo.files(repo.head()).entrySet()) {
            if (!Lookup.byFileName(List.of(file.getKey()), name).isEmpty()) {
                Optional<Change> change = match(filters, new Delta(file.getKey(), file.getValue(), null));
                if (change.isPresent()) {
                    return Optional.of(new Found(change.get(), Instant.MAX));
                }
            }
        }
        for (Log.Entry entry : Log.of(store, null, Integer.MAX_VALUE)) {
            for (Delta delta : entry.deltas()) {
                Optional<Change> change = match(filters, delta);
                if (change.isPresent()) {
                    return Optional.of(new Found(change.get(), entry.label().time()));
                }
            }
        }
        return Optional.empty();
    }

    private Optional<Change> match(Filters filters, Delta delta) throws IOException {
        Blob last = delta.before();
        if (delta.after() != null
                || last == null
                || WorkTree.whyNotUnpacked(store.git(), delta.path(), last).isPresent()) {
            return Optional.empty();
        }
        return match(delta.path(), filters.toPlain(delta.path(), store.git().read(last)));
    }

    private Optional<Found> inJournal() throws IOException {
        Journal journal = Journal.of(store);
        for (Operation operation : journal.operations()) {
            for (Change change :
                    operation.kind() == Operation.Kind.COMMAND ? journal.changes(operation) : List.<Change>of()) {
                Optional<Change> back = change.after() == null && change.before() != null
                        ? match(change.path(), change.before())
                        : Optional.empty();
                if (back.isPresent()) {
                    return Optional.of(new Found(back.get(), operation.time()));
                }
            }
        }
        return Optional.empty();
    }

    private Optional<Change> match(String path, byte[] bytes) throws IOException {
        boolean named =
                !Lookup.byFileName(List.of(path), name).isEmpty() || Lookup.isNamed(Memory.parse(path, bytes), name);
        return named && store.folder().stat(path).isEmpty()
                ? Optional.of(Change.of(path, null, bytes))
                : Optional.empty();
    }
}
