package dev.satchel.sync;

import static java.util.Objects.requireNonNull;

import dev.satchel.commit.MassDeletion;
import dev.satchel.commit.Messages;
import dev.satchel.filter.Filters;
import dev.satchel.gate.Gate;
import dev.satchel.git.Blob;
import dev.satchel.git.CommitLabel;
import dev.satchel.git.Delta;
import dev.satchel.git.ObjectWriter;
import dev.satchel.git.Repo;
import dev.satchel.memory.Layout;
import dev.satchel.memory.Tier;
import dev.satchel.plan.Journal;
import dev.satchel.plan.Operation;
import dev.satchel.plan.Transaction;
import dev.satchel.plan.Written;
import dev.satchel.store.LocalState;
import dev.satchel.store.Store;
import dev.satchel.text.Words;
import java.io.IOException;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Optional;
import java.util.Set;
import java.util.TreeSet;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import org.eclipse.jgit.lib.ObjectId;
import org.eclipse.jgit.lib.PersonIdent;
import org.eclipse.jgit.revwalk.RevCommit;
import org.jspecify.annotations.Nullable;

/** Takes the remote's tip into the local branch and onto the disk. */
final class Receiver {
    /** In a merge's message: a file that was deleted on one device and kept for an edit on another. */
    private static final String KEPT = "Kept: ";

    private final Transaction transaction;
    private final Store store;
    private final Repo repo;
    private final SyncOptions options;
    private final Filters filters;
    private final Gate gate;
    private final List<String> warnings = new ArrayList<>();

    /** What was received; or, with {@code waiting}, why nothing was. */
    record Received(
            List<Delta> deltas,
            List<String> senders,
            List<String> conflicts,
            List<String> warnings,
            @Nullable MassDeletion waiting) {
        static Received nothing(@Nullable MassDeletion waiting) {
            return new Received(List.of(), List.of(), List.of(), List.of(), waiting);
        }
    }

    Receiver(Transaction transaction, SyncOptions options, Filters filters, Gate gate) throws IOException {
        this.transaction = transaction;
        this.store = transaction.store();
        this.repo = store.git();
        this.options = options;
        this.filters = filters;
        this.gate = gate;
    }

    /** With {@code rejoining}, the result is a child of the remote's tip alone, so the old history stays here. */
    Received receive(@Nullable ObjectId remote, boolean rejoining) throws IOException {
        ObjectId head = repo.head();
        if (Objects.equals(head, remote)) {
            return Received.nothing(null);
        }
        ObjectId base = repo.mergeBase(head, remote);
        boolean incoming = remote != null && (rejoining || !remote.equals(base));
        boolean diverged = incoming && head != null && (rejoining || !head.equals(base));
        ObjectId start = requireNonNull(incoming ? remote : head);
        Map<String, Blob> ours = repo.files(head);
        TreeMerge.Result merged;
        ObjectId target = start;
        try (ObjectWriter writer = repo.writer(0)) {
            if (diverged) {
                TreeMerge.Sides sides = new TreeMerge.Sides(base, requireNonNull(head), start, rejoining);
                merged = new TreeMerge(store, filters, gate, writer, sides).merge();
            } else {
                merged = TreeMerge.Result.unmerged(repo.files(start));
            }
            Optional<MassDeletion> deletion = MassDeletion.in(ours, Delta.between(ours, merged.files()));
            if (deletion.isPresent() && options.deletions() == SyncOptions.Deletions.WAIT) {
                return Received.nothing(deletion.get());
            } else if (deletion.isPresent() && options.deletions() == SyncOptions.Deletions.KEEP_FILES) {
                deletion.get().paths().forEach(path -> merged.files().put(path, requireNonNull(ours.get(path))));
                ours.forEach((path, blob) -> {
                    if (!Layout.isMemory(path)) {
                        merged.files().putIfAbsent(path, blob);
                    }
                });
            }
            NameClashes.separate(merged.files(), repo.files(base).keySet()).forEach((path, free) -> {
                merged.moved().put(path, free);
                warnings.add(path + " is now " + free + ": macOS and Windows could not hold it beside its twin.");
            });
            if (incoming && head != null) {

                RenamedMemories renamed = new RenamedMemories(store, filters, writer, merged.files());
                if (diverged) {
                    renamed.followOurs(repo.files(base), repo.files(start));
                }
                renamed.followTheirs(Delta.between(ours, merged.files()));
            }
            List<Delta> edits = Delta.between(repo.files(start), merged.files());
            if (diverged || !edits.isEmpty()) {
                List<ObjectId> parents = diverged && !rejoining ? List.of(requireNonNull(head), start) : List.of(start);
                String summary = rejoining ? "rejoin" : diverged ? "merge" : Messages.summary(edits);
                target = commit(writer, writer.tree(start, edits), parents, summary, merged.kept());
            }
        }
        if (target.equals(head)) {
            return Received.nothing(null);
        }
        return unpack(head, target, incoming ? repo.commitsSince(remote, head) : List.of(), merged);
    }

    private Received unpack(@Nullable ObjectId head, ObjectId target, List<RevCommit> arrived, TreeMerge.Result merged)
            throws IOException {
        List<Delta> deltas = repo.diff(head, target);
        List<String> senders = arrived.stream()
                .filter(commit -> commit.getParentCount() < 2)
                .map(commit -> gate.mask(CommitLabel.of(commit).source()))
                .distinct()
                .toList();
        String source = senders.isEmpty() ? "remote" : Words.some(senders, 3);
        if (head != null) {
            // Queued first: after a crash the files are finished by the next run, and the news must not be lost.
            store.state().addAll(LocalState.NOTICES, notices(deltas, arrived, merged.kept(), source));
            store.state().addAll(LocalState.CORE_CHANGES, coreChanges(deltas, arrived));
        }
        IgnoredFiles ignored = new IgnoredFiles(store, repo.files(head), deltas);
        Written written = new WorkTreeUpdate(transaction, filters)
                .run(new Transaction.HeadMove(head, target, source), deltas, merged.moved());
        ignored.settle();
        if (head != null && !deltas.isEmpty()) {
            String summary = gate.mask(Messages.summary(deltas)) + " from " + source;
            Journal.of(store).record(Operation.Kind.RECEIVED, summary, head, target);
        }
        warnings.addAll(written.warnings());
        List<String> conflicts = Stream.concat(merged.conflicts().stream(), written.conflicts().stream())
                .distinct()
                .toList();
        store.state().addAll(LocalState.CONFLICTS, conflicts);
        return new Received(deltas, senders, conflicts, warnings, null);
    }

    /** Structural changes are told by their paths, not by a commit's tag, which plain git or a stranger may omit. */
    private List<String> notices(List<Delta> deltas, List<RevCommit> arrived, List<String> keptHere, String source) {
        List<String> notices = new ArrayList<>();
        List<String> structural =
                deltas.stream().map(Delta::path).filter(Messages::isStructural).toList();
        if (!structural.isEmpty()) {
            notices.add("Structural change from " + source + " (instructions, settings or hooks): "
                    + Words.some(structural, 8) + ".");
        }
        Set<String> keptElsewhere = arrived.stream()
                .flatMap(commit -> commit.getFullMessage().lines())
                .filter(line -> line.startsWith(KEPT))
                .map(line -> line.substring(KEPT.length()))
                .collect(Collectors.toSet());
        Set<String> kept = new TreeSet<>(keptHere);
        deltas.stream()
                .filter(delta -> delta.before() == null && keptElsewhere.contains(delta.path()))
                .forEach(delta -> kept.add(delta.path()));
        if (!kept.isEmpty()) {
            notices.add("Deleted on one device but edited on another, and so kept: " + Words.some(kept, 8) + ".");
        }
        return notices.stream().map(gate::mask).toList();
    }

    private List<String> coreChanges(List<Delta> deltas, List<RevCommit> arrived) throws IOException {
        List<String> news = new ArrayList<>();
        boolean inCore = deltas.stream().anyMatch(delta -> Tier.CORE.holds(delta.path()));
        for (RevCommit commit : inCore ? arrived : List.<RevCommit>of()) {
            CommitLabel label = CommitLabel.of(commit);
            if (!label.agent().isEmpty()) {
                news.addAll(Messages.coreChange(
                        label.agent() + " on " + label.source(),
                        repo.introducedBy(commit).stream().map(Delta::path).toList()));
            }
        }
        return news.stream().map(gate::mask).toList();
    }

    private ObjectId commit(
            ObjectWriter writer, ObjectId tree, List<ObjectId> parents, String summary, List<String> kept)
            throws IOException {
        PersonIdent author = Messages.author(store, gate);
        StringBuilder message =
                new StringBuilder(CommitLabel.subject(summary, store.device(), author.getWhenAsInstant()));
        message.append(kept.isEmpty() ? "\n" : "\n\n");
        kept.forEach(path ->
                message.append(KEPT).append(path.replaceAll("\\p{Cc}", " ")).append('\n'));
        return writer.commit(tree, parents, author, gate.mask(message.toString()));
    }
}
