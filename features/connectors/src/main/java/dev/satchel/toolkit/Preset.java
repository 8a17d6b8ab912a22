package dev.satchel.toolkit;

import dev.satchel.agents.Agent;
import dev.satchel.files.PathRules;
import java.nio.file.Path;
import java.util.Collection;
import java.util.EnumMap;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.Set;
import java.util.function.Predicate;
import java.util.regex.Pattern;
import java.util.stream.Stream;

/**
 * The files of one agent that are worth having on every device. Whatever is not named here stays where it is.
 *
 * @param patterns by scope: a file, a folder ending in {@code /}, or a name with one {@code *}
 * @param instructions the file that the agent reads in every project; empty if it has none
 * @param skills the folder, in the store's toolkit, of the skills that it reads
 */
public record Preset(Map<Scope, List<String>> patterns, String instructions, String skills, McpDialect mcp) {
    /** Claude Code keeps its MCP servers in this file, among sign-in data. Only they travel, as {@link #MCP_FILE}. */
    public static final String CLAUDE_STATE = ".claude.json";

    public static final String MCP_FILE = "mcp.json";

    /** The store's name for {@code ~/.agents/skills}, which lies outside Codex's own folder. */
    public static final String SHARED_SKILLS = "shared-skills";

    private static final String IN_ANY_FOLDER = "CLAUDE.md CLAUDE.local.md AGENTS.md AGENTS.override.md GEMINI.md";

    /** The instruction files that agents also read in a project's subfolders. */
    public static final List<String> NESTED = words(IN_ANY_FOLDER);

    /** A project's agent files, from its top. */
    public static final List<String> PROJECT = words(IN_ANY_FOLDER
            + " .claude/ .agents/ .codex/ .gemini/ .cursor/ .cursorrules .windsurf/ .windsurfrules .devin/ .mcp.json"
            + " .github/copilot-instructions.md .github/instructions/ .github/skills/ .github/hooks/ .github/mcp.json"
            + " .vscode/mcp.json");

    /** Inside those folders, but of this device or this moment only. In the syntax of {@code .gitignore}. */
    public static final List<String> LOCAL = words("**/.claude/worktrees/ **/.claude/*.lock **/.claude/*.jsonl"
            + " /skills/.system/ /hooks/satchel.json __pycache__/ .venv/ *.log");

    private static final Pattern SETTINGS_FILE =
            Pattern.compile("(\\.(claude|codex|gemini|cursor|devin|github|vscode)/)?"
                    + "((settings(\\.local)?|keybindings|hooks(\\.v1)?|hooks/[^/]+|\\.?mcp|mcp[-_]config|openclaw|\\.claude)\\.json"
                    + "|([^/]+\\.)?config\\.toml)");

    private static final Set<String> INSTRUCTION_FILES = Set.of(
            "claude.md",
            "claude.local.md",
            "agents.md",
            "agents.override.md",
            "gemini.md",
            "global_rules.md",
            "copilot-instructions.md");

    public static Preset of(Agent agent, Path directory) {
        return switch (agent) {
            case CLAUDE ->
                of(
                        "CLAUDE.md",
                        "skills",
                        McpDialect.CLAUDE,
                        Map.of(
                                Scope.RULES, "rules/",
                                Scope.COMMANDS, "commands/ workflows/",
                                Scope.SUBAGENTS, "agents/ agent-memory/",
                                Scope.HOOKS, "settings.json hooks/ scripts/ *.sh",
                                Scope.PLUGINS, "settings.json",
                                Scope.SETTINGS, "settings.json keybindings.json output-styles/ themes/"));
            case CODEX ->
                of(
                        "AGENTS.md",
                        SHARED_SKILLS,
                        McpDialect.CODEX,
                        Map.of(
                                Scope.INSTRUCTIONS, "AGENTS.override.md",
                                Scope.RULES, "rules/",
                                Scope.COMMANDS, "prompts/",
                                Scope.SUBAGENTS, "agents/",
                                Scope.HOOKS, "hooks.json hooks/ scripts/",
                                Scope.PLUGINS, "config.toml",
                                Scope.SETTINGS, "config.toml *.config.toml",
                                Scope.MCP, "config.toml"));
            case GEMINI ->
                of(
                        "GEMINI.md",
                        "skills",
                        McpDialect.GEMINI,
                        Map.of(
                                Scope.RULES, "policies/",
                                Scope.COMMANDS, "commands/",
                                Scope.SUBAGENTS, "agents/",
                                Scope.HOOKS, "settings.json hooks/",
                                Scope.SETTINGS, "settings.json",
                                Scope.MCP, "settings.json"));
            case CURSOR ->
                of(
                        "",
                        "skills",
                        McpDialect.CURSOR,
                        Map.of(
                                Scope.RULES, "rules/",
                                Scope.COMMANDS, "commands/",
                                Scope.SUBAGENTS, "agents/",
                                Scope.HOOKS, "hooks.json hooks/",
                                Scope.MCP, MCP_FILE));
            case COPILOT ->
                of(
                        "copilot-instructions.md",
                        "skills",
                        McpDialect.COPILOT,
                        Map.of(
                                Scope.RULES, "instructions/",
                                Scope.SUBAGENTS, "agents/",
                                Scope.HOOKS, "hooks/",
                                Scope.SETTINGS, "settings.json",
                                Scope.MCP, "mcp-config.json"));
            case WINDSURF ->
                of(
                        directory.endsWith("devin") ? "AGENTS.md" : "memories/global_rules.md",
                        "skills",
                        McpDialect.WINDSURF,
                        Map.of(
                                Scope.COMMANDS,
                                "global_workflows/",
                                Scope.HOOKS,
                                "hooks.json",
                                Scope.MCP,
                                "mcp_config.json"));
            case OPENCLAW ->
                of(
                        "workspace/AGENTS.md",
                        "skills",
                        McpDialect.OPENCLAW,
                        Map.of(Scope.HOOKS, "hooks/", Scope.MCP, "openclaw.json"));
        };
    }

    public List<String> patterns(Collection<Scope> scopes) {
        return scopes.stream()
                .flatMap(scope -> patterns.getOrDefault(scope, List.of()).stream())
                .distinct()
                .toList();
    }

    /** Whether a file, named from the top of an agent's folder or of a project, merges by key. */
    public static boolean isSettings(String name) {
        return SETTINGS_FILE.matcher(name).matches();
    }

    /** Which top-level keys of one of an agent's settings files a link with these scopes takes. */
    public static Predicate<String> keys(String name, Set<Scope> scopes) {
        if (name.equals(CLAUDE_STATE) || name.equals("openclaw.json")) {
            return key -> Scope.ofKey(key) == Scope.MCP;
        }
        return name.equals("settings.json") || name.equals("config.toml")
                ? key -> scopes.contains(Scope.ofKey(key))
                : key -> true;
    }

    /** Whether Satchel may have put a briefing into a file of this name. */
    static boolean isInstructions(String name) {
        return INSTRUCTION_FILES.contains(PathRules.fileName(name).toLowerCase(Locale.ROOT));
    }

    private static Preset of(String instructions, String skills, McpDialect mcp, Map<Scope, String> others) {
        Map<Scope, List<String>> patterns = new EnumMap<>(Scope.class);
        others.forEach((scope, names) -> patterns.put(scope, words(names)));
        patterns.put(Scope.INSTRUCTIONS, words(instructions + " " + others.getOrDefault(Scope.INSTRUCTIONS, "")));
        patterns.put(Scope.SKILLS, List.of("skills/"));
        return new Preset(patterns, instructions, skills, mcp);
    }

    private static List<String> words(String text) {
        return Stream.of(text.split(" ", -1)).filter(word -> !word.isEmpty()).toList();
    }
}
