package dev.satchel.team.share;

import static java.util.Objects.requireNonNull;

import dev.satchel.files.FileStat;
import dev.satchel.files.PathRules;
import dev.satchel.filter.Filters;
import dev.satchel.git.Delta;
import dev.satchel.git.Repo;
import dev.satchel.memory.Memory;
import dev.satchel.memory.Source;
import dev.satchel.memory.Tier;
import dev.satchel.store.Store;
import dev.satchel.sync.Renames;
import dev.satchel.team.Content;
import dev.satchel.team.Contribution;
import java.io.IOException;
import java.text.Normalizer;
import java.util.ArrayList;
import java.util.Collection;
import java.util.Comparator;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.SortedMap;
import java.util.TreeMap;
import java.util.function.UnaryOperator;
import java.util.stream.Collectors;
import org.eclipse.jgit.revwalk.RevCommit;
import org.jspecify.annotations.Nullable;

/** Matches a store's memories with its member's contributions, even after a move or a rename. */
final class MemoryOrigins {
    private final Store store;
    /** By path, each memory's origin: its path below its tier, for a project's after that project's folder. */
    private final SortedMap<String, String> origins = new TreeMap<>();

    private final Map<String, Contribution> sharedByPath = new HashMap<>();
    private final List<Contribution> orphans = new ArrayList<>();

    MemoryOrigins(Store store, Collection<Contribution> shared) throws IOException {
        this.store = store;
        List<FileStat> files = store.memories().filesWithProjects();
        // Of namesakes in two tiers, the archived one gives way.
        files.sort(Comparator.comparing((FileStat file) -> Tier.of(file.path())).thenComparing(FileStat::path));
        Map<String, List<String>> paths = new HashMap<>();
        for (FileStat file : files) {
            String path = file.path();
            if (!PathRules.fileName(path).equals("MEMORY.md")) {
                origins.put(path, paths.containsKey(originOf(path)) ? path : originOf(path));
                paths.computeIfAbsent(originOf(path), origin -> new ArrayList<>())
                        .add(path);
            }
        }
        for (Contribution contribution : shared) {
            String path = origins.containsKey(contribution.origin())
                    ? contribution.origin()
                    : closest(paths.getOrDefault(contribution.origin(), List.of()), contribution);
            if ((path == null || sharedByPath.putIfAbsent(path, contribution) != null)
                    && !contribution.origin().isEmpty()) {
                orphans.add(contribution);
            }
        }
        if (!orphans.isEmpty()) {
            for (Map.Entry<String, Contribution> orphan : followRenames().entrySet()) {
                claim(closest(paths.getOrDefault(orphan.getKey(), List.of()), orphan.getValue()), orphan.getValue());
            }
        }
    }

    Set<String> paths() {
        return origins.keySet();
    }

    String origin(String path) {
        return requireNonNull(origins.get(path));
    }

    /** False if {@link #shared} would find nothing, which saves reading the memory. */
    boolean mayBeShared(String path) {
        return sharedByPath.containsKey(path) || !orphans.isEmpty();
    }

    /** What the memory was shared as. One whose rename is not in git's history is known by its text. */
    Optional<Contribution> shared(Memory memory) {
        if (!sharedByPath.containsKey(memory.path()) && !orphans.isEmpty()) {
            String text = Content.of(memory, UnaryOperator.identity()).text();
            orphans.stream()
                    .filter(orphan -> orphan.content().text().equals(text))
                    .findFirst()
                    .ifPresent(orphan -> claim(memory.path(), orphan));
        }
        return Optional.ofNullable(sharedByPath.get(memory.path()));
    }

    /** What was shared from a memory that is no longer here. */
    List<Contribution> orphans() {
        return orphans;
    }

    /** Of namesakes in several tiers, the one with most of the shared lines: the other may be private. */
    private @Nullable String closest(List<String> namesakes, Contribution shared) throws IOException {
        if (namesakes.size() == 1) {
            return namesakes.get(0);
        }
        Set<String> lines =
                shared.content().text().lines().filter(line -> !line.isBlank()).collect(Collectors.toSet());
        String closest = null;
        long most = 0;
        for (String path : namesakes) {
            long common = store.memories().read(path).stream()
                    .flatMap(memory ->
                            Content.of(memory, UnaryOperator.identity()).text().lines())
                    .filter(lines::contains)
                    .count();
            closest = common > most ? path : closest;
            most = Math.max(most, common);
        }
        return closest;
    }

    private void claim(@Nullable String path, Contribution orphan) {
        if (path != null && sharedByPath.putIfAbsent(path, orphan) == null) {
            orphans.remove(orphan);
        }
    }

    /** The orphans by the origin that history has brought them to. */
    private Map<String, Contribution> followRenames() throws IOException {
        Map<String, Contribution> followed = new HashMap<>();
        orphans.forEach(orphan -> followed.put(orphan.origin(), orphan));
        Repo repo = store.git();
        Filters filters = new Filters(store);
        for (RevCommit commit : repo.commitsSince(repo.head(), List.of())) {
            List<Delta> deltas = repo.introducedBy(commit);
            List<Delta> removed = deltas.stream()
                    .filter(delta -> delta.after() == null && followed.containsKey(originOf(delta.path())))
                    .toList();
            Renames renames = new Renames(repo, filters, removed.isEmpty() ? List.of() : deltas);
            for (Delta delta : removed) {
                String path = renames.find(delta.path(), requireNonNull(delta.before()));
                Contribution orphan = path == null ? null : followed.remove(originOf(delta.path()));
                if (path != null && orphan != null) {
                    followed.put(originOf(path), orphan);
                }
            }
        }
        return followed;
    }

    private static String originOf(String path) {
        return Normalizer.normalize(Source.isMemory(path) ? Tier.key(path) : path, Normalizer.Form.NFC);
    }
}
