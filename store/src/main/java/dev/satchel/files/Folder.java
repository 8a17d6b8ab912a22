package dev.satchel.files;

import static java.nio.file.LinkOption.NOFOLLOW_LINKS;

import dev.satchel.base.SatchelException;
import java.io.IOException;
import java.nio.file.AccessDeniedException;
import java.nio.file.DirectoryIteratorException;
import java.nio.file.DirectoryNotEmptyException;
import java.nio.file.DirectoryStream;
import java.nio.file.FileSystemException;
import java.nio.file.Files;
import java.nio.file.NoSuchFileException;
import java.nio.file.Path;
import java.nio.file.attribute.BasicFileAttributes;
import java.time.Duration;
import java.util.ArrayList;
import java.util.List;
import java.util.Optional;
import java.util.concurrent.locks.LockSupport;
import java.util.function.BiConsumer;
import org.jspecify.annotations.Nullable;

/** A folder whose files are reached by relative path, and never through a symbolic link inside it. */
public record Folder(Path root) {
    private static final Duration SAVE = Duration.ofMillis(100);
    private static final int BLOCK = 4096;
    private static final int SAVE_POLLS = 20;

    /** Chooses what a listing enters and reports. */
    public interface Filter {
        boolean accepts(String path, boolean directory) throws IOException;

        /** Hears of a link, a special file or something unreadable that the listing passed over. */
        default void skipped(String path, String reason) {}
    }

    /** Lists the regular files under {@code directory} ("" for all), in no order. Never enters {@code .git}. */
    public List<FileStat> list(String directory, Filter filter) throws IOException {
        List<FileStat> found = new ArrayList<>();
        if (directory.isEmpty()) {
            walk(root, "", filter, found);
        } else if (isReachable(directory) && Files.isDirectory(root.resolve(directory), NOFOLLOW_LINKS)) {
            walk(root.resolve(directory), directory + "/", filter, found);
        }
        return found;
    }

    /** The same, and gives {@code onSkipped} each path that the listing passed over, with the reason. */
    public List<FileStat> list(String directory, Filter filter, BiConsumer<String, String> onSkipped)
            throws IOException {
        return list(directory, new Filter() {
            @Override
            public boolean accepts(String path, boolean isDirectory) throws IOException {
                return filter.accepts(path, isDirectory);
            }

            @Override
            public void skipped(String path, String reason) {
                onSkipped.accept(path, reason);
            }
        });
    }

    /** The paths of the files that {@link #list(String, Filter)} finds. */
    public List<String> paths(String directory, Filter filter) throws IOException {
        return list(directory, filter).stream().map(FileStat::path).toList();
    }

    /** The real place of a path, which need not exist yet. */
    public Path resolve(String path) {
        if (!isReachable(path)) {
            throw SatchelException.failed(
                    path + " is not a plain path inside " + root + ".",
                    "Satchel follows no symbolic link and no `..` there. Use a real file or folder.");
        }
        return root.resolve(path);
    }

    /** Whether the path stays inside, and only real folders lead to it. */
    public boolean isReachable(String path) {
        if (!PathRules.isSafe(path)) {
            return false;
        }
        for (int slash = path.indexOf('/'); slash >= 0; slash = path.indexOf('/', slash + 1)) {
            if (Files.isSymbolicLink(root.resolve(path.substring(0, slash)))) {
                return false;
            }
        }
        return true;
    }

    /** Whether a regular file is at the path, or could be put there without moving a link, a folder or a file aside. */
    public boolean hasRoomFor(String path) {
        if (!isReachable(path)) {
            return false;
        }
        Path file = root.resolve(path);
        for (Path place = file; place != null && !place.equals(root); place = place.getParent()) {
            if (Files.exists(place, NOFOLLOW_LINKS)) {
                return place.equals(file) ? Files.isRegularFile(place, NOFOLLOW_LINKS) : Files.isDirectory(place);
            }
        }
        return true;
    }

    /** The regular file at the path, if there is one. */
    public Optional<FileStat> stat(String path) throws IOException {
        if (!isReachable(path)) {
            return Optional.empty();
        }
        try {
            Attributes attributes = Attributes.of(root.resolve(path));
            return attributes.isRegularFile() ? Optional.of(attributes.statOf(path)) : Optional.empty();
        } catch (AccessDeniedException e) {
            throw e;
        } catch (FileSystemException e) {
            // Missing, or a file stands where a parent folder should be.
            return Optional.empty();
        }
    }

    /** The bytes of the regular file at the path, or null if there is none. */
    public byte @Nullable [] read(String path) throws IOException {
        Optional<FileStat> file = stat(path);
        return file.isPresent() ? read(file.get()) : null;
    }

    /** The bytes of a listed file, or null if it has gone since. */
    public byte @Nullable [] read(FileStat file) throws IOException {
        try {
            return Files.readAllBytes(root.resolve(file.path()));
        } catch (NoSuchFileException e) {
            return null;
        }
    }

    /** As {@link #read(FileStat)}, but also null if the file is over {@code limit} bytes. */
    public byte @Nullable [] readIfAtMost(FileStat file, long limit) throws IOException {
        return file.size() > limit ? null : read(file);
    }

    /** As {@link #read(FileStat)}, but gives a program that is in the middle of saving the file a moment to finish. */
    public byte @Nullable [] readSteady(FileStat file) throws IOException {
        try {
            return readSteady(root.resolve(file.path()));
        } catch (NoSuchFileException e) {
            return null;
        }
    }

    /** Most programs save by emptying a file and writing it block by block. Read in between, it seems cut short. */
    public static byte[] readSteady(Path file) throws IOException {
        for (int attempt = 1; ; attempt++) {
            byte[] bytes = Files.readAllBytes(file);
            BasicFileAttributes after = Files.readAttributes(file, BasicFileAttributes.class, NOFOLLOW_LINKS);
            Duration age = Duration.between(after.lastModifiedTime().toInstant(), FileStat.now());
            boolean saving = bytes.length != after.size()
                    || (bytes.length % BLOCK == 0 && age.abs().compareTo(SAVE) < 0);
            if (!saving || attempt == SAVE_POLLS) {
                return bytes;
            }
            LockSupport.parkNanos(SAVE.toNanos() / SAVE_POLLS);
        }
    }

    /** Deletes a file, and the folders above it that this leaves empty. */
    public void deleteWithEmptyFolders(String path) throws IOException {
        try {
            for (String place = path; !place.isEmpty(); place = PathRules.parent(place)) {
                Files.deleteIfExists(resolve(place));
            }
        } catch (DirectoryNotEmptyException e) {
            // The first folder that holds something else.
        }
    }

    private static void walk(Path directory, String prefix, Filter filter, List<FileStat> found) throws IOException {
        try (DirectoryStream<Path> children = Files.newDirectoryStream(directory)) {
            for (Path child : children) {
                String name = child.getFileName().toString();
                if (!name.equals(".git")) {
                    visit(child, prefix + name, filter, found);
                }
            }
        } catch (DirectoryIteratorException e) {
            throw e.getCause();
        }
    }

    private static void visit(Path child, String path, Filter filter, List<FileStat> found) throws IOException {
        try {
            Attributes attributes = Attributes.of(child);
            if (!filter.accepts(path, attributes.isDirectory())) {
                return;
            }
            if (path.indexOf('\uFFFD') >= 0) {
                filter.skipped(path, "its name is not valid UTF-8");
            } else if (attributes.isDirectory()) {
                walk(child, path + "/", filter, found);
            } else if (attributes.isRegularFile()) {
                found.add(attributes.statOf(path));
            } else {
                filter.skipped(
                        path, attributes.isSymbolicLink() ? "it is a symbolic link" : "it is not a regular file");
            }
        } catch (NoSuchFileException e) {
            // Deleted while the folder was being listed.
        } catch (AccessDeniedException e) {
            filter.skipped(path, "it cannot be read");
        }
    }
}
