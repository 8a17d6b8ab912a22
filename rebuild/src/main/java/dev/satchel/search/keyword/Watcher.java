package dev.satchel.search.keyword;

import static java.nio.file.LinkOption.NOFOLLOW_LINKS;
import static java.nio.file.StandardWatchEventKinds.ENTRY_CREATE;
import static java.nio.file.StandardWatchEventKinds.ENTRY_DELETE;
import static java.nio.file.StandardWatchEventKinds.ENTRY_MODIFY;

import dev.satchel.files.Folder;
import dev.satchel.files.PrivateFiles;
import dev.satchel.memory.Layout;
import dev.satchel.memory.Source;
import java.io.IOException;
import java.nio.file.DirectoryIteratorException;
import java.nio.file.DirectoryStream;
import java.nio.file.Files;
import java.nio.file.Path;
import java.nio.file.WatchEvent;
import java.nio.file.WatchKey;
import java.nio.file.WatchService;
import java.nio.file.attribute.BasicFileAttributes;
import java.util.HashMap;
import java.util.HashSet;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.concurrent.ThreadLocalRandom;
import java.util.concurrent.TimeUnit;
import org.apache.lucene.util.IOUtils;

/**
 * Knows which memories changed without listing them, on Linux and a local disk.
 *
 * <p>Events arrive late, but inotify keeps them in order. So to learn of everything up to now, the watcher makes a
 * file of its own in the cache and reads events until that one comes. Other systems poll or keep no such order.
 */
final class Watcher implements AutoCloseable {
    private static final Set<String> LOCAL_FILE_SYSTEMS =
            Set.of("ext2", "ext3", "ext4", "xfs", "btrfs", "f2fs", "zfs", "bcachefs", "tmpfs", "overlay");

    private final WatchService service;
    private final Folder store;
    private final Path barriers;
    private final Object identity;
    private final Map<WatchKey, String> folders = new HashMap<>();
    private final Set<String> folderPaths = new HashSet<>();

    private Watcher(WatchService service, Folder store, Path barriers) throws IOException {
        this.service = service;
        this.store = store;
        this.barriers = barriers;
        identity = identity();
        barriers.register(service, ENTRY_CREATE);
        watch("");
    }

    /** Empty where watching cannot be relied on, or the system has no watches left. */
    static Optional<Watcher> start(Folder store, Path cache) {
        WatchService service = null;
        try {
            if (!"Linux".equals(System.getProperty("os.name"))
                    || !LOCAL_FILE_SYSTEMS.contains(
                            Files.getFileStore(store.root().resolve(Layout.MEMORY))
                                    .type())) {
                return Optional.empty();
            }
            service = store.root().getFileSystem().newWatchService();
            return Optional.of(new Watcher(service, store, PrivateFiles.createDirectories(cache.resolve("watch"))));
        } catch (IOException | DirectoryIteratorException e) {
            IOUtils.closeWhileHandlingException(service);
            return Optional.empty();
        }
    }

    /** The memories changed since the last call. Empty if it cannot tell, and then this watcher is spent. */
    Optional<Set<String>> changes() {
        try {
            Path barrier = barriers.resolve(
                    Long.toHexString(ThreadLocalRandom.current().nextLong()));
            PrivateFiles.create(barrier, new byte[0], false);
            Files.delete(barrier);
            return identity.equals(identity()) ? changesUpTo(barrier.getFileName()) : Optional.empty();
        } catch (IOException e) {
            return Optional.empty();
        } catch (InterruptedException e) {
            Thread.currentThread().interrupt();
            return Optional.empty();
        }
    }

    @Override
    public void close() {
        IOUtils.closeWhileHandlingException(service);
    }

    private Optional<Set<String>> changesUpTo(Path barrier) throws InterruptedException {
        Set<String> changed = new HashSet<>();
        boolean passed = false;
        while (true) {
            // A key that got events while it was being read is queued again, perhaps behind the barrier's.
            WatchKey key = passed ? service.poll() : service.poll(1, TimeUnit.SECONDS);
            if (key == null) {
                return passed ? Optional.of(changed) : Optional.empty();
            }
            String folder = folders.get(key);
            for (WatchEvent<?> event : key.pollEvents()) {
                if (!(event.context() instanceof Path name)) {
                    return Optional.empty();
                } else if (folder == null) {
                    passed |= name.equals(barrier);
                } else if (folderPaths.contains(folder + name + "/") || isSearchedFolder(folder + name)) {
                    return Optional.empty();
                } else if (Source.isSearched(folder + name)) {
                    changed.add(folder + name);
                }
            }
            if (!key.reset()) {
                return Optional.empty();
            }
        }
    }

    /** Watches a folder before looking into it, so that a folder made meanwhile is not missed. It ends in a slash. */
    private void watch(String folder) throws IOException {
        Path directory = store.root().resolve(folder);
        folders.put(directory.register(service, ENTRY_CREATE, ENTRY_DELETE, ENTRY_MODIFY), folder);
        folderPaths.add(folder);
        try (DirectoryStream<Path> children = Files.newDirectoryStream(directory)) {
            for (Path child : children) {
                String name = child.getFileName().toString();
                if (name.indexOf('\uFFFD') < 0 && isSearchedFolder(folder + name)) {
                    watch(folder + name + "/");
                }
            }
        }
    }

    private boolean isSearchedFolder(String path) {
        return Source.isEntered(path) && Files.isDirectory(store.root().resolve(path), NOFOLLOW_LINKS);
    }

    /** A watch follows its folder when that is moved away and another is put in its place. */
    private Object identity() throws IOException {
        return Files.readAttributes(store.root().resolve(Layout.MEMORY), BasicFileAttributes.class, NOFOLLOW_LINKS)
                .fileKey();
    }
}
