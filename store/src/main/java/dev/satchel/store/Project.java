package dev.satchel.store;

import dev.satchel.files.PathRules;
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

    /** The work tree around a folder, if there is one. */
    public static Optional<Project> at(Path directory) throws IOException {
        for (Path root = directory; root != null; root = root.getParent()) {
            if (Files.exists(root.resolve(".git"))) {
                return Optional.of(new Project(root, remotes(root.resolve(".git"))));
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

    private static List<String> remotes(Path dotGit) {
        try {
            // In a linked work tree or a submodule, .git is a file that points at the real folder.
            Path directory = Files.isDirectory(dotGit)
                    ? dotGit
                    : dotGit.resolveSibling(Files.readString(dotGit)
                            .replaceFirst("^gitdir:", "")
                            .strip());
            if (Files.exists(directory.resolve("commondir"))) {
                directory = directory.resolve(
                        Files.readString(directory.resolve("commondir")).strip());
            }
            Config config = new Config();
            config.fromText(
                    Text.decode(Files.readAllBytes(directory.resolve("config"))).content());
            return config.getSubsections("remote").stream()
                    .sorted(Comparator.comparing(name -> !name.equals("origin")))
                    .flatMap(name -> Arrays.stream(config.getStringList("remote", name, "url")))
                    .map(RemoteUrls::identity)
                    .toList();
        } catch (IOException | ConfigInvalidException | InvalidPathException e) {
            return List.of();
        }
    }
}
