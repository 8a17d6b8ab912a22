package dev.satchel.agents;

import dev.satchel.base.SatchelException;
import dev.satchel.plan.Change;
import dev.satchel.plan.OutsideFiles;
import dev.satchel.text.Text;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import org.jspecify.annotations.Nullable;

/**
 * A planned edit: an agent's file as it is on disk, and the content that it is to have.
 *
 * @param file where its symbolic links end
 * @param before null if there is no such file
 */
@SuppressWarnings("ArrayRecordComponent") // Never compared or hashed.
record FileEdit(Path file, byte @Nullable [] before, Text stored, String content) {
    private static final long LARGEST = 64L << 20;

    static FileEdit read(Path file) throws IOException {
        Path real = OutsideFiles.real(file);
        if (Files.exists(real) && (!Files.isRegularFile(real) || Files.size(real) > LARGEST)) {
            throw SatchelException.failed(
                    file + " is not a plain file of at most 64 MB.", "Move it out of the way, then try again.");
        }
        byte[] bytes = OutsideFiles.read(real);
        Text text = Text.decode(bytes == null ? new byte[0] : bytes);
        return new FileEdit(real, bytes, text, text.content());
    }

    FileEdit with(String newContent) {
        return new FileEdit(file, before, stored, newContent);
    }

    boolean isEdited() {
        return !content.equals(stored.content());
    }

    /** In the file's own encoding. A file that was edited down to nothing is removed. */
    Change change() {
        if (isEdited() && before != null && !stored.roundTrips(before)) {
            throw SatchelException.failed(
                    "The encoding of " + file + " is in doubt.", "Save it as UTF-8. It was left as it is.");
        }
        return Change.of(
                file.toString(), before, !isEdited() ? before : content.isEmpty() ? null : stored.encode(content));
    }
}
