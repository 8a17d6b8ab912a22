package dev.satchel.sync;

import dev.satchel.base.Progress;
import dev.satchel.commit.Committer;
import dev.satchel.commit.Messages;
import dev.satchel.commit.WorkTree;
import dev.satchel.files.FileMutex;
import dev.satchel.files.FileStat;
import dev.satchel.filter.Filters;
import dev.satchel.gate.Approvals;
import dev.satchel.gate.Gate;
import dev.satchel.gate.Hold;
import dev.satchel.git.Delta;
import dev.satchel.git.GitIndex;
import dev.satchel.git.Origin;
import dev.satchel.git.RemoteFailure;
import dev.satchel.git.RemoteUrls;
import dev.satchel.git.Repo;
import dev.satchel.memory.Layout;
import dev.satchel.store.LocalState;
import dev.satchel.store.Store;
import java.io.IOException;
import java.time.Duration;
import java.util.ArrayList;
import java.util.List;
import java.util.Set;
import java.util.TreeSet;
import org.eclipse.jgit.lib.ObjectId;
import org.jspecify.annotations.Nullable;

/**
 * How far a store and its remote are apart.
 *
 * @param remote its address without credentials; empty if there is none
 * @param unreached why the remote's side is only as of the last fetch, if it was asked and did not answer
 * @param lastSync when both were last in sync; empty if never
 * @param outgoing paths that the next sync sends
 * @param incoming paths that the next sync receives
 */
public record Status(
        String remote,
        String branch,
        @Nullable RemoteFailure unreached,
        String lastSync,
        List<String> outgoing,
        List<String> incoming,
        List<Hold> holds,
        List<String> neverSynced,
        List<String> approvals,
        List<String> warnings) {

    /** Changes no file of the store. */
    public static Status of(Store store, boolean fetch, Progress progress) throws IOException {
        Repo repo = store.git();
        Origin origin = store.origin();
        RemoteFailure unreached = fetch && origin.url().isPresent() ? fetch(store, progress) : null;
        Filters filters = new Filters(store);
        Gate gate = new Gate(store);
        WorkTree workTree = WorkTree.scanForGate(store, filters, GitIndex.read(repo));
        Set<String> outgoing = unsynced(store, workTree);
        List<Hold> holds = new ArrayList<>();
        progress.begin("Checking", workTree.changed().size());
        ObjectId published = origin.accepted();
        for (FileStat file : workTree.changed()) {
            Committer.check(store, file, filters, gate, published).ifPresent(holds::add);
            progress.step();
        }
        holds.forEach(hold -> outgoing.remove(hold.path()));
        ObjectId remote = origin.fetched();
        List<Delta> incoming = remote == null ? List.of() : repo.diff(repo.mergeBase(repo.head(), remote), remote);
        List<String> warnings = new ArrayList<>(workTree.warnings());
        warnings.addAll(gate.rules().problems());
        if (origin.wasRewritten()) {
            warnings.add("The remote's history was replaced, so nothing syncs until `satchel sync --rejoin`.");
        }
        UnrelatedStores.between(store, remote)
                .ifPresent(
                        unrelated -> warnings.add(unrelated.summary() + " Nothing syncs until `satchel sync --yes`."));
        return new Status(
                RemoteUrls.withoutCredentials(origin.url().orElse("")),
                origin.branch(),
                unreached,
                store.state().text(LocalState.LAST_SYNC),
                List.copyOf(outgoing),
                Messages.notable(incoming).stream().map(Delta::path).toList(),
                holds,
                workTree.neverSynced(),
                Approvals.pending(gate.rules(), filters),
                warnings);
    }

    /** How many paths have not left this device, without the network or the gate. */
    public static int countUnsynced(Store store) throws IOException {
        return unsynced(store, WorkTree.scan(store, new Filters(store), GitIndex.read(store.git()), null))
                .size();
    }

    private static Set<String> unsynced(Store store, WorkTree workTree) throws IOException {
        Repo repo = store.git();
        Origin origin = store.origin();
        Set<String> paths = new TreeSet<>(workTree.deleted());
        workTree.changed().forEach(file -> paths.add(file.path()));
        if (origin.url().isPresent()) {
            repo.diff(repo.mergeBase(repo.head(), origin.fetched()), repo.head())
                    .forEach(delta -> paths.add(delta.path()));
        }
        if (paths.size() > 1) {
            paths.remove(Layout.INDEX);
        }
        return paths;
    }

    /** If a sync is running, it is fetching anyway. */
    private static @Nullable RemoteFailure fetch(Store store, Progress progress) throws IOException {
        FileMutex lock = Sync.lock(store, Duration.ofSeconds(2), progress).orElse(null);
        try (lock) {
            progress.begin("Fetching", 0);
            return lock == null ? null : store.origin().fetch(progress).orElse(null);
        }
    }
}
