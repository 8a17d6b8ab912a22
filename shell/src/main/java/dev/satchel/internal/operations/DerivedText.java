package dev.satchel.internal.operations;

import dev.satchel.base.SatchelException;
import dev.satchel.files.PathRules;
import dev.satchel.files.PrivateFiles;
import dev.satchel.git.Delta;
import dev.satchel.internal.recall.Cards;
import dev.satchel.internal.recall.MaskedReader;
import dev.satchel.internal.recall.ToolFilter;
import dev.satchel.internal.scope.MetadataCache;
import dev.satchel.memory.Source;
import dev.satchel.store.Store;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.Set;
import java.util.regex.Pattern;
import java.util.stream.Collectors;

/** Clears what Satchel has derived from text that the user has just removed or made private. */
public final class DerivedText {
    /** The files at the top of the cache that hold no memory's text, or that are cleaned in place. */
    private static final Pattern KEPT = Pattern.compile("cards|dates|metadata.*|vectors-.*|.*\\.(lock|tmp)");

    private static final List<String> CACHE_FOLDERS = List.of("disagreements", "projects");

    private DerivedText() {}

    /** Deletes the replies that models gave. None says which memories it came from, so all go. Says how many. */
    public static int clearReplies(Store store) throws IOException {
        Path folder = store.stateDirectory().resolve("replies");
        int replies = PrivateFiles.children(folder).size();
        PrivateFiles.deleteTree(folder);
        return replies;
    }

    /** Whether these changes delete a memory, and do not just move it. */
    static boolean isRemovedBy(List<Delta> deltas) {
        Set<String> added = deltas.stream()
                .filter(delta -> delta.before() == null)
                .map(delta -> PathRules.fileName(delta.path()))
                .collect(Collectors.toSet());
        return deltas.stream()
                .anyMatch(delta -> delta.after() == null
                        && Source.isSearched(delta.path())
                        && !added.contains(PathRules.fileName(delta.path())));
    }

    /** Returns what to tell the user if that failed. The text itself is removed either way. */
    public static List<String> clearCache(Context context) {
        Path cache = context.store().cacheDirectory();
        try {
            for (Path file : PrivateFiles.children(cache)) {
                String name = String.valueOf(file.getFileName());
                if (Files.isDirectory(file)
                        ? CACHE_FOLDERS.contains(name)
                        : !KEPT.matcher(name).matches()) {
                    PrivateFiles.deleteTree(file);
                }
            }
            MetadataCache.all(context.store());
            ToolFilter.renew(context.store());
            new Cards(MaskedReader.of(context.store()))
                    .save(context.store().memories().unarchivedFiles());
            if (Files.isDirectory(cache.resolve("index"))) {
                context.index().dropRemoved(context.progress());
            }
            return List.of();
        } catch (IOException e) {
            return List.of("The cache may still hold that text: "
                    + SatchelException.from(e).getMessage() + " Deleting " + cache + " is safe.");
        }
    }
}
