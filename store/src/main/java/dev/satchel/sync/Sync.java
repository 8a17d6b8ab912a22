package dev.satchel.sync;

import static java.util.Objects.requireNonNull;

import dev.satchel.base.Progress;
import dev.satchel.base.SatchelException;
import dev.satchel.commit.Committed;
import dev.satchel.commit.Committer;
import dev.satchel.commit.Editor;
import dev.satchel.commit.MassDeletion;
import dev.satchel.commit.Messages;
import dev.satchel.commit.WorkTree;
import dev.satchel.files.FileMutex;
import dev.satchel.filter.Filters;
import dev.satchel.gate.Approvals;
import dev.satchel.gate.Gate;
import dev.satchel.gate.Hold;
import dev.satchel.gate.Rules;
import dev.satchel.git.Blob;
import dev.satchel.git.Delta;
import dev.satchel.git.Origin;
import dev.satchel.git.RemoteFailure;
import dev.satchel.git.Repo;
import dev.satchel.home.JsonFile;
import dev.satchel.internal.push.PushRetry;
import dev.satchel.memory.Layout;
import dev.satchel.merge.Conflicts;
import dev.satchel.plan.Change;
import dev.satchel.plan.ChangeStream;
import dev.satchel.plan.Plan;
import dev.satchel.plan.Transaction;
import dev.satchel.store.Settings;
import dev.satchel.store.Store;
import dev.satchel.text.Words;
import dev.satchel.usage.Usage;
import java.io.IOException;
import java.time.Duration;
import java.util.ArrayList;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Optional;
import java.util.Set;
import java.util.TreeMap;
import java.util.stream.Stream;
import org.eclipse.jgit.lib.ObjectId;
import org.jspecify.annotations.Nullable;

/** One sync, from the lock to the report. */
public final class Sync {
    private static final int PUSH_ATTEMPTS = 20;
    private static final Duration PUSH_PAUSE = Duration.ofMillis(50);
    private static final String KEPT_REFS = "refs/satchel/kept/";

    private final Store store;
    private final SyncOptions options;
    private final Progress progress;
    private final Repo repo;
    private final Origin origin;

    private final List<Delta> committed = new ArrayList<>();
    private final List<Delta> received = new ArrayList<>();
    private final Set<String> senders = new LinkedHashSet<>();
    private final Map<String, Hold> cleaned = new TreeMap<>();
    private final Set<String> conflicts = new LinkedHashSet<>();
    private final Set<String> warnings = new LinkedHashSet<>();
    private List<Delta> sent = List.of();
    private List<Hold> holds = List.of();
    private @Nullable MassDeletion heldDeletion;

    /** How merging the remote's tip ended. */
    private sealed interface Integration {}

    /** The sync ends here, and pushes nothing. */
    private record Stopped(SyncOutcome outcome) implements Integration {}

    /** The newest commit that the gate has passed: the only one that may be pushed. */
    private record Passed(@Nullable ObjectId tip) implements Integration {
        static final Passed NOTHING = new Passed(null);
    }

    private Sync(Store store, SyncOptions options, Progress progress) throws IOException {
        this.store = store;
        this.options = options;
        this.progress = progress;
        this.repo = store.git();
        this.origin = store.origin();
    }

    public static SyncReport run(Store store, SyncOptions options, Progress progress) throws IOException {
        FileMutex lock = lock(store, options.patience(), progress)
                .orElseThrow(() -> SatchelException.failed(
                        "Another sync of this store is still running.",
                        "Your changes are safe. Try again in a moment."));
        try (lock) {
            return new Sync(store, options, progress).run();
        }
    }

    /** Gives a store that has no commit yet the history and the files of {@code commit}. */
    public static void startFrom(Transaction transaction, ObjectId commit) throws IOException {
        Store store = transaction.store();
        Filters filters = new Filters(store);
        filters.absorb(commit);
        Transaction.HeadMove move = new Transaction.HeadMove(null, commit, store.device());
        new WorkTreeUpdate(transaction, filters).run(move, store.git().diff(null, commit), Map.of());
    }

    /** The lock that every fetch and push holds. */
    static Optional<FileMutex> lock(Store store, Duration patience, Progress progress) throws IOException {
        return FileMutex.acquire(store.stateDirectory().resolve("sync.mutex"), patience, progress);
    }

    private SyncReport run() throws IOException {
        repo.checkAndCopyConfig();
        for (JsonFile file : List.of(store.home().config(), store.state().file())) {
            file.saveCopy();
            file.damage()
                    .ifPresent(what ->
                            warnings.add(what + " Its second copy is used until you run `satchel doctor --fix`."));
        }
        try (Transaction transaction = Transaction.begin(store, progress)) {
            finishGitOperation(transaction);
            commit(new Committer(transaction));
            if (heldDeletion != null && options.deletions() == SyncOptions.Deletions.KEEP_FILES) {
                putBack(repo.head(), heldDeletion);
                commit(new Committer(transaction));
            }
            commitReadCounts(transaction);
        }
        SyncOutcome outcome = origin.url().isPresent() ? exchange() : new SyncOutcome.NoRemote();
        boolean done = outcome instanceof SyncOutcome.Synced || outcome instanceof SyncOutcome.NoRemote;
        if (outcome instanceof SyncOutcome.Synced
                && (options.send() || Objects.equals(repo.head(), origin.fetched()))) {
            store.state().markSynced(store.now());
        }
        Rules rules = new Rules(store.home(), store);
        rules.pin();
        warnings.addAll(rules.problems());
        holds.forEach(hold -> cleaned.remove(hold.path()));
        return new SyncReport(
                done && heldDeletion != null ? new SyncOutcome.DeletionWaiting(heldDeletion, false) : outcome,
                Messages.notable(committed),
                Messages.notable(received),
                List.copyOf(senders),
                Messages.notable(sent),
                holds,
                List.copyOf(cleaned.values()),
                List.copyOf(conflicts),
                Approvals.pending(rules, new Filters(store)),
                List.copyOf(warnings));
    }

    private SyncOutcome exchange() throws IOException {
        PushRetry retry = new PushRetry(PUSH_ATTEMPTS, PUSH_PAUSE);
        Passed passed = Passed.NOTHING;
        while (true) {
            progress.begin("Fetching", 0);
            Optional<RemoteFailure> failure = origin.fetch(progress);
            if (failure.isPresent()) {
                return new SyncOutcome.Failed(failure.get());
            }
            ObjectId remote = origin.fetched();
            try (Transaction transaction = Transaction.begin(store, progress)) {
                Integration integration = integrate(transaction, remote, passed);
                if (integration instanceof Stopped stopped) {
                    return stopped.outcome();
                }
                passed = (Passed) integration;
            }
            ObjectId tip = passed.tip();
            if (!options.send() || tip == null || tip.equals(remote)) {
                return new SyncOutcome.Synced();
            }
            progress.begin("Pushing", 0);
            progress.checkpoint();
            Origin.Pushed pushed = origin.push(tip, progress);
            if (pushed instanceof Origin.Pushed.Done) {
                progress.checkpoint();
                sent = repo.diff(remote, tip);
                origin.accept(tip);
                return new SyncOutcome.Synced();
            }
            failure = retry.failureOrWait(pushed, remote);
            if (failure.isPresent()) {
                return new SyncOutcome.Failed(failure.get());
            }
        }
    }

    /** Makes the local branch a clean descendant of the remote's tip, or says why it cannot be. */
    private Integration integrate(Transaction transaction, @Nullable ObjectId remote, Passed inEarlierRound)
            throws IOException {
        ObjectId accepted = origin.accepted();
        boolean rewritten = origin.wasRewritten();
        if (rewritten) {
            String keptAs = keep(requireNonNull(accepted));
            if (!options.rejoin()) {
                return new Stopped(new SyncOutcome.Rewritten(keptAs));
            }
            keep(requireNonNull(repo.head()));
        }
        if (options.deletions() != SyncOptions.Deletions.CONFIRM) {
            Optional<SyncOutcome.Unrelated> unrelated = UnrelatedStores.between(store, remote);
            if (unrelated.isPresent()) {
                return new Stopped(unrelated.get());
            }
        }
        Filters filters = new Filters(store);
        Gate gate = new Gate(store);
        boolean remoteChanged = remote != null && !remote.equals(accepted);
        if (remote != null && remoteChanged) {
            Blob settings = repo.files(remote).get(Layout.SETTINGS);
            if (settings != null
                    && WorkTree.whyNotUnpacked(repo, Layout.SETTINGS, settings).isEmpty()) {
                Settings.requireKnownFormat(repo.read(settings), "The remote's store");
            }
            filters.absorb(remote);
            DeviceNames.keepUnique(transaction, remote).ifPresent(warnings::add);
        }
        if (heldDeletion == null && changesAVanishedFile(remote)) {
            commit(new Committer(transaction));
        }
        // After a change on the remote, what passed in an earlier round may belong in an encrypted folder.
        Passed stillValid = remoteChanged ? Passed.NOTHING : inEarlierRound;
        Passed beforeMerge = rewritten ? stillValid : passGate(transaction, filters, gate, remote, stillValid);
        Receiver.Received news = new Receiver(transaction, options, filters, gate).receive(remote, rewritten);
        if (news.waiting() != null) {
            return new Stopped(new SyncOutcome.DeletionWaiting(news.waiting(), true));
        }
        received.addAll(news.deltas());
        senders.addAll(news.senders());
        conflicts.addAll(news.conflicts());
        warnings.addAll(news.warnings());
        if (remote != null) {
            origin.accept(remote);
        }
        if (!news.deltas().isEmpty() && heldDeletion == null) {
            new Committer(transaction).only(List.of(), "update MEMORY.md").commit();
        }
        Optional<MassDeletion> outgoing = remote == null || remote.equals(repo.head()) || !options.send()
                ? Optional.empty()
                : MassDeletion.in(repo.files(remote), repo.diff(remote, repo.head()));
        if (outgoing.isPresent() && options.deletions() == SyncOptions.Deletions.WAIT) {
            return new Stopped(new SyncOutcome.DeletionWaiting(outgoing.get(), false));
        } else if (outgoing.isPresent() && options.deletions() == SyncOptions.Deletions.KEEP_FILES) {
            putBack(remote, outgoing.get());
        }
        // Again, since a merge makes new blobs, and may have brought new rules.
        boolean newRules = news.deltas().stream().anyMatch(delta -> delta.path().equals(Layout.SETTINGS));
        return passGate(transaction, filters, new Gate(store), remote, newRules ? Passed.NOTHING : beforeMerge);
    }

    /** Whether the remote changes a file that was moved or deleted during the fetch. Only a commit can follow that. */
    private boolean changesAVanishedFile(@Nullable ObjectId remote) throws IOException {
        ObjectId head = repo.head();
        for (Delta delta : remote == null ? List.<Delta>of() : repo.diff(repo.mergeBase(head, remote), remote)) {
            if (repo.files(head).containsKey(delta.path())
                    && store.folder().stat(delta.path()).isEmpty()) {
                return true;
            }
        }
        return false;
    }

    /** Checks the commits since {@code earlier}, and replaces those that contain blocked files by clean ones. */
    private Passed passGate(
            Transaction transaction, Filters filters, Gate gate, @Nullable ObjectId remote, Passed earlier)
            throws IOException {
        Passed passed = earlier;
        for (int pass = 0; pass < 3; pass++) {
            ObjectId head = repo.head();
            if (head == null) {
                return passed;
            }
            List<ObjectId> known =
                    Stream.of(remote, passed.tip()).filter(Objects::nonNull).toList();
            Outbound.Result result = new Outbound(store, filters, gate, remote).clean(head, known, progress);
            passed = new Passed(result.tip());
            if (result.tip().equals(head)) {
                return passed;
            }
            String keptAs = keep(head);
            if (!result.holds().isEmpty()) {
                warnings.add("Unpushed commits contained files that are blocked from syncing, so clean ones took"
                        + " their place. The originals are at " + keptAs + ".");
            }
            result.holds().forEach(hold -> cleaned.put(hold.path(), hold));
            transaction.write(sink -> {}, new Transaction.HeadMove(head, result.tip(), store.device()));
            commit(new Committer(transaction).against(remote));
        }
        return passed;
    }

    /** Read counts are sent only with other changes, so that an idle sync commits nothing. */
    private void commitReadCounts(Transaction transaction) throws IOException {
        ObjectId accepted = origin.accepted();
        if (!options.send() || accepted == null || accepted.equals(repo.head()) || heldDeletion != null) {
            return;
        }
        Change change = Usage.publication(store);
        if (!change.changesNothing()) {
            transaction.write(ChangeStream.of(List.of(change)), null);
            new Committer(transaction)
                    .only(List.of(change.path()), "count reads")
                    .commit();
        }
    }

    private void finishGitOperation(Transaction transaction) throws IOException {
        Jam jam = new Jam(repo, store.folder());
        if (jam.exists()) {
            committed.addAll(jam.finish(transaction).deltas());
            warnings.add(
                    "Plain git had left a merge, rebase or stash unfinished. It is finished now, with both sides kept.");
            for (String path : jam.unmergedPaths()) {
                byte[] bytes = store.folder().read(path);
                if (bytes != null && !Conflicts.find(bytes).isEmpty()) {
                    conflicts.add(path);
                }
            }
        }
        if (repo.branch().isEmpty()) {
            throw SatchelException.failed(
                    "The store's git HEAD is not on a branch.",
                    "Run `git switch -` in " + store.root() + ", then sync again. Nothing was changed.");
        }
    }

    private void commit(Committer committer) throws IOException {
        Committed result = committer
                .confirmingMassDeletion(options.deletions() == SyncOptions.Deletions.CONFIRM)
                .commit();
        committed.addAll(result.deltas());
        holds = result.holds();
        heldDeletion = result.heldDeletion();
        warnings.addAll(result.warnings());
    }

    /** Restores every file of {@code commit} that is missing or emptied. */
    private void putBack(@Nullable ObjectId commit, MassDeletion deletion) throws IOException {
        Filters filters = new Filters(store);
        Set<String> emptied = Set.copyOf(deletion.paths());
        List<Change> changes = new ArrayList<>();
        for (Map.Entry<String, Blob> file : repo.files(commit).entrySet()) {
            String path = file.getKey();
            Blob blob = file.getValue();
            boolean wanted = emptied.contains(path)
                    || (!Layout.isMemory(path) && store.folder().stat(path).isEmpty());
            if (wanted && WorkTree.whyNotUnpacked(repo, path, blob).isEmpty()) {
                byte[] content = filters.plain(path, blob);
                changes.add(new Change(path, null, store.folder().read(path), content, blob.isExecutable()));
            }
        }
        new Editor(store, progress)
                .apply(() -> new Plan("put back " + Words.count(changes.size(), "file"), changes, List.of()));
        warnings.add("Put back " + Words.count(changes.size(), "file") + ".");
    }

    /** Keeps a commit under a ref that is never pushed. */
    private String keep(ObjectId commit) throws IOException {
        String name = KEPT_REFS + commit.name().substring(0, 10);
        repo.setRef(name, commit);
        return name;
    }
}
