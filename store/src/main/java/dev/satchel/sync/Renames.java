package dev.satchel.sync;

import static java.util.Objects.requireNonNull;

import dev.satchel.files.PathRules;
import dev.satchel.filter.Filters;
import dev.satchel.git.Blob;
import dev.satchel.git.Delta;
import dev.satchel.git.Repo;
import dev.satchel.memory.Memory;
import dev.satchel.memory.Source;
import dev.satchel.memory.Tier;
import dev.satchel.text.Shingles;
import java.io.IOException;
import java.util.ArrayDeque;
import java.util.Deque;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.TreeMap;
import java.util.function.BiFunction;
import org.jspecify.annotations.Nullable;

/** Where the files that one side removed have gone. */
public final class Renames {
    private static final double ALIKE = 0.5;
    private static final long MOST_BYTES_COMPARED = 1 << 20;
    /** Past this, a changed file that moved counts as deleted and added, which can leave two files but loses nothing. */
    private static final int MOST_COMPARISONS = 250_000;

    private final Repo repo;
    private final Filters filters;
    private final Map<String, Blob> added = new TreeMap<>();
    private final Map<String, String> targets = new HashMap<>();
    private final Map<String, Shingles> shingles = new HashMap<>();
    private long comparisons;

    /** Pairs off what is cheap to tell: the same place in another tier, the same bytes, the same name respelled. */
    public Renames(Repo repo, Filters filters, List<Delta> deltas) {
        this.repo = repo;
        this.filters = filters;
        Map<String, Blob> removed = new TreeMap<>();
        for (Delta delta : deltas) {
            if (delta.before() == null && delta.after() != null && delta.after().isFile()) {
                added.put(delta.path(), delta.after());
            } else if (delta.after() == null
                    && delta.before() != null
                    && delta.before().isFile()) {
                removed.put(delta.path(), delta.before());
            }
        }
        pair(removed, (path, blob) -> List.of(PathRules.fileName(path), blob.id()));
        pair(removed, (path, blob) -> PathRules.fold(Source.isMemory(path) ? "/" + Tier.key(path) : path));
        pair(removed, (path, blob) -> blob.isEmpty() ? path : blob.id());
    }

    /** The new path, if the cheap tests found one. */
    public @Nullable String known(String path) {
        return targets.get(path);
    }

    /** The new path, by likeness if need be. That reads every added file, so ask only where it matters. */
    public @Nullable String find(String path, Blob blob) throws IOException {
        if (targets.containsKey(path) || added.isEmpty() || !blob.isFile() || comparisons > MOST_COMPARISONS) {
            return targets.get(path);
        }
        comparisons += added.size();
        Shingles old = shingles(path, blob);
        String best = null;
        double bestLikeness = ALIKE;
        for (Map.Entry<String, Blob> candidate : added.entrySet()) {
            String other = candidate.getKey();
            if (!shingles.containsKey(other)) {
                shingles.put(other, shingles(other, candidate.getValue()));
            }
            double likeness = likeness(old, requireNonNull(shingles.get(other)))
                    + (PathRules.fileName(other).equals(PathRules.fileName(path)) ? 0.25 : 0);
            if (likeness > bestLikeness && PathRules.isMarkdown(other) == PathRules.isMarkdown(path)) {
                best = other;
                bestLikeness = likeness;
            }
        }
        if (best != null) {
            added.remove(best);
            targets.put(path, best);
        }
        return best;
    }

    /** As {@link #find}, across many commits: asks their history before it compares the two ends. */
    @Nullable
    String follow(String path, Blob blob, SideHistory history) throws IOException {
        if (!targets.containsKey(path) && !added.isEmpty()) {
            for (String name : history.laterNames(path)) {
                if (added.remove(name) != null) {
                    targets.put(path, name);
                    break;
                }
            }
        }
        return find(path, blob);
    }

    private void pair(Map<String, Blob> removed, BiFunction<String, Blob, Object> key) {
        if (removed.isEmpty()) {
            return;
        }
        Map<Object, Deque<String>> candidates = new HashMap<>();
        added.forEach((path, blob) -> candidates
                .computeIfAbsent(key.apply(path, blob), k -> new ArrayDeque<>())
                .add(path));
        removed.entrySet().removeIf(file -> {
            Deque<String> alike = candidates.get(key.apply(file.getKey(), file.getValue()));
            String target = alike == null ? null : alike.poll();
            if (target != null) {
                added.remove(target);
                targets.put(file.getKey(), target);
            }
            return target != null;
        });
    }

    /** Frontmatter is left out: it looks alike everywhere. */
    private Shingles shingles(String path, Blob blob) throws IOException {
        return Shingles.of(
                repo.size(blob) > MOST_BYTES_COMPARED
                        ? ""
                        : Memory.parse(path, filters.toPlain(path, repo.read(blob)))
                                .body());
    }

    /** Between the share of the old text that survives and the share of the new that is old, leaning on the first. */
    private static double likeness(Shingles old, Shingles now) {
        int shared = old.shared(now);
        return shared == 0 ? 0 : shared / (0.8 * old.size() + 0.2 * now.size());
    }
}
