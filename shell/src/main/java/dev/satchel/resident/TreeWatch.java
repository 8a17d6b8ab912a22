package dev.satchel.resident;

import static java.nio.file.LinkOption.NOFOLLOW_LINKS;
import static java.nio.file.StandardWatchEventKinds.ENTRY_CREATE;
import static java.nio.file.StandardWatchEventKinds.ENTRY_DELETE;
import static java.nio.file.StandardWatchEventKinds.ENTRY_MODIFY;

import dev.satchel.files.PrivateFiles;
import java.io.IOException;
import java.io.UncheckedIOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.nio.file.WatchEvent;
import java.nio.file.WatchKey;
import java.nio.file.WatchService;
import java.util.concurrent.TimeUnit;
import java.util.concurrent.atomic.AtomicLong;

/** Hears that something in a work tree has changed. What did is for the sync to find out. */
final class TreeWatch implements AutoCloseable {
    private final Path root;
    private final WatchService service;
    private final AtomicLong heard = new AtomicLong();
    private volatile boolean complete = true;

    TreeWatch(Path root) throws IOException {
        this.root = root;
        service = root.getFileSystem().newWatchService();
        watch(root);
    }

    /** False if a folder could not be watched, as when the system has no watches left. */
    boolean isComplete() {
        return complete;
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
        for (WatchKey key = service.poll(nanos, TimeUnit.NANOSECONDS); key != null; key = service.poll()) {
            for (WatchEvent<?> event : key.pollEvents()) {
                if (!(event.context() instanceof Path name)) {
                    // Events were dropped, and a new folder may have been among them.
                    watch(root);
                    heard.incrementAndGet();
                } else if (!isGit(name)) {
                    heard.incrementAndGet();
                    if (event.kind().equals(ENTRY_CREATE)) {
                        watch(((Path) key.watchable()).resolve(name));
                    }
                }
            }
            key.reset();
        }
        return heard();
    }

    @Override
    public void close() throws IOException {
        service.close();
    }

    /** A folder is watched before it is listed, so that one made meanwhile is not missed. */
    private void watch(Path folder) {
        if (isGit(folder) || !Files.isDirectory(folder, NOFOLLOW_LINKS)) {
            return;
        }
        try {
            folder.register(service, ENTRY_CREATE, ENTRY_DELETE, ENTRY_MODIFY);
            PrivateFiles.children(folder).forEach(this::watch);
        } catch (IOException | UncheckedIOException e) {
            complete &= !Files.exists(folder);
        }
    }

    private static boolean isGit(Path path) {
        return path.endsWith(".git");
    }
}
