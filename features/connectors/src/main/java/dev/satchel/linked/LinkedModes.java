package dev.satchel.linked;

import dev.satchel.files.PrivateFiles;
import dev.satchel.linked.FilePairs.Pair;
import dev.satchel.store.Store;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;

/** Passes on a {@code chmod +x} or {@code -x} of a linked file, from the side on which it was made. */
final class LinkedModes {
    private static final int HERE = 1;
    private static final int IN_STORE = 2;

    private record Script(Pair pair, Path here, String path, boolean onlyReceives, SyncedState synced) {}

    private final List<Script> scripts = new ArrayList<>();

    /** Notes a file whose two sides have the same content once the pending writes are done. */
    void add(PairContents contents, SyncedState synced) {
        if (contents.mayRun()) {
            scripts.add(new Script(
                    contents.pair(),
                    contents.real(),
                    contents.path(),
                    contents.folders().onlyReceives(),
                    synced));
        }
    }

    void carry(Store store) throws IOException {
        for (Script script : scripts) {
            Pair pair = script.pair();
            Path here = script.here();
            Path stored = store.root().resolve(script.path());
            if (!Files.isRegularFile(here) || !Files.isRegularFile(stored)) {
                continue;
            }
            int now = modeOf(here, stored);
            int changed = now ^ script.synced().putMode(pair.key(), now);
            if (pair.local() == null || pair.stored() == null) {
                continue;
            }
            if ((changed & HERE) != 0 && !script.onlyReceives()) {
                PrivateFiles.setExecutable(stored, (now & HERE) != 0);
            } else if ((changed & IN_STORE) != 0 && Files.isWritable(here)) {
                PrivateFiles.setExecutable(here, (now & IN_STORE) != 0);
            }
            script.synced().putMode(pair.key(), modeOf(here, stored));
        }
    }

    private static int modeOf(Path here, Path stored) {
        return (Files.isExecutable(here) ? HERE : 0) | (Files.isExecutable(stored) ? IN_STORE : 0);
    }
}
