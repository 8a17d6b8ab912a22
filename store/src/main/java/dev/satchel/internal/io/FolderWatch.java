package dev.satchel.internal.io;

import static java.nio.file.LinkOption.NOFOLLOW_LINKS;
import static java.nio.file.StandardWatchEventKinds.ENTRY_CREATE;
import static java.nio.file.StandardWatchEventKinds.ENTRY_DELETE;
import static java.nio.file.StandardWatchEventKinds.ENTRY_MODIFY;

import java.io.Closeable;
import java.io.IOException;
import java.nio.file.DirectoryIteratorException;
import java.nio.file.DirectoryStream;
import java.nio.file.Files;
import java.nio.file.Path;
import java.nio.file.WatchEvent;
import java.nio.file.WatchKey;
import java.nio.file.WatchService;
import java.util.Set;
import java.util.concurrent.ConcurrentHashMap;
import java.util.concurrent.TimeUnit;
import java.util.function.Consumer;
import java.util.function.Predicate;

/** Watches a tree of folders, and those that are made in it later. It follows no symbolic link. Thread-safe. */
public final class FolderWatch implements Closeable {
    private final Path root;
    private final Predicate<Path> enters;
    private final WatchService service;
    private final Set<Path> folders = ConcurrentHashMap.newKeySet();
    private volatile boolean complete = true;

    /** Watches {@code root}, and the folders below it that {@code enters} accepts. */
    public FolderWatch(Path root, Predicate<Path> enters) throws IOException {
        this.root = root;
        this.enters = enters;
        service = root.getFileSystem().newWatchService();
        add(root);
    }

    /** Watches one more tree. A folder is watched before it is listed, so that one made meanwhile is not missed. */
    public void add(Path folder) {
        folders.add(folder);
        try {
            folder.register(service, ENTRY_CREATE, ENTRY_DELETE, ENTRY_MODIFY);
            try (DirectoryStream<Path> children = Files.newDirectoryStream(folder)) {
                children.forEach(this::addIfEntered);
            }
        } catch (IOException | DirectoryIteratorException e) {
            if (Files.exists(folder)) {
                complete = false;
            }
        }
    }

    /** False if a folder could not be watched, as when the system has no watches left. */
    public boolean isComplete() {
        return complete;
    }

    /** Whether a folder of the tree is, or once was, at this path. */
    public boolean isFolder(Path path) {
        return folders.contains(path);
    }

    /**
     * Waits at most this long for a change, then reports every path that has changed. If the system has dropped
     * events, it reports the root. Returns false if nothing came.
     */
    public boolean poll(long nanos, Consumer<Path> changed) throws InterruptedException {
        WatchKey first = service.poll(nanos, TimeUnit.NANOSECONDS);
        // A key that got events while it was being read is queued again, so the queue is read until it is empty.
        for (WatchKey key = first; key != null; key = service.poll()) {
            Path folder = (Path) key.watchable();
            for (WatchEvent<?> event : key.pollEvents()) {
                if (event.context() instanceof Path name) {
                    changed.accept(folder.resolve(name));
                    if (event.kind().equals(ENTRY_CREATE)) {
                        addIfEntered(folder.resolve(name));
                    }
                } else {
                    // A new folder may have been among the dropped events.
                    add(root);
                    changed.accept(root);
                }
            }
            if (!key.reset()) {
                changed.accept(folder);
            }
        }
        return first != null;
    }

    @Override
    public void close() throws IOException {
        service.close();
    }

    private void addIfEntered(Path path) {
        if (enters.test(path) && Files.isDirectory(path, NOFOLLOW_LINKS)) {
            add(path);
        }
    }
}
