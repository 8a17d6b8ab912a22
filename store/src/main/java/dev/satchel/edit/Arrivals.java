package dev.satchel.edit;

import dev.satchel.files.FileStat;
import dev.satchel.files.PathRules;
import dev.satchel.git.Blob;
import dev.satchel.git.CommitLabel;
import dev.satchel.git.Repo;
import dev.satchel.memory.Layout;
import dev.satchel.memory.Memory;
import dev.satchel.memory.Tier;
import dev.satchel.plan.Change;
import dev.satchel.store.Store;
import java.io.IOException;
import java.util.HashMap;
import java.util.HashSet;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.stream.Stream;
import org.eclipse.jgit.lib.ObjectId;
import org.eclipse.jgit.revwalk.RevCommit;
import org.jspecify.annotations.Nullable;

/** Gives imported memories their places. None is overwritten, and none that the store has or had comes twice. */
public final class Arrivals {
    private final Store store;
    private final Map<String, String> skipped;
    private final List<String> warnings;
    private final Set<String> taken = new HashSet<>();
    /** How many of the store's memories have each content. */
    private final Map<Object, Integer> present = new HashMap<>();

    private @Nullable List<RevCommit> history;

    /** Only the store's memories of the incoming {@code sizes} are read. Reasons and warnings go to the last two. */
    public Arrivals(Store store, Set<Long> sizes, Map<String, String> skipped, List<String> warnings)
            throws IOException {
        this.store = store;
        this.skipped = skipped;
        this.warnings = warnings;
        for (FileStat file : store.memories().files()) {
            taken.add(PathRules.fold(file.path()));
            byte[] bytes =
                    sizes.contains(file.size()) ? store.folder().readIfAtMost(file, Layout.MAX_FILE_BYTES) : null;
            if (bytes != null) {
                present.merge(identity(file.path(), bytes), 1, Integer::sum);
            }
        }
    }

    /** The change that adds a memory at or beside {@code wanted}; empty if it is skipped. */
    public Optional<Change> place(String origin, String wanted, byte[] bytes) throws IOException {
        if (present.merge(identity(wanted, bytes), -1, Integer::sum) >= 0) {
            skipped.put(origin, "already in the store");
            return Optional.empty();
        } else if (wasImportedAt(wanted, bytes)) {
            skipped.put(origin, "imported before, and edited, moved or forgotten here since");
            return Optional.empty();
        }
        String path = PathRules.freePath(wanted, candidate -> !taken.add(PathRules.fold(candidate)));
        if (!path.equals(wanted)) {
            warnings.add(wanted + " was taken, so " + origin + " becomes " + PathRules.fileName(path)
                    + ". Links to it still have the old name.");
        } else if (Stream.of(Tier.values())
                .anyMatch(
                        other -> other != Tier.of(path) && taken.contains(PathRules.fold(Moves.inTier(path, other))))) {
            warnings.add("Another tier has a memory of the same name as " + path + ", so name each by its path.");
        }
        String problem = Memory.parse(path, bytes).problem();
        if (problem != null) {
            warnings.add(path + ": " + problem + ".");
        }
        return Optional.of(Change.of(path, null, bytes));
    }

    /** A file is known by its bytes, wherever it has moved since; an empty one has only its name. */
    private static Object identity(String path, byte[] bytes) {
        return bytes.length == 0 ? PathRules.fileName(path) : Blob.idOf(bytes);
    }

    /** An import that was undone does not count. */
    private boolean wasImportedAt(String path, byte[] bytes) throws IOException {
        Repo repo = store.git();
        ObjectId id = Blob.idOf(bytes);
        boolean imported = false;
        if (repo.jgit().getObjectDatabase().has(id)) {
            if (history == null) {
                history = repo.commitsSince(repo.head(), List.of());
            }
            for (RevCommit commit : history) {
                Blob blob = repo.find(commit, path);
                if (blob != null && blob.id().equals(id)) {
                    imported = true;
                } else if (blob == null
                        && imported
                        && CommitLabel.of(commit).summary().startsWith("undo import")
                        && repo.find(commit.getParent(0), path) != null) {
                    imported = false;
                }
            }
        }
        return imported;
    }

    /** Where a file of a folder called {@code label} goes. With a null tier, tier folders are kept, and all else is domain. */
    public static String target(String sourcePath, @Nullable Tier tier, String label) {
        String asInStore = sourcePath.startsWith(Layout.MEMORY + "/") ? sourcePath : Layout.MEMORY + "/" + sourcePath;
        boolean tiered = Tier.of(asInStore).holds(asInStore);
        String within = tiered ? Tier.within(asInStore) : sourcePath;
        StringBuilder path = new StringBuilder((tier != null ? tier : Tier.of(asInStore)).folder());
        for (String name : PathRules.parent(within).split("/", -1)) {
            path.append(name.isEmpty() ? "" : "/" + portable(name));
        }
        // Another tool's MEMORY.md may be an index or may be all that it knows, so it comes along under its own name.
        String stem = PathRules.withoutMarkdownEnding(PathRules.fileName(within));
        return path + "/" + (stem.equalsIgnoreCase("MEMORY") ? label + "-MEMORY" : portable(stem))
                + within.substring(within.lastIndexOf('.'));
    }

    private static String portable(String name) {
        String portable = PathRules.portableName(name);
        return portable.isEmpty() ? "_" : portable;
    }
}
