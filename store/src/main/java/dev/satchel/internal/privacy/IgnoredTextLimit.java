package dev.satchel.internal.privacy;

import dev.satchel.files.FileStat;
import dev.satchel.files.PathRules;
import dev.satchel.store.LocalState;
import dev.satchel.store.Store;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Comparator;
import java.util.HashMap;
import java.util.HashSet;
import java.util.List;
import java.util.Map;
import java.util.Set;

/**
 * Bounds what is remembered of ignored files, which may be a program's output of any size. The largest folders give way
 * first, so that such output never displaces a folder of notes.
 */
final class IgnoredTextLimit {
    /** Of the store, and of each linked folder. */
    private static final int MOST_MEGABYTES = 4;

    private static final long MOST_BYTES = (long) MOST_MEGABYTES << 20;

    /** Of all together, with earlier versions and files that are gone: 8 MB on disk. */
    private static final long MOST_HASHES = 1_000_000;

    private IgnoredTextLimit() {}

    /** Those that are worth reading: markdown first. A large folder of other files is passed over as a whole. */
    static Set<FileStat> choose(List<FileStat> files) {
        Map<String, Long> byGroup = new HashMap<>();
        Map<String, Long> byFolder = new HashMap<>();
        for (FileStat file : files) {
            byGroup.merge(group(file), file.size(), Long::sum);
            byFolder.merge(PathRules.parent(file.path()), file.size(), Long::sum);
        }
        List<FileStat> ordered = new ArrayList<>(files);
        ordered.removeIf(
                file -> !PathRules.isMarkdown(file.path()) && byGroup.getOrDefault(group(file), 0L) > MOST_BYTES);
        ordered.sort(Comparator.comparing((FileStat file) -> !PathRules.isMarkdown(file.path()))
                .thenComparingLong(file -> byGroup.getOrDefault(group(file), 0L))
                .thenComparingLong(file -> byFolder.getOrDefault(PathRules.parent(file.path()), 0L))
                .thenComparingLong(FileStat::size)
                .thenComparing(FileStat::path));
        Set<FileStat> chosen = new HashSet<>();
        long left = MOST_BYTES;
        for (FileStat file : ordered) {
            if (file.size() <= left) {
                chosen.add(file);
                left -= file.size();
            }
        }
        return chosen;
    }

    /** The top folder, or in {@code memory} the file's own, with markdown counted apart. */
    private static String group(FileStat file) {
        String path = file.path();
        String folder = path.startsWith("memory/") ? PathRules.parent(path) : path.substring(0, path.indexOf('/') + 1);
        return folder + PathRules.isMarkdown(path);
    }

    /** Says once for each place that some of its text is not guarded. */
    static void tell(Store store, Path place) throws IOException {
        String key = "tooMuchIgnored";
        if (!store.state().list(key).contains(place.toString())) {
            store.state()
                    .addAll(
                            LocalState.NOTICES,
                            List.of(
                                    "There is over " + MOST_MEGABYTES + " MB of ignored text in " + place
                                            + ". It stays on this device, but a copy from the largest folders is not recognised as private."));
            store.state().addAll(key, List.of(place.toString()));
        }
    }

    /** Forgets text until the rest fits. Within a folder, the files that are gone go first. */
    static void trim(Store store, Map<String, PrivateFile> files) throws IOException {
        List<PrivateFile> ignored = new ArrayList<>(files.values());
        ignored.removeIf(PrivateFile::encrypted);
        long excess = ignored.stream().mapToLong(PrivateFile::size).sum() - MOST_HASHES;
        if (excess > 0) {
            Map<String, Long> byFolder = new HashMap<>();
            Set<String> present = new HashSet<>();
            for (PrivateFile file : ignored) {
                byFolder.merge(PathRules.parent(file.path()), file.size(), Long::sum);
                if (Files.exists(store.root().resolve(file.path()))) {
                    present.add(file.path());
                }
            }
            ignored.sort(Comparator.comparingLong(
                            (PrivateFile file) -> -byFolder.getOrDefault(PathRules.parent(file.path()), 0L))
                    .thenComparing(file -> present.contains(file.path()))
                    .thenComparingLong(file -> -file.size()));
        }
        for (int i = 0; i < ignored.size() && excess > 0; i++) {
            PrivateFile file = ignored.get(i);
            files.put(file.path(), file.withoutText());
            excess -= file.size();
        }
        files.values().removeIf(file -> !file.hasText() && file.stamp() == PrivateFile.UNWATCHED);
    }
}
