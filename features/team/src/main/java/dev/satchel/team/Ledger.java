package dev.satchel.team;

import dev.satchel.base.Progress;
import dev.satchel.base.SatchelException;
import dev.satchel.files.PathRules;
import dev.satchel.memory.Memory;
import java.io.IOException;
import java.util.List;
import java.util.Map;
import java.util.SortedMap;
import java.util.TreeMap;
import java.util.function.UnaryOperator;
import org.jspecify.annotations.Nullable;

/**
 * Finds every contribution, cleared or not. One that was cleared lives on as the merged memory that it alone made, or
 * else under {@code joined/}.
 */
public record Ledger(TeamFiles files, UnaryOperator<String> mask) {

    /** Is given the files, oldest kind first: of two with one key, the later one counts. */
    public interface Reader {
        void contribution(String path, Contribution contribution) throws IOException;

        /** A merged or archived memory, with the keys that it was made from. */
        default void merged(String path, List<String> sources) {}

        /** {@code reason} completes "PATH was left out: ". */
        default void refused(String path, String reason) {}
    }

    /** Reads one file at a time. With a member, only theirs are reported; with null, everyone's. */
    public void read(@Nullable String member, Reader reader, Progress progress) throws IOException {
        for (String folder : TeamLayout.FOLDERS) {
            SortedMap<String, Long> sizes = files.list(folder);
            progress.begin("Reading " + folder, sizes.size());
            for (Map.Entry<String, Long> file : sizes.entrySet()) {
                progress.step();
                String owner = TeamLayout.owner(file.getKey());
                if (owner.isEmpty()) {
                    if (folder.equals(TeamLayout.CONTRIBUTIONS)
                            && !PathRules.stem(file.getKey()).equalsIgnoreCase("readme")) {
                        reader.refused(file.getKey(), "it is in no member's folder");
                    }
                } else if (isResult(folder) || member == null || owner.equals(member)) {
                    read(file.getKey(), file.getValue(), member, reader);
                }
            }
        }
        progress.end();
    }

    /** Reads a contribution again, from where {@link #read} found it. For a joined memory, gives each source the whole text. */
    public Contribution at(String path, String key) throws IOException {
        return files.memory(path, TeamLayout.MAX_MERGED_BYTES)
                .map(file -> isResult(path) ? sourceOf(file, key) : Contribution.sent(file, mask))
                .orElseThrow(() -> SatchelException.failed(path + " changed just now.", "Run the command again."));
    }

    /** One member's contributions that stand, by id. */
    public SortedMap<String, Contribution> of(String member, Progress progress) throws IOException {
        SortedMap<String, Contribution> own = new TreeMap<>();
        read(member, (path, contribution) -> own.put(contribution.id(), contribution), progress);
        own.values().removeIf(Contribution::withdrawn);
        return own;
    }

    private void read(String path, long size, @Nullable String member, Reader reader) throws IOException {
        int limit = path.startsWith(TeamLayout.CONTRIBUTIONS)
                ? TeamLayout.MAX_CONTRIBUTION_BYTES
                : TeamLayout.MAX_MERGED_BYTES;
        if (PathRules.fileName(path).equals(Member.FILE)) {
            return;
        }
        Memory file = files.memory(path, limit).orElse(null);
        if (file == null) {
            reader.refused(path, size > limit ? "it is over the limit of " + (limit >> 10) + " KB" : "it is not text");
            return;
        }
        if (!isResult(path)) {
            reader.contribution(path, Contribution.sent(file, mask));
            return;
        }
        List<String> sources = TeamMemory.sourcesOf(file);
        if (sources.isEmpty()) {
            reader.refused(path, "it names no source; move it to a member's folder");
            return;
        }
        reader.merged(path, sources);
        if (sources.size() == 1 && (member == null || sources.get(0).startsWith(member + "/"))) {
            reader.contribution(path, sourceOf(file, sources.get(0)));
        }
    }

    private Contribution sourceOf(Memory file, String key) {
        return Contribution.read(
                PathRules.parent(key), PathRules.fileName(key), TeamLayout.owner(file.path()), file, mask);
    }

    private static boolean isResult(String path) {
        return path.startsWith(TeamLayout.MERGED) || path.startsWith(TeamLayout.ARCHIVE);
    }
}
