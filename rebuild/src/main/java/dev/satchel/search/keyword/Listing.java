package dev.satchel.search.keyword;

import dev.satchel.files.FileStat;
import dev.satchel.memory.Memories;
import dev.satchel.search.analysis.Hashes;
import java.io.IOException;
import java.nio.file.AccessDeniedException;
import java.nio.file.Path;
import java.time.Duration;
import java.util.HashMap;
import java.util.HashSet;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import org.jspecify.annotations.Nullable;

/** The memory files as they are now: listed, or in a process that keeps asking, followed by a {@link Watcher}. */
final class Listing implements AutoCloseable {
    /** One command may well ask twice, and must not pay for a watcher. */
    private static final int LISTINGS_BEFORE_WATCHING = 2;

    private final Memories memories;
    private final Path cache;
    private final Duration betweenAudits;
    private final Map<String, FileStat> files = new HashMap<>();
    private final Set<String> touched = new HashSet<>();
    private long stampSum;
    private int listings;
    private long listedAt;
    private boolean whole;
    private volatile boolean doubted;
    private @Nullable Watcher watcher;

    /** No event tells of a write through a hard link elsewhere or a memory mapping, so audits look for those. */
    Listing(Memories memories, Path cache, Duration betweenAudits) {
        this.betweenAudits = betweenAudits;
        this.memories = memories;
        this.cache = cache;
    }

    static long stampOf(FileStat file) {
        return Hashes.mix(Hashes.of(file.path()), file.stamp());
    }

    void refresh() throws IOException {
        Optional<Set<String>> changes = watcher == null ? Optional.empty() : watcher.changes();
        boolean trusted = whole && changes.isPresent() && !doubted;
        whole = false;
        changes.ifPresent(touched::addAll);
        if (trusted) {
            for (String path : changes.get()) {
                restat(path);
            }
            if (System.nanoTime() - listedAt > betweenAudits.toNanos()) {
                audit();
            }
        } else {
            if (listings++ == LISTINGS_BEFORE_WATCHING || (watcher != null && changes.isEmpty())) {
                close();
                watcher = Watcher.start(memories.folder(), cache).orElse(null);
            }
            list();
        }
        whole = true;
    }

    Set<String> paths() {
        return files.keySet();
    }

    @Nullable
    FileStat file(String path) {
        return files.get(path);
    }

    /** What the file at this path adds to the sum. */
    long stamp(String path) {
        FileStat file = files.get(path);
        return file == null ? 0 : stampOf(file);
    }

    long stampSum() {
        return stampSum;
    }

    /** Paths that were seen to change, whatever their size and time say. The indexer empties it. */
    Set<String> touched() {
        return touched;
    }

    @Override
    public void close() {
        if (watcher != null) {
            watcher.close();
            watcher = null;
        }
    }

    /** Lists the files behind the caller's back, so that a search after a pause is as quick as any other. */
    private void audit() {
        listedAt = System.nanoTime();
        long expected = stampSum;
        Runnable comparison = () -> {
            try {
                doubted = memories.searchedFiles().stream()
                                .mapToLong(Listing::stampOf)
                                .sum()
                        != expected;
            } catch (IOException e) {
                doubted = true;
            }
        };
        Thread thread = new Thread(comparison, "satchel-audit");
        thread.setDaemon(true);
        thread.start();
    }

    private void list() throws IOException {
        doubted = false;
        listedAt = System.nanoTime();
        files.clear();
        stampSum = 0;
        for (FileStat file : memories.searchedFiles()) {
            add(file);
        }
    }

    private void restat(String path) throws IOException {
        FileStat old = files.remove(path);
        stampSum -= old == null ? 0 : stampOf(old);
        try {
            memories.folder().stat(path).ifPresent(this::add);
        } catch (AccessDeniedException e) {
            // A listing passes over it too.
        }
    }

    private void add(FileStat file) {
        files.put(file.path(), file);
        stampSum += stampOf(file);
    }
}
