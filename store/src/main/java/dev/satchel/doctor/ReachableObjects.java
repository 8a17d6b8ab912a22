package dev.satchel.doctor;

import dev.satchel.base.Progress;
import dev.satchel.git.Repo;
import java.io.IOException;
import java.util.ArrayDeque;
import java.util.Collection;
import java.util.Deque;
import java.util.HashMap;
import java.util.HashSet;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.stream.Stream;
import org.eclipse.jgit.lib.FileMode;
import org.eclipse.jgit.lib.ObjectId;
import org.eclipse.jgit.revwalk.RevCommit;
import org.eclipse.jgit.treewalk.CanonicalTreeParser;
import org.jspecify.annotations.Nullable;

/** Finds the objects that commits need and a repository lacks. Each tree and commit is looked at once. */
final class ReachableObjects {
    private final Repo repo;
    private final Progress progress;
    private final Map<ObjectId, Boolean> wholeTrees = new HashMap<>();
    private final Set<ObjectId> seenCommits = new HashSet<>();
    private final Set<ObjectId> missing = new HashSet<>();

    ReachableObjects(Repo repo, Progress progress) {
        this.repo = repo;
        this.progress = progress;
    }

    /** What these commits and their ancestors lack, with all that earlier calls found. */
    Set<ObjectId> missingFrom(Collection<ObjectId> tips) throws IOException {
        Deque<ObjectId> waiting = new ArrayDeque<>(tips);
        while (!waiting.isEmpty()) {
            progress.pulse();
            ObjectId id = waiting.pop();
            RevCommit commit = seenCommits.add(id) ? commit(id) : null;
            if (commit != null) {
                isWhole(commit.getTree());
                waiting.addAll(parents(commit));
            }
        }
        return missing;
    }

    /** Null if it is missing. */
    @Nullable
    RevCommit commit(ObjectId id) throws IOException {
        return has(id) ? repo.commit(id) : null;
    }

    static List<ObjectId> parents(RevCommit commit) {
        return Stream.of(commit.getParents()).map(RevCommit::copy).toList();
    }

    boolean isWhole(ObjectId tree) throws IOException {
        Boolean known = wholeTrees.get(tree);
        if (known != null) {
            return known;
        }
        boolean whole = has(tree);
        for (CanonicalTreeParser entry = entries(tree); !entry.eof(); entry.next(1)) {
            if (FileMode.TREE.equals(entry.getEntryRawMode())) {
                whole &= isWhole(entry.getEntryObjectId());
            } else if (!FileMode.GITLINK.equals(entry.getEntryRawMode())) {
                whole &= has(entry.getEntryObjectId());
            }
        }
        wholeTrees.put(tree.copy(), whole);
        return whole;
    }

    /** None if the tree is missing. */
    CanonicalTreeParser entries(@Nullable ObjectId tree) throws IOException {
        CanonicalTreeParser entries = new CanonicalTreeParser();
        if (tree != null && has(tree)) {
            entries.reset(repo.jgit().open(tree).getCachedBytes(Integer.MAX_VALUE));
        }
        return entries;
    }

    boolean has(ObjectId id) throws IOException {
        if (!missing.contains(id) && !repo.jgit().getObjectDatabase().has(id)) {
            missing.add(id.copy());
        }
        return !missing.contains(id);
    }
}
