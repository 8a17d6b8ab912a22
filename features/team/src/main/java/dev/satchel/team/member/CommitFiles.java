package dev.satchel.team.member;

import static java.util.Objects.requireNonNull;

import dev.satchel.files.PathRules;
import dev.satchel.git.Blob;
import dev.satchel.git.Repo;
import dev.satchel.team.TeamFiles;
import java.io.IOException;
import java.util.Map;
import java.util.SortedMap;
import java.util.TreeMap;
import org.jspecify.annotations.Nullable;

/** A team's folder in a commit. */
final class CommitFiles implements TeamFiles {
    private final Repo repo;
    private final SortedMap<String, Blob> blobs = new TreeMap<>();

    /** {@code tree} is a whole commit's files, and {@code prefix} the team's folder with its slash. */
    CommitFiles(Repo repo, Map<String, Blob> tree, String prefix) {
        this.repo = repo;
        tree.forEach((path, blob) -> {
            if (path.startsWith(prefix) && blob.isFile() && PathRules.isSafe(path)) {
                blobs.put(path.substring(prefix.length()), blob);
            }
        });
    }

    @Override
    public SortedMap<String, Long> list(String folder) throws IOException {
        SortedMap<String, Long> sizes = new TreeMap<>();
        // '0' is the character after '/'.
        for (Map.Entry<String, Blob> file :
                blobs.subMap(folder + "/", folder + "0").entrySet()) {
            if (PathRules.isMarkdown(file.getKey())) {
                sizes.put(file.getKey(), repo.size(file.getValue()));
            }
        }
        return sizes;
    }

    @Override
    public byte @Nullable [] read(String path, int limit) throws IOException {
        Blob blob = blobs.get(path);
        return blob == null || repo.size(blob) > limit ? null : repo.read(blob);
    }

    /** Changes when the file does. */
    String version(String path) {
        return requireNonNull(blobs.get(path)).id().name();
    }
}
