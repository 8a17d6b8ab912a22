package dev.satchel.files;

import static dev.satchel.internal.io.StagedFile.POSIX;
import static dev.satchel.internal.io.StagedFile.mode;
import static java.nio.file.LinkOption.NOFOLLOW_LINKS;
import static java.util.Objects.requireNonNull;

import dev.satchel.internal.io.StagedFile;
import java.io.IOException;
import java.io.OutputStream;
import java.nio.ByteBuffer;
import java.nio.channels.FileChannel;
import java.nio.file.Files;
import java.nio.file.NoSuchFileException;
import java.nio.file.Path;
import java.nio.file.StandardOpenOption;
import java.nio.file.attribute.PosixFilePermission;
import java.nio.file.attribute.PosixFilePermissions;
import java.util.List;
import java.util.Set;
import java.util.stream.Stream;

/** Creates folders (0700) and files (0600) that only their owner can read, and replaces files atomically. */
public final class PrivateFiles {
    private static final Set<PosixFilePermission> OWNER_ALL = PosixFilePermissions.fromString("rwx------");

    private PrivateFiles() {}

    public static Path createDirectories(Path directory) throws IOException {
        return Files.isDirectory(directory) ? directory : Files.createDirectories(directory, mode("rwx------"));
    }

    /** Writes a new file. With {@code durable}, it is on the disk when this returns. */
    public static void create(Path file, byte[] bytes, boolean durable) throws IOException {
        try (FileChannel channel = open(file, StandardOpenOption.CREATE_NEW)) {
            ByteBuffer buffer = ByteBuffer.wrap(bytes);
            while (buffer.hasRemaining()) {
                channel.write(buffer);
            }
            if (durable) {
                channel.force(false);
            }
        }
    }

    /** Opens a file for writing, private if this creates it. */
    public static FileChannel open(Path file, StandardOpenOption creation) throws IOException {
        return FileChannel.open(file, Set.of(creation, StandardOpenOption.WRITE), mode("rw-------"));
    }

    /** Writes beside the target, then renames: readers see the old bytes or the new, never half. */
    public static void replace(Path file, byte[] bytes) throws IOException {
        replace(file, bytes, true);
    }

    /** As {@link #replace}, without waiting for the disk: for thousands of files that can be made again. */
    public static void replaceDerived(Path file, byte[] bytes) throws IOException {
        replace(file, bytes, false);
    }

    private static void replace(Path file, byte[] bytes, boolean durable) throws IOException {
        createDirectories(requireNonNull(file.toAbsolutePath().getParent()));
        try (StagedFile staged = StagedFile.beside(file)) {
            try (OutputStream out = staged.open()) {
                out.write(bytes);
            }
            if (durable) {
                staged.force();
            }
            copyMode(file, staged.path());
            staged.replaceTarget();
        }
    }

    /** Makes a folder or a script 0700. */
    public static void restrictExecutable(Path path) throws IOException {
        if (POSIX) {
            Files.setPosixFilePermissions(path, OWNER_ALL);
        }
    }

    /** Sets or clears the owner's right to run a file. Clearing takes it from everyone. */
    public static void setExecutable(Path file, boolean executable) {
        // Where the file system has no such mode, it stays as it is.
        if (POSIX && Files.isExecutable(file) != executable) {
            file.toFile().setExecutable(executable, executable);
        }
    }

    /** Whether nobody but the owner has any access. True where the system has no such modes. */
    public static boolean isPrivate(Path path) throws IOException {
        return !POSIX || OWNER_ALL.containsAll(Files.getPosixFilePermissions(path));
    }

    /** Deletes a file, or a folder with all in it. Links are removed, not followed. */
    public static void deleteTree(Path path) throws IOException {
        if (Files.isDirectory(path, NOFOLLOW_LINKS)) {
            for (Path child : children(path)) {
                deleteTree(child);
            }
        }
        Files.deleteIfExists(path);
    }

    /** What a folder holds, sorted; nothing if it is missing. */
    public static List<Path> children(Path directory) throws IOException {
        try (Stream<Path> children = Files.list(directory)) {
            return children.sorted().toList();
        } catch (NoSuchFileException e) {
            return List.of();
        }
    }

    /** Gives a file the permissions of another, if that exists. */
    public static void copyMode(Path from, Path to) throws IOException {
        if (POSIX && Files.exists(from)) {
            Files.setPosixFilePermissions(to, Files.getPosixFilePermissions(from));
        }
    }
}
