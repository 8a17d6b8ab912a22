package dev.satchel.sync;

import dev.satchel.files.PathRules;
import dev.satchel.filter.Filters;
import dev.satchel.git.Blob;
import dev.satchel.git.Delta;
import dev.satchel.git.Repo;
import dev.satchel.links.IndexFile;
import dev.satchel.memory.Layout;
import dev.satchel.text.Text;
import java.io.IOException;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.HashSet;
import java.util.List;
import java.util.Map;
import java.util.Set;
import org.eclipse.jgit.revwalk.RevCommit;

/** The clear past of encrypted memories in unpushed commits: earlier versions under other paths, and index lines. */
final class PrivateHistory {
    private final Filters filters;
    private final boolean inUse;
    /** For each clear path, its versions that ended up in an encrypted folder. */
    private final Map<String, Set<Blob>> versions = new HashMap<>();
    /** A move may be spread over two commits, or come with a rewrite. The file's name is then all that tells. */
    private final Set<String> arrivedNames = new HashSet<>();

    /** {@code commits} has parents before children. */
    PrivateHistory(Repo repo, Filters filters, List<RevCommit> commits) throws IOException {
        this.filters = filters;
        this.inUse = !commits.isEmpty() && filters.encryptsAnything();
        if (!inUse) {
            return;
        }
        List<List<Delta>> newestFirst = new ArrayList<>();
        for (int i = commits.size() - 1; i >= 0; i--) {
            newestFirst.add(repo.introducedBy(commits.get(i)));
        }
        for (Delta delta : newestFirst.stream().flatMap(List::stream).toList()) {
            if (delta.before() == null && filters.isEncrypted(delta.path())) {
                arrivedNames.add(PathRules.fileName(delta.path()));
            }
        }
        for (List<Delta> deltas : newestFirst) {
            followBack(deltas, new Renames(repo, filters, deltas));
        }
    }

    private void followBack(List<Delta> deltas, Renames renames) throws IOException {
        boolean privateArrived = false;
        for (Delta delta : deltas) {
            privateArrived |= delta.before() == null && isPrivate(delta.path());
        }
        for (Delta delta : deltas) {
            String path = delta.path();
            Set<Blob> earlier = versions.get(path);
            if (delta.after() != null && earlier != null) {
                earlier.add(delta.after());
            } else if (delta.after() == null && delta.before() != null && !isPrivate(path)) {
                String target = privateArrived ? renames.find(path, delta.before()) : renames.known(path);
                if (target == null ? arrivedNames.contains(PathRules.fileName(path)) : isPrivate(target)) {
                    versions.put(path, new HashSet<>());
                }
            }
        }
    }

    /** Whether this is a clear version of a memory that was moved into an encrypted folder afterwards. */
    boolean includes(String path, Blob blob) {
        return versions.getOrDefault(path, Set.of()).contains(blob);
    }

    /** {@code MEMORY.md} without the descriptions of memories that are {@code withheld} or encrypted; any other file as it is. */
    byte[] withoutIndexLines(String path, byte[] bytes, Set<String> withheld) throws IOException {
        if ((!inUse && withheld.isEmpty()) || !path.equals(Layout.INDEX)) {
            return bytes;
        }
        Text text = Text.decode(bytes);
        Set<String> hidden = new HashSet<>();
        for (String target : IndexFile.targets(text.content())) {
            if (withheld.contains(target) || isPrivate(target)) {
                hidden.add(target);
            }
        }
        String content = IndexFile.retarget(text.content(), target -> hidden.contains(target) ? null : target);
        return content.equals(text.content()) ? bytes : text.encode(content);
    }

    private boolean isPrivate(String path) throws IOException {
        return versions.containsKey(path) || filters.isEncrypted(path);
    }
}
