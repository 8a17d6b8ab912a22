package dev.satchel.store;

import static java.nio.charset.StandardCharsets.UTF_8;
import static java.util.Objects.requireNonNullElse;

import dev.satchel.files.PathRules;
import dev.satchel.git.Blob;
import dev.satchel.git.RemoteUrls;
import dev.satchel.home.Environment;
import dev.satchel.text.Text;
import java.io.File;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.InvalidPathException;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Objects;
import java.util.Optional;
import java.util.Set;
import java.util.stream.Stream;
import org.eclipse.jgit.errors.ConfigInvalidException;
import org.eclipse.jgit.lib.Config;

/**
 * The git work tree that an agent is working in.
 *
 * @param remotes its remotes as {@link RemoteUrls#identity}, {@code origin} first
 */
public record Project(Path root, List<String> remotes) {

    /** In the git configuration of a project that was linked without a remote. */
    public static final String ID_SETTING = "satchel.project";

    /** The work tree around a folder, if there is one, with its remotes as they are written. */
    public static Optional<Project> at(Path directory) throws IOException {
        Optional<Path> root = rootAround(directory);
        return root.isEmpty()
                ? Optional.empty()
                : Optional.of(new Project(
                        root.get(),
                        urls(config(root.get())).stream()
                                .map(RemoteUrls::identity)
                                .toList()));
    }

    /**
     * The work tree around a folder, as a store knows it. A remote that goes through an alias is there under each of its
     * identities, so that {@link #id} is the same on every device.
     */
    public static Optional<Project> at(Store store, Path directory) throws IOException {
        Optional<Path> root = rootAround(directory);
        if (root.isEmpty()) {
            return Optional.empty();
        }
        Config config = config(root.get());
        RemoteAliases aliases = new RemoteAliases(store.environment(), config);
        Set<String> remotes = new LinkedHashSet<>();
        for (String url : urls(config)) {
            remotes.addAll(new StoredRemotes(store, aliases).of(aliases.identity(url), RemoteUrls.identity(url)));
        }
        return Optional.of(new Project(root.get(), List.copyOf(remotes)));
    }

    /** The remotes of a work tree, each as it is written and then as its alias is meant. */
    static List<String> remotesAt(Path root, Environment environment) {
        Config config = config(root);
        RemoteAliases aliases = new RemoteAliases(environment, config);
        return urls(config).stream()
                .flatMap(url -> Stream.of(RemoteUrls.identity(url), aliases.identity(url)))
                .toList();
    }

    private static Optional<Path> rootAround(Path directory) {
        for (Path root = directory; root != null; root = root.getParent()) {
            if (Files.exists(root.resolve(".git"))) {
                return Optional.of(root);
            }
        }
        return Optional.empty();
    }

    /** What a memory's {@code project} field may call it, in lower case: its folder, or any end of its remote. */
    public Set<String> names() {
        Set<String> names = new LinkedHashSet<>();
        for (String remote : remotes) {
            for (String rest = remote; !rest.isEmpty(); rest = rest.replaceFirst("[^/]*/?", "")) {
                names.add(rest);
            }
        }
        names.add(PathRules.fold(String.valueOf(mainRoot().getFileName())));
        return names;
    }

    /** Its folder under {@code repos/}, the same in every clone and worktree; empty if it has no remote and was never linked. */
    public Optional<String> id() {
        return remotes.stream()
                .findFirst()
                .map(Project::idOf)
                .or(() -> Optional.ofNullable(config(root).getString("satchel", null, "project"))
                        .filter(id -> id.matches("[a-z0-9][a-z0-9-]{0,60}")));
    }

    /** Its {@link #id}, and those that it has under other names of its host. */
    public List<String> ids() {
        if (remotes.size() < 2) {
            return id().stream().toList();
        }
        String first = remotes.get(0);
        String path = first.substring(RemoteAliases.host(first).length());
        return remotes.stream()
                .filter(remote -> remote.equals(RemoteAliases.host(remote) + path))
                .map(Project::idOf)
                .toList();
    }

    /** The id for a {@link RemoteUrls#identity}: the repository's name, and a hash that tells namesakes apart. */
    public static String idOf(String remote) {
        String name = PathRules.fileName(remote).replaceAll("[^a-z0-9]+", "-").replaceAll("^-|-$", "");
        String hash = Blob.idOf(remote.getBytes(UTF_8)).name().substring(0, 8);
        return (name.isEmpty() ? "project" : name.substring(0, Math.min(40, name.length()))) + "-" + hash;
    }

    /** An id, and the same without its hash. */
    public static List<String> namesOf(String id) {
        return List.of(id, withoutHash(id));
    }

    /** Those of {@link #namesOf} that a user can mean by an id, a repository's name or a remote. */
    public static List<String> namesMeantBy(String typed) {
        String id = idOf(RemoteUrls.identity(typed));
        boolean wholeRemote = typed.contains(":") || typed.indexOf('/') != typed.lastIndexOf('/');
        return List.of(typed, wholeRemote ? id : withoutHash(id));
    }

    private static String withoutHash(String id) {
        return id.replaceFirst("-\\p{XDigit}{8}$", "");
    }

    /** The git folder of this work tree. In a linked work tree or a submodule, {@code .git} only points at it. */
    public Path gitDirectory() throws IOException {
        Path dotGit = root.resolve(".git");
        if (Files.isDirectory(dotGit)) {
            return dotGit;
        }
        String target = Files.readString(dotGit).replaceFirst("^gitdir:", "");
        return root.resolve(target.strip()).normalize();
    }

    /** The git folder that all the repository's work trees share. */
    public Path commonDirectory() throws IOException {
        Path own = gitDirectory();
        Path pointer = own.resolve("commondir");
        return Files.exists(pointer)
                ? own.resolve(Files.readString(pointer).strip()).normalize()
                : own;
    }

    /** The repository's first work tree, which is this one unless it was made by {@code git worktree add}. */
    public Path mainRoot() {
        try {
            Path common = commonDirectory();
            String name = String.valueOf(common.getFileName());
            if (common.equals(gitDirectory())) {
                return root;
            }
            // A bare repository is shop.git, or a hidden folder in shop.
            return name.startsWith(".")
                    ? requireNonNullElse(common.getParent(), root)
                    : common.resolveSibling(name.replaceFirst("\\.git$", ""));
        } catch (IOException | InvalidPathException e) {
            return root;
        }
    }

    /** The work tree that has this one as a submodule, if any does. A clone that merely lies in another has none. */
    public Optional<Project> superproject(Store store) throws IOException {
        Optional<Path> outer = root.getParent() == null ? Optional.empty() : rootAround(root.getParent());
        if (outer.isEmpty() || !Files.isRegularFile(outer.get().resolve(".gitmodules"))) {
            return Optional.empty();
        }
        Config modules = read(outer.get().resolve(".gitmodules"));
        String path = outer.get().relativize(root).toString().replace(File.separatorChar, '/');
        boolean listed = modules.getSubsections("submodule").stream()
                .anyMatch(name -> path.equals(modules.getString("submodule", name, "path")));
        return listed ? at(store, outer.get()) : Optional.empty();
    }

    private static List<String> urls(Config config) {
        List<String> urls = new ArrayList<>();
        // No comparator, whose first use a hook would wait 5 ms for.
        for (String name : config.getSubsections("remote")) {
            urls.addAll(
                    name.equals("origin") ? 0 : urls.size(),
                    Arrays.asList(config.getStringList("remote", name, "url")));
        }
        urls.removeIf(Objects::isNull);
        return urls;
    }

    private static Config config(Path root) {
        try {
            return read(new Project(root, List.of()).commonDirectory().resolve("config"));
        } catch (IOException | InvalidPathException e) {
            return new Config();
        }
    }

    private static Config read(Path file) {
        try {
            Config config = new Config();
            config.fromText(Text.decode(Files.readAllBytes(file)).content());
            return config;
        } catch (IOException | ConfigInvalidException e) {
            return new Config();
        }
    }
}
