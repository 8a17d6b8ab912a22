package dev.satchel.linked;

import static java.nio.charset.StandardCharsets.UTF_8;
import static java.util.Objects.requireNonNull;
import static java.util.Objects.requireNonNullElse;

import dev.satchel.agents.Agent;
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
import java.util.Set;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/**
 * Two folders that a link keeps alike.
 *
 * @param folder in the store
 * @param files by their local names
 * @param scopes the link's, less those that another link fills
 * @param project the work tree that {@code root} is the top of, whose git must not see these files
 */
record Tie(
        Link link,
        Path root,
        String folder,
        Selection files,
        Naming naming,
        Set<Scope> scopes,
        @Nullable Project project) {
    /** Git's own files would act on the store's repository; the rest are caches, or differ by the minute. */
    private static final List<String> NEVER = List.of(
            ".git*",
            "!.github",
            "node_modules/",
            ".trash/",
            ".satchel-*",
            "**/.obsidian/workspace*",
            "**/.obsidian/cache");

    static List<Tie> of(Link link, List<Link> all, Environment environment) {
        Agent agent = link.agent();
        if (agent != null) {
            Preset preset = Preset.of(agent, link.path());
            return link.source().isPresent()
                    ? translated(link, preset, Preset.of(link.source().get(), Path.of("")), environment)
                    : own(link, preset, all, environment);
        } else if (link.kind() == Link.Kind.FOLDER) {
            return List.of(new Tie(link, link.path(), link.folder(), select(null), link.naming(), Set.of(), null));
        }
        Project project = new Project(link.path(), List.of());
        Tie files = new Tie(
                link, link.path(), link.folder() + "/files", select(Preset.PROJECT), Naming.SAME, Set.of(), project);
        return link.companion() == null ? List.of(files) : List.of(files, allFiles(link, link.companion(), "memory"));
    }

    /** Names its ledger. Worktrees of one project have the same tie for their memory. */
    String id() {
        return Blob.idOf((root + "\n" + folder + "\n" + (link.source().isPresent() ? naming.table() : ""))
                        .getBytes(UTF_8))
                .name()
                .substring(0, 16);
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
    Tie withNestedInstructions(Store store, Ledger ledger, List<String> found) throws IOException {
        if (project == null) {
            return this;
        }
        Stream<String> stored = store.folder().list(folder, (path, directory) -> true).stream()
                .map(file -> file.path().substring(folder.length() + 1));
        Stream<String> nested = Stream.of(found.stream(), ledger.keys().stream(), stored)
                .flatMap(names -> names)
                .filter(Tie::isNestedInstructions)
                .distinct()
                .filter(this::isInProject);
        List<String> patterns = Stream.concat(Preset.PROJECT.stream(), nested).toList();
        return new Tie(link, root, folder, select(patterns), naming, scopes, project);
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

    private static List<Tie> own(Link link, Preset preset, List<Link> all, Environment environment) {
        Set<Scope> scopes = new HashSet<>(link.scopes());
        all.stream()
                .filter(other -> other.agent() == link.agent() && other.source().isPresent())
                .forEach(other -> scopes.removeAll(other.scopes()));
        List<Tie> ties = new ArrayList<>();
        ties.add(new Tie(link, link.path(), link.folder(), select(preset.patterns(scopes)), Naming.SAME, scopes, null));
        if (scopes.contains(Scope.SKILLS) && preset.skills().equals(Preset.SHARED_SKILLS)) {
            ties.add(skills(link, preset, preset, environment));
        }
        if (scopes.contains(Scope.MCP) && link.companion() != null) {
            ties.add(servers(link));
        }
        return ties;
    }

    private static List<Tie> translated(Link link, Preset own, Preset source, Environment environment) {
        List<Tie> ties = new ArrayList<>();
        if (link.scopes().contains(Scope.INSTRUCTIONS)
                && !own.instructions().isEmpty()
                && !source.instructions().isEmpty()) {
            ties.add(oneFile(link, link.path(), own.instructions(), source.instructions()));
        }
        if (link.scopes().contains(Scope.SKILLS)) {
            ties.add(skills(link, own, source, environment));
        }
        if (link.scopes().contains(Scope.MCP)) {
            ties.add(servers(link));
        }
        return ties;
    }

    private static Tie skills(Link link, Preset own, Preset source, Environment environment) {
        List<String> shared = known(link.agent()).paths(KnownAgent.Role.SHARED_SKILLS);
        Path root = shared.isEmpty() ? link.path().resolve(own.skills()) : environment.path(shared.get(0));
        return allFiles(link, root, source.skills());
    }

    private static Tie allFiles(Link link, Path root, String subfolder) {
        return new Tie(link, root, link.folder() + "/" + subfolder, select(null), Naming.SAME, Set.of(), null);
    }

    private static Tie servers(Link link) {
        String local = known(link.agent()).mcp().name();
        String stored = known(link.source().orElse(link.agent())).mcp().storedName();
        return oneFile(link, requireNonNullElse(link.companion(), link.path()), local, stored);
    }

    private static KnownAgent known(@Nullable Agent agent) {
        return KnownAgent.valueOf(requireNonNull(agent).name());
    }

    private static Tie oneFile(Link link, Path root, String local, String stored) {
        Naming naming = new Naming(Naming.Rule.SAME, Map.of(local, stored));
        return new Tie(link, root, link.folder(), select(List.of(local)), naming, Set.of(Scope.MCP), null);
    }

    private static Selection select(@Nullable List<String> patterns) {
        return new Selection(
                patterns, Stream.concat(NEVER.stream(), Preset.LOCAL.stream()).toList());
    }
}
