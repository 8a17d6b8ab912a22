package dev.satchel.git;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.InvalidPathException;
import java.nio.file.Path;
import java.util.Optional;
import org.eclipse.jgit.lib.ObjectId;

/** Reads HEAD in the usual case, a branch with a file of its own. Opening JGit for that is a third of a start hook. */
public final class LooseHead {
    private static final String ATTACHED = "ref: refs/heads/";

    private LooseHead() {}

    /** Empty where only {@link Repo#head} can tell: an unborn or packed branch, a detached HEAD, damage. */
    public static Optional<ObjectId> of(Path gitDirectory) {
        try {
            String head = Files.readString(gitDirectory.resolve("HEAD")).strip();
            if (!head.startsWith(ATTACHED)) {
                return Optional.empty();
            }
            String id = Files.readString(gitDirectory.resolve("refs/heads/" + head.substring(ATTACHED.length())))
                    .strip();
            return ObjectId.isId(id) ? Optional.of(ObjectId.fromString(id)) : Optional.empty();
        } catch (IOException | InvalidPathException notLoose) {
            return Optional.empty();
        }
    }
}
