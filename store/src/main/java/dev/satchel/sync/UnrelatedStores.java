package dev.satchel.sync;

import dev.satchel.git.Blob;
import dev.satchel.git.Repo;
import dev.satchel.memory.Source;
import dev.satchel.store.Store;
import java.io.IOException;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Optional;
import java.util.TreeMap;
import org.eclipse.jgit.lib.ObjectId;
import org.jspecify.annotations.Nullable;

/** Notices that the remote belongs to another store, before a sync pours each into the other. */
final class UnrelatedStores {
    private UnrelatedStores() {}

    /** Empty if the two share any history, or if either has no memories. */
    static Optional<SyncOutcome.Unrelated> between(Store store, @Nullable ObjectId remote) throws IOException {
        Repo repo = store.git();
        ObjectId head = repo.head();
        if (remote == null
                || head == null
                || store.origin().accepted() != null
                || repo.mergeBase(head, remote) != null) {
            return Optional.empty();
        }
        Map<String, Blob> here = memories(repo, head);
        Map<String, Blob> there = memories(repo, remote);
        return here.isEmpty() || there.isEmpty()
                ? Optional.empty()
                : Optional.of(new SyncOutcome.Unrelated(onlyIn(here, there), onlyIn(there, here)));
    }

    private static Map<String, Blob> memories(Repo repo, ObjectId commit) throws IOException {
        Map<String, Blob> files = new TreeMap<>(repo.files(commit));
        files.keySet().removeIf(path -> !Source.isSearched(path));
        return files;
    }

    private static List<String> onlyIn(Map<String, Blob> files, Map<String, Blob> others) {
        return files.keySet().stream()
                .filter(path -> !Objects.equals(files.get(path), others.get(path)))
                .toList();
    }
}
