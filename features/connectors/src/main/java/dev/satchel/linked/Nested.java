package dev.satchel.linked;

import dev.satchel.files.Folder;
import dev.satchel.files.PathRules;
import dev.satchel.store.Store;
import dev.satchel.toolkit.Preset;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.stream.Stream;

/** The instruction files in a project's subfolders. They are looked up by name, so that no carry walks a whole project. */
final class Nested {
    private Nested() {}

    /** Whether a path from a project's top is that of one. */
    static boolean isOne(String name) {
        String folder = PathRules.parent(name);
        return !folder.isEmpty() && !("/" + folder).contains("/.") && Preset.NESTED.contains(PathRules.fileName(name));
    }

    /** The tie with those that the store or the ledger knows, and those just {@code found}. Any other tie as it is. */
    static Tie addedTo(Tie tie, Store store, Ledger ledger, List<String> found) throws IOException {
        if (tie.project() == null) {
            return tie;
        }
        Stream<String> stored = store.folder().list(tie.folder(), (path, directory) -> true).stream()
                .map(file -> file.path().substring(tie.folder().length() + 1));
        return tie.including(Stream.of(found.stream(), ledger.keys().stream(), stored)
                .flatMap(names -> names)
                .filter(Nested::isOne)
                .distinct()
                .filter(name -> isInProject(tie.root(), name))
                .toList());
    }

    /** Neither behind a symbolic link, nor in a submodule or another clone. */
    private static boolean isInProject(Path root, String name) {
        return new Folder(root).isReachable(name)
                && Stream.iterate(PathRules.parent(name), folder -> !folder.isEmpty(), PathRules::parent)
                        .noneMatch(folder -> Files.exists(root.resolve(folder).resolve(".git")));
    }
}
