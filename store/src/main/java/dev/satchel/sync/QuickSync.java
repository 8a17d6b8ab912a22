package dev.satchel.sync;

import dev.satchel.base.Progress;
import dev.satchel.git.GitProgram;
import dev.satchel.plan.Transaction;
import dev.satchel.store.Store;
import java.io.IOException;
import java.nio.file.Files;
import java.util.Map;
import org.eclipse.jgit.lib.ObjectId;

/**
 * A sync for a caller that is waiting. Most find nothing to do, and the {@code git} program can tell that many times
 * sooner than a JVM that has only just started.
 */
public final class QuickSync {
    /** The commit at which a whole sync last left nothing to do or to say. */
    private static final String QUIET_AT = "quietAt";

    private QuickSync() {}

    public static SyncReport run(Store store, Progress progress) throws IOException {
        if (isQuiet(store, progress)) {
            store.state().markSynced();
            return SyncReport.nothing();
        }
        return remember(store, Sync.run(store, SyncOptions.SYNC, progress));
    }

    /** Takes note of a whole sync, and returns its report. */
    public static SyncReport remember(Store store, SyncReport report) throws IOException {
        boolean quiet = report.outcome() instanceof SyncOutcome.Synced
                && !report.needsPerson()
                && report.warnings().isEmpty();
        String commit = quiet ? ObjectId.toString(store.origin().accepted()) : "";
        if (!commit.equals(store.state().text(QUIET_AT))) {
            store.state().set(QUIET_AT, commit);
        }
        return report;
    }

    private static boolean isQuiet(Store store, Progress progress) throws IOException {
        // Where files are filtered, git might start a process for each.
        if (!store.state().text(QUIET_AT).equals(ObjectId.toString(store.git().head()))
                || Files.exists(store.gitDirectory().resolve("info/attributes"))) {
            return false;
        }
        // Under the lock, because git refreshes its index meanwhile.
        try (Transaction unused = Transaction.begin(store, progress)) {
            GitProgram.Result status = store.gitProgram()
                    .run(
                            progress,
                            Map.of(),
                            "-c",
                            "core.excludesFile=",
                            "-c",
                            "core.fsmonitor=false",
                            "status",
                            "--porcelain",
                            "--untracked-files=normal",
                            "--ignore-submodules=all");
            if (!status.ok() || !status.out().isEmpty()) {
                return false;
            }
        }
        return store.origin().isLevel(progress);
    }
}
