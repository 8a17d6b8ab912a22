package dev.satchel.search.keyword;

import dev.satchel.base.Progress;
import dev.satchel.base.SatchelException;
import dev.satchel.files.FileMutex;
import dev.satchel.files.PrivateFiles;
import dev.satchel.search.analysis.MaskedMemories;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.time.Duration;
import java.util.Collection;
import java.util.EnumSet;
import java.util.Iterator;
import java.util.List;
import java.util.concurrent.TimeUnit;
import java.util.concurrent.locks.ReentrantLock;
import java.util.logging.Level;
import java.util.logging.Logger;
import org.apache.lucene.codecs.Codec;
import org.apache.lucene.store.ByteBuffersDirectory;
import org.apache.lucene.store.Directory;
import org.apache.lucene.util.IOUtils;
import org.apache.lucene.util.RamUsageEstimator;
import org.jspecify.annotations.Nullable;

/** The keyword index, kept level with the files and mended when it fails. Thread-safe. */
public final class KeywordIndex implements AutoCloseable {
    /** Longer than indexing the largest store takes. After that the other process is taken to be stuck. */
    private static final Duration PATIENCE = Duration.ofSeconds(90);

    private static final Duration BETWEEN_AUDITS = Duration.ofMinutes(1);

    /** On newer Javas Lucene logs advice on JVM flags. The field keeps the silenced logger from being collected. */
    private static final @Nullable Logger LUCENE_LOG =
            Runtime.version().feature() > 17 ? Logger.getLogger("org.apache.lucene") : null;

    static {
        if (LUCENE_LOG != null) {
            LUCENE_LOG.setLevel(Level.OFF);
        }
    }

    /** What an update found and did. */
    public record Update(List<Entry> entries, int updated, int removed, List<String> warnings) {}

    /** A question to the index. It may be asked again if the index fails under it. */
    public interface Question<T> {
        T ask(Searcher searcher) throws IOException;
    }

    private interface Work<T> {
        T run(Snapshot snapshot, Update update) throws IOException;
    }

    /** What to try, in this order, for as long as the index fails. */
    private enum Remedy {
        NONE,
        REOPEN,
        START_OVER,
        KEEP_IN_MEMORY
    }

    private final MaskedMemories memories;
    private final Path cache;
    private final Path folder;
    private final Listing listing;
    private final ReentrantLock turn = new ReentrantLock();
    private @Nullable Directory directory;
    private @Nullable Snapshot snapshot;
    private long signature;
    private volatile boolean inMemory;

    public KeywordIndex(MaskedMemories memories, Path cache) {
        this.memories = memories;
        this.cache = cache;
        folder = cache.resolve("index");
        listing = new Listing(memories.unmasked(), cache, BETWEEN_AUDITS);
    }

    /** Comes before any other use of Lucene: two threads that initialise its classes crosswise can deadlock. */
    public static synchronized void preload() {
        Codec.getDefault();
        RamUsageEstimator.alignObjectSize(0);
    }

    /** Reads the files that changed, or with {@code full} all of them. */
    public Update update(boolean full, Progress progress) throws IOException {
        return withLevelIndex(full ? Remedy.START_OVER : Remedy.NONE, progress, (level, update) -> update);
    }

    /** Answers from the files as they are now. */
    public <T> T answer(Progress progress, Question<T> question) throws IOException {
        return withLevelIndex(Remedy.NONE, progress, (level, update) -> question.ask(new Searcher(level)));
    }

    /** Has these files read again before the next answer, whatever their size and time say. */
    public void distrust(Collection<String> paths) {
        turn.lock();
        try {
            listing.touched().addAll(paths);
        } finally {
            turn.unlock();
        }
    }

    /** Whether the cache could not be written, so that the index will go when this object does. */
    public boolean isInMemory() {
        return inMemory;
    }

    @Override
    public void close() {
        turn.lock();
        try {
            listing.close();
            forget();
        } finally {
            turn.unlock();
        }
    }

    private <T> T withLevelIndex(Remedy first, Progress progress, Work<T> work) throws IOException {
        awaitTurn(progress);
        try {
            refreshListing();
            Iterator<Remedy> remedies =
                    EnumSet.range(first, Remedy.KEEP_IN_MEMORY).iterator();
            while (true) {
                try {
                    return attempt(remedies.next(), progress, work);
                } catch (OutsideFailure e) {
                    // A cancelled pass may have committed more than the snapshot shows.
                    forget();
                    throw e.unwrap();
                } catch (IOException | RuntimeException | AssertionError e) {
                    // Damaged bytes surface as nearly any exception.
                    forget();
                    if (Thread.currentThread().isInterrupted()) {
                        throw SatchelException.cancelled();
                    } else if (!remedies.hasNext()) {
                        throw e;
                    }
                }
            }
        } finally {
            turn.unlock();
        }
    }

    /** In a new process, opening the index takes as long as listing the files, so the two run side by side. */
    private void refreshListing() throws IOException {
        if (snapshot != null || !Files.isDirectory(folder)) {
            listing.refresh();
            return;
        }
        InParallel.run(listing::refresh, this::reopenIfChanged);
    }

    private <T> T attempt(Remedy remedy, Progress progress, Work<T> work) throws IOException {
        preload();
        boolean anew = remedy.compareTo(Remedy.START_OVER) >= 0;
        if (anew) {
            forget();
            inMemory = remedy == Remedy.KEEP_IN_MEMORY;
        } else {
            reopenIfChanged();
        }
        if (snapshot != null
                && snapshot.stampSum() == listing.stampSum()
                && snapshot.unvouched().isEmpty()
                && listing.touched().isEmpty()) {
            return work.run(snapshot, new Update(snapshot.entries(), 0, 0, List.of()));
        }
        Progress guarded = OutsideFailure.guarding(progress);
        Indexer indexer;
        Snapshot level;
        try (FileMutex lock = inMemory ? null : lock(guarded)) {
            if (lock != null && !anew) {
                reopenIfChanged();
            }
            if (snapshot == null || directory == null) {
                directory = emptyDirectory();
            }
            indexer = new Indexer(memories, directory, snapshot);
            if (indexer.run(listing, guarded) || snapshot == null) {
                signature = PrivateDirectory.signature(folder);
                snapshot = snapshot == null ? Snapshot.open(directory) : snapshot.next();
            }
            level = snapshot;
            listing.touched().clear();
        }
        return work.run(level, indexer.outcome(level.entries()));
    }

    /** The writers' lock, or null if its holder seems stuck and this process has turned to its own memory. */
    private @Nullable FileMutex lock(Progress progress) throws IOException {
        FileMutex lock = FileMutex.acquire(cache.resolve("index.lock"), PATIENCE, progress)
                .orElse(null);
        if (lock == null) {
            forget();
            inMemory = true;
        }
        return lock;
    }

    /** Leaves no snapshot if the index on disk is missing, damaged or of another version. */
    private void reopenIfChanged() {
        long now = PrivateDirectory.signature(folder);
        if (snapshot != null && (inMemory || now == signature)) {
            return;
        }
        preload();
        forget();
        try {
            signature = now;
            directory = new PrivateDirectory(folder);
            snapshot = Snapshot.open(directory);
        } catch (IOException | RuntimeException | AssertionError e) {
            forget();
        }
    }

    private Directory emptyDirectory() throws IOException {
        if (inMemory) {
            return new ByteBuffersDirectory();
        }
        PrivateFiles.deleteTree(folder);
        return new PrivateDirectory(folder);
    }

    private void forget() {
        IOUtils.closeWhileHandlingException(snapshot, directory);
        snapshot = null;
        directory = null;
        inMemory = false;
    }

    private void awaitTurn(Progress progress) {
        try {
            while (!turn.tryLock(20, TimeUnit.MILLISECONDS)) {
                progress.pulse();
            }
        } catch (InterruptedException e) {
            Thread.currentThread().interrupt();
            throw SatchelException.cancelled();
        }
    }
}
