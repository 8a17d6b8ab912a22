package dev.satchel.store;

import dev.satchel.files.PathRules;
import dev.satchel.git.RemoteUrls;
import dev.satchel.home.Environment;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.function.Function;
import org.eclipse.jgit.lib.Config;
import org.jspecify.annotations.Nullable;

/** Decides which store a working directory belongs to, so that no project uses another's. */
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
     * Walks up from the working directory to the first folder that is a store, is given to one, or is a project whose
     * remote is. So a work repository that is cloned among personal ones gets the work store, and so does a library
     * that is checked out inside it.
     */
    static Optional<Stores.Choice> choose(List<Stores.Entry> entries, Environment environment) throws IOException {
        Map<Path, Stores.Choice> byFolder = new HashMap<>();
        Map<String, Stores.Choice> byRemote = new HashMap<>();
        for (Stores.Entry entry : entries) {
            for (String scope : entry.scopes()) {
                byRemote.put(RemoteUrls.identity(scope), new Stores.Choice(entry, scope));
                if (Path.of(scope).isAbsolute()) {
                    byFolder.put(real(Path.of(scope)), new Stores.Choice(entry, scope));
                }
            }
        }
        for (Stores.Entry entry : entries) {
            byFolder.put(entry.root(), new Stores.Choice(entry, "the working directory"));
            for (String scope : entry.scopes()) {
                // An alias alone stands for one account, and must not claim all of its host.
                if (scope.indexOf('/') > 0 && !Path.of(scope).isAbsolute()) {
                    byRemote.putIfAbsent(
                            new RemoteAliases(environment, new Config()).withRealHost(scope),
                            new Stores.Choice(entry, scope));
                }
            }
        }
        Function<Path, Stores.@Nullable Choice> forFolder =
                folder -> byFolder.containsKey(folder) || byRemote.isEmpty() || !Files.exists(folder.resolve(".git"))
                        ? byFolder.get(folder)
                        : forRemotes(Project.remotesAt(folder, environment), byRemote);
        return nearest(real(environment.workingDirectory()), forFolder, !byRemote.isEmpty());
    }

    /** With {@code followsWorkTrees}, a linked work tree counts as lying where its repository does. */
    private static Optional<Stores.Choice> nearest(
            Path start, Function<Path, Stores.@Nullable Choice> forFolder, boolean followsWorkTrees)
            throws IOException {
        for (Path folder = start; folder != null; folder = folder.getParent()) {
            Optional<Stores.Choice> choice = Optional.ofNullable(forFolder.apply(folder));
            if (choice.isEmpty() && followsWorkTrees && Files.isRegularFile(folder.resolve(".git"))) {
                Path main = new Project(folder, List.of()).mainRoot();
                choice = main.equals(folder) ? choice : nearest(real(main), forFolder, false);
            }
            if (choice.isPresent()) {
                return choice;
            }
        }
        return Optional.empty();
    }

    /** By the first remote that any store is for, and the longest part of it. */
    private static Stores.@Nullable Choice forRemotes(List<String> remotes, Map<String, Stores.Choice> byRemote) {
        for (String remote : remotes) {
            for (String part = remote; !part.isEmpty(); part = PathRules.parent(part)) {
                if (byRemote.containsKey(part)) {
                    return byRemote.get(part);
                }
            }
        }
        return null;
    }

    /** The path without symbolic links, as far as it exists. */
    static Path real(Path path) throws IOException {
        Path parent = path.getParent();
        if (Files.exists(path)) {
            return path.toRealPath();
        }
        return parent == null ? path : real(parent).resolve(parent.relativize(path));
    }
}
