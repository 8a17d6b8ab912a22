package dev.satchel.linked;

import static java.nio.charset.StandardCharsets.UTF_8;

import dev.satchel.files.PathRules;
import dev.satchel.git.Blob;
import dev.satchel.linked.FilePairs.Pair;
import dev.satchel.plan.Change;
import dev.satchel.toolkit.Code;
import dev.satchel.toolkit.TextView;
import dev.satchel.toolkit.View;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/**
 * The contents of a linked file and of its copy in the store.
 *
 * @param real where the symbolic links to the local file end
 */
@SuppressWarnings("ArrayRecordComponent") // Never compared or hashed.
record PairContents(
        FolderPair folders,
        Pair pair,
        Path real,
        byte @Nullable [] local,
        byte @Nullable [] stored,
        View view,
        boolean storedIsExecutable,
        boolean wasUndone) {
    /** The file in the store. */
    String path() {
        return folders.folder() + "/" + pair.storedName();
    }

    /** The file on this device. */
    Path file() {
        return folders.root().resolve(pair.localName());
    }

    /** From the common forms, so that it says nothing of a credential, nor changes while an agent keeps its own notes. */
    String version() {
        String ids = Stream.of(view.here(), view.stored())
                .map(side -> side == null ? "-" : Blob.idOf(side).name())
                .collect(Collectors.joining());
        return Blob.idOf((file() + ids).getBytes(UTF_8)).name().substring(0, 16);
    }

    Change inStore(byte @Nullable [] after) {
        return new Change(path(), null, stored, after, mayRun() && Files.isExecutable(real));
    }

    /** Deleting a symbolic link leaves what it points to. */
    Change outside(byte @Nullable [] after) {
        Path target = after == null && Files.isSymbolicLink(file()) ? file() : real;
        // A script is often carried before its author has made it executable, which release 0.2.0 never sends.
        boolean isNewScript = local == null && after != null && after.length > 1 && after[0] == '#' && after[1] == '!';
        return new Change(target.toString(), null, local, after, mayRun() && (storedIsExecutable || isNewScript));
    }

    /** Some file systems call every file executable. */
    boolean mayRun() {
        return !PathRules.WINDOWS && view instanceof TextView && !Code.isPassive(path());
    }
}
