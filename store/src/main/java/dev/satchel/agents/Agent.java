package dev.satchel.agents;

import static dev.satchel.agents.HookEvent.PROMPT;
import static dev.satchel.agents.HookEvent.SESSION_END;
import static dev.satchel.agents.HookEvent.SESSION_START;
import static dev.satchel.agents.HookEvent.TOOL_USE;

import dev.satchel.agents.HookFormat.Shape;
import dev.satchel.base.SatchelException;
import dev.satchel.home.Environment;
import dev.satchel.settings.JsonText;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.Optional;

/** All that Satchel knows of each agent. To add one, add a constant. */
public enum Agent {
    CLAUDE("Claude Code") {
        @Override
        Path folder(Environment environment) {
            return environment.claudeDirectory();
        }

        @Override
        public Optional<HookFormat> hooks() {
            return Optional.of(new HookFormat(
                    Shape.CLAUDE,
                    events("UserPromptSubmit", "PostToolUse"),
                    "Read|Write|Edit|MultiEdit|Bash",
                    Cap.characters(10_000)));
        }

        @Override
        public List<Part> parts(Environment environment) {
            Path state = folderOr(environment, "CLAUDE_CONFIG_DIR", "~").resolve(".claude.json");
            return List.of(hookFile(environment, "settings.json"), McpJson.typed(state));
        }
    },

    CODEX("Codex") {
        @Override
        Path folder(Environment environment) {
            return folderOr(environment, "CODEX_HOME", "~/.codex");
        }

        @Override
        public Optional<HookFormat> hooks() {
            // About 2,500 tokens.
            return Optional.of(new HookFormat(
                    Shape.CLAUDE, events("UserPromptSubmit", "PostToolUse"), "Bash|apply_patch", Cap.bytes(9_000)));
        }

        @Override
        public List<Part> parts(Environment environment) {
            return List.of(
                    hookFile(environment, "hooks.json"),
                    new McpToml(folder(environment).resolve("config.toml")));
        }

        @Override
        public Optional<String> nextStep() {
            return Optional.of("Codex skips new or changed hooks until you trust them in its `/hooks`.");
        }
    },

    GEMINI("Gemini CLI") {
        @Override
        Path folder(Environment environment) {
            return folderOr(environment, "GEMINI_CLI_HOME", "~").resolve(".gemini");
        }

        @Override
        public Optional<HookFormat> hooks() {
            return Optional.of(new HookFormat(
                    Shape.GEMINI,
                    events("BeforeAgent", "AfterTool"),
                    "read_file|write_file|replace|run_shell_command",
                    Cap.characters(10_000)));
        }

        @Override
        public List<Part> parts(Environment environment) {
            HookFile settings = hookFile(environment, "settings.json");
            return List.of(settings, McpJson.plain(settings.file()));
        }
    },

    CURSOR("Cursor") {
        @Override
        Path folder(Environment environment) {
            return environment.path("~/.cursor");
        }

        @Override
        public Optional<HookFormat> hooks() {
            return Optional.of(new HookFormat(Shape.CURSOR, CAMEL_CASE_EVENTS, "", Cap.characters(10_000)));
        }

        @Override
        public List<Part> parts(Environment environment) {
            return List.of(
                    hookFile(environment, "hooks.json"),
                    McpJson.plain(folder(environment).resolve("mcp.json")));
        }

        @Override
        public boolean isCalling(Environment environment, Map<String, Object> input) {
            return environment.get("CURSOR_VERSION").isPresent() || input.containsKey("cursor_version");
        }
    },

    COPILOT("Copilot CLI") {
        @Override
        Path folder(Environment environment) {
            return folderOr(environment, "COPILOT_HOME", "~/.copilot");
        }

        @Override
        public Optional<HookFormat> hooks() {
            return Optional.of(new HookFormat(Shape.COPILOT, CAMEL_CASE_EVENTS, "", Cap.bytes(10_000)));
        }

        @Override
        public List<Part> parts(Environment environment) {
            return List.of(
                    hookFile(environment, "hooks/satchel.json"),
                    McpJson.typed(folder(environment).resolve("mcp-config.json")));
        }

        @Override
        public boolean isCalling(Environment environment, Map<String, Object> input) {
            return environment.get("COPILOT_CLI").isPresent() || input.containsKey("sessionId");
        }
    },

    /** Its newer agent, Devin Local, has a folder of its own. */
    WINDSURF("Windsurf") {
        @Override
        Path folder(Environment environment) {
            Path cascade = environment.path("~/.codeium/windsurf");
            return Files.isDirectory(cascade) || !Files.isDirectory(devin(environment)) ? cascade : devin(environment);
        }

        @Override
        public List<Part> parts(Environment environment) {
            List<Part> parts = new ArrayList<>();
            if (!folder(environment).equals(devin(environment))) {
                parts.addAll(partsIn(folder(environment), "memories/global_rules.md"));
            }
            if (Files.isDirectory(devin(environment))) {
                parts.addAll(partsIn(devin(environment), "AGENTS.md"));
            }
            return parts;
        }

        private List<Part> partsIn(Path folder, String rules) {
            return List.of(
                    McpJson.plain(folder.resolve("mcp_config.json")),
                    new InstructionBlock(folder.resolve(rules), 6_000));
        }

        private Path devin(Environment environment) {
            return environment.path("~/.config/devin");
        }
    },

    OPENCLAW("OpenClaw") {
        @Override
        Path folder(Environment environment) {
            return folderOr(environment, "OPENCLAW_STATE_DIR", "~/.openclaw");
        }

        @Override
        public List<Part> parts(Environment environment) throws IOException {
            Path config = folder(environment).resolve("openclaw.json");
            String workspace = JsonText.json5(Draft.read(config).content(), config.toString())
                    .find(List.of("agents", "defaults", "workspace"))
                    .map(JsonText.Node::scalar)
                    .filter(folder -> !folder.isBlank())
                    .orElse("workspace");
            return List.of(
                    new McpJson(config, List.of("mcp", "servers"), false, true),
                    new InstructionBlock(
                            environment.in(folder(environment)).path(workspace).resolve("AGENTS.md"), 20_000));
        }
    };

    /** Neither Cursor nor Copilot is known to take context from a prompt hook. */
    private static final Map<HookEvent, String> CAMEL_CASE_EVENTS =
            Map.of(SESSION_START, "sessionStart", TOOL_USE, "postToolUse", SESSION_END, "sessionEnd");

    private final String title;

    Agent(String title) {
        this.title = title;
    }

    public static List<String> ids() {
        return Arrays.stream(values()).map(Agent::id).toList();
    }

    public static Agent named(String id) {
        return Arrays.stream(values())
                .filter(agent -> agent.id().equalsIgnoreCase(id))
                .findFirst()
                .orElseThrow(() -> SatchelException.usage(
                        "Satchel knows no agent `" + id + "`.",
                        "The agents it knows: " + String.join(", ", ids()) + "."));
    }

    /** Those that have a folder on this device. */
    public static List<Agent> installed(Environment environment) {
        return Arrays.stream(values())
                .filter(agent -> Files.isDirectory(agent.folder(environment)))
                .toList();
    }

    public String id() {
        return name().toLowerCase(Locale.ROOT);
    }

    public String title() {
        return title;
    }

    /** Where it keeps its settings on this device. */
    public Path directory(Environment environment) {
        return folder(environment);
    }

    abstract Path folder(Environment environment);

    /** What Satchel puts into the agent's files. */
    public abstract List<Part> parts(Environment environment) throws IOException;

    public Optional<HookFormat> hooks() {
        return Optional.empty();
    }

    /** What the user must still do in the agent, after its settings changed. */
    public Optional<String> nextStep() {
        return Optional.empty();
    }

    /** For an agent that also runs Claude Code's hooks: whether it is the one that runs this hook. */
    public boolean isCalling(Environment environment, Map<String, Object> input) {
        return false;
    }

    HookFile hookFile(Environment environment, String name) {
        return new HookFile(folder(environment).resolve(name), hooks().orElseThrow());
    }

    private static Map<HookEvent, String> events(String prompt, String toolUse) {
        return Map.of(SESSION_START, "SessionStart", PROMPT, prompt, TOOL_USE, toolUse, SESSION_END, "SessionEnd");
    }

    private static Path folderOr(Environment environment, String variable, String otherwise) {
        return environment.path(environment.get(variable).orElse(otherwise));
    }
}
