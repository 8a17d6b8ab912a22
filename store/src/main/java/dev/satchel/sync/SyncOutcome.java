package dev.satchel.sync;

import dev.satchel.commit.MassDeletion;
import dev.satchel.git.RemoteFailure;

/** How a sync ended. Local work is committed whatever the outcome. */
public sealed interface SyncOutcome {
    record Synced() implements SyncOutcome {}

    record NoRemote() implements SyncOutcome {}

    record Failed(RemoteFailure failure) implements SyncOutcome {}

    /** The remote was force-pushed. Nothing was exchanged, and {@code keptAs} holds its old tip. */
    record Rewritten(String keptAs) implements SyncOutcome {}

    /** Most of the store would be deleted, by the remote if {@code incoming}, else by this device. */
    record DeletionWaiting(MassDeletion deletion, boolean incoming) implements SyncOutcome {}
}
