package dev.satchel.sync;

import static java.util.Objects.requireNonNullElse;

import dev.satchel.base.Progress;
import dev.satchel.commit.IgnoreRules;
import dev.satchel.git.GitProgram;
import dev.satchel.git.Origin;
import dev.satchel.internal.io.Subprocess;
import dev.satchel.plan.OutsideFiles;
import dev.satchel.plan.Transaction;
import dev.satchel.store.Store;
import java.io.IOException;
import java.nio.file.Files;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.zip.CRC32;
import org.eclipse.jgit.lib.ObjectId;

/**
 * A sync for a caller that is waiting. Most find nothing to do, and the {@code git} program can tell that many times
 * sooner than a JVM that has only just started.
 */
public final class QuickSync {
    /** The {@link #mark} at which a whole sync last left nothing to do or to say. */
    private static final String QUIET_AT = "quietAt";

    /** The remote's branch at that time. */
    private static final String QUIET_ON = "quietOn";

    private static final String STATUS =
            "-c core.excludesFile= -c core.fsmonitor=false -c core.trustctime=true -c core.checkStat=default"
                    + " status --porcelain -z --untracked-files=normal"
                    + " --ignored=matching --ignore-submodules=all";

    private static final String IGNORED = "!! ";

    private QuickSync() {}

    public static SyncReport run(Store store, Progress progress) throws IOException {
        if (isQuiet(store, progress)) {
            store.state().markSynced(store.now());
            return SyncReport.nothing();
        }
        return remember(store, Sync.run(store, SyncOptions.SYNC, progress));
    }

    /** Takes note of a whole sync, and returns its report. */
    public static SyncReport remember(Store store, SyncReport report) throws IOException {
        boolean quiet = report.outcome() instanceof SyncOutcome.Synced
                && !report.needsPerson()
                && report.warnings().isEmpty();
        ObjectId accepted = quiet ? store.origin().accepted() : null;
        String mark = accepted == null ? "" : mark(store, accepted);
        if (!mark.equals(store.state().text(QUIET_AT))) {
            store.state().set(QUIET_ON, store.origin().branch());
            store.state().set(QUIET_AT, mark);
        }
        return report;
    }

    /** A commit, with a checksum of the files that choose the remote and the branch, so that JGit need not read them. */
    private static String mark(Store store, ObjectId commit) throws IOException {
        CRC32 choices = new CRC32();
        for (String file : List.of("config", "HEAD")) {
            choices.update(
                    requireNonNullElse(OutsideFiles.read(store.gitDirectory().resolve(file)), new byte[0]));
        }
        return commit.name() + " " + choices.getValue();
    }

    /** Nothing has changed, in the ignored files either: the gate must know their text before someone moves it. */
    private static boolean isClean(Store store, String status) throws IOException {
        List<String> ignored = new ArrayList<>();
        for (String entry : status.split("\0", -1)) {
            if (entry.startsWith(IGNORED)) {
                ignored.add(entry.substring(IGNORED.length(), entry.length() - (entry.endsWith("/") ? 1 : 0)));
            } else if (!entry.isEmpty()) {
                return false;
            }
        }
        return ignored.isEmpty() || IgnoreRules.areKnownToGate(store, ignored);
    }

    private static boolean isQuiet(Store store, Progress progress) throws IOException {
        ObjectId head = store.head();
        // Where files are filtered, git might start a process for each.
        if (head == null
                || !store.state().text(QUIET_AT).equals(mark(store, head))
                || Files.exists(store.gitDirectory().resolve("info/attributes"))
                || store.state().file().damage().isPresent()
                || store.home().config().damage().isPresent()) {
            return false;
        }
        // Under the lock, because git refreshes its index meanwhile.
        try (Transaction unused = Transaction.begin(store, progress)) {
            GitProgram.Result status = store.gitProgram().run(progress, Map.of(), Subprocess.arguments(STATUS));
            if (!status.ok() || !isClean(store, status.out())) {
                return false;
            }
        }
        return Origin.hasTip(store.gitProgram(), store.state().text(QUIET_ON), head, progress);
    }
}
