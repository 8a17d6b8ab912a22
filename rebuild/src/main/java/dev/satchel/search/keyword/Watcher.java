package dev.satchel.search.keyword;

import static java.nio.file.LinkOption.NOFOLLOW_LINKS;

import dev.satchel.files.Folder;
import dev.satchel.files.PrivateFiles;
import dev.satchel.internal.io.FolderWatch;
import dev.satchel.memory.Layout;
import dev.satchel.memory.Source;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.nio.file.attribute.BasicFileAttributes;
import java.util.HashSet;
import java.util.Optional;
import java.util.Set;
import java.util.concurrent.ThreadLocalRandom;
import java.util.concurrent.TimeUnit;
import java.util.stream.Collectors;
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

    private final Folder store;
    private final Path barriers;
    private final Object identity;
    private final FolderWatch watch;

    private Watcher(Folder store, Path barriers) throws IOException {
        this.store = store;
        this.barriers = barriers;
        identity = identity();
        watch = new FolderWatch(store.root(), this::isSearchedFolder);
        watch.add(barriers);
    }

    /** Empty where watching cannot be relied on, or the system has no watches left. */
    static Optional<Watcher> start(Folder store, Path cache) {
        try {
            if (!"Linux".equals(System.getProperty("os.name"))
                    || !LOCAL_FILE_SYSTEMS.contains(
                            Files.getFileStore(store.root().resolve(Layout.MEMORY))
                                    .type())) {
                return Optional.empty();
            }
            Watcher watcher = new Watcher(store, PrivateFiles.createDirectories(cache.resolve("watch")));
            if (watcher.watch.isComplete()) {
                return Optional.of(watcher);
            }
            watcher.close();
            return Optional.empty();
        } catch (IOException e) {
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
            return identity.equals(identity()) ? changesUpTo(barrier) : Optional.empty();
        } catch (IOException e) {
            return Optional.empty();
        } catch (InterruptedException e) {
            Thread.currentThread().interrupt();
            return Optional.empty();
        }
    }

    @Override
    public void close() {
        IOUtils.closeWhileHandlingException(watch);
    }

    private Optional<Set<String>> changesUpTo(Path barrier) throws InterruptedException {
        Set<Path> paths = new HashSet<>();
        while (!paths.contains(barrier)) {
            // A folder that came, went or changed may stand for any number of files.
            if (!watch.poll(TimeUnit.SECONDS.toNanos(1), paths::add)
                    || paths.stream().anyMatch(watch::isFolder)) {
                return Optional.empty();
            }
        }
        return Optional.of(paths.stream()
                .filter(this::isInStore)
                .map(this::relative)
                .filter(Source::isSearched)
                .collect(Collectors.toSet()));
    }

    private boolean isSearchedFolder(Path path) {
        String relative = relative(path);
        return isInStore(path) && relative.indexOf('\uFFFD') < 0 && Source.isEntered(relative);
    }

    /** The barriers' folder may lie below the store's root. */
    private boolean isInStore(Path path) {
        return !path.startsWith(barriers);
    }

    private String relative(Path path) {
        return store.root().relativize(path).toString();
    }

    /** A watch follows its folder when that is moved away and another is put in its place. */
    private Object identity() throws IOException {
        return Files.readAttributes(store.root().resolve(Layout.MEMORY), BasicFileAttributes.class, NOFOLLOW_LINKS)
                .fileKey();
    }
}
