package dev.satchel.transfer;

import dev.satchel.base.SatchelException;
import dev.satchel.internal.io.StagedFile;
import dev.satchel.plan.OutsideFiles;
import dev.satchel.store.Store;
import java.io.BufferedOutputStream;
import java.io.IOException;
import java.io.OutputStream;
import java.nio.file.Files;
import java.nio.file.Path;

/** A private file outside the store that appears whole or not at all. */
public final class OutputFile {
    public interface Writer<T> {
        T into(OutputStream out) throws IOException;
    }

    private OutputFile() {}

    public static <T> T write(Store store, Path given, Writer<T> writer) throws IOException {
        Path file = OutsideFiles.real(given);
        Path folder = file.getParent();
        if (folder != null && Files.isDirectory(folder) && folder.toRealPath().startsWith(store.root())) {
            throw SatchelException.usage(
                    given + " is inside the store, and would be synced.", "Name a place outside it.");
        } else if (Files.exists(file) && !Files.isRegularFile(file)) {
            throw SatchelException.usage(given + " is not a regular file.", "Name a file.");
        } else if (folder == null || !Files.isDirectory(folder)) {
            throw SatchelException.failed("There is no folder " + folder + ".", "Make it, or name another place.");
        }
        try (StagedFile staged = StagedFile.beside(file)) {
            T result;
            try (OutputStream out = new BufferedOutputStream(staged.open())) {
                result = writer.into(out);
            }
            staged.force();
            staged.replaceTarget();
            return result;
        }
    }
}
