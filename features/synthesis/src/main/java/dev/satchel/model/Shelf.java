package dev.satchel.model;

import dev.satchel.files.FileStat;
import dev.satchel.files.Folder;
import dev.satchel.memory.Layout;
import java.io.IOException;
import java.util.List;
import java.util.Optional;
import org.jspecify.annotations.Nullable;

/** Files to read: a store's on the disk, or a team's in a commit. */
public interface Shelf {
    /** The paths of the files under a folder. */
    List<String> list(String folder) throws IOException;

    /** Null if the file is missing, or too large to be one of Satchel's. */
    byte @Nullable [] read(String path) throws IOException;

    static Shelf of(Folder root) {
        return new Shelf() {
            @Override
            public List<String> list(String folder) throws IOException {
                return root.list(folder, (path, directory) -> true).stream()
                        .map(FileStat::path)
                        .toList();
            }

            @Override
            public byte @Nullable [] read(String path) throws IOException {
                Optional<FileStat> file = root.stat(path).filter(stat -> stat.size() <= Layout.MAX_FILE_BYTES);
                return file.isPresent() ? root.read(file.get()) : null;
            }
        };
    }
}
