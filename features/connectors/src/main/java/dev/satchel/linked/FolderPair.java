package dev.satchel.linked;

import static java.nio.charset.StandardCharsets.UTF_8;
import static java.util.Objects.requireNonNull;

import dev.satchel.agents.Agent;
import dev.satchel.base.SatchelException;
import dev.satchel.files.Folder;
import dev.satchel.files.PathRules;
import dev.satchel.git.Blob;
import dev.satchel.home.Environment;
import dev.satchel.internal.agents.KnownAgent;
import dev.satchel.store.Project;
import dev.satchel.store.Store;
import dev.satchel.toolkit.Preset;
import dev.satchel.toolkit.Scope;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.HashSet;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/**
 * A folder on this device and a folder of the store, which a link keeps in sync.
 *
 * @param folder in the store
 * @param files which files are synced, by their local names
 * @param scopes the link's scopes, without those that come from another agent's toolkit
 * @param project the work tree that {@code root} is the top of, whose git must not see these files
 */
record FolderPair(
        Link link,
        Path root,
        String folder,
        LinkFilter files,
        Naming naming,
        Set<Scope> scopes,
        @Nullable Project project) {
    /** Git's own files would act on the store's repository; the rest are caches, or change all the time. */
    private static final List<String> NEVER = List.of(
            ".git*",
            "!.github",
            "node_modules/",
            ".trash/",
            ".satchel-*",
            "**/.obsidian/workspace*",
            "**/.obsidian/cache");

    static List<FolderPair> of(Link link, List<Link> all, Environment environment) {
        Agent agent = link.agent();
        if (agent != null) {
            Preset preset = Preset.of(agent, link.path());
            return link.source().isPresent()
                    ? translated(link, preset, Preset.of(link.source().get(), Path.of("")), environment)
                    : own(link, preset, all, environment);
        } else if (link.kind() == Link.Kind.FOLDER) {
            return List.of(
                    new FolderPair(link, link.path(), link.folder(), select(null), link.naming(), Set.of(), null));
        }
        Project project = new Project(link.path(), List.of());
        FolderPair files = new FolderPair(
                link, link.path(), link.folder() + "/files", select(Preset.PROJECT), Naming.SAME, Set.of(), project);
        List<FolderPair> folderPairs = new ArrayList<>(link.memoryOnly() ? List.of() : List.of(files));
        if (link.companion() != null) {
            folderPairs.add(allFiles(link, link.companion(), "memory"));
        }
        return folderPairs;
    }

    /** Names its {@link SyncedState}. A project's worktrees share one id for their memory folder. */
    String id() {
        String identity = root + "\n" + folder + "\n" + (onlyReceives() ? naming.table() : "");
        return Blob.idOf(identity.getBytes(UTF_8)).name().substring(0, 16);
    }

    /** Whether a path from a project's top is that of an instruction file in a subfolder. */
    static boolean isNestedInstructions(String name) {
        String parent = PathRules.parent(name);
        return !parent.isEmpty() && !("/" + parent).contains("/.") && Preset.NESTED.contains(PathRules.fileName(name));
    }

    /**
     * For a project, adds the instruction files in subfolders that are stored, were synced before, or were just {@code
     * found}. They are looked up by name, so that no sync walks a whole project.
     */
    FolderPair withNestedInstructions(Store store, SyncedState synced, List<String> found) throws IOException {
        if (project == null) {
            return this;
        }
        Stream<String> stored = store.folder().list(folder, (path, directory) -> true).stream()
                .map(file -> file.path().substring(folder.length() + 1));
        Stream<String> nested = Stream.of(found.stream(), synced.keys().stream(), stored)
                .flatMap(names -> names)
                .filter(FolderPair::isNestedInstructions)
                .distinct()
                .filter(this::isInProject);
        List<String> patterns = Stream.concat(Preset.PROJECT.stream(), nested).toList();
        return new FolderPair(link, root, folder, select(patterns), naming, scopes, project);
    }

    /** Neither behind a symbolic link, nor in a submodule or another clone. */
    private boolean isInProject(String name) {
        return new Folder(root).isReachable(name)
                && Stream.iterate(PathRules.parent(name), parent -> !parent.isEmpty(), PathRules::parent)
                        .noneMatch(parent -> Files.exists(root.resolve(parent).resolve(".git")));
    }

    boolean onlyReceives() {
        return link.source().isPresent();
    }

    /** Whether agents read its files as their configuration. Only there are symbolic links followed, as they do. */
    boolean configuresAgents() {
        return link.agent() != null || project != null;
    }

    private static List<FolderPair> own(Link link, Preset preset, List<Link> all, Environment environment) {
        Set<Scope> scopes = new HashSet<>(link.scopes());
        all.stream()
                .filter(other -> other.agent() == link.agent() && other.source().isPresent())
                .forEach(other -> scopes.removeAll(other.scopes()));
        List<FolderPair> folderPairs = new ArrayList<>();
        List<String> patterns = new ArrayList<>(preset.patterns(scopes));
        Optional<Path> instructions = instructionFile(link, preset, environment);
        if (!instructions.equals(Optional.of(link.path().resolve(preset.instructions())))
                && patterns.remove(preset.instructions())) {
            instructions.ifPresent(file -> folderPairs.add(oneFile(link, file, preset.instructions())));
        }
        boolean serversApart = scopes.contains(Scope.MCP)
                && (link.companion() != null
                        || !serverFile(link, environment)
                                .equals(link.path()
                                        .resolve(known(link.agent()).mcp().name())));
        if (serversApart) {
            patterns.remove(known(link.agent()).mcp().name());
        }
        folderPairs.add(
                0, new FolderPair(link, link.path(), link.folder(), select(patterns), Naming.SAME, scopes, null));
        if (scopes.contains(Scope.SKILLS) && preset.skills().equals(Preset.SHARED_SKILLS)) {
            folderPairs.add(skills(link, preset, preset, environment));
        }
        if (serversApart) {
            folderPairs.add(servers(link, environment));
        }
        return folderPairs;
    }

    private static List<FolderPair> translated(Link link, Preset own, Preset source, Environment environment) {
        List<FolderPair> folderPairs = new ArrayList<>();
        if (link.scopes().contains(Scope.INSTRUCTIONS)
                && !own.instructions().isEmpty()
                && !source.instructions().isEmpty()) {
            instructionFile(link, own, environment)
                    .ifPresent(file -> folderPairs.add(
                            file.equals(link.path().resolve(own.instructions()))
                                    ? oneFile(link, link.path(), own.instructions(), source.instructions())
                                    : oneFile(link, file, source.instructions())));
        }
        if (link.scopes().contains(Scope.SKILLS)) {
            folderPairs.add(skills(link, own, source, environment));
        }
        if (link.scopes().contains(Scope.MCP)) {
            folderPairs.add(servers(link, environment));
        }
        return folderPairs;
    }

    private static FolderPair skills(Link link, Preset own, Preset source, Environment environment) {
        List<String> shared = known(link.agent()).paths(KnownAgent.Role.SHARED_SKILLS);
        Path root = shared.isEmpty() ? link.path().resolve(own.skills()) : environment.path(shared.get(0));
        return allFiles(link, root, source.skills());
    }

    private static FolderPair allFiles(Link link, Path root, String subfolder) {
        return new FolderPair(link, root, link.folder() + "/" + subfolder, select(null), Naming.SAME, Set.of(), null);
    }

    private static FolderPair servers(Link link, Environment environment) {
        return oneFile(
                link,
                serverFile(link, environment),
                known(link.source().orElse(link.agent())).mcp().storedName());
    }

    private static Path serverFile(Link link, Environment environment) {
        Path companion = link.companion();
        return companion != null
                ? companion.resolve(known(link.agent()).mcp().name())
                : requireNonNull(link.agent()).mcpFile(link.path(), environment);
    }

    /** OpenClaw's settings can move it. Empty while they cannot be read, so that no other file is taken for it. */
    private static Optional<Path> instructionFile(Link link, Preset preset, Environment environment) {
        try {
            return requireNonNull(link.agent()).workspaceInstructions(link.path(), environment).stream()
                    .findFirst()
                    .or(() -> Optional.of(link.path().resolve(preset.instructions())));
        } catch (IOException | SatchelException unreadable) {
            return Optional.empty();
        }
    }

    private static FolderPair oneFile(Link link, Path file, String stored) {
        return oneFile(link, requireNonNull(file.getParent()), String.valueOf(file.getFileName()), stored);
    }

    private static KnownAgent known(@Nullable Agent agent) {
        return KnownAgent.valueOf(requireNonNull(agent).name());
    }

    private static FolderPair oneFile(Link link, Path root, String local, String stored) {
        Naming naming = new Naming(Naming.Rule.SAME, Map.of(local, stored));
        return new FolderPair(link, root, link.folder(), select(List.of(local)), naming, Set.of(Scope.MCP), null);
    }

    private static LinkFilter select(@Nullable List<String> patterns) {
        return new LinkFilter(
                patterns, Stream.concat(NEVER.stream(), Preset.LOCAL.stream()).toList());
    }
}
