package dev.satchel.service;

import dev.satchel.base.SatchelException;
import dev.satchel.plan.Change;
import dev.satchel.plan.OutsideFiles;
import dev.satchel.text.Text;
import java.io.IOException;
import java.nio.file.Path;
import java.util.List;
import org.jspecify.annotations.Nullable;

/** What takes a manager from its state to the wanted one: commands, then files, then more commands. */
record Steps(List<Step> before, List<Change> files, List<Step> after) {
    /** In every file that Satchel writes for a manager. */
    static final String MARK = "Written by `satchel service install`, which replaces any edit.";

    /** One run of a manager's program. */
    interface Step {
        /** As the user would type it. */
        String command();

        /** The lines that it removes and adds, as in a diff. */
        default List<String> edits() {
            return List.of();
        }

        void run() throws IOException;
    }

    Steps {
        files = files.stream().filter(change -> !change.changesNothing()).toList();
    }

    static Steps none() {
        return new Steps(List.of(), List.of(), List.of());
    }

    boolean isEmpty() {
        return before.isEmpty() && files.isEmpty() && after.isEmpty();
    }

    /** Makes a file hold these bytes, or with null removes it. One that someone else wrote is refused. */
    static Change file(Path path, byte @Nullable [] wanted) throws IOException {
        Path file = OutsideFiles.real(path);
        byte[] present = OutsideFiles.read(file);
        if (present != null && !Text.decode(present).content().contains(MARK)) {
            throw SatchelException.failed(
                    path + " was not written by Satchel, so it was left as it is.",
                    "Move it away, or choose another --manager.");
        }
        return Change.of(file.toString(), present, wanted);
    }
}
