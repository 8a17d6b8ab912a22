package dev.satchel.sync;

import static java.util.Objects.requireNonNull;

import dev.satchel.files.PathRules;
import dev.satchel.git.Blob;
import java.util.ArrayList;
import java.util.Comparator;
import java.util.HashSet;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.TreeMap;

/** Renames what a disk could not hold side by side: names that differ only in case or accents, or a file and a folder. */
final class NameClashes {
    private NameClashes() {}

    /** Changes {@code files} in place, and returns each old path with its new one. Paths in {@code settled} stay. */
    static Map<String, String> separate(Map<String, Blob> files, Set<String> settled) {
        Set<String> taken = new HashSet<>();
        Set<String> folders = new HashSet<>();
        for (String path : files.keySet()) {
            for (String folder = PathRules.parent(path); !folder.isEmpty() && folders.add(folder); ) {
                taken.add(PathRules.fold(folder));
                folder = PathRules.parent(folder);
            }
        }
        List<String> paths = new ArrayList<>(files.keySet());
        paths.sort(Comparator.comparing((String path) -> !settled.contains(path))
                .thenComparing(Comparator.naturalOrder()));
        paths.removeIf(path -> !PathRules.isSafe(path) || taken.add(PathRules.fold(path)));
        Map<String, String> renamed = new TreeMap<>();
        for (String path : paths) {
            String free = PathRules.freePath(path, candidate -> !taken.add(PathRules.fold(candidate)));
            files.put(free, requireNonNull(files.remove(path)));
            renamed.put(path, free);
        }
        return renamed;
    }
}
