package dev.satchel.internal.operations;

import dev.satchel.base.Progress;
import dev.satchel.files.FileMutex;
import dev.satchel.search.IndexReport;
import dev.satchel.store.Store;
import java.io.IOException;
import java.time.Duration;
import java.util.Optional;

/** Completes the search index where nobody waits for it. */
public final class Indexing {
    private Indexing() {}

    /** Makes no vectors while another process is at it. */
    public static IndexReport inBackground(Context context, boolean full, boolean vectors) throws IOException {
        try (FileMutex turn = vectors ? turn(context.store()).orElse(null) : null) {
            return context.index().rebuild(full, turn != null, context.progress());
        }
    }

    static boolean isIdle(Store store) {
        try (FileMutex turn = turn(store).orElse(null)) {
            return turn != null;
        } catch (IOException unwritableCache) {
            // The search has already said that vectors are missing.
            return false;
        }
    }

    private static Optional<FileMutex> turn(Store store) throws IOException {
        return FileMutex.acquire(store.cacheDirectory().resolve("background.lock"), Duration.ZERO, Progress.NONE);
    }
}
