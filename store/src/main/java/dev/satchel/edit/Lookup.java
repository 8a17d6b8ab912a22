package dev.satchel.edit;

import dev.satchel.base.SatchelException;
import dev.satchel.files.FileStat;
import dev.satchel.files.PathRules;
import dev.satchel.internal.scope.Metadata;
import dev.satchel.internal.scope.Place;
import dev.satchel.internal.scope.ProjectName;
import dev.satchel.memory.Layout;
import dev.satchel.memory.Memory;
import dev.satchel.memory.Source;
import dev.satchel.memory.Tier;
import dev.satchel.store.Store;
import dev.satchel.text.Words;
import java.io.File;
import java.io.IOException;
import java.util.ArrayList;
import java.util.Collection;
import java.util.List;
import java.util.Optional;
import java.util.TreeSet;

/** Finds the file that a NAME means. */
public final class Lookup {
    private Lookup() {}

    /** The one file that the name means: a path in the store, a memory's file name, or its frontmatter's name. */
    public static String path(Store store, String name) throws IOException {
        Optional<String> own = find(store, name);
        Optional<String> found = own.isPresent() ? own : inTeams(store, name);
        return found.orElseThrow(
                () -> SatchelException.failed(
                        "There is no memory `" + name + "`.",
                        "`satchel list` and `satchel search` show what there is; `satchel restore` brings back a forgotten one."));
    }

    /** As {@link #path}, for commands that work on memories only. */
    public static String memory(Store store, String name) throws IOException {
        String path = path(store, name);
        store.requireOwn(path);
        if (!Source.isMemory(path)) {
            throw SatchelException.usage(path + " is not a memory.", "Name a markdown file under memory/.");
        }
        return path;
    }

    public static Optional<String> find(Store store, String name) throws IOException {
        String typed = relative(store, name);
        if (typed.contains("/") && store.folder().stat(typed).isPresent()) {
            return Optional.of(typed);
        }
        List<FileStat> files = store.memories().filesWithProjects();
        files.removeIf(file -> !typed.contains("/") && Source.isProjectIndex(file.path()));
        List<String> matches =
                nearest(store, endingIn(files.stream().map(FileStat::path).toList(), typed), typed);
        for (String other : List.of(typed, Layout.MEMORY + "/" + typed)) {
            if (matches.isEmpty() && store.folder().stat(other).isPresent()) {
                return Optional.of(other);
            }
        }
        return only(matches.isEmpty() ? nearest(store, byFrontmatter(store, files, name), name) : matches, name);
    }

    /** Of namesakes: this project's, else those that hold everywhere, else all of them. */
    private static List<String> nearest(Store store, List<String> paths, String name) throws IOException {
        if (paths.size() < 2) {
            return paths;
        }
        Place here = Place.of(store);
        List<String> own = new ArrayList<>();
        List<String> everywhere = new ArrayList<>();
        for (String path : paths) {
            ProjectName project = Metadata.read(store.memories(), path).project();
            if (here.gets(project)) {
                (project.isEverywhere() ? everywhere : own).add(path);
            }
        }
        return own.isEmpty() && everywhere.isEmpty() ? paths : wholeIfAny(own.isEmpty() ? everywhere : own, name);
    }

    /** The one memory of a joined team that the name means. */
    public static Optional<String> inTeams(Store store, String name) throws IOException {
        List<FileStat> files = store.memories().searchedFiles(Source.Kind.TEAM.folder());
        files.removeIf(file -> !store.isDelivered(file.path()));
        List<String> matches = byFileName(files.stream().map(FileStat::path).toList(), relative(store, name));
        return only(matches.isEmpty() ? byFrontmatter(store, files, name) : matches, name);
    }

    private static List<String> byFrontmatter(Store store, List<FileStat> files, String name) throws IOException {
        List<String> matches = new ArrayList<>();
        for (FileStat file : files) {
            Memory memory = store.memories().read(file).orElse(null);
            if (memory != null && isNamed(memory, name)) {
                matches.add(file.path());
            }
        }
        return matches;
    }

    /** The paths that the name fits best: those it spells from the tier's folder on, else those that end in it. */
    public static List<String> byFileName(Collection<String> paths, String name) {
        return wholeIfAny(endingIn(paths, name), name);
    }

    private static List<String> endingIn(Collection<String> paths, String name) {
        String wanted = "/" + comparable(name);
        return paths.stream()
                .filter(path -> ("/" + comparable(path)).endsWith(wanted))
                .toList();
    }

    private static List<String> wholeIfAny(List<String> paths, String name) {
        List<String> whole = paths.stream()
                .filter(path -> Source.isMemory(path) && comparable(name).equals(comparable(Tier.within(path))))
                .toList();
        return whole.isEmpty() ? paths : whole;
    }

    private static String comparable(String path) {
        return PathRules.fold(PathRules.withoutMarkdownEnding(path));
    }

    public static boolean isNamed(Memory memory, String name) {
        return PathRules.fold(memory.name()).equals(PathRules.fold(name.strip()));
    }

    /** The single match, if there is any; refuses to guess among several. */
    public static Optional<String> only(Collection<String> matches, String name) {
        if (matches.size() > 1) {
            throw SatchelException.failed(
                    "`" + name + "` could be " + Words.some(new TreeSet<>(matches), 6) + ".", "Give its path instead.");
        }
        return matches.stream().findFirst();
    }

    /** Agents know memories by absolute path, and Windows users type backslashes. */
    private static String relative(Store store, String name) {
        String typed = PathRules.WINDOWS ? name.replace('\\', '/') : name;
        String root = store.root().toString().replace(File.separatorChar, '/') + "/";
        return typed.startsWith(root) ? typed.substring(root.length()) : typed.replaceFirst("^\\./", "");
    }
}
