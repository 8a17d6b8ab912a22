package dev.satchel.commit;

import static java.util.Objects.requireNonNull;

import dev.satchel.files.FileStat;
import dev.satchel.files.PathRules;
import dev.satchel.filter.Filters;
import dev.satchel.git.Blob;
import dev.satchel.memory.Memory;
import dev.satchel.plan.Change;
import dev.satchel.plan.Plan;
import dev.satchel.store.LocalState;
import dev.satchel.store.Store;
import dev.satchel.text.Shingles;
import dev.satchel.text.Text;
import java.io.IOException;
import java.nio.file.Files;
import java.util.ArrayList;
import java.util.Collection;
import java.util.HashMap;
import java.util.HashSet;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.stream.Collectors;
import org.jspecify.annotations.Nullable;

/** Finds the deletions that are one half of a move whose other half is held back. Sent alone, they would lose the file. */
final class HeldMoves {

    private static final long MOST_BYTES_COMPARED = 1 << 20;

    private HeldMoves() {}

    /** Notes a plan's moves, since a file that was rewritten too cannot be recognised by its text. */
    static void note(Store store, Plan plan, Collection<String> held) throws IOException {
        List<String> moves = new ArrayList<>();
        List<String> earlier = held.isEmpty() ? List.of() : store.state().list(LocalState.HELD_MOVES);
        for (Change change : plan.changes()) {
            if (change.from() != null && held.contains(change.path())) {
                moves.add(change.from() + "\n" + change.path());
                earlier.stream()
                        .filter(move -> move.endsWith("\n" + change.from()))
                        .forEach(move -> moves.add(move.substring(0, move.indexOf('\n') + 1) + change.path()));
            }
        }
        store.state().addAll(LocalState.HELD_MOVES, moves);
    }

    /** Drops the notes of moves that have been committed or taken back. */
    static void forgetAllBut(Store store, Set<String> held) throws IOException {
        List<String> over = new ArrayList<>(store.state().list(LocalState.HELD_MOVES));
        over.removeIf(move -> held.contains(move.substring(move.indexOf('\n') + 1)));
        store.state().removeAll(LocalState.HELD_MOVES, over);
    }

    /** Those of the {@code deleted} paths whose file is now one of the {@code held}. Notes where, for a pull to follow. */
    static Set<String> among(
            Store store, Filters filters, Map<String, Blob> tree, List<String> deleted, Set<String> held)
            throws IOException {
        Set<String> moved = new HashSet<>();
        List<String> arrived =
                held.stream().filter(path -> !tree.containsKey(path)).toList();
        if (deleted.isEmpty() || arrived.isEmpty()) {
            return moved;
        }
        Map<String, List<String>> byName = arrived.stream().collect(Collectors.groupingBy(PathRules::fileName));
        Set<String> noted = Set.copyOf(store.state().list(LocalState.HELD_MOVES));
        Map<String, Shingles> texts = new HashMap<>();
        List<String> found = new ArrayList<>();
        for (String path : deleted) {
            if (arrived.stream().anyMatch(to -> noted.contains(path + "\n" + to))) {
                moved.add(path);
                continue;
            }
            Blob blob = requireNonNull(tree.get(path));
            List<String> namesakes = byName.getOrDefault(PathRules.fileName(path), List.of());
            String target = null;
            if (namesakes.size() == 1 && !Files.exists(store.root().resolve(PathRules.parent(path)))) {
                target = namesakes.get(0);
            } else if (store.git().size(blob) <= MOST_BYTES_COMPARED) {
                target = mostAlike(
                        store, body(path, filters.plain(path, blob)), namesakes.isEmpty() ? arrived : namesakes, texts);
            }
            if (target != null) {
                found.add(path + "\n" + target);
            }
            if (target != null || !namesakes.isEmpty()) {
                moved.add(path);
            }
        }
        store.state().addAll(LocalState.HELD_MOVES, found);
        return moved;
    }

    /** The file that has the most of the old text, if that is over half. {@code texts} keeps what has been read. */
    private static @Nullable String mostAlike(
            Store store, Shingles old, List<String> paths, Map<String, Shingles> texts) throws IOException {
        String best = null;
        int most = old.size() / 2;
        for (String path : paths) {
            Shingles text = texts.get(path);
            if (text == null) {
                Optional<FileStat> file = store.folder()
                        .stat(path)
                        .filter(stat -> Files.isReadable(store.folder().resolve(path)));
                text = body(
                        path,
                        file.isPresent() ? store.folder().readIfAtMost(file.get(), 2 * MOST_BYTES_COMPARED) : null);
                texts.put(path, text);
            }
            int shared = old.shared(text);
            if (shared > most) {
                best = path;
                most = shared;
            }
        }
        return best;
    }

    private static Shingles body(String path, byte @Nullable [] bytes) {
        if (bytes == null) {
            return Shingles.of("");
        }
        return Shingles.of(
                Text.isBinary(bytes)
                        ? Blob.idOf(bytes).name()
                        : Memory.parse(path, bytes).body());
    }
}
