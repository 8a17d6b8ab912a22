package dev.satchel.plan;

import static java.nio.charset.StandardCharsets.UTF_8;
import static java.util.Objects.requireNonNull;

import dev.satchel.files.ConflictCopy;
import dev.satchel.files.FileStat;
import dev.satchel.files.Folder;
import dev.satchel.files.PathRules;
import dev.satchel.files.PrivateFiles;
import dev.satchel.merge.Merge;
import dev.satchel.merge.Merged;
import dev.satchel.merge.Version;
import java.io.IOException;
import java.nio.ByteBuffer;
import java.nio.file.FileAlreadyExistsException;
import java.nio.file.FileSystemException;
import java.nio.file.Files;
import java.nio.file.NoSuchFileException;
import java.nio.file.Path;
import java.nio.file.StandardCopyOption;
import java.nio.file.StandardOpenOption;
import java.time.Duration;
import java.time.Instant;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Optional;
import java.util.Set;
import java.util.concurrent.ThreadLocalRandom;
import java.util.concurrent.locks.LockSupport;
import org.jspecify.annotations.Nullable;

/**
 * Writes files that an agent may be writing at the same moment.
 *
 * <p>No system can replace a file only if it is unchanged. So the file is read, taken away in exchange for the new one, and read once more: whatever another program wrote into it, or put in its place, in between is then merged in. So is
 * a save that follows at once, and that may have been made from the old text.
 */
final class CarefulWriter {
    private static final int ATTEMPTS = 8;

    /** How long a program that opened a file just before it was replaced gets to finish writing. */
    private static final Duration LATE_WRITES = Duration.ofMillis(60);

    /** So many of a pull's files are watched even if nobody has touched them lately. */
    private static final int ALWAYS_WATCHED = 50;

    private final Folder folder;
    private final Path scratch;
    private final String device;
    private final String source;
    private final boolean keepsModes;
    private boolean exchanges;
    private final Set<String> conflicts = new LinkedHashSet<>();
    private final List<String> warnings = new ArrayList<>();
    private final List<Replaced> replaced = new ArrayList<>();

    /** A file that was just changed. If it was replaced or deleted, the old one is reachable through {@code link}. */
    private static final class Replaced {
        final String path;
        final @Nullable Path link;
        final byte[] seen;
        final byte @Nullable [] wrote;

        Replaced(String path, @Nullable Path link, byte[] seen, byte @Nullable [] wrote) {
            this.path = path;
            this.link = link;
            this.seen = seen;
            this.wrote = wrote;
        }
    }

    CarefulWriter(Folder folder, Path scratch, String device, String source) {
        this(folder, scratch, device, source, false);
    }

    /** The store's files are private; with {@code keepsModes}, another program's stay as open as they were. */
    CarefulWriter(Folder folder, Path scratch, String device, String source, boolean keepsModes) {
        this.keepsModes = keepsModes;
        this.folder = folder;
        this.scratch = scratch;
        this.device = device;
        this.source = source;
        // The call takes 75 ms to load. A command's own write does without, and is as safe, but not as invisible.
        this.exchanges = keepsModes || !source.equals(device);
    }

    /** Works as on a system that cannot exchange two names. */
    CarefulWriter withoutExchange() {
        exchanges = false;
        return this;
    }

    /** Applies a change and removes its staged file, which holds the new bytes if {@code trusted}. */
    void apply(Change change, Path staged, boolean trusted) throws IOException {
        String path = change.path();
        byte[] after = change.after();
        if (!folder.isReachable(path) || Files.isSymbolicLink(folder.root().resolve(path))) {
            warnings.add(path + " was not written: a symbolic link is in its way.");
        } else if (after == null) {
            delete(path, change.before());
        } else {
            putBack(displacedBy(staged), folder.resolve(path));
            clearWay(path);
            boolean followed = change.from() == null || follow(change.from(), path, change.before());
            put(new Change(path, null, followed ? change.before() : null, after, change.executable()), staged, trusted);
        }
        Files.deleteIfExists(staged);
    }

    /** Picks up late writes, and reports. */
    Written settle() throws IOException {
        for (int round = 0; round < ATTEMPTS && !replaced.isEmpty(); round++) {
            LockSupport.parkNanos(LATE_WRITES.toNanos());
            List<Replaced> batch = List.copyOf(replaced);
            replaced.clear();
            for (Replaced old : batch) {
                takeLateWrite(old, repeatIfSavedOver(old));
            }
        }
        return new Written(List.copyOf(conflicts), warnings);
    }

    /** Merges our change in again if the file was saved over it, and says whether it was. */
    private boolean repeatIfSavedOver(Replaced old) throws IOException {
        byte[] now = folder.read(old.path);
        if (old.wrote == null || now == null) {
            return false;
        }
        boolean appendedToOld = old.seen.length > old.wrote.length && startsWith(now, old.seen);
        boolean savedOver = appendedToOld || !startsWith(now, old.wrote);
        if (savedOver) {
            put(Change.of(old.path, old.seen, old.wrote), scratchFile(), false);
        }
        return savedOver;
    }

    /** Takes what was written into the file that we replaced. After a save over ours, the file may have it already. */
    private void takeLateWrite(Replaced old, boolean savedOver) throws IOException {
        byte[] late = old.link == null ? old.seen : Folder.readSteady(old.link);
        if (Arrays.equals(late, old.seen)) {
            return;
        }
        byte[] current = folder.read(old.path);
        if (savedOver || current == null || old.seen.length == 0 || !startsWith(late, old.seen)) {
            put(Change.of(old.path, old.seen, late), scratchFile(), false);
            return;
        }
        // Appending cannot race with a program that keeps appending, as a second replacement would.
        byte[] tail = Arrays.copyOfRange(late, old.seen.length, late.length);
        Files.write(folder.resolve(old.path), tail, StandardOpenOption.APPEND);
        byte[] wrote = ByteBuffer.allocate(current.length + tail.length)
                .put(current)
                .put(tail)
                .array();
        replaced.add(new Replaced(old.path, null, current, wrote));
    }

    private static boolean startsWith(byte[] bytes, byte[] start) {
        return bytes.length >= start.length && Arrays.equals(bytes, 0, start.length, start, 0, start.length);
    }

    private void put(Change change, Path staged, boolean trusted) throws IOException {
        Path target = folder.resolve(change.path());
        byte[] after = requireNonNull(change.after());
        boolean holdsAfter = trusted;
        for (int attempt = 1; ; attempt++) {
            Optional<FileStat> stat = folder.stat(change.path());
            byte[] current = stat.isPresent() ? folder.readSteady(stat.get()) : null;
            byte[] desired = current == null
                    ? after
                    : merge(change, current, stat.orElseThrow().modified());
            if (Arrays.equals(desired, current)) {
                return;
            } else if (!holdsAfter || !Arrays.equals(desired, after)) {
                PrivateFiles.replace(staged, desired);
                holdsAfter = false;
            }
            if (keepsModes && current != null) {
                PrivateFiles.copyMode(target, staged);
            } else if (change.executable() || (current != null && !PathRules.WINDOWS && Files.isExecutable(target))) {
                PrivateFiles.restrictExecutable(staged);
            }
            if (current == null) {
                if (create(staged, target, attempt == ATTEMPTS)) {
                    return;
                }
            } else if (attempt == ATTEMPTS || stat.equals(folder.stat(change.path()))) {
                Path aside = replace(staged, change.path());
                if (aside != null) {
                    watch(new Replaced(change.path(), aside, current, desired), stat.orElseThrow());
                    return;
                }
            }
        }
    }

    /** Puts the staged file in place, and returns where the displaced one is now; null if the place was empty. */
    private @Nullable Path replace(Path staged, String path) throws IOException {
        Path target = folder.resolve(path);
        if (exchanges && NameExchange.exchange(staged, target, scratch)) {
            return Files.move(staged, scratchFile(), StandardCopyOption.ATOMIC_MOVE);
        }
        // A rename over the file would destroy a save that has just landed, so the file is taken away first.
        Path displaced = displacedBy(staged);
        try {
            Files.move(target, displaced, StandardCopyOption.ATOMIC_MOVE);
        } catch (NoSuchFileException deletedJustNow) {
            return null;
        }
        try {
            if (!create(staged, target, false)) {
                // What appeared in that moment may be only a line that a program meant to append, so it deletes
                // nothing.
                put(Change.of(path, null, Files.readAllBytes(staged)), scratchFile(), false);
            }
        } finally {
            putBack(displaced, target);
        }
        return Files.exists(displaced) ? Files.move(displaced, scratchFile(), StandardCopyOption.ATOMIC_MOVE) : null;
    }

    /** After a failure or a kill that left the place empty. */
    private static void putBack(Path displaced, Path target) throws IOException {
        if (Files.exists(displaced) && Files.notExists(target)) {
            Files.move(displaced, target);
        }
    }

    private static Path displacedBy(Path staged) {
        return staged.resolveSibling(staged.getFileName() + ".displaced");
    }

    private byte[] merge(Change change, byte[] current, Instant modified) throws IOException {
        byte[] after = requireNonNull(change.after());
        if (Arrays.equals(current, change.before())) {
            return after;
        }
        Merged merged = Merge.merge(
                change.path(),
                change.before(),
                new Version(current, device, modified),
                new Version(after, source, Instant.now()));
        if (merged instanceof Merged.BothCopies both) {
            byte[] other = both.other().bytes();
            String copy = ConflictCopy.pathFor(change.path(), both.other().device(), other);
            PrivateFiles.replace(folder.resolve(copy), other);
            conflicts.add(copy);
        } else if (merged instanceof Merged.Conflicted) {
            conflicts.add(change.path());
        }
        return merged.bytes();
    }

    /** Puts a new file in place unless one has just appeared there. A link, unlike a rename, never overwrites. */
    private static boolean create(Path staged, Path target, boolean lastTry) throws IOException {
        PrivateFiles.createDirectories(requireNonNull(target.getParent()));
        try {
            Files.createLink(target, staged);
        } catch (FileAlreadyExistsException e) {
            if (lastTry) {
                throw e;
            }
            return false;
        } catch (UnsupportedOperationException | FileSystemException e) {
            Files.move(staged, target);
        }
        return true;
    }

    private void delete(String path, byte @Nullable [] before) throws IOException {
        Optional<FileStat> stat = folder.stat(path);
        byte[] current = stat.isPresent() ? folder.read(stat.get()) : null;
        if (current != null && !Arrays.equals(current, before)) {
            warnings.add(path + " was to be deleted, but has been edited here, so it stays.");
        } else if (current != null) {
            Path aside = scratchFile();
            Files.move(folder.resolve(path), aside, StandardCopyOption.ATOMIC_MOVE);
            watch(new Replaced(path, aside, current, null), stat.orElseThrow());
            removeEmptyFolders(path);
        }
    }

    /** Moves the file itself, so that edits which are not committed move with it. False if its place is taken. */
    private boolean follow(String from, String path, byte @Nullable [] before) throws IOException {
        if (folder.stat(from).isEmpty()) {
            return true;
        }
        Path source = folder.resolve(from);
        Path target = folder.resolve(path);
        if (Files.exists(target) && !Files.isSameFile(source, target)) {
            delete(from, before);
            return false;
        }
        PrivateFiles.createDirectories(requireNonNull(target.getParent()));
        Files.move(source, target, StandardCopyOption.ATOMIC_MOVE);
        removeEmptyFolders(from);
        return true;
    }

    /** Renames a folder that stands where the file goes, or a file that stands where its folder goes. */
    private void clearWay(String path) throws IOException {
        String blocker = Files.isDirectory(folder.resolve(path)) ? path : PathRules.parent(path);
        while (!blocker.isEmpty() && !Files.exists(folder.root().resolve(blocker))) {
            blocker = PathRules.parent(blocker);
        }
        Path found = folder.root().resolve(blocker);
        if (blocker.equals(path) || !Files.isDirectory(found)) {
            String aside = ConflictCopy.pathFor(
                    blocker, device, Instant.now().toString().getBytes(UTF_8));
            Files.move(found, folder.resolve(aside));
            warnings.add(blocker + " was in the way of " + path + ", and is now " + aside + ".");
        }
    }

    /** Keeps the store's top two levels, which agents expect to find. */
    private void removeEmptyFolders(String path) {
        String parent = PathRules.parent(path);
        while (!parent.isEmpty()
                && !parent.matches("(?i)memory(/(core|domain|archive))?|notes")
                && folder.root().resolve(parent).toFile().delete()) {
            parent = PathRules.parent(parent);
        }
    }

    /** Of a command's files, only one that someone wrote a moment ago is worth waiting for. */
    private void watch(Replaced old, FileStat stat) throws IOException {
        boolean pulled = !source.equals(device) && replaced.size() < ALWAYS_WATCHED;
        if (pulled
                || !stat.wasSettledAt(Instant.now())
                || (old.link != null && !Arrays.equals(Files.readAllBytes(old.link), old.seen))) {
            replaced.add(old);
        }
    }

    private Path scratchFile() {
        return scratch.resolve(
                "aside-" + Long.toHexString(ThreadLocalRandom.current().nextLong()));
    }
}
