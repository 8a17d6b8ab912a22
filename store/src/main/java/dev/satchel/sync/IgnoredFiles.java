package dev.satchel.sync;

import dev.satchel.commit.IgnoreRules;
import dev.satchel.files.FileStat;
import dev.satchel.files.PathRules;
import dev.satchel.gate.Gate;
import dev.satchel.gate.NeverSynced;
import dev.satchel.git.Blob;
import dev.satchel.git.Delta;
import dev.satchel.store.LocalState;
import dev.satchel.store.Store;
import java.io.IOException;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.TreeSet;
import org.jspecify.annotations.Nullable;

/**
 * Keeps a pull from publishing what {@code .gitignore} kept on this device, by dropping a line there or by adding a file
 * of the same name. The gate holds such files back until the change is approved.
 */
final class IgnoredFiles {
    private final Store store;
    private final Map<String, Blob> tracked;
    private final Set<String> atRisk = new TreeSet<>();

    /** Notes what the deltas may expose. Call it before they are written, so that a crash errs towards holding back. */
    IgnoredFiles(Store store, Map<String, Blob> tracked, List<Delta> deltas) throws IOException {
        this.store = store;
        this.tracked = tracked;
        IgnoreRules rules = new IgnoreRules(store);
        if (tracked.isEmpty()) {
            return;
        }
        for (Delta delta : deltas) {
            if (delta.before() == null
                    && rules.ignores(delta.path(), false)
                    && store.folder().stat(delta.path()).isPresent()) {
                atRisk.add(delta.path());
            }
        }
        if (deltas.stream().anyMatch(delta -> PathRules.fileName(delta.path()).equals(".gitignore"))) {
            store.folder().list("", (path, directory) -> {
                boolean ignored = !tracked.containsKey(path) && rules.ignores(path, directory);
                if (ignored) {
                    atRisk.add(path);
                }
                return directory && !ignored;
            });
        }
        store.state().list(LocalState.UNIGNORED).forEach(atRisk::remove);
        store.state().addAll(LocalState.UNIGNORED, atRisk);
    }

    /** Narrows the note to the files that would really leave, now that the deltas are written. */
    void settle() throws IOException {
        if (atRisk.isEmpty()) {
            return;
        }
        IgnoreRules rules = new IgnoreRules(store);
        Map<String, Blob> trackedNow = store.git().files(store.git().head());
        Set<String> exposed = new TreeSet<>();
        for (String place : atRisk) {
            List<FileStat> files = new ArrayList<>(store.folder().list(place, (path, directory) -> true));
            store.folder().stat(place).ifPresent(files::add);
            for (FileStat file : files) {
                String path = file.path();
                if (!tracked.containsKey(path)
                        && !NeverSynced.byName(path)
                        && wouldLeave(file, trackedNow.get(path), rules)) {
                    exposed.add(path);
                }
            }
        }
        store.state().addAll(LocalState.UNIGNORED, exposed);
        atRisk.removeAll(exposed);
        store.state().removeAll(LocalState.UNIGNORED, atRisk);
    }

    private boolean wouldLeave(FileStat file, @Nullable Blob arrived, IgnoreRules rules) throws IOException {
        if (arrived == null) {
            return !rules.ignores(file.path(), false);
        }
        byte[] bytes = store.folder().readIfAtMost(file, Gate.HARD_LIMIT_BYTES);
        return bytes == null || !Blob.idOf(bytes).equals(arrived.id());
    }
}
