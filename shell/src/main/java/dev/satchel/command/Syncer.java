package dev.satchel.command;

import dev.satchel.base.Progress;
import dev.satchel.store.Store;
import dev.satchel.sync.QuickSync;
import dev.satchel.sync.SyncReport;
import java.io.IOException;

/** Syncs a store with its remote for a hook. The resident process, which watches the files, knows the shortest way. */
public interface Syncer {
    Syncer ALONE = QuickSync::run;

    SyncReport sync(Store store, Progress progress) throws IOException;
}
