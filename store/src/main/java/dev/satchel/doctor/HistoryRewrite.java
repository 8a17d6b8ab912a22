package dev.satchel.doctor;

import static java.util.Objects.requireNonNull;

import dev.satchel.base.Progress;
import dev.satchel.git.Repo;
import java.io.IOException;
import java.util.ArrayDeque;
import java.util.Deque;
import java.util.HashMap;
import java.util.HashSet;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import org.eclipse.jgit.lib.CommitBuilder;
import org.eclipse.jgit.lib.FileMode;
import org.eclipse.jgit.lib.ObjectId;
import org.eclipse.jgit.lib.ObjectInserter;
import org.eclipse.jgit.lib.TreeFormatter;
import org.eclipse.jgit.revwalk.RevCommit;
import org.eclipse.jgit.treewalk.CanonicalTreeParser;
import org.jspecify.annotations.Nullable;

/**
 * Writes commits anew without the objects that are gone for good. A lost file or folder keeps the version of the commit
 * before, and a lost commit gives way to the one that the branch had before it. A whole commit keeps its id, so nothing
 * that the remote has is changed.
 */
final class HistoryRewrite {
    private final Repo repo;
    private final ReachableObjects objects;
    private final List<ObjectId> earlierTips;
    private final Map<ObjectId, Optional<ObjectId>> rewritten = new HashMap<>();

    /** {@code earlierTips} are the branch's, the newest first. */
    HistoryRewrite(Repo repo, List<ObjectId> earlierTips, Progress progress) {
        this.repo = repo;
        this.objects = new ReachableObjects(repo, progress);
        this.earlierTips = earlierTips;
    }

    /** Empty if nothing of its history is left. */
    Optional<ObjectId> of(ObjectId tip) throws IOException {
        Deque<ObjectId> waiting = new ArrayDeque<>(List.of(tip));
        Set<ObjectId> entered = new HashSet<>();
        while (!waiting.isEmpty()) {
            ObjectId id = waiting.element();
            RevCommit commit = objects.commit(id);
            List<ObjectId> parents = commit == null ? tipBefore(id) : ReachableObjects.parents(commit);
            if (!rewritten.containsKey(id) && entered.add(id)) {
                parents.stream().filter(parent -> !entered.contains(parent)).forEach(waiting::push);
            } else if (!rewritten.containsKey(waiting.pop())) {
                List<ObjectId> kept = parents.stream()
                        .flatMap(parent -> rewritten.getOrDefault(parent, Optional.empty()).stream())
                        .distinct()
                        .toList();
                rewritten.put(id, commit == null ? kept.stream().findFirst() : Optional.of(write(commit, kept)));
            }
        }
        return requireNonNull(rewritten.get(tip));
    }

    /** A commit that the branch never had, such as one of the remote's, has none. */
    private List<ObjectId> tipBefore(ObjectId lost) {
        int next = earlierTips.lastIndexOf(lost) + 1;
        return next == 0 || next == earlierTips.size() ? List.of() : List.of(earlierTips.get(next));
    }

    private ObjectId write(RevCommit commit, List<ObjectId> parents) throws IOException {
        if (objects.isWhole(commit.getTree()) && parents.equals(ReachableObjects.parents(commit))) {
            return commit.copy();
        }
        try (ObjectInserter inserter = repo.jgit().newObjectInserter()) {
            // In a merge the last parent is the remote's, whose version holds the other devices' edits.
            ObjectId before = parents.isEmpty()
                    ? null
                    : repo.commit(parents.get(parents.size() - 1)).getTree();
            CommitBuilder builder = new CommitBuilder();
            builder.setTreeId(mend(commit.getTree(), before, inserter));
            builder.setParentIds(parents);
            builder.setAuthor(commit.getAuthorIdent());
            builder.setCommitter(commit.getCommitterIdent());
            builder.setMessage(commit.getFullMessage());
            ObjectId id = inserter.insert(builder);
            inserter.flush();
            return id;
        }
    }

    private ObjectId mend(ObjectId tree, @Nullable ObjectId before, ObjectInserter inserter) throws IOException {
        if (objects.isWhole(tree)) {
            return tree;
        } else if (!objects.has(tree) && before != null) {
            return before;
        }
        Map<String, ObjectId> earlier = new HashMap<>();
        for (CanonicalTreeParser entry = objects.entries(before); !entry.eof(); entry.next(1)) {
            earlier.put(keyOf(entry), entry.getEntryObjectId());
        }
        TreeFormatter mended = new TreeFormatter();
        for (CanonicalTreeParser entry = objects.entries(tree); !entry.eof(); entry.next(1)) {
            FileMode mode = entry.getEntryFileMode();
            ObjectId id = entry.getEntryObjectId();
            if (!FileMode.GITLINK.equals(mode.getBits()) && !objects.has(id)) {
                id = earlier.get(keyOf(entry));
            } else if (FileMode.TREE.equals(mode.getBits())) {
                id = mend(id, earlier.get(keyOf(entry)), inserter);
            }
            if (id != null) {
                byte[] name = new byte[entry.getNameLength()];
                entry.getName(name, 0);
                mended.append(name, mode, id);
            }
        }
        return inserter.insert(mended);
    }

    private static String keyOf(CanonicalTreeParser entry) {
        return (entry.getEntryRawMode() & FileMode.TYPE_MASK) + " " + entry.getEntryPathString();
    }
}
