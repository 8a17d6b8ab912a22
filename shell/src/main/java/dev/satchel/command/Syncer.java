package dev.satchel.command;

import dev.satchel.base.Progress;
import dev.satchel.store.Store;
import dev.satchel.sync.Sync;
import dev.satchel.sync.SyncOptions;
import dev.satchel.sync.SyncReport;
import java.io.IOException;

/** Brings a store level with its remote for a hook. The resident process knows a shorter way than a whole sync. */
public interface Syncer {
    Syncer WHOLE = (store, progress) -> Sync.run(store, SyncOptions.SYNC, progress);

    SyncReport sync(Store store, Progress progress) throws IOException;
}
