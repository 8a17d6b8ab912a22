package dev.satchel.sync;

import static java.util.Objects.requireNonNull;

import dev.satchel.filter.Filters;
import dev.satchel.git.Blob;
import dev.satchel.git.CommitLabel;
import dev.satchel.git.Delta;
import dev.satchel.git.Repo;
import java.io.IOException;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import org.eclipse.jgit.lib.ObjectId;
import org.eclipse.jgit.revwalk.RevCommit;
import org.jspecify.annotations.Nullable;

/** What the commits on one side of a merge tell, and its tip alone does not. They are read only if someone asks. */
final class SideHistory {
    private final Repo repo;
    private final Filters filters;
    private final ObjectId tip;
    private final @Nullable ObjectId base;
    private final Map<String, CommitLabel> authors = new HashMap<>();
    private final Map<String, List<Removal>> removals = new HashMap<>();
    private boolean read;

    /** A file that one commit removed, and that commit's renames. */
    private record Removal(Blob blob, Renames renames) {}

    SideHistory(Repo repo, Filters filters, ObjectId tip, @Nullable ObjectId base) {
        this.repo = repo;
        this.filters = filters;
        this.tip = tip;
        this.base = base;
    }

    /** Who last changed the path. */
    CommitLabel authorOf(String path) throws IOException {
        read();
        CommitLabel label = authors.get(path);
        return label != null ? label : CommitLabel.of(repo.commit(tip));
    }

    /** The names that a file went on to have. Commit by commit it can be recognised, however much it has changed since. */
    List<String> laterNames(String path) throws IOException {
        read();
        List<String> names = new ArrayList<>(List.of(path));
        for (int i = 0; i < names.size(); i++) {
            for (Removal removal : removals.getOrDefault(names.get(i), List.of())) {
                String next = removal.renames().find(names.get(i), removal.blob());
                if (next != null && !names.contains(next)) {
                    names.add(next);
                }
            }
        }
        return names.subList(1, names.size());
    }

    /**
     * The files that this side's unpushed merges kept from a deletion, as they were before it. The merge base lacks
     * them, yet they are the base: another device may have kept the same file.
     */
    Map<String, Blob> keptFromDeletion() throws IOException {
        Map<String, Blob> kept = new HashMap<>();
        for (RevCommit merge : repo.commitsSince(tip, base)) {
            if (merge.getParentCount() != 2) {
                continue;
            }
            ObjectId local = merge.getParent(0);
            ObjectId remote = merge.getParent(1);
            ObjectId earlier = repo.mergeBase(local, remote);
            Renames renames = new Renames(repo, filters, repo.diff(earlier, local));
            SideHistory history = new SideHistory(repo, filters, local, earlier);
            for (Delta delta : repo.diff(earlier, remote)) {
                Blob old = delta.before();
                if (old == null || delta.after() != null) {
                    continue;
                }
                String path = delta.path();
                String name = repo.find(local, path) != null ? path : renames.follow(path, old, history);
                if (name != null && repo.find(merge, name) != null && repo.find(remote, name) == null) {
                    kept.put(path, old);
                }
            }
        }
        return kept;
    }

    private void read() throws IOException {
        if (read) {
            return;
        }
        read = true;
        for (RevCommit commit : repo.commitsSince(tip, base)) {
            CommitLabel label = CommitLabel.of(commit);
            List<Delta> deltas = repo.introducedBy(commit);
            Renames renames = new Renames(repo, filters, deltas);
            for (Delta delta : deltas) {
                // A merge joins other devices' words; it names a path only if nobody else has.
                if (commit.getParentCount() < 2 || !authors.containsKey(delta.path())) {
                    authors.put(delta.path(), label);
                }
                if (delta.after() == null) {
                    removals.computeIfAbsent(delta.path(), path -> new ArrayList<>())
                            .add(new Removal(requireNonNull(delta.before()), renames));
                }
            }
        }
    }
}
