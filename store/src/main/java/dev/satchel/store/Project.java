package dev.satchel.store;

import static java.nio.charset.StandardCharsets.UTF_8;

import dev.satchel.files.PathRules;
import dev.satchel.git.Blob;
import dev.satchel.git.RemoteUrls;
import dev.satchel.text.Text;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.InvalidPathException;
import java.nio.file.Path;
import java.util.Arrays;
import java.util.Comparator;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Optional;
import java.util.Set;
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

    /** The work tree around a folder, if there is one. */
    public static Optional<Project> at(Path directory) throws IOException {
        for (Path root = directory; root != null; root = root.getParent()) {
            if (Files.exists(root.resolve(".git"))) {
                return Optional.of(new Project(root, remotes(root)));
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
        names.add(PathRules.fold(String.valueOf(root.getFileName())));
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

    private static List<String> remotes(Path root) {
        Config config = config(root);
        return config.getSubsections("remote").stream()
                .sorted(Comparator.comparing(name -> !name.equals("origin")))
                .flatMap(name -> Arrays.stream(config.getStringList("remote", name, "url")))
                .map(RemoteUrls::identity)
                .toList();
    }

    private static Config config(Path root) {
        try {
            Path directory = new Project(root, List.of()).commonDirectory();
            Config config = new Config();
            config.fromText(
                    Text.decode(Files.readAllBytes(directory.resolve("config"))).content());
            return config;
        } catch (IOException | ConfigInvalidException | InvalidPathException e) {
            return new Config();
        }
    }
}
