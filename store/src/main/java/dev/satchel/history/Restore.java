package dev.satchel.history;

import dev.satchel.base.SatchelException;
import dev.satchel.edit.Lookup;
import dev.satchel.files.PathRules;
import dev.satchel.filter.Filters;
import dev.satchel.git.Blob;
import dev.satchel.git.Delta;
import dev.satchel.plan.Change;
import dev.satchel.plan.Plan;
import dev.satchel.store.Store;
import java.io.IOException;
import java.util.Arrays;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Optional;
import java.util.Set;
import org.eclipse.jgit.lib.ObjectId;
import org.jspecify.annotations.Nullable;

/** Brings back a forgotten memory, or an older text of one. */
public final class Restore {
    private Restore() {}

    /** Without a revision: a forgotten memory's last text, or a present one's previous text. */
    public static Plan plan(Store store, String name, @Nullable String revision) throws IOException {
        Optional<String> present = Lookup.find(store, name);
        Change forgotten =
                present.isPresent() ? null : new Forgotten(store, name).find().orElse(null);
        String path = present.or(() -> Optional.ofNullable(forgotten).map(Change::path))
                .orElseThrow(() -> SatchelException.failed(
                        "The store has never had a memory `" + name + "`.", "`satchel log` shows what it has had."));
        byte[] current = store.folder().read(path);
        byte[] wanted = revision != null
                ? at(store, path, Log.revision(store, revision))
                : forgotten != null ? forgotten.after() : previous(store, path, current);
        if (wanted == null) {
            String problem =
                    revision == null ? " has no earlier version." : " was not in the store at " + revision + ".";
            throw SatchelException.failed(path + problem, "`satchel log NAME` shows its versions.");
        }
        return Plan.of("restore " + PathRules.stem(path), Change.of(path, current, wanted));
    }

    private static byte @Nullable [] at(Store store, String path, ObjectId commit) throws IOException {
        Set<String> names = new LinkedHashSet<>(List.of(path));
        Log.of(store, path, Integer.MAX_VALUE)
                .forEach(entry -> entry.deltas().forEach(delta -> names.add(delta.path())));
        for (String name : names) {
            Blob blob = store.git().find(commit, name);
            if (blob != null && blob.isFile()) {
                return new Filters(store).plain(name, blob);
            }
        }
        return null;
    }

    private static byte @Nullable [] previous(Store store, String path, byte @Nullable [] current) throws IOException {
        Filters filters = new Filters(store);
        for (Log.Entry entry : Log.of(store, path, Integer.MAX_VALUE)) {
            for (Delta delta : entry.deltas()) {
                byte[] version = filters.plain(delta.path(), delta.after());
                if (version != null && !Arrays.equals(version, current)) {
                    return version;
                }
            }
        }
        return null;
    }
}
