package dev.satchel.edit;

import dev.satchel.base.SatchelException;
import dev.satchel.files.ConflictCopy;
import dev.satchel.files.FileStat;
import dev.satchel.files.PathRules;
import dev.satchel.gate.Gate;
import dev.satchel.merge.Conflict;
import dev.satchel.merge.Conflicts;
import dev.satchel.plan.Plan;
import dev.satchel.store.LocalState;
import dev.satchel.store.Store;
import java.io.IOException;
import java.nio.file.Files;
import java.util.ArrayList;
import java.util.Collection;
import java.util.HashSet;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.TreeSet;
import java.util.function.Function;
import org.jspecify.annotations.Nullable;

/** The conflicts that wait for a person, and settling them. */
public final class OpenConflicts {
    private OpenConflicts() {}

    /**
     * A file with two versions of something.
     *
     * @param copy where the second version is, for a file that could not hold both; else null
     */
    public record Open(
            String path, List<Conflict> conflicts, @Nullable String copy) {
        /** The path under which the local state lists it. */
        private String flagged() {
            return copy == null ? path : copy;
        }
    }

    /** Reads every file. */
    public static List<Open> all(Store store) throws IOException {
        List<Open> open = among(store, new Draft(store).files());
        store.state()
                .addAll(LocalState.CONFLICTS, open.stream().map(Open::flagged).toList());
        return open;
    }

    /** Reads only the files that a merge or a pull has flagged. */
    public static List<Open> known(Store store) throws IOException {
        List<String> flagged = store.state().list(LocalState.CONFLICTS);
        List<Open> open = among(store, flagged);
        Set<String> settled = new HashSet<>(flagged);
        open.forEach(o -> settled.remove(o.flagged()));
        store.state().removeAll(LocalState.CONFLICTS, settled);
        return open;
    }

    public static Open named(Store store, String name) throws IOException {
        String path = Lookup.path(store, name);
        List<String> paths = store.folder().paths(PathRules.parent(path), (p, directory) -> !directory).stream()
                .filter(p -> p.equals(path) || ConflictCopy.originalOf(p).equals(Optional.of(path)))
                .toList();
        return among(store, paths).stream()
                .findFirst()
                .orElseThrow(
                        () -> SatchelException.failed(path + " has no conflict.", "`satchel conflicts` lists them."));
    }

    /** Replaces each conflict in the file by the text that {@code choice} gives. */
    public static Plan resolve(Store store, String path, Function<Conflict, String> choice) throws IOException {
        Draft draft = new Draft(store);
        byte[] bytes = draft.read(path);
        draft.write(path, bytes == null ? null : Conflicts.resolve(bytes, choice));
        return draft.plan("resolve " + PathRules.stem(path));
    }

    /** Which of two copies to keep. */
    public enum Keep {
        FILE,
        COPY,
        BOTH
    }

    /** Settles a file that has a second copy. Keeping both gives the copy an ordinary name. */
    public static Plan resolveCopy(Store store, String path, String copy, Keep keep) throws IOException {
        Draft draft = new Draft(store);
        if (keep == Keep.BOTH) {
            String free =
                    PathRules.freePath(path, p -> Files.exists(store.folder().resolve(p)));
            Moves.relocate(store, draft, Map.of(copy, free));
        } else {
            if (keep == Keep.COPY) {
                draft.write(path, draft.read(copy));
            }
            draft.write(copy, null);
        }
        return draft.plan("resolve " + PathRules.fileName(path));
    }

    private static List<Open> among(Store store, Collection<String> paths) throws IOException {
        List<Open> open = new ArrayList<>();
        for (String path : new TreeSet<>(paths)) {
            Optional<FileStat> file = store.folder().stat(path);
            Optional<String> original = ConflictCopy.originalOf(path);
            if (file.isPresent() && original.isPresent()) {
                open.add(new Open(original.get(), List.of(), path));
            } else if (file.isPresent() && PathRules.isMarkdown(path)) {
                byte[] bytes = store.folder().readIfAtMost(file.get(), Gate.HARD_LIMIT_BYTES);
                List<Conflict> conflicts =
                        bytes != null && Conflicts.mayHold(bytes) ? Conflicts.find(bytes) : List.of();
                if (!conflicts.isEmpty()) {
                    open.add(new Open(path, conflicts, null));
                }
            }
        }
        return open;
    }
}
