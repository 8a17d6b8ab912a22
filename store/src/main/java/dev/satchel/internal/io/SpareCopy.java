package dev.satchel.internal.io;

import static java.util.Objects.requireNonNullElse;

import java.io.IOException;
import java.io.OutputStream;
import java.nio.file.Files;
import java.nio.file.NoSuchFileException;
import java.nio.file.Path;
import java.util.Arrays;
import org.jspecify.annotations.Nullable;

/** A second copy of a small file that nothing else could rebuild, kept beside it as {@code NAME.copy}. */
public record SpareCopy(Path original) {
    /** Null if there is none. */
    public byte @Nullable [] read() throws IOException {
        return bytesOf(path());
    }

    /** Call it once the original has these bytes. It does not wait for the disk, since the original has. */
    public void save(byte[] bytes) throws IOException {
        if (Arrays.equals(read(), bytes)) {
            return;
        }
        try (StagedFile staged = StagedFile.beside(path())) {
            try (OutputStream out = staged.open()) {
                out.write(bytes);
            }
            staged.replaceTarget();
        } catch (IOException fullDisk) {
            // An outdated copy could bring back less than the original protects.
            Files.deleteIfExists(path());
        }
    }

    /** The copy's bytes if the original is missing, empty, or only the start of them; else null. */
    public byte @Nullable [] ifOriginalIsCut() throws IOException {
        byte[] copy = read();
        if (copy == null) {
            return null;
        }
        byte[] left = requireNonNullElse(bytesOf(original), new byte[0]);
        int length = left.length;
        // A power cut may leave a file at its full length, with zeros for what was not written.
        while (length > 0 && left[length - 1] == 0) {
            length--;
        }
        return length < copy.length && Arrays.equals(left, 0, length, copy, 0, length) ? copy : null;
    }

    public Path path() {
        return original.resolveSibling(original.getFileName() + ".copy");
    }

    private static byte @Nullable [] bytesOf(Path file) throws IOException {
        try {
            return Files.readAllBytes(file);
        } catch (NoSuchFileException e) {
            return null;
        }
    }
}
