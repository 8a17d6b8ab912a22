package dev.satchel.team;

import dev.satchel.files.FileStat;
import dev.satchel.files.Folder;
import dev.satchel.files.PathRules;
import dev.satchel.memory.Memory;
import dev.satchel.text.Text;
import java.io.IOException;
import java.util.Optional;
import java.util.SortedMap;
import java.util.TreeMap;
import org.jspecify.annotations.Nullable;

/** The markdown and settings in a team's folder, on disk or in a commit. Links and unsafe paths are not there. */
public interface TeamFiles {
    /** The size of each markdown file under a folder, by path. */
    SortedMap<String, Long> list(String folder) throws IOException;

    /** Null if the file is missing, or has more than {@code limit} bytes. */
    byte @Nullable [] read(String path, int limit) throws IOException;

    static TeamFiles in(Folder root) {
        return new TeamFiles() {
            @Override
            public SortedMap<String, Long> list(String folder) throws IOException {
                SortedMap<String, Long> sizes = new TreeMap<>();
                Folder.Filter markdown =
                        (path, directory) -> PathRules.isSafe(path) && (directory || PathRules.isMarkdown(path));
                root.list(folder, markdown).forEach(file -> sizes.put(file.path(), file.size()));
                return sizes;
            }

            @Override
            public byte @Nullable [] read(String path, int limit) throws IOException {
                Optional<FileStat> file = root.stat(path).filter(stat -> stat.size() <= limit);
                return file.isPresent() ? root.read(file.get()) : null;
            }
        };
    }

    /** A readable text file as a memory. */
    default Optional<Memory> memory(String path, int limit) throws IOException {
        byte[] bytes = read(path, limit);
        return bytes == null || Text.isBinary(bytes) ? Optional.empty() : Optional.of(Memory.parse(path, bytes));
    }
}
