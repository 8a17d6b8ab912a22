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

/** Hears that something in a work tree has changed. What did is for the sync to find out. */
final class TreeWatch implements AutoCloseable {
    private final Path root;
    private final WatchService service;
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

    /** Waits at most this long, and says whether anything changed. */
    boolean await(long nanos) throws InterruptedException {
        boolean changed = false;
        for (WatchKey key = service.poll(nanos, TimeUnit.NANOSECONDS); key != null; key = service.poll()) {
            for (WatchEvent<?> event : key.pollEvents()) {
                if (!(event.context() instanceof Path name)) {
                    // Events were dropped, and a new folder may have been among them.
                    watch(root);
                    changed = true;
                } else if (!isGit(name)) {
                    changed = true;
                    if (event.kind().equals(ENTRY_CREATE)) {
                        watch(((Path) key.watchable()).resolve(name));
                    }
                }
            }
            key.reset();
        }
        return changed;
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
