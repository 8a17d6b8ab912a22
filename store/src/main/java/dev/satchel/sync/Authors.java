package dev.satchel.sync;

import dev.satchel.git.CommitLabel;
import dev.satchel.git.Delta;
import dev.satchel.git.Repo;
import java.io.IOException;
import java.util.HashMap;
import java.util.Map;
import org.eclipse.jgit.lib.ObjectId;
import org.eclipse.jgit.revwalk.RevCommit;
import org.jspecify.annotations.Nullable;

/** Who last changed each path on one side of a merge. History is read only if someone asks. */
final class Authors {
    private final Repo repo;
    private final ObjectId tip;
    private final @Nullable ObjectId base;
    private @Nullable Map<String, CommitLabel> byPath;

    Authors(Repo repo, ObjectId tip, @Nullable ObjectId base) {
        this.repo = repo;
        this.tip = tip;
        this.base = base;
    }

    CommitLabel of(String path) throws IOException {
        if (byPath == null) {
            byPath = new HashMap<>();
            for (RevCommit commit : repo.commitsSince(tip, base)) {
                CommitLabel label = CommitLabel.of(commit);
                for (Delta delta : repo.introducedBy(commit)) {
                    // A merge joins other devices' words; it names a path only if nobody else has.
                    if (commit.getParentCount() < 2 || !byPath.containsKey(delta.path())) {
                        byPath.put(delta.path(), label);
                    }
                }
            }
        }
        CommitLabel label = byPath.get(path);
        return label != null ? label : CommitLabel.of(repo.commit(tip));
    }
}
