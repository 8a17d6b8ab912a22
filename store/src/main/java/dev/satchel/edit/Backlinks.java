package dev.satchel.edit;

import dev.satchel.files.FileStat;
import dev.satchel.files.PathRules;
import dev.satchel.links.Links;
import dev.satchel.memory.Layout;
import dev.satchel.memory.Memory;
import dev.satchel.memory.Source;
import dev.satchel.store.Store;
import java.io.IOException;
import java.util.ArrayList;
import java.util.Collections;
import java.util.List;

/** Which files link to a memory. */
public final class Backlinks {
    private Backlinks() {}

    /** The paths of the memories and notes that link to {@code path}, sorted. */
    public static List<String> to(Store store, String path) throws IOException {
        List<String> sources = new ArrayList<>();
        String name = store.memories().read(path).map(Memory::name).orElse("");
        for (FileStat file : linkingFiles(store)) {
            String content = store.memories().read(file).map(Memory::content).orElse("");
            boolean other = !file.path().equals(path)
                    && !file.path().equals(Layout.INDEX)
                    && !Source.isProjectIndex(file.path());
            if (other && Links.find(file.path(), content).stream().anyMatch(link -> link.leadsTo(path, name))) {
                sources.add(file.path());
            }
        }
        Collections.sort(sources);
        return sources;
    }

    /** The files whose links Satchel looks after. */
    public static List<FileStat> linkingFiles(Store store) throws IOException {
        List<FileStat> files = new ArrayList<>();
        for (String folder : List.of(Layout.MEMORY, Layout.NOTES)) {
            files.addAll(store.folder().list(folder, (path, directory) -> directory || PathRules.isMarkdown(path)));
        }
        files.addAll(store.memories().searchedFiles(Source.Kind.PROJECT.folder()));
        files.removeIf(file -> file.size() > Layout.MAX_FILE_BYTES);
        return files;
    }
}
