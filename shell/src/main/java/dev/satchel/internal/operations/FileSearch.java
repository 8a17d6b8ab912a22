package dev.satchel.internal.operations;

import dev.satchel.files.FileStat;
import dev.satchel.internal.recall.FileMemory;
import dev.satchel.internal.scope.MemoryScope;
import dev.satchel.internal.scope.MetadataCache;
import dev.satchel.internal.scope.Place;
import dev.satchel.store.Project;
import dev.satchel.store.Store;
import java.io.IOException;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Collection;
import java.util.Comparator;
import java.util.List;
import java.util.Map;

/**
 * Finds the memories that are about the files that a tool has touched.
 *
 * @param root of the project; outside git, the working directory
 * @param memories the current ones that hold here and are about any file
 */
public record FileSearch(MemoryScope scope, Path root, List<FileMemory> memories) {
    private record Match(String path, FileMemory.Reason reason, boolean everywhere, int breadth) {}

    public static FileSearch of(Store store) throws IOException {
        List<FileStat> files = store.memories().unarchivedFiles();
        Place place = Place.of(store);
        MemoryScope scope = MemoryScope.of(store, MetadataCache.outsideArchive(store, files, Map.of()), place);
        return new FileSearch(
                scope,
                place.project().map(Project::root).orElse(store.environment().workingDirectory()),
                FileMemory.all(store, files, scope.index()).stream()
                        .filter(memory -> scope.isCurrentHere(memory.path()))
                        .toList());
    }

    /** Their paths: by {@code paths} before by citation, this project's first, and then those about the fewest files. */
    public List<String> about(Collection<Path> files) {
        List<Match> matches = new ArrayList<>();
        for (Path file : files.stream().map(this::throughRoot).toList()) {
            for (FileMemory memory : memories) {
                memory.reasonFor(file, root)
                        .ifPresent(reason -> matches.add(new Match(
                                memory.path(),
                                reason,
                                !scope.isOfThisProject(memory.path()),
                                memory.globs().size() + memory.cited().size())));
            }
        }
        return matches.stream()
                .sorted(Comparator.comparing(Match::reason)
                        .thenComparing(Match::everywhere)
                        .thenComparing(Match::breadth)
                        .thenComparing(Match::path))
                .map(Match::path)
                .distinct()
                .toList();
    }

    /** A symbolic link may give the project's folder a second name. */
    private Path throughRoot(Path file) {
        try {
            return file.startsWith(root) || !file.toRealPath().startsWith(root.toRealPath())
                    ? file
                    : root.resolve(root.toRealPath().relativize(file.toRealPath()));
        } catch (IOException noSuchFile) {
            return file;
        }
    }
}
