package dev.satchel.resident;

import dev.satchel.internal.io.FolderWatch;
import java.io.IOException;
import java.nio.file.Path;
import java.util.concurrent.atomic.AtomicLong;

/** Counts the changes in a work tree, outside {@code .git}. The sync finds out which files changed. */
final class TreeWatch implements AutoCloseable {
    private final FolderWatch watch;
    private final AtomicLong heard = new AtomicLong();

    TreeWatch(Path root) throws IOException {
        watch = new FolderWatch(root, folder -> !isGit(folder));
    }

    /** False if a folder could not be watched, as when the system has no watches left. */
    boolean isComplete() {
        return watch.isComplete();
    }

    /** A number that grows with each change that {@link #await} has heard of. */
    long heard() {
        return heard.get();
    }

    /** Counts a change that was made in this process. */
    void touch() {
        heard.incrementAndGet();
    }

    /** Waits at most this long for a change, and returns {@link #heard}. Any thread may call it. */
    long await(long nanos) throws InterruptedException {
        watch.poll(nanos, path -> heard.addAndGet(isGit(path) ? 0 : 1));
        return heard();
    }

    @Override
    public void close() throws IOException {
        watch.close();
    }

    private static boolean isGit(Path path) {
        return path.endsWith(".git");
    }
}
