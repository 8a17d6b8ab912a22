package dev.satchel.internal.operations;

import dev.satchel.command.Syncer;
import dev.satchel.store.Store;

/** Does the work that no caller waits for. The resident process uses its own threads; any other starts a process. */
public interface Worker extends Syncer {
    /** Starts {@link SyncRound#unattended}, and says whether it could. */
    boolean syncLater(Store store);

    /** Starts {@link Indexing#inBackground}. */
    void indexLater(Store store, boolean vectors);

    static Worker of(Syncer syncer) {
        return syncer instanceof Worker resident ? resident : new ProcessWorker(syncer);
    }
}
