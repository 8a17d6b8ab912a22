package dev.satchel.sync;

import static java.util.Objects.requireNonNull;

import dev.satchel.commit.WorkTree;
import dev.satchel.filter.Filters;
import dev.satchel.git.Blob;
import dev.satchel.git.Delta;
import dev.satchel.git.Repo;
import dev.satchel.memory.Layout;
import dev.satchel.memory.Source;
import dev.satchel.memory.Tier;
import dev.satchel.store.Store;
import java.io.IOException;
import java.util.Arrays;
import java.util.Map;
import java.util.TreeMap;
import org.eclipse.jgit.lib.ObjectId;

/** Looks ahead at a fetch that is not unpacked yet, for a briefing that cannot wait until thousands of files are. */
public final class Incoming {
    /** More domain lines than this fit no briefing. */
    private static final int MOST_DOMAIN = 300;

    private Incoming() {}

    /** The new text of the core and domain memories and the notes that the remote has changed, and this device has not. */
    public static Map<String, byte[]> briefed(Store store) throws IOException {
        Repo repo = store.git();
        ObjectId fetched = store.origin().fetched();
        ObjectId accepted = store.origin().accepted();
        if (fetched == null
                || accepted == null
                || fetched.equals(accepted)
                || !accepted.equals(repo.mergeBase(accepted, fetched))) {
            return Map.of();
        }
        Filters filters = new Filters(store);
        Map<String, byte[]> files = new TreeMap<>();
        for (Delta delta : repo.diff(accepted, fetched)) {
            String path = delta.path();
            Blob blob = delta.after();
            boolean wanted = Source.isMemory(path)
                    ? Tier.of(path) == Tier.CORE || (Tier.of(path) == Tier.DOMAIN && files.size() < MOST_DOMAIN)
                    : path.startsWith(Layout.NOTES + "/");
            if (wanted
                    && blob != null
                    && WorkTree.whyNotUnpacked(repo, path, blob).isEmpty()
                    && repo.size(blob) <= Layout.MAX_FILE_BYTES
                    && Arrays.equals(store.folder().read(path), filters.plain(path, delta.before()))) {
                files.put(path, requireNonNull(filters.plain(path, blob)));
            }
        }
        return files;
    }
}
