package dev.satchel.toolkit;

import dev.satchel.agents.Agent;
import dev.satchel.files.PathRules;
import dev.satchel.internal.agents.KnownAgent;
import dev.satchel.internal.agents.KnownAgent.Folder;
import dev.satchel.internal.agents.KnownAgent.Mcp;
import dev.satchel.internal.agents.KnownAgent.Role;
import java.nio.file.Path;
import java.util.Collection;
import java.util.EnumMap;
import java.util.EnumSet;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.function.Predicate;
import java.util.regex.Pattern;
import java.util.stream.Collectors;
import java.util.stream.Stream;

/**
 * The files of one agent that {@code satchel link} syncs between devices, taken from its {@link KnownAgent}.
 *
 * @param patterns by scope: a file, a folder ending in {@code /}, or a name with one {@code *}
 * @param instructions the file that the agent reads in every project; empty if it has none
 * @param skills the folder, in the store's toolkit, of the skills that it reads
 */
public record Preset(Map<Scope, List<String>> patterns, String instructions, String skills, McpDialect mcp) {
    /** Claude Code keeps its MCP servers here, among sign-in data. Only they are synced, as {@link #MCP_FILE}. */
    public static final String CLAUDE_STATE = ".claude.json";

    public static final String MCP_FILE = "mcp.json";

    /** The store's name for {@code ~/.agents/skills}, which lies outside Codex's own folder. */
    public static final String SHARED_SKILLS = "shared-skills";

    /** The instruction files that agents also read in a project's subfolders. */
    public static final List<String> NESTED = KnownAgent.pathsOfAll(Role.NESTED);

    /** A project's agent files, from its top. */
    public static final List<String> PROJECT = KnownAgent.pathsOfAll(Role.NESTED, Role.PROJECT);

    /** Inside those folders, but of this device or this moment only. In the syntax of {@code .gitignore}. */
    public static final List<String> LOCAL = Stream.concat(
                    KnownAgent.pathsOfAll(Role.LOCAL).stream(), Stream.of("__pycache__/", ".venv/", "*.log"))
            .toList();

    private static final List<String> INSTRUCTION_FILES =
            KnownAgent.instructionNames().toList();
    private static final List<String> PRIVATE = KnownAgent.pathsOfAll(Role.PRIVATE);

    /** The files that hold an agent's MCP servers among its other settings. */
    private static final List<String> MIXED = Stream.of(KnownAgent.values())
            .filter(agent -> agent.paths(Role.SETTINGS).contains(agent.mcp().name()))
            .map(agent -> agent.mcp().name())
            .toList();

    /** A few variants, and every file in which a description has servers, hooks or settings. */
    private static final Pattern SETTINGS_FILE =
            Pattern.compile("(settings\\.local|hooks\\.v1|hooks/[^/]+|\\.mcp)\\.json|[^/]+\\.config\\.toml|"
                    + Stream.concat(
                                    KnownAgent.ofAll(Mcp.class).map(Mcp::name),
                                    KnownAgent.pathsOfAll(Role.HOOKS, Role.SETTINGS).stream())
                            .filter(name -> name.endsWith(".json") || name.endsWith(".toml"))
                            .map(Pattern::quote)
                            .collect(Collectors.joining("|")));

    /** {@code directory} tells which folder is meant, for an agent that has several. */
    public static Preset of(Agent agent, Path directory) {
        KnownAgent known = KnownAgent.valueOf(agent.name());
        String instructions = known.all(Folder.class).stream()
                .filter(folder -> directory.endsWith(PathRules.fileName(folder.usual())))
                .findFirst()
                .orElse(known.folder())
                .instructions();
        Map<Scope, List<String>> patterns = new EnumMap<>(Scope.class);
        for (Scope scope : EnumSet.complementOf(EnumSet.of(Scope.SKILLS, Scope.MCP))) {
            patterns.put(scope, known.paths(Role.valueOf(scope.name())));
        }
        Stream<String> names = Stream.concat(Stream.of(instructions), known.paths(Role.INSTRUCTIONS).stream());
        patterns.put(Scope.INSTRUCTIONS, names.filter(name -> !name.isEmpty()).toList());
        Mcp mcp = known.mcp();
        patterns.put(Scope.SKILLS, List.of("skills/"));
        patterns.put(Scope.MCP, mcp.isInHome() ? List.of() : List.of(mcp.name()));
        String skills = known.paths(Role.SHARED_SKILLS).isEmpty() ? "skills" : SHARED_SKILLS;
        return new Preset(
                patterns, instructions, skills, McpDialect.valueOf(mcp.format().name()));
    }

    public List<String> patterns(Collection<Scope> scopes) {
        return scopes.stream()
                .flatMap(scope -> patterns.getOrDefault(scope, List.of()).stream())
                .distinct()
                .toList();
    }

    /** Whether a file, named from the top of an agent's folder or of a project, merges by key. */
    public static boolean isSettings(String name) {
        String top = name.substring(0, name.indexOf('/') + 1);
        boolean inAgentFolder = PROJECT.stream().anyMatch(pattern -> pattern.startsWith(top));
        return SETTINGS_FILE
                .matcher(inAgentFolder ? name.substring(top.length()) : name)
                .matches();
    }

    /** Which top-level keys of one of an agent's settings files a link with these scopes takes. */
    public static Predicate<String> keys(String name, Set<Scope> scopes) {
        if (PRIVATE.contains(name)) {
            return key -> Scope.ofKey(key) == Scope.MCP;
        }
        return MIXED.contains(name) ? key -> scopes.contains(Scope.ofKey(key)) : key -> true;
    }

    /** Whether Satchel may have put a briefing into a file of this name. */
    static boolean isInstructions(String name) {
        return INSTRUCTION_FILES.stream().anyMatch(PathRules.fileName(name)::equalsIgnoreCase);
    }

    /** Whether the file is prose like {@code .cursorrules}, though its ending does not say so. */
    static boolean isRules(String name) {
        return name.endsWith("rules") && PROJECT.stream().anyMatch(name::endsWith);
    }
}
