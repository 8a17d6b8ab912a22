package dev.satchel.store;

import dev.satchel.git.RemoteUrls;
import dev.satchel.home.Environment;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Comparator;
import java.util.List;
import java.util.Optional;
import java.util.function.Predicate;

/** The wall between stores: which one a working directory belongs to. */
public final class Scopes {
    private Scopes() {}

    /** A folder or remote as the user typed it, in the form that is kept. */
    public static String normalize(String typed, Environment environment) throws IOException {
        Path folder = environment.path(typed);
        if (Files.isDirectory(folder)) {
            return folder.toRealPath().toString();
        }
        boolean remote = !RemoteUrls.isLocalPath(typed) || typed.matches("[\\w-]+(\\.[\\w-]+)+(/.*)?");
        return remote ? RemoteUrls.identity(typed.replaceFirst("/\\*+$", "")) : folder.toString();
    }

    /**
     * A store's own folder wins, then the project's remote, then the deepest folder. A work repository that is cloned
     * among personal ones thus still gets the work store.
     */
    static Optional<Stores.Choice> choose(List<Stores.Entry> entries, Path workingDirectory) throws IOException {
        Path here = Files.exists(workingDirectory) ? workingDirectory.toRealPath() : workingDirectory;
        Optional<Stores.Entry> inside = entries.stream()
                .filter(entry -> here.startsWith(entry.root()))
                .max(Comparator.comparingInt(entry -> entry.root().getNameCount()));
        if (inside.isPresent() || entries.stream().allMatch(e -> e.scopes().isEmpty())) {
            return inside.map(entry -> new Stores.Choice(entry, "the working directory"));
        }
        List<String> remotes = Project.at(here).map(Project::remotes).orElse(List.of());
        return longest(entries, scope -> remotes.stream().anyMatch(remote -> (remote + "/").startsWith(scope + "/")))
                .or(() -> longest(entries, scope -> Path.of(scope).isAbsolute() && here.startsWith(scope)));
    }

    private static Optional<Stores.Choice> longest(List<Stores.Entry> entries, Predicate<String> matches) {
        return entries.stream()
                .flatMap(entry -> entry.scopes().stream().filter(matches).map(scope -> new Stores.Choice(entry, scope)))
                .max(Comparator.comparingInt(choice -> choice.reason().length()));
    }
}
