package dev.satchel.sync;

import static java.util.Objects.requireNonNull;

import dev.satchel.commit.Committed;
import dev.satchel.commit.Committer;
import dev.satchel.files.ConflictCopy;
import dev.satchel.files.Folder;
import dev.satchel.files.PrivateFiles;
import dev.satchel.filter.Filters;
import dev.satchel.git.Blob;
import dev.satchel.git.Delta;
import dev.satchel.git.GitIndex;
import dev.satchel.git.Repo;
import dev.satchel.merge.Merged;
import dev.satchel.merge.Version;
import dev.satchel.plan.Change;
import dev.satchel.plan.ChangeStream;
import dev.satchel.plan.Plan;
import dev.satchel.plan.Transaction;
import dev.satchel.store.Store;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.TreeMap;
import java.util.stream.Stream;
import org.eclipse.jgit.diff.RawText;
import org.eclipse.jgit.lib.Constants;
import org.eclipse.jgit.lib.ObjectId;
import org.eclipse.jgit.lib.Repository;
import org.jspecify.annotations.Nullable;

/** A merge, rebase or stash that plain git could not finish, and how the files read once it is finished. */
public final class Jam {
    private static final List<String> LEFTOVERS = List.of(
            "MERGE_HEAD",
            "MERGE_MSG",
            "MERGE_MODE",
            "MERGE_AUTOSTASH",
            "AUTO_MERGE",
            "REBASE_HEAD",
            "CHERRY_PICK_HEAD",
            "REVERT_HEAD",
            "rebase-merge",
            "rebase-apply");

    private final Repo repo;
    private final Folder folder;
    private final Map<String, Map<Integer, Blob>> unmerged;
    private final @Nullable Path rebase;

    /** Reads stored bytes as they belong on disk. */
    public interface Contents {
        byte @Nullable [] plain(String path, @Nullable Blob blob) throws IOException;
    }

    public Jam(Repo repo, Folder folder) {
        this.repo = repo;
        this.folder = folder;
        this.unmerged = GitIndex.read(repo).unmerged();
        this.rebase = Stream.of("rebase-merge", "rebase-apply")
                .map(repo.gitDirectory()::resolve)
                .filter(directory -> Files.exists(directory.resolve("head-name")))
                .findFirst()
                .orElse(null);
    }

    public boolean exists() {
        return !unmerged.isEmpty()
                || rebase != null
                || Files.exists(repo.gitDirectory().resolve("MERGE_HEAD"));
    }

    public Set<String> unmergedPaths() {
        return unmerged.keySet();
    }

    /** The commits besides HEAD whose work the finished files hold. */
    public List<ObjectId> otherTips() throws IOException {
        ObjectId other =
                repo.ref(rebase == null ? "MERGE_HEAD" : rebasedBranch().orElse("ORIG_HEAD"));
        return other == null || other.equals(repo.head()) ? List.of() : List.of(other);
    }

    /** The files that must change, with their new bytes, or null to delete. */
    public Map<String, byte @Nullable []> finished(Contents contents, String device) throws IOException {
        Map<String, byte @Nullable []> files = new TreeMap<>();
        for (Map.Entry<String, Map<Integer, Blob>> entry : unmerged.entrySet()) {
            String path = entry.getKey();
            byte[] current = folder.read(path);
            if (current != null) {
                keep(files, path, bothSides(path, entry.getValue(), current, contents, device));
            }
        }
        // A rebase stops at one commit; the later ones are in the branch, and not yet in the files.
        ObjectId stopped = rebase == null ? null : repo.ref("REBASE_HEAD");
        List<Delta> waiting = new ArrayList<>();
        for (ObjectId branch : rebase == null ? List.<ObjectId>of() : otherTips()) {
            waiting.addAll(repo.diff(stopped == null ? repo.mergeBase(branch, repo.head()) : stopped, branch));
        }
        ObjectId stash = autostash();
        if (stash != null) {
            waiting.addAll(repo.diff(repo.commit(stash).getParent(0), stash));
        }
        for (Delta delta : waiting) {
            String path = delta.path();
            if (folder.isReachable(path)
                    && (delta.after() == null || delta.after().isFile())) {
                Change change =
                        Change.of(path, contents.plain(path, delta.before()), contents.plain(path, delta.after()));
                carry(files, change, files.containsKey(path) ? files.get(path) : folder.read(path), device);
            }
        }
        return files;
    }

    /** Git marks no conflict in what it takes for binary, an encrypted file included: it just leaves the first side. */
    private Merged bothSides(String path, Map<Integer, Blob> stages, byte[] current, Contents contents, String device)
            throws IOException {
        byte[] base = contents.plain(path, stages.get(1));
        Blob first = stages.get(2);
        byte[] second = contents.plain(path, stages.get(3));
        if (first == null || second == null || !RawText.isBinary(repo.read(first))) {
            return GitMarkers.merge(path, base, current, device);
        }
        return GitMarkers.mergeSides(path, base, current, second, repo.ref("MERGE_HEAD") != null, device);
    }

    /** The uncommitted edits that {@code --autostash} put aside. They are in no list of stashes, and in no file. */
    private @Nullable ObjectId autostash() throws IOException {
        Path file = rebase == null ? repo.gitDirectory().resolve("MERGE_AUTOSTASH") : rebase.resolve("autostash");
        String id = Files.exists(file) ? Files.readString(file).strip() : "";
        return ObjectId.isId(id) ? ObjectId.fromString(id) : null;
    }

    /** Puts a change that was made to an older version into {@code files}, beside what the file holds now. */
    public static void carry(
            Map<String, byte @Nullable []> files, Change change, byte @Nullable [] current, String device) {
        if (current == null || Arrays.equals(current, change.before())) {
            files.put(change.path(), change.after());
        } else if (change.after() != null) {
            Merged merged =
                    GitMarkers.mergeSides(change.path(), change.before(), current, change.after(), false, device);
            keep(files, change.path(), merged);
        }
    }

    /** Puts a merge's result into {@code files}, with its second copy if it has one. */
    public static void keep(Map<String, byte @Nullable []> files, String path, Merged merged) {
        files.put(path, merged.bytes());
        if (merged instanceof Merged.BothCopies both) {
            Version other = both.other();
            files.put(ConflictCopy.pathFor(path, other.device(), other.bytes()), other.bytes());
        }
    }

    /** Finishes it in a store: writes the files, commits them, and puts HEAD back on its branch. */
    public Committed finish(Transaction transaction) throws IOException {
        Store store = transaction.store();
        List<Change> changes = new ArrayList<>();
        for (Map.Entry<String, byte @Nullable []> file :
                finished(new Filters(store)::plain, store.device()).entrySet()) {
            changes.add(Change.of(file.getKey(), folder.read(file.getKey()), file.getValue()));
        }
        Plan plan = new Plan("finish what plain git left", changes, List.of());
        transaction.write(ChangeStream.of(plan.changes()), null);
        Optional<String> branch = rebasedBranch();
        Committed committed = new Committer(transaction).merging(otherTips()).commit();
        ObjectId head = requireNonNull(repo.head());
        GitIndex.read(repo).write(repo.files(head), Map.of());
        if (branch.isPresent()) {
            repo.setRef(branch.get(), head);
            repo.attach(Repository.shortenRefName(branch.get()));
        }
        for (String name : LEFTOVERS) {
            PrivateFiles.deleteTree(repo.gitDirectory().resolve(name));
        }
        return committed;
    }

    /** The branch that a rebase will return to, in full. */
    public Optional<String> rebasedBranch() throws IOException {
        String name = rebase == null ? "" : Files.readString(rebase.resolve("head-name"));
        return Optional.of(name.strip()).filter(branch -> branch.startsWith(Constants.R_HEADS));
    }
}
