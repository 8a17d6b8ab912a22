package dev.satchel.commit;

import static java.util.Objects.requireNonNull;

import dev.satchel.files.FileStat;
import dev.satchel.files.PathRules;
import dev.satchel.filter.Filters;
import dev.satchel.git.Blob;
import dev.satchel.memory.Memory;
import dev.satchel.plan.Change;
import dev.satchel.plan.Plan;
import dev.satchel.store.Store;
import dev.satchel.text.Shingles;
import dev.satchel.text.Text;
import java.io.IOException;
import java.nio.file.Files;
import java.util.ArrayList;
import java.util.Collection;
import java.util.HashSet;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.stream.Collectors;
import org.jspecify.annotations.Nullable;

/** Finds the deletions that are one half of a move whose other half is held back. Sent alone, they would lose the file. */
final class HeldMoves {
    /** In the local state: the old and the new path of each such move that a command made, on two lines. */
    private static final String KEY = "heldMoves";

    private static final long MOST_BYTES_COMPARED = 1 << 20;

    private HeldMoves() {}

    /** Notes a plan's moves, since a file that was rewritten too cannot be recognised by its text. */
    static void note(Store store, Plan plan, Collection<String> held) throws IOException {
        List<String> moves = new ArrayList<>();
        List<String> earlier = held.isEmpty() ? List.of() : store.state().list(KEY);
        for (Change change : plan.changes()) {
            if (change.from() != null && held.contains(change.path())) {
                moves.add(change.from() + "\n" + change.path());
                earlier.stream()
                        .filter(move -> move.endsWith("\n" + change.from()))
                        .forEach(move -> moves.add(move.substring(0, move.indexOf('\n') + 1) + change.path()));
            }
        }
        store.state().addAll(KEY, moves);
    }

    /** Drops the notes of moves that have been committed or taken back. */
    static void forgetAllBut(Store store, Set<String> held) throws IOException {
        List<String> over = new ArrayList<>(store.state().list(KEY));
        over.removeIf(move -> held.contains(move.substring(move.indexOf('\n') + 1)));
        store.state().removeAll(KEY, over);
    }

    /** Those of the {@code deleted} paths whose file is now one of the {@code held}. */
    static Set<String> among(
            Store store, Filters filters, Map<String, Blob> tree, List<String> deleted, Set<String> held)
            throws IOException {
        Set<String> moved = new HashSet<>();
        List<String> arrived =
                held.stream().filter(path -> !tree.containsKey(path)).toList();
        if (deleted.isEmpty() || arrived.isEmpty()) {
            return moved;
        }
        Set<String> names = arrived.stream().map(PathRules::fileName).collect(Collectors.toSet());
        Set<String> noted = Set.copyOf(store.state().list(KEY));
        List<Shingles> texts = new ArrayList<>();
        for (String path : deleted) {
            Blob blob = requireNonNull(tree.get(path));
            if (names.contains(PathRules.fileName(path))
                    || arrived.stream().anyMatch(to -> noted.contains(path + "\n" + to))) {
                moved.add(path);
            } else if (store.git().size(blob) <= MOST_BYTES_COMPARED) {
                for (String to : arrived.subList(texts.size(), arrived.size())) {
                    Optional<FileStat> file = store.folder()
                            .stat(to)
                            .filter(stat -> Files.isReadable(store.folder().resolve(to)));
                    texts.add(body(
                            to,
                            file.isPresent()
                                    ? store.folder().readIfAtMost(file.get(), 2 * MOST_BYTES_COMPARED)
                                    : null));
                }
                Shingles old = body(path, filters.plain(path, blob));
                if (texts.stream().anyMatch(text -> old.shared(text) * 2 > old.size())) {
                    moved.add(path);
                }
            }
        }
        return moved;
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
