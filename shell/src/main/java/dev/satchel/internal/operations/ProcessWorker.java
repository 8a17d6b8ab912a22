package dev.satchel.internal.operations;

import dev.satchel.base.Progress;
import dev.satchel.command.Syncer;
import dev.satchel.commands.Background;
import dev.satchel.store.Store;
import dev.satchel.sync.SyncReport;
import java.io.IOException;
import java.nio.file.Path;
import java.util.Set;
import java.util.concurrent.ConcurrentHashMap;

/** Hands work to a detached process, because this one ends as soon as it has answered. */
final class ProcessWorker implements Worker {
    /** Once for each store: a script may search a thousand times before the vectors are done. */
    private static final Set<Path> EMBEDDING = ConcurrentHashMap.newKeySet();

    private final Syncer syncer;

    ProcessWorker(Syncer syncer) {
        this.syncer = syncer;
    }

    @Override
    public SyncReport sync(Store store, Progress progress) throws IOException {
        return syncer.sync(store, progress);
    }

    @Override
    public boolean syncLater(Store store) {
        return Background.start(store, "sync");
    }

    @Override
    public void indexLater(Store store, boolean vectors) {
        if (!vectors) {
            Background.start(store, "rebuild", "--keyword");
        } else if (EMBEDDING.add(store.root()) && Indexing.isIdle(store)) {
            Background.start(store, "rebuild");
        }
    }
}
