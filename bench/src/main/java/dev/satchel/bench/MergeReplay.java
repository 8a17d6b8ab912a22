package dev.satchel.bench;

import dev.satchel.git.Blob;
import dev.satchel.git.Delta;
import dev.satchel.git.Repo;
import dev.satchel.memory.Layout;
import dev.satchel.merge.Conflict;
import dev.satchel.merge.Conflicts;
import dev.satchel.simulation.Simulation;
import dev.satchel.testing.Git;
import dev.satchel.testing.World;
import java.io.IOException;
import java.util.HashSet;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.Set;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import org.eclipse.jgit.lib.ObjectId;
import org.eclipse.jgit.revwalk.RevCommit;

/**
 * Gives the parents of every merge in a remote's history to plain git (2.38 or later), and counts the memories that
 * both sides changed and that needed a person. {@code MEMORY.md}, which would count against git only, is left out.
 */
final class MergeReplay {
    private final Git git;
    private final Repo repo;
    private int merges;
    private int concurrent;
    private int bySatchel;
    private int byGit;

    private MergeReplay(Git git, Repo repo) {
        this.git = git;
        this.repo = repo;
    }

    static String of(World world) throws IOException {
        Git git = world.plainClone("referee");
        try (Repo repo = Repo.open(git.directory())) {
            MergeReplay replay = new MergeReplay(git, repo);
            for (RevCommit commit : repo.commitsSince(repo.head(), List.of())) {
                if (commit.getParentCount() == 2) {
                    replay.count(commit, commit.getParent(0), commit.getParent(1));
                }
            }
            return replay.summary();
        }
    }

    private void count(ObjectId merge, ObjectId ours, ObjectId theirs) throws IOException {
        ObjectId base = repo.mergeBase(ours, theirs);
        Set<String> both = memories(repo.diff(base, ours).stream().map(Delta::path));
        both.retainAll(memories(repo.diff(base, theirs).stream().map(Delta::path)));
        merges++;
        if (both.isEmpty()) {
            return;
        }
        Git.Result plain =
                git.attempt("merge-tree", "--write-tree", "--name-only", "--no-messages", ours.name(), theirs.name());
        if (plain.exit() > 1) {
            throw new IOException(plain.output());
        }
        Set<String> stopped = memories(plain.output().lines());
        for (String memory : both) {
            Set<List<String>> fresh = conflicts(merge, memory);
            fresh.removeAll(conflicts(ours, memory));
            fresh.removeAll(conflicts(theirs, memory));
            concurrent++;
            bySatchel += fresh.isEmpty() ? 0 : 1;
            byGit += stopped.contains(memory) ? 1 : 0;
        }
    }

    /** The two texts of each conflict that the memory holds in a commit. */
    private Set<List<String>> conflicts(ObjectId commit, String memory) throws IOException {
        Set<List<String>> found = new HashSet<>();
        for (Map.Entry<String, Blob> file : repo.files(commit).entrySet()) {
            if (Simulation.memoryAt(file.getKey()).equals(memory)) {
                for (Conflict conflict : Conflicts.find(repo.read(file.getValue()))) {
                    found.add(List.of(conflict.first().text(), conflict.second().text()));
                }
            }
        }
        return found;
    }

    private static Set<String> memories(Stream<String> paths) {
        return paths.filter(Layout::isMemory).map(Simulation::memoryAt).collect(Collectors.toCollection(HashSet::new));
    }

    private String summary() {
        return merges + " merges, with " + concurrent + " memories changed on both sides. Needed a person: "
                + share(bySatchel) + "; with plain git " + share(byGit) + ".";
    }

    private String share(int count) {
        return String.format(Locale.ROOT, "%d (%.1f%%)", count, 100.0 * count / concurrent);
    }
}
