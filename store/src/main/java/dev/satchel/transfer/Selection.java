package dev.satchel.transfer;

import dev.satchel.base.SatchelException;
import dev.satchel.edit.Lookup;
import dev.satchel.memory.Layout;
import dev.satchel.memory.Tier;
import dev.satchel.store.Store;
import java.io.IOException;
import java.nio.file.Files;
import java.util.ArrayList;
import java.util.List;
import java.util.Locale;
import java.util.stream.Stream;

/** Some folders and files of a store, by path. */
public final class Selection {
    /** What a user wrote, as against what Satchel keeps about this one store. */
    private static final List<String> CONTENT = List.of(Layout.MEMORY, Layout.NOTES, "toolkit", "repos", "workspaces");

    /** All that crosses between stores unless more is named. */
    public static final Selection TOOLKIT = new Selection(List.of("toolkit"));

    public static final Selection ALL_CONTENT = new Selection(CONTENT);

    static final Selection WHOLE_STORE = new Selection(List.of(""));

    private final List<String> paths;

    private Selection(List<String> paths) {
        this.paths = paths;
    }

    /** Each word is a path in the store, a tier, or a memory's name. */
    public static Selection of(Store store, List<String> words) throws IOException {
        List<String> paths = new ArrayList<>();
        for (String word : words) {
            String path = word.strip().replace('\\', '/').replaceAll("^\\./|/+$", "");
            String known = switch (path.toLowerCase(Locale.ROOT)) {
                case "memories" -> Layout.MEMORY;
                case "projects" -> "repos";
                case "core", "domain", "archive" -> Tier.parse(path).folder();
                default -> path;
            };
            boolean folder = CONTENT.contains(known) || !known.equals(path);
            boolean there = store.folder().isReachable(known)
                    && Files.exists(store.folder().resolve(known));
            String found = folder || there ? known : Lookup.path(store, word);
            if (!ALL_CONTENT.holds(found)) {
                throw SatchelException.usage(
                        found + " belongs to this store alone.", "Choose from " + String.join(", ", CONTENT) + ".");
            }
            paths.add(found);
        }
        return new Selection(paths);
    }

    /** Whether {@link #of} takes the word. */
    public static boolean names(Store store, String word) throws IOException {
        try {
            of(store, List.of(word));
            return true;
        } catch (SatchelException e) {
            return false;
        }
    }

    public Selection and(Selection other) {
        return new Selection(
                Stream.concat(paths.stream(), other.paths.stream()).distinct().toList());
    }

    public boolean holds(String path) {
        return paths.stream().anyMatch(chosen -> chosen.isEmpty() || (path + "/").startsWith(chosen + "/"));
    }

    boolean enters(String folder) {
        return holds(folder) || paths.stream().anyMatch(chosen -> chosen.startsWith(folder + "/"));
    }

    /** The whole of each top folder that this has a part of. */
    Selection widened() {
        return new Selection(CONTENT.stream().filter(this::enters).toList());
    }

    @Override
    public String toString() {
        return String.join(", ", paths);
    }
}
