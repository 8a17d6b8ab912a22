package dev.satchel.internal.io;

import java.io.Closeable;
import java.io.IOException;
import java.io.OutputStream;
import java.nio.channels.Channels;
import java.nio.channels.FileChannel;
import java.nio.file.FileAlreadyExistsException;
import java.nio.file.FileSystems;
import java.nio.file.Files;
import java.nio.file.Path;
import java.nio.file.StandardCopyOption;
import java.nio.file.StandardOpenOption;
import java.nio.file.attribute.FileAttribute;
import java.nio.file.attribute.PosixFilePermissions;
import java.util.Set;
import java.util.concurrent.ThreadLocalRandom;

/**
 * A private file that is written beside its target and then renamed, so that readers see the old bytes or the new,
 * never half. Closing it deletes it unless it was renamed.
 */
public record StagedFile(Path path, Path target) implements Closeable {
    public static final boolean POSIX =
            FileSystems.getDefault().supportedFileAttributeViews().contains("posix");

    /** Under a random name, so that several writers may replace the target at once. */
    public static StagedFile beside(Path target) {
        String name = ".satchel-" + Long.toHexString(ThreadLocalRandom.current().nextLong()) + ".tmp";
        return new StagedFile(target.resolveSibling(name), target);
    }

    /** Under a fixed name, for a writer that holds a lock. It deletes what a killed writer left there. */
    public static StagedFile beside(Path target, String name) throws IOException {
        Files.deleteIfExists(target.resolveSibling(name));
        return new StagedFile(target.resolveSibling(name), target);
    }

    /** The attributes that create a file with permissions such as {@code rw-------}, where the system has any. */
    public static FileAttribute<?>[] mode(String permissions) {
        return POSIX
                ? new FileAttribute<?>[] {
                    PosixFilePermissions.asFileAttribute(PosixFilePermissions.fromString(permissions))
                }
                : new FileAttribute<?>[0];
    }

    /** Creates the file. The stream has no buffer. */
    public OutputStream open() throws IOException {
        return Channels.newOutputStream(FileChannel.open(
                path, Set.of(StandardOpenOption.CREATE_NEW, StandardOpenOption.WRITE), mode("rw-------")));
    }

    /** Waits until what was written is on the disk. Without this, a power cut may leave the target empty. */
    public void force() throws IOException {
        try (FileChannel channel = FileChannel.open(path, StandardOpenOption.WRITE)) {
            channel.force(false);
        }
    }

    public void replaceTarget() throws IOException {
        Files.move(path, target, StandardCopyOption.ATOMIC_MOVE);
    }

    /** Renames the file only if the target does not exist, and says whether it did. */
    public boolean createTarget() throws IOException {
        try {
            Files.move(path, target);
            return true;
        } catch (FileAlreadyExistsException e) {
            return false;
        }
    }

    @Override
    public void close() throws IOException {
        Files.deleteIfExists(path);
    }
}
