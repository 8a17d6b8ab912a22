package dev.satchel.sync;

import dev.satchel.commit.MassDeletion;
import dev.satchel.git.RemoteFailure;
import dev.satchel.text.Words;
import java.util.List;

/** How a sync ended. Local work is committed whatever the outcome. */
public sealed interface SyncOutcome {
    record Synced() implements SyncOutcome {}

    record NoRemote() implements SyncOutcome {}

    record Failed(RemoteFailure failure) implements SyncOutcome {}

    /** The remote was force-pushed. Nothing was exchanged, and {@code keptAs} holds its old tip. */
    record Rewritten(String keptAs) implements SyncOutcome {}

    /** The remote holds another store. Nothing was exchanged; these memories would go each way. */
    record Unrelated(List<String> outgoing, List<String> incoming) implements SyncOutcome {
        public String summary() {
            return "The remote holds another store, with no history in common. Joining them would send "
                    + some(outgoing) + " with this store's other files and whole history, and receive " + some(incoming)
                    + ".";
        }

        private static String some(List<String> paths) {
            return Words.count(paths.size(), "memory") + (paths.isEmpty() ? "" : " (" + Words.some(paths, 3) + ")");
        }
    }

    /** Most of the store would be deleted, by the remote if {@code incoming}, else by this device. */
    record DeletionWaiting(MassDeletion deletion, boolean incoming) implements SyncOutcome {}
}
