package dev.satchel.plan;

import static java.util.Objects.requireNonNull;

import dev.satchel.base.SatchelException;
import dev.satchel.files.PrivateFiles;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Arrays;
import org.jspecify.annotations.Nullable;

/** Applies a plan to files outside the store, such as an agent's settings. Its paths are absolute and real. */
public final class OutsideFiles {
    private OutsideFiles() {}

    /** The file that a path ends at, so that writing it leaves every symbolic link on the way a link. */
    public static Path real(Path path) throws IOException {
        Path file = path;
        for (int hops = 0; Files.isSymbolicLink(file); hops++) {
            if (hops == 40) {
                throw SatchelException.failed(
                        path + " is a loop of symbolic links.", "Mend the links, then try again.");
            }
            file = requireNonNull(file.getParent()).toRealPath().resolve(Files.readSymbolicLink(file));
        }
        return Files.exists(file) ? file.toRealPath() : file;
    }

    public static byte @Nullable [] read(Path file) throws IOException {
        return Files.exists(file) ? Files.readAllBytes(file) : null;
    }

    /** Journals the plan, then writes it. Other programs own these files, so one that changed meanwhile is refused. */
    public static void apply(Plan plan, Journal journal, int undoes) throws IOException {
        for (Change change : plan.changes()) {
            if (!Arrays.equals(read(Path.of(change.path())), change.before())) {
                throw SatchelException.failed(change.path() + " changed just now.", "Run the command again.");
            }
        }
        if (!plan.changes().isEmpty() || undoes != 0) {
            journal.record(Operation.Kind.OUTSIDE, plan, undoes);
        }
        for (Change change : plan.changes()) {
            if (change.after() == null) {
                Files.deleteIfExists(Path.of(change.path()));
            } else {
                PrivateFiles.replace(Path.of(change.path()), change.after());
            }
        }
    }
}
