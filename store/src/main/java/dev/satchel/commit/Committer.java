package dev.satchel.commit;

import dev.satchel.base.SatchelException;
import dev.satchel.files.FileStat;
import dev.satchel.files.PathRules;
import dev.satchel.filter.Filters;
import dev.satchel.gate.Gate;
import dev.satchel.gate.Hold;
import dev.satchel.git.Blob;
import dev.satchel.git.CommitLabel;
import dev.satchel.git.Delta;
import dev.satchel.git.GitIndex;
import dev.satchel.git.ObjectWriter;
import dev.satchel.git.Packing;
import dev.satchel.git.Repo;
import dev.satchel.memory.Layout;
import dev.satchel.merge.Conflicts;
import dev.satchel.plan.Change;
import dev.satchel.plan.ChangeStream;
import dev.satchel.plan.Journal;
import dev.satchel.plan.Operation;
import dev.satchel.plan.Plan;
import dev.satchel.plan.Transaction;
import dev.satchel.store.LocalState;
import dev.satchel.store.Store;
import java.io.IOException;
import java.util.ArrayList;
import java.util.Collection;
import java.util.HashMap;
import java.util.HashSet;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.TreeMap;
import org.eclipse.jgit.lib.ObjectId;
import org.eclipse.jgit.lib.PersonIdent;
import org.jspecify.annotations.Nullable;

/** Makes one commit of the local changes that may leave. With nothing to commit, it makes none. */
public final class Committer {
    private final Transaction transaction;
    private final Store store;
    private final Repo repo;
    private final Filters filters;
    private final Gate gate;
    private final IndexUpkeep upkeep;
    private final Map<String, Delta> deltas = new TreeMap<>();
    private final Map<String, Hold> holds = new TreeMap<>();
    private final List<String> warnings = new ArrayList<>();
    private final List<String> conflicted = new ArrayList<>();

    private @Nullable Collection<String> scope;
    private @Nullable String summary;
    private @Nullable Plan plan;
    private @Nullable ObjectId published;
    private List<ObjectId> otherParents = List.of();
    private Collection<String> restaged = List.of();
    private boolean massDeletionConfirmed;

    public Committer(Transaction transaction) throws IOException {
        this.transaction = transaction;
        this.store = transaction.store();
        this.repo = store.git();
        this.filters = new Filters(store);
        this.gate = new Gate(store);
        this.upkeep = new IndexUpkeep(store, filters, gate);
        this.published = store.origin().accepted();
    }

    /** Commits only these paths, as a command that has its own journal entry. */
    public Committer only(Collection<String> paths, String commandSummary) {
        scope = new HashSet<>(paths);
        scope.add(Layout.INDEX);
        summary = commandSummary;
        massDeletionConfirmed = true;
        return this;
    }

    Committer of(Plan written) {
        plan = written;
        return only(written.paths(), written.summary());
    }

    public Committer confirmingMassDeletion(boolean confirmed) {
        massDeletionConfirmed = confirmed;
        return this;
    }

    /** Takes {@code tip} for what the remote shows, rather than the last tip that was accepted. */
    public Committer against(@Nullable ObjectId tip) {
        published = tip;
        return this;
    }

    /** Concludes a merge that plain git began. */
    public Committer merging(List<ObjectId> parents) {
        otherParents = parents;
        return this;
    }

    /** Stores these files again though their bytes are unchanged, because their filter has changed. */
    public Committer restaging(Collection<String> paths) {
        restaged = paths;
        return this;
    }

    public Committed commit() throws IOException {
        ObjectId head = repo.head();
        filters.absorb(head);
        gate.rules().pin();
        Unwritten.catchUp(transaction, filters);
        Map<String, Blob> tree = repo.files(head);
        GitIndex index = GitIndex.read(repo);
        WorkTree workTree = scope == null
                ? WorkTree.scanForGate(store, filters, index)
                : WorkTree.scan(store, filters, index, scope);
        if (scope != null) {
            KeptLocal.noteEncrypted(store, filters, workTree);
        }
        warnings.addAll(workTree.warnings());
        List<FileStat> files = new ArrayList<>(workTree.changed());
        for (String path : restaged) {
            store.folder().stat(path).ifPresent(files::add);
        }
        MassDeletion heldDeletion;
        try (ObjectWriter writer = repo.writer(files.size())) {
            transaction.progress().begin("Checking", files.size());
            for (FileStat file : files) {
                stage(file, tree, writer, workTree);
                transaction.progress().step();
            }
            stageDeletions(workTree.deleted(), tree);
            heldDeletion = holdMassDeletion(tree, workTree);
            stageDisplaced(tree);
            if (heldDeletion == null) {
                keepIndexFile(tree, writer, workTree);
            }
            store.state().addAll(LocalState.CONFLICTS, conflicted);
            if (!deltas.isEmpty() || !otherParents.isEmpty()) {
                record(head, writer);
            }
        }
        transaction.progress().checkpoint();
        if (!deltas.isEmpty() || !otherParents.isEmpty() || !workTree.verified().isEmpty()) {
            index.write(applied(tree), workTree.verified());
        }
        if (!deltas.isEmpty()) {
            Packing.ifDue(repo, store.environment());
        }
        return new Committed(List.copyOf(deltas.values()), List.copyOf(holds.values()), heldDeletion, warnings);
    }

    /** What would stop a file from being committed, without committing anything. */
    public static Optional<Hold> check(
            Store store, FileStat file, Filters filters, Gate gate, @Nullable ObjectId published) throws IOException {
        return Optional.ofNullable(
                CheckedFile.read(store, file, filters, gate, published).hold());
    }

    /** Whether a commit of the files as they are would leave {@code MEMORY.md} alone. */
    public static boolean isIndexFileTrue(Store store) throws IOException {
        Filters filters = new Filters(store);
        Gate gate = new Gate(store);
        Repo repo = store.git();
        WorkTree workTree = WorkTree.scan(store, filters, GitIndex.read(repo), null);
        IndexUpkeep upkeep = new IndexUpkeep(store, filters, gate);
        Map<String, Blob> tree = new HashMap<>(repo.files(repo.head()));
        workTree.deleted().forEach(tree::remove);
        ObjectId published = store.origin().accepted();
        for (FileStat file : workTree.changed()) {
            byte[] plain =
                    CheckedFile.read(store, file, filters, gate, published).plain();
            if (plain != null) {
                upkeep.staged(file.path(), plain, tree.put(file.path(), Blob.file(Blob.idOf(plain), false)));
            }
        }
        return upkeep.reconcile(tree).changesNothing();
    }

    private void stage(FileStat file, Map<String, Blob> tree, ObjectWriter writer, WorkTree workTree)
            throws IOException {
        String path = file.path();
        CheckedFile staged = CheckedFile.read(store, file, filters, gate, published);
        deltas.remove(path);
        holds.remove(path);
        workTree.verified().remove(path);
        if (staged.hold() != null) {
            holds.put(path, staged.hold());
        }
        if (staged.stored() == null || staged.plain() == null) {
            return;
        }
        Blob before = tree.get(path);
        Blob after = writer.blob(staged.stored(), workTree.isExecutable(path, before));
        workTree.verify(file);
        if (!after.equals(before)) {
            deltas.put(path, new Delta(path, before, after));
            upkeep.staged(path, staged.plain(), before);
        }
        if (Conflicts.mayHold(staged.plain())) {
            conflicted.add(path);
        }
        if (before == null) {
            PathRules.portabilityWarning(path).ifPresent(warnings::add);
        }
    }

    /** A file that was moved and then held back stays where it was for the other devices. */
    private void stageDeletions(List<String> deleted, Map<String, Blob> tree) throws IOException {
        if (plan != null) {
            HeldMoves.note(store, plan, holds.keySet());
        } else if (scope == null) {
            HeldMoves.forgetAllBut(store, holds.keySet());
        }
        Set<String> moved = HeldMoves.among(store, filters, tree, deleted, holds.keySet());
        for (String path : deleted) {
            if (!moved.contains(path)) {
                deltas.put(path, new Delta(path, tree.get(path), null));
            }
        }
    }

    /**
     * A new file where a folder was, or in a folder where a file was. What it displaced is gone from the disk and git
     * cannot hold both, so the deletion is committed even if it is out of scope or held back.
     */
    private void stageDisplaced(Map<String, Blob> tree) {
        Set<String> added = new HashSet<>();
        deltas.values().stream().filter(delta -> delta.before() == null).forEach(delta -> added.add(delta.path()));
        if (added.isEmpty()) {
            return;
        }
        for (String path : added) {
            for (String above = PathRules.parent(path); !above.isEmpty(); above = PathRules.parent(above)) {
                if (tree.containsKey(above)) {
                    deltas.put(above, new Delta(above, tree.get(above), null));
                }
            }
        }
        for (String path : tree.keySet()) {
            for (String above = PathRules.parent(path); !above.isEmpty(); above = PathRules.parent(above)) {
                if (added.contains(above)) {
                    deltas.put(path, new Delta(path, tree.get(path), null));
                }
            }
        }
    }

    private @Nullable MassDeletion holdMassDeletion(Map<String, Blob> tree, WorkTree workTree) {
        Optional<MassDeletion> deletion =
                massDeletionConfirmed ? Optional.empty() : MassDeletion.in(tree, List.copyOf(deltas.values()));
        if (deletion.isEmpty()) {
            return null;
        }
        deltas.values()
                .removeIf(delta -> delta.after() == null
                        || (delta.before() != null && delta.after().isEmpty()));
        workTree.verified().keySet().retainAll(deltas.keySet());
        return deletion.get();
    }

    private void keepIndexFile(Map<String, Blob> tree, ObjectWriter writer, WorkTree workTree) throws IOException {
        Change change = upkeep.reconcile(applied(tree));
        if (!change.changesNothing()) {
            transaction.progress().begin("Listing", 0);
            transaction.write(ChangeStream.of(List.of(change)), null);
            Optional<FileStat> file = store.folder().stat(Layout.INDEX);
            if (file.isPresent()) {
                stage(file.get(), tree, writer, workTree);
            }
        }
    }

    private void record(@Nullable ObjectId head, ObjectWriter writer) throws IOException {
        List<Delta> all = List.copyOf(deltas.values());
        // The command's own words would name files that stay on this device.
        boolean onlyListing = plan != null
                && deltas.keySet().equals(Set.of(Layout.INDEX))
                && !plan.paths().equals(deltas.keySet());
        String what =
                gate.mask(summary != null && !onlyListing ? summary : all.isEmpty() ? "merge" : Messages.summary(all));
        PersonIdent author = Messages.author(store, gate);
        String subject = CommitLabel.subject(
                Messages.tags(all, repo.files(head)) + what, store.device(), author.getWhenAsInstant());
        List<ObjectId> parents = new ArrayList<>(head == null ? List.of() : List.of(head));
        parents.addAll(otherParents);
        ObjectId commit = writer.commit(writer.tree(head, all), parents, author, subject + "\n");
        transaction.progress().checkpoint();
        if (!repo.moveHead(head, commit)) {
            throw SatchelException.failed(
                    "Plain git made a commit in the store at the same moment.",
                    "Nothing was lost. Run `satchel sync`.");
        }
        boolean byHand = all.stream().anyMatch(delta -> !delta.path().equals(Layout.INDEX));
        if (summary == null && head != null && byHand) {
            // A merge holds other devices' work, which a plain `undo` must pass over.
            Operation.Kind kind = otherParents.isEmpty() ? Operation.Kind.EDITS : Operation.Kind.RECEIVED;
            Journal.of(store).record(kind, what, head, commit);
        }
    }

    private Map<String, Blob> applied(Map<String, Blob> tree) {
        if (deltas.isEmpty()) {
            return tree;
        }
        Map<String, Blob> next = new HashMap<>(tree);
        deltas.values().forEach(delta -> next.compute(delta.path(), (path, old) -> delta.after()));
        return next;
    }
}
