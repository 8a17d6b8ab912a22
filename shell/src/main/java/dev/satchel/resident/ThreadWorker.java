package dev.satchel.resident;

import dev.satchel.base.Progress;
import dev.satchel.command.Indexes;
import dev.satchel.command.Syncer;
import dev.satchel.commands.Background;
import dev.satchel.commands.Daemon;
import dev.satchel.internal.operations.Context;
import dev.satchel.internal.operations.Indexing;
import dev.satchel.internal.operations.SyncRound;
import dev.satchel.internal.operations.Worker;
import dev.satchel.store.Store;
import dev.satchel.sync.SyncOptions;
import dev.satchel.sync.SyncReport;
import java.io.IOException;

/** Does background work on threads of the resident process, which outlives its callers. */
record ThreadWorker(Indexes indexes, Syncer syncer) implements Worker {
    private interface Job {
        void run(Context context) throws IOException;
    }

    @Override
    public SyncReport sync(Store store, Progress progress) throws IOException {
        return syncer.sync(store, progress);
    }

    @Override
    public boolean syncLater(Store store) {
        return start(store, context -> SyncRound.unattended(context, SyncOptions.SYNC));
    }

    @Override
    public void indexLater(Store store, boolean vectors) {
        start(store, context -> Indexing.inBackground(context, false, vectors));
    }

    /** The store, opened anew for the thread that closes the context. */
    Context open(Store store, Progress progress) {
        return new Context(store.reopen(), indexes, this, progress, false);
    }

    private boolean start(Store store, Job job) {
        boolean allowed = Background.isAllowed(store.environment());
        if (allowed) {
            Daemon.start(() -> {
                try (Context context = open(store, Progress.NONE)) {
                    job.run(context);
                    return true;
                }
            });
        }
        return allowed;
    }
}
