package dev.satchel.internal.agents;

import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.stream.Stream;

/**
 * All that Satchel knows of each agent, as a list of facts. Each needs a {@link Folder}, an {@link Mcp}, and either
 * {@link Hooks} or a {@link Block}. Every hook loads this class, so its constants compute nothing.
 */
public enum KnownAgent {
    CLAUDE(
            "Claude Code",
            new Folder("~/.claude", "$CLAUDE_CONFIG_DIR", "CLAUDE.md"),
            new Hooks(HookShape.CLAUDE, "settings.json", "Read|Write|Edit|MultiEdit|Bash", 10_000, Unit.CHARACTERS),
            new HooksOff("settings.json", "disableAllHooks", true),
            new Mcp(McpFormat.CLAUDE, "~/.claude.json"),
            new ToolPrefix("mcp__satchel__"),
            new Allow("settings.json", "permissions.allow", List.of("mcp__satchel")),
            new Paths(Role.PRIVATE, ".claude.json"),
            new Paths(Role.RULES, "rules/"),
            new Paths(Role.COMMANDS, "commands/ workflows/"),
            new Paths(Role.SUBAGENTS, "agents/ agent-memory/"),
            new Paths(Role.HOOKS, "settings.json hooks/ scripts/ *.sh"),
            new Paths(Role.PLUGINS, "settings.json"),
            new Paths(Role.SETTINGS, "settings.json keybindings.json output-styles/ themes/"),
            new Paths(Role.NESTED, "CLAUDE.md CLAUDE.local.md"),
            new Paths(Role.PROJECT, ".claude/ .mcp.json"),
            new Paths(Role.LOCAL, "**/.claude/worktrees/ **/.claude/*.lock **/.claude/*.jsonl")),

    CODEX(
            "Codex",
            new Folder("~/.codex", "$CODEX_HOME", "AGENTS.md"),
            // It takes about 2,500 tokens.
            new Hooks(HookShape.CLAUDE, "hooks.json", "Bash|apply_patch", 9_000, Unit.BYTES),
            new NextStep("Codex skips new or changed hooks until you trust them in its `/hooks`."),
            new HooksOff("config.toml", "features.hooks", false),
            new HooksOff("config.toml", "features.codex_hooks", false),
            new Mcp(McpFormat.CODEX, "config.toml"),
            new ToolPrefix("mcp__satchel__"),
            new Allow("config.toml", "mcp_servers.satchel.default_tools_approval_mode", "approve"),
            new Paths(Role.INSTRUCTIONS, "AGENTS.override.md"),
            new Paths(Role.RULES, "rules/"),
            new Paths(Role.SHARED_SKILLS, "~/.agents/skills"),
            new Paths(Role.COMMANDS, "prompts/"),
            new Paths(Role.SUBAGENTS, "agents/"),
            new Paths(Role.HOOKS, "hooks.json hooks/ scripts/"),
            new Paths(Role.PLUGINS, "config.toml"),
            new Paths(Role.SETTINGS, "config.toml *.config.toml"),
            new Paths(Role.NESTED, "AGENTS.md AGENTS.override.md"),
            new Paths(Role.PROJECT, ".agents/ .codex/"),
            new Paths(Role.LOCAL, "/skills/.system/")),

    GEMINI(
            "Gemini CLI",
            new Folder("~/.gemini", "$GEMINI_CLI_HOME/.gemini", "GEMINI.md"),
            new Hooks(
                    HookShape.GEMINI,
                    "settings.json",
                    "read_file|write_file|replace|run_shell_command",
                    10_000,
                    Unit.CHARACTERS),
            new HooksOff("settings.json", "hooksConfig.enabled", false),
            new Mcp(McpFormat.GEMINI, "settings.json"),
            new ToolPrefix("mcp_satchel_"),
            new Allow("settings.json", "mcpServers.satchel.trust", true),
            new Paths(Role.RULES, "policies/"),
            new Paths(Role.COMMANDS, "commands/"),
            new Paths(Role.SUBAGENTS, "agents/"),
            new Paths(Role.HOOKS, "settings.json hooks/"),
            new Paths(Role.SETTINGS, "settings.json"),
            new Paths(Role.NESTED, "GEMINI.md"),
            new Paths(Role.PROJECT, ".gemini/")),

    CURSOR(
            "Cursor",
            new Folder("~/.cursor", "", ""),
            new Hooks(HookShape.CURSOR, "hooks.json", "", 10_000, Unit.CHARACTERS),
            new RunsClaudeHooks("CURSOR_VERSION", "cursor_version"),
            new Mcp(McpFormat.CURSOR, "mcp.json"),
            new Paths(Role.RULES, "rules/"),
            new Paths(Role.COMMANDS, "commands/"),
            new Paths(Role.SUBAGENTS, "agents/"),
            new Paths(Role.HOOKS, "hooks.json hooks/"),
            new Paths(Role.PROJECT, ".cursor/ .cursorrules")),

    COPILOT(
            "Copilot CLI",
            new Folder("~/.copilot", "$COPILOT_HOME", "copilot-instructions.md"),
            new Hooks(HookShape.COPILOT, "hooks/satchel.json", "", 10_000, Unit.BYTES),
            new RunsClaudeHooks("COPILOT_CLI", "sessionId"),
            new HooksOff("settings.json", "disableAllHooks", true),
            new HooksOff("config.json", "disableAllHooks", true),
            new Mcp(McpFormat.COPILOT, "mcp-config.json"),
            new ToolPrefix("satchel-"),
            new Paths(Role.RULES, "instructions/"),
            new Paths(Role.SUBAGENTS, "agents/"),
            new Paths(Role.HOOKS, "hooks/"),
            new Paths(Role.SETTINGS, "settings.json"),
            new Paths(Role.PROJECT, ".github/copilot-instructions.md .github/instructions/ .github/skills/"),
            new Paths(Role.PROJECT, ".github/hooks/ .github/mcp.json .vscode/mcp.json"),
            new Paths(Role.LOCAL, "/hooks/satchel.json")),

    WINDSURF(
            "Windsurf",
            new Folder("~/.codeium/windsurf", "", "memories/global_rules.md"),
            // Its newer agent, Devin Local.
            new Folder("~/.config/devin", "", "AGENTS.md"),
            new Block(6_000),
            new Mcp(McpFormat.WINDSURF, "mcp_config.json"),
            new Paths(Role.COMMANDS, "global_workflows/"),
            new Paths(Role.HOOKS, "hooks.json"),
            new Paths(Role.PROJECT, ".windsurf/ .windsurfrules .devin/")),

    OPENCLAW(
            "OpenClaw",
            new Folder("~/.openclaw", "$OPENCLAW_STATE_DIR", "workspace/AGENTS.md"),
            new Block(20_000),
            new Mcp(McpFormat.OPENCLAW, "openclaw.json"),
            new Paths(Role.PRIVATE, "openclaw.json"),
            new Paths(Role.HOOKS, "hooks/"),
            new Paths(Role.WORKSPACE, "SOUL.md IDENTITY.md TOOLS.md HEARTBEAT.md skills/")),
    OPENCODE(
            "opencode",
            new Folder("~/.config/opencode", "$XDG_CONFIG_HOME/opencode", "AGENTS.md"),
            new Hooks(HookShape.OPENCODE, "plugins/satchel.js", "", 10_000, Unit.CHARACTERS),
            new Mcp(McpFormat.OPENCODE, "opencode.json"),
            new ToolPrefix("satchel_"),
            new Paths(Role.PRIVATE, "opencode.json"),
            new Paths(Role.COMMANDS, "commands/"),
            new Paths(Role.SUBAGENTS, "agents/"),
            new Paths(Role.LOCAL, "/plugins/satchel.js"));

    /** The tools of Satchel's MCP server that an agent may be allowed to use without asking. */
    public static final List<String> TOOLS = List.of("search", "read", "remember", "update", "archive", "note");

    /** One thing that is known of an agent. Files are named from the top of its folder; empty text means none. */
    public sealed interface Fact {}

    /**
     * Where the agent keeps its own files.
     *
     * @param moved where that is if a variable is set: {@code $NAME}, or {@code $NAME/subfolder}
     * @param instructions the file that it reads in every project
     */
    public record Folder(String usual, String moved, String instructions) implements Fact {
        public String variable() {
            return moved.isEmpty() ? "" : moved.split("/", 2)[0].substring(1);
        }

        /** The folder under these environment variables, as a user would type it. */
        public String path(Map<String, String> variables) {
            String value = moved.isEmpty() ? "" : variables.getOrDefault(variable(), "");
            return value.isBlank() ? usual : moved.replace("$" + variable(), value);
        }
    }

    /** It is briefed by hooks, at most {@code cap} at a time. {@code tools} matches its tools that touch files. */
    public record Hooks(HookShape shape, String file, String tools, int cap, Unit unit) implements Fact {}

    /** It runs no hook while this key has this value, in the file in its own folder or in a project's. */
    public record HooksOff(String file, String key, boolean value) implements Fact {}

    /** It is briefed by a block in its instruction file, of which it reads {@code cap} characters. */
    public record Block(int cap) implements Fact {}

    /** What it puts before the name of each of Satchel's MCP tools. */
    public record ToolPrefix(String text) implements Fact {}

    /** The setting that lets it use Satchel's tools without asking. A list is added to the user's own. */
    public record Allow(String file, String key, Object value) implements Fact {}

    /** Where it lists its MCP servers. A file in {@code ~/} goes into the agent's folder if a variable moves that. */
    public record Mcp(McpFormat format, String file) implements Fact {
        public boolean isInHome() {
            return file.startsWith("~/");
        }

        public String name() {
            return isInHome() ? file.substring(2) : file;
        }

        /** What the store's toolkit calls it. */
        public String storedName() {
            return isInHome() ? "mcp.json" : file;
        }
    }

    /** It runs Claude Code's hooks too, and is then recognised by a variable or by a field of the hook's input. */
    public record RunsClaudeHooks(String variable, String inputField) implements Fact {}

    /** What the user must still do in the agent after {@code connect}. */
    public record NextStep(String text) implements Fact {}

    /** Separated by spaces. Each is a file, a folder ending in {@code /}, or a name that begins with {@code *}. */
    public record Paths(Role role, String patterns) implements Fact {}

    /** The first seven are a toolkit's scopes. The instruction file, {@code skills/} and the MCP file need no naming. */
    public enum Role {
        INSTRUCTIONS,
        RULES,
        COMMANDS,
        SUBAGENTS,
        HOOKS,
        PLUGINS,
        SETTINGS,
        /** A folder of skills outside its own folder. */
        SHARED_SKILLS,
        /** Settings files with sign-in data, of which only the MCP servers are synced. */
        PRIVATE,
        /** What it reads at the top of a project. */
        PROJECT,
        /** Instruction files that it reads in any folder of a project. */
        NESTED,
        /** What else instructs it, at the top of its workspace. */
        WORKSPACE,
        /** What no link carries, in the syntax of {@code .gitignore}. */
        LOCAL
    }

    /** The names of events, and the layout of settings and answers. Each is named after an agent that has it. */
    public enum HookShape {
        CLAUDE,
        GEMINI,
        CURSOR,
        COPILOT,
        OPENCODE
    }

    public enum Unit {
        CHARACTERS,
        BYTES
    }

    /** How a file lists MCP servers. Each is named after an agent that has it. */
    public enum McpFormat {
        CLAUDE("mcpServers", "url", true),
        CODEX("mcp_servers", "url", false),
        GEMINI("mcpServers", "httpUrl", false),
        CURSOR("mcpServers", "url", false),
        COPILOT("mcpServers", "url", true),
        WINDSURF("mcpServers", "serverUrl", false),
        OPENCLAW("mcp.servers", "url", false),
        OPENCODE("mcp", "url", true);

        private final String servers;
        public final String urlKey;

        /** Whether an entry must give its type, such as {@code stdio}. */
        public final boolean namesType;

        McpFormat(String servers, String urlKey, boolean namesType) {
            this.servers = servers;
            this.urlKey = urlKey;
            this.namesType = namesType;
        }

        /** The keys that lead to the servers. */
        public List<String> servers() {
            return List.of(servers.split("\\.", -1));
        }

        public boolean isJson5() {
            return this == OPENCLAW;
        }
    }

    public final String title;

    @SuppressWarnings("ImmutableEnumChecker") // An unmodifiable list of records.
    private final List<Fact> facts;

    KnownAgent(String title, Fact... facts) {
        this.title = title;
        this.facts = List.of(facts);
    }

    /** The environment variables that move an agent's folder. */
    public static List<String> folderVariables() {
        return Stream.concat(ofAll(Folder.class).map(Folder::variable), OpenClawFolders.VARIABLES.stream())
                .filter(name -> !name.isEmpty())
                .toList();
    }

    /** The names of all instruction files, without their folders. */
    public static Stream<String> instructionNames() {
        return Stream.concat(
                        ofAll(Folder.class).map(Folder::instructions),
                        pathsOfAll(Role.INSTRUCTIONS, Role.NESTED).stream())
                .filter(path -> !path.isEmpty())
                .map(path -> path.substring(path.lastIndexOf('/') + 1));
    }

    public static List<String> pathsOfAll(Role... roles) {
        return Stream.of(roles)
                .flatMap(role -> patterns(ofAll(Paths.class), role))
                .distinct()
                .toList();
    }

    public static <T extends Fact> Stream<T> ofAll(Class<T> kind) {
        return Stream.of(values()).flatMap(agent -> agent.all(kind).stream());
    }

    public <T extends Fact> List<T> all(Class<T> kind) {
        List<T> found = new ArrayList<>();
        for (Fact fact : facts) {
            if (kind.isInstance(fact)) {
                found.add(kind.cast(fact));
            }
        }
        return found;
    }

    public <T extends Fact> Optional<T> find(Class<T> kind) {
        return all(kind).stream().findFirst();
    }

    public Mcp mcp() {
        return all(Mcp.class).get(0);
    }

    /** Its first folder, which is the only one for most agents. */
    public Folder folder() {
        return all(Folder.class).get(0);
    }

    /** Its folders, both where they usually are and where these variables move them. */
    public Stream<String> possibleFolders(Map<String, String> variables) {
        return all(Folder.class).stream().flatMap(folder -> Stream.of(folder.usual(), pathOf(folder, variables)));
    }

    /** Where one of its folders is under these variables, as a user would type it. */
    public String pathOf(Folder folder, Map<String, String> variables) {
        return this == OPENCLAW ? OpenClawFolders.state(variables) : folder.path(variables);
    }

    /** The folder of its MCP file, if that is not simply the agent's folder. */
    public Optional<String> mcpFolder(Map<String, String> variables) {
        return mcp().isInHome() ? Optional.of(new Folder("~", folder().moved(), "").path(variables)) : Optional.empty();
    }

    public List<String> paths(Role role) {
        return patterns(all(Paths.class).stream(), role).toList();
    }

    private static Stream<String> patterns(Stream<Paths> facts, Role role) {
        return facts.filter(paths -> paths.role() == role)
                .flatMap(paths -> Stream.of(paths.patterns().split(" ", -1)));
    }
}
