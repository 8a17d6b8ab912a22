package dev.satchel.commit;

import dev.satchel.base.Json;
import dev.satchel.filter.Filters;
import dev.satchel.git.Blob;
import dev.satchel.git.Delta;
import dev.satchel.git.Repo;
import dev.satchel.home.JsonFile;
import dev.satchel.plan.Change;
import dev.satchel.plan.ChangeStream;
import dev.satchel.plan.Transaction;
import dev.satchel.store.Store;
import java.io.IOException;
import java.nio.file.Files;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import org.eclipse.jgit.lib.ObjectId;

/**
 * Received changes that a symbolic link kept off the disk. They are written once it has gone; otherwise their absence
 * would then be committed as this device's wish.
 */
public final class Unwritten {
    /** In the local state: each path, with the blob that the disk last had there, or "" for none. */
    private static final String KEY = "unwritten";

    private Unwritten() {}

    public static boolean isBehindLink(Store store, String path) {
        return !store.folder().isReachable(path)
                || Files.isSymbolicLink(store.folder().resolve(path));
    }

    public static void remember(Store store, List<Delta> deltas) throws IOException {
        if (!deltas.isEmpty()) {
            store.state().file().update(state -> {
                Map<String, Object> paths = Json.asObject(state.get(KEY));
                deltas.forEach(delta -> paths.putIfAbsent(
                        delta.path(),
                        delta.before() == null ? "" : delta.before().id().name()));
                state.put(KEY, paths);
            });
        }
    }

    /** Writes those that nothing is in the way of any more. */
    static void catchUp(Transaction transaction, Filters filters) throws IOException {
        Store store = transaction.store();
        Repo repo = store.git();
        List<Change> changes = new ArrayList<>();
        JsonFile stateFile = store.state().file();
        Map<String, Object> waiting = Json.asObject(stateFile.read().get(KEY));
        for (Map.Entry<String, Object> entry : waiting.entrySet()) {
            String path = entry.getKey();
            if (!isBehindLink(store, path)) {
                String id = Json.asString(entry.getValue());
                Blob before = ObjectId.isId(id) ? Blob.file(ObjectId.fromString(id), false) : null;
                Blob now = repo.find(repo.head(), path);
                Blob after =
                        now != null && WorkTree.whyNotUnpacked(repo, path, now).isEmpty() ? now : null;
                boolean executable = after != null && after.isExecutable();
                changes.add(
                        new Change(path, null, filters.plain(path, before), filters.plain(path, after), executable));
            }
        }
        if (!changes.isEmpty()) {
            transaction.write(ChangeStream.of(changes), null);
            stateFile.update(state ->
                    changes.forEach(change -> Json.asObject(state.get(KEY)).remove(change.path())));
        }
    }
}
