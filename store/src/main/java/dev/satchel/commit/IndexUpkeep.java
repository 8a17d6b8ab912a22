package dev.satchel.commit;

import static java.nio.charset.StandardCharsets.UTF_8;
import static java.util.Objects.requireNonNull;

import dev.satchel.files.FileStat;
import dev.satchel.files.PathRules;
import dev.satchel.filter.Filters;
import dev.satchel.gate.Gate;
import dev.satchel.git.Blob;
import dev.satchel.links.IndexFile;
import dev.satchel.memory.Layout;
import dev.satchel.memory.Memory;
import dev.satchel.memory.Tier;
import dev.satchel.plan.Change;
import dev.satchel.store.Store;
import dev.satchel.text.Text;
import java.io.IOException;
import java.nio.file.Files;
import java.util.ArrayList;
import java.util.Collections;
import java.util.Comparator;
import java.util.HashMap;
import java.util.HashSet;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.SortedSet;
import java.util.TreeSet;
import org.jspecify.annotations.Nullable;

/** Works out what {@code MEMORY.md} should say about the tree that is being committed. */
final class IndexUpkeep {
    private final Store store;
    private final Filters filters;
    private final Gate gate;
    private final IgnoreRules ignore;
    private final Map<String, String> stagedLines = new HashMap<>();
    private final Map<String, String> refreshed = new HashMap<>();

    IndexUpkeep(Store store, Filters filters, Gate gate) {
        this.store = store;
        this.filters = filters;
        this.gate = gate;
        this.ignore = new IgnoreRules(store);
    }

    /** Notes a file that passed the gate. */
    void staged(String path, byte[] plain, @Nullable Blob before) throws IOException {
        if (isListed(path)) {
            String line = line(path, plain);
            stagedLines.put(path, line);
            if (before != null && before.isFile()) {
                refreshed.put(line(path, store.git().read(before)), line);
            }
        }
    }

    /** The change to make, which may be none. */
    Change reconcile(Map<String, Blob> tree) throws IOException {
        byte[] current = store.folder().read(Layout.INDEX);
        byte[] bytes = current == null ? IndexFile.HEADING.getBytes(UTF_8) : current;
        Text text = Text.decode(bytes);
        boolean otherSpelling = current == null && tree.keySet().stream().anyMatch(Layout.INDEX::equalsIgnoreCase);
        if (!text.roundTrips(bytes) || Text.isBinary(bytes) || otherSpelling) {
            return Change.of(Layout.INDEX, current, current);
        }
        String content = IndexFile.replaceLines(text.content(), refreshed);
        Set<String> linked = IndexFile.targets(content);
        SortedSet<String> unlisted =
                new TreeSet<>(Comparator.comparing(Tier::of).thenComparing(Comparator.naturalOrder()));
        for (Map.Entry<String, Blob> file : tree.entrySet()) {
            String path = file.getKey();
            if (!linked.contains(path) && file.getValue().isFile() && isListed(path) && PathRules.isSafe(path)) {
                unlisted.add(path);
            }
        }
        Map<String, @Nullable String> newTargets = newTargets(linked, tree, unlisted);
        if (!newTargets.isEmpty()) {
            Set<String> clear = new HashSet<>();
            for (String path : newTargets.keySet()) {
                if (!isPrivate(path, tree)) {
                    clear.add(path);
                }
            }
            content = IndexFile.retarget(content, path -> newTargets.getOrDefault(path, path), clear::contains);
            unlisted.removeAll(IndexFile.targets(content));
        }
        List<String> lines = new ArrayList<>();
        for (String path : unlisted) {
            Blob blob = requireNonNull(tree.get(path));
            if (stagedLines.containsKey(path)) {
                lines.add(stagedLines.get(path));
            } else if (store.git().size(blob) <= Layout.MAX_FILE_BYTES) {
                byte[] stored = store.git().read(blob);
                // Plain git may have committed what the gate will hold back.
                if (filters.refusal(path).isEmpty()
                        && gate.inspect(path, stored, store.origin().accepted()).isEmpty()) {
                    lines.add(line(path, stored));
                }
            }
        }
        // An unclosed code fence would swallow the new lines, and each run would add them again.
        String appended = IndexFile.append(content, lines, text.lineEnd());
        if (!lines.isEmpty() && Collections.disjoint(IndexFile.targets(appended), unlisted)) {
            appended = content;
        }
        boolean needless = current == null && lines.isEmpty();
        return Change.of(Layout.INDEX, current, needless ? null : text.encode(appended));
    }

    /** For each link that cannot stay: the unlisted file of the same name that it must have moved to, or null. */
    private Map<String, @Nullable String> newTargets(Set<String> linked, Map<String, Blob> tree, Set<String> unlisted)
            throws IOException {
        Map<String, String> byName = new HashMap<>();
        unlisted.forEach(path -> byName.putIfAbsent(PathRules.fold(PathRules.fileName(path)), path));
        Map<String, @Nullable String> newTargets = new HashMap<>();
        for (String path : new TreeSet<>(linked)) {
            if (!Layout.isMemory(path)) {
                continue;
            }
            if (isPrivate(path, tree) && !isPrivate(Layout.INDEX, tree)) {
                newTargets.put(path, null);
            } else if (!tree.containsKey(path) && store.folder().stat(path).isEmpty()) {
                newTargets.put(path, byName.remove(PathRules.fold(PathRules.fileName(path))));
            }
        }
        return newTargets;
    }

    private boolean isPrivate(String path, Map<String, Blob> tree) throws IOException {
        if (filters.isEncrypted(path)) {
            return true;
        }
        Optional<FileStat> unsynced =
                tree.containsKey(path) ? Optional.empty() : store.folder().stat(path);
        if (unsynced.isEmpty() || ignore.ignores(path, false)) {
            return unsynced.isPresent();
        }
        byte[] bytes = Files.isReadable(store.folder().resolve(path))
                ? store.folder().readIfAtMost(unsynced.get(), Layout.MAX_FILE_BYTES)
                : null;
        return bytes != null && gate.inspectForPrivateText(path, bytes, null).isPresent();
    }

    private boolean isListed(String path) throws IOException {
        return Tier.of(path) != Tier.ARCHIVE && Layout.isMemory(path) && !filters.isEncrypted(path);
    }

    private String line(String path, byte[] bytes) {
        return gate.mask(IndexFile.line(Memory.parseStart(path, bytes)));
    }
}
