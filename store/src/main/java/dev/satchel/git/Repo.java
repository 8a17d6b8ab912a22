package dev.satchel.git;

import static java.nio.charset.StandardCharsets.ISO_8859_1;

import dev.satchel.base.SatchelException;
import dev.satchel.files.Folder;
import dev.satchel.files.PrivateFiles;
import dev.satchel.internal.io.SpareCopy;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.LinkOption;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Collection;
import java.util.Collections;
import java.util.HashMap;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Optional;
import java.util.Set;
import java.util.stream.Collectors;
import org.eclipse.jgit.api.errors.InvalidRefNameException;
import org.eclipse.jgit.lib.Constants;
import org.eclipse.jgit.lib.ObjectId;
import org.eclipse.jgit.lib.ObjectReader;
import org.eclipse.jgit.lib.PersonIdent;
import org.eclipse.jgit.lib.Ref;
import org.eclipse.jgit.lib.RefUpdate;
import org.eclipse.jgit.lib.Repository;
import org.eclipse.jgit.revwalk.RevCommit;
import org.eclipse.jgit.revwalk.RevSort;
import org.eclipse.jgit.revwalk.RevWalk;
import org.eclipse.jgit.revwalk.filter.RevFilter;
import org.eclipse.jgit.storage.file.FileRepositoryBuilder;
import org.eclipse.jgit.treewalk.AbstractTreeIterator;
import org.eclipse.jgit.treewalk.CanonicalTreeParser;
import org.eclipse.jgit.treewalk.EmptyTreeIterator;
import org.eclipse.jgit.treewalk.TreeWalk;
import org.eclipse.jgit.treewalk.filter.AndTreeFilter;
import org.eclipse.jgit.treewalk.filter.PathFilterGroup;
import org.eclipse.jgit.treewalk.filter.TreeFilter;
import org.jspecify.annotations.Nullable;

/** One repository's objects and refs. A null commit stands for "nothing yet": an empty tree with no history. */
public final class Repo implements AutoCloseable {
    private static final int MAX_TREE_ENTRIES = 1_000_000;
    private static final int TREES_REMEMBERED = 4;

    private final Repository repository;
    private final ObjectReader reader;
    private final Map<ObjectId, Map<String, Blob>> flattened = new LinkedHashMap<>();

    private Repo(Repository repository) {
        this.repository = repository;
        this.reader = repository.newObjectReader();
    }

    /** Does the slow part of a process's first {@link #open}, so that it can run beside other work. */
    public static void preload() {
        QuietSystemReader.preload();
    }

    public static Repo open(Path workTree) throws IOException {
        return new Repo(builder(workTree).setMustExist(true).build());
    }

    public static void create(Path workTree) throws IOException {
        try (Repository repository = builder(workTree).setInitialBranch("main").build()) {
            repository.create();
        } catch (InvalidRefNameException e) {
            throw new AssertionError("main is a valid branch name", e);
        }
    }

    /** Removes what a {@link #create} that was killed has left: it writes the settings last, and no object. */
    public static void discardIfHalfMade(Path workTree) throws IOException {
        Path git = workTree.resolve(".git");
        Folder.Filter content = (path, directory) -> directory || !path.matches("(HEAD|config)(\\.lock)?");
        boolean unfinished = Files.isDirectory(git, LinkOption.NOFOLLOW_LINKS) && !Files.exists(git.resolve("config"));
        if (unfinished && new Folder(git).list("", content).isEmpty()) {
            PrivateFiles.deleteTree(git);
        }
    }

    private static FileRepositoryBuilder builder(Path workTree) {
        QuietSystemReader.install();
        return new FileRepositoryBuilder()
                .setGitDir(workTree.resolve(".git").toFile())
                .setWorkTree(workTree.toFile());
    }

    public Repository jgit() {
        return repository;
    }

    public Path gitDirectory() {
        return repository.getDirectory().toPath();
    }

    /** The commit that a ref names, or null. */
    public @Nullable ObjectId ref(String name) throws IOException {
        Ref ref = repository.exactRef(name);
        return ref == null ? null : ref.getObjectId();
    }

    public @Nullable ObjectId head() throws IOException {
        ObjectId head = ref(Constants.HEAD);
        // Taken for a new store, it would start a second history, and bring back all that was ever deleted.
        if (head == null && hasLostItsBranch()) {
            throw SatchelException.damaged("Git has lost the tip of the branch in " + gitDirectory() + ".");
        }
        return head;
    }

    /** Whether git's settings are missing or cut short, so that they may name no remote, or another one. */
    public static boolean isConfigCut(Path gitDirectory) throws IOException {
        Path config = gitDirectory.resolve("config");
        long size = config.toFile().length();
        byte[] copy = new SpareCopy(config).ifOriginalIsCut();
        if (size == 0 || copy == null) {
            return size == 0;
        }
        // Plain git may have removed the last section or line, but leaves no half of one.
        return size >= copy.length || copy[(int) size - 1] != '\n';
    }

    /** Refuses settings that are cut short, and else keeps a second copy of them. */
    public void checkAndCopyConfig() throws IOException {
        Path config = gitDirectory().resolve("config");
        if (isConfigCut(gitDirectory())) {
            throw SatchelException.damaged(config + " is missing or cut short.");
        }
        new SpareCopy(config).save(Files.readAllBytes(config));
    }

    private boolean hasLostItsBranch() throws IOException {
        String branch = repository.getFullBranch();
        return branch == null
                || !Files.readString(gitDirectory().resolve(Constants.HEAD), ISO_8859_1)
                        .endsWith("\n")
                || (gitDirectory().resolve("logs/" + branch).toFile().length() > 0 && ref(Constants.HEAD) == null);
    }

    /** The branch that is checked out, without {@code refs/heads/}; empty when HEAD is detached. */
    public Optional<String> branch() throws IOException {
        return Optional.ofNullable(repository.getFullBranch())
                .filter(name -> name.startsWith(Constants.R_HEADS))
                .map(Repository::shortenRefName);
    }

    /** Moves the current branch, unless plain git has moved it from {@code expected} meanwhile. */
    public boolean moveHead(@Nullable ObjectId expected, ObjectId target) throws IOException {
        RefUpdate update = repository.updateRef(Constants.HEAD);
        update.setExpectedOldObjectId(expected == null ? ObjectId.zeroId() : expected);
        if (write(update, target)) {
            return true;
        } else if (Objects.equals(head(), expected)) {
            throw locked("the branch");
        }
        return false;
    }

    public void setRef(String name, ObjectId target) throws IOException {
        if (!target.equals(ref(name)) && !write(repository.updateRef(name), target)) {
            throw locked(name);
        }
    }

    public void deleteRef(String name) throws IOException {
        if (ref(name) != null) {
            RefUpdate update = repository.updateRef(name);
            update.setForceUpdate(true);
            update.delete();
        }
    }

    /** Points HEAD at a branch, touching no file. */
    public void attach(String branch) throws IOException {
        RefUpdate update = repository.updateRef(Constants.HEAD);
        update.disableRefLog();
        update.link(Constants.R_HEADS + branch);
    }

    public RevCommit commit(ObjectId id) throws IOException {
        try (RevWalk walk = new RevWalk(reader)) {
            return walk.parseCommit(id);
        }
    }

    /** The commits of {@code tip} that none of {@code known} has, parents before children. */
    public List<RevCommit> commitsSince(@Nullable ObjectId tip, Collection<ObjectId> known) throws IOException {
        List<RevCommit> commits = new ArrayList<>();
        if (tip == null) {
            return commits;
        }
        try (RevWalk walk = new RevWalk(reader)) {
            walk.sort(RevSort.TOPO);
            walk.sort(RevSort.REVERSE, true);
            walk.markStart(walk.parseCommit(tip));
            for (ObjectId id : known) {
                walk.markUninteresting(walk.parseCommit(id));
            }
            // Not by its iterator, which hides a failure to read in an unchecked exception.
            for (RevCommit commit = walk.next(); commit != null; commit = walk.next()) {
                commits.add(commit);
            }
        }
        return commits;
    }

    public List<RevCommit> commitsSince(@Nullable ObjectId tip, @Nullable ObjectId known) throws IOException {
        return commitsSince(tip, known == null ? List.of() : List.of(known));
    }

    /** The newest commit that both have, or null if their histories are unrelated. */
    public @Nullable ObjectId mergeBase(@Nullable ObjectId one, @Nullable ObjectId other) throws IOException {
        if (one == null || other == null || one.equals(other)) {
            return other == null ? null : one;
        }
        // Where a device's clock is wrong, the walk can also report an ancestor of the true base, and report it first.
        ObjectId best = null;
        for (ObjectId candidate : commonAncestors(one, other)) {
            if (best == null || commonAncestors(best, candidate).contains(best)) {
                best = candidate;
            }
        }
        return best;
    }

    /** Every file of a commit by path. The map must not be changed. */
    public Map<String, Blob> files(@Nullable ObjectId commit) throws IOException {
        if (commit == null) {
            return Map.of();
        }
        Map<String, Blob> files = flattened.get(commit);
        if (files == null) {
            files = new HashMap<>();
            for (Delta delta : diff(null, commit)) {
                files.put(delta.path(), delta.after());
            }
            if (flattened.size() == TREES_REMEMBERED) {
                flattened.remove(flattened.keySet().iterator().next());
            }
            flattened.put(commit.copy(), files);
        }
        return Collections.unmodifiableMap(files);
    }

    /** What changed from one commit to another, at the cost of the folders that differ. */
    public List<Delta> diff(@Nullable ObjectId from, @Nullable ObjectId to) throws IOException {
        return diff(from, to, TreeFilter.ANY_DIFF);
    }

    /** Whether a commit differs from its first parent at any of these paths. Reads only the folders that lead to them. */
    public boolean touches(RevCommit commit, Collection<String> paths) throws IOException {
        TreeFilter changed = AndTreeFilter.create(PathFilterGroup.createFromStrings(paths), TreeFilter.ANY_DIFF);
        return !diff(commit.getParentCount() == 0 ? null : commit.getParent(0), commit, changed)
                .isEmpty();
    }

    private List<Delta> diff(@Nullable ObjectId from, @Nullable ObjectId to, TreeFilter filter) throws IOException {
        List<Delta> deltas = new ArrayList<>();
        try (TreeWalk walk = new TreeWalk(reader)) {
            walk.addTree(treeIterator(from));
            walk.addTree(treeIterator(to));
            walk.setFilter(filter);
            for (int entries = 0; walk.next(); entries++) {
                if (entries > MAX_TREE_ENTRIES || walk.getDepth() > 500) {
                    throw SatchelException.failed(
                            "A commit holds over a million files, or folders nested over 500 deep.",
                            "Satchel will not unpack it. Look at the remote with plain git.");
                } else if (walk.isSubtree()) {
                    walk.enterSubtree();
                } else {
                    deltas.add(new Delta(walk.getPathString(), blob(walk, 0), blob(walk, 1)));
                }
            }
        }
        return deltas;
    }

    /** What a commit itself brought: for a merge, the paths that differ from every parent. */
    public List<Delta> introducedBy(RevCommit commit) throws IOException {
        List<Delta> deltas = diff(commit.getParentCount() == 0 ? null : commit.getParent(0), commit);
        for (int i = 1; i < commit.getParentCount(); i++) {
            Set<String> differing =
                    diff(commit.getParent(i), commit).stream().map(Delta::path).collect(Collectors.toSet());
            deltas.removeIf(delta -> !differing.contains(delta.path()));
        }
        return deltas;
    }

    /** One file of a commit, or null. */
    public @Nullable Blob find(@Nullable ObjectId commit, String path) throws IOException {
        if (commit == null) {
            return null;
        }
        try (TreeWalk walk = TreeWalk.forPath(reader, path, commit(commit).getTree())) {
            return walk == null || walk.isSubtree() ? null : blob(walk, 0);
        }
    }

    public byte[] read(Blob blob) throws IOException {
        return reader.open(blob.id()).getBytes(Integer.MAX_VALUE);
    }

    public long size(Blob blob) throws IOException {
        try {
            return reader.getObjectSize(blob.id(), Constants.OBJ_BLOB);
        } catch (IOException e) {
            // A fetch may start `git gc`. JGit copes with a vanished pack when it opens an object, but not here.
            return reader.open(blob.id()).getSize();
        }
    }

    /** Starts writing objects; {@code expected} says about how many. */
    public ObjectWriter writer(int expected) {
        return new ObjectWriter(this, expected);
    }

    ObjectReader reader() {
        return reader;
    }

    @Override
    public void close() {
        reader.close();
        repository.close();
    }

    private List<ObjectId> commonAncestors(ObjectId one, ObjectId other) throws IOException {
        List<ObjectId> found = new ArrayList<>();
        try (RevWalk walk = new RevWalk(reader)) {
            walk.setRevFilter(RevFilter.MERGE_BASE);
            walk.markStart(walk.parseCommit(one));
            walk.markStart(walk.parseCommit(other));
            for (RevCommit base = walk.next(); base != null; base = walk.next()) {
                found.add(base.copy());
            }
        }
        return found;
    }

    private AbstractTreeIterator treeIterator(@Nullable ObjectId commit) throws IOException {
        return commit == null
                ? new EmptyTreeIterator()
                : new CanonicalTreeParser(null, reader, commit(commit).getTree());
    }

    private static @Nullable Blob blob(TreeWalk walk, int side) {
        return walk.getRawMode(side) == 0 ? null : new Blob(walk.getObjectId(side), walk.getRawMode(side));
    }

    private static boolean write(RefUpdate update, ObjectId target) throws IOException {
        update.setNewObjectId(target);
        update.setRefLogIdent(new PersonIdent("Satchel", "satchel@localhost"));
        update.setRefLogMessage("satchel", false);
        return switch (update.forceUpdate()) {
            case NEW, FORCED, FAST_FORWARD, NO_CHANGE -> true;
            default -> false;
        };
    }

    private SatchelException locked(String what) {
        return SatchelException.failed(
                "Git could not update " + what + " in " + gitDirectory() + ".",
                "Another git command may be running there, or the disk is full. Nothing was lost; try again.");
    }
}
