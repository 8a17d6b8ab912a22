package dev.satchel.agents;

import static java.nio.charset.StandardCharsets.ISO_8859_1;

import dev.satchel.base.SatchelException;
import dev.satchel.files.PathRules;
import dev.satchel.home.Environment;
import dev.satchel.internal.agents.KnownAgent;
import dev.satchel.internal.agents.KnownAgent.Allow;
import dev.satchel.internal.agents.KnownAgent.Block;
import dev.satchel.internal.agents.KnownAgent.Folder;
import dev.satchel.internal.agents.KnownAgent.Hooks;
import dev.satchel.internal.agents.KnownAgent.NextStep;
import dev.satchel.internal.agents.KnownAgent.RunsClaudeHooks;
import dev.satchel.internal.agents.KnownAgent.ToolPrefix;
import dev.satchel.internal.agents.OpenClawFolders;
import dev.satchel.settings.SettingsText;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.Optional;

/** An AI coding agent that Satchel can connect to. Each is described in {@link KnownAgent}. */
public enum Agent {
    CLAUDE(KnownAgent.CLAUDE),
    CODEX(KnownAgent.CODEX),
    GEMINI(KnownAgent.GEMINI),
    CURSOR(KnownAgent.CURSOR),
    COPILOT(KnownAgent.COPILOT),
    WINDSURF(KnownAgent.WINDSURF),
    OPENCLAW(KnownAgent.OPENCLAW),
    OPENCODE(KnownAgent.OPENCODE);

    private final KnownAgent known;

    Agent(KnownAgent known) {
        this.known = known;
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
                .filter(agent -> Files.isDirectory(agent.directory(environment)))
                .toList();
    }

    public String id() {
        return name().toLowerCase(Locale.ROOT);
    }

    public String title() {
        return known.title;
    }

    /** Where it keeps its settings on this device. */
    public Path directory(Environment environment) {
        return path(foldersInUse(environment).get(0), environment);
    }

    /** What Satchel puts into the agent's files. */
    public List<Part> parts(Environment environment) throws IOException {
        List<Part> parts = new ArrayList<>();
        for (Folder folder : foldersInUse(environment)) {
            Path directory = path(folder, environment);
            known.find(Hooks.class).ifPresent(hooks -> parts.add(HookFile.in(directory, hooks)));
            parts.add(new McpServer(mcpFile(directory, environment), known.mcp().format()));
            known.find(Allow.class).ifPresent(allow -> parts.add(AllowRule.in(directory, allow)));
            for (Block block : known.all(Block.class)) {
                List<Path> files = this == OPENCLAW
                        ? workspaceInstructions(directory, environment)
                        : List.of(directory.resolve(folder.instructions()));
                files.forEach(file -> parts.add(new InstructionBlock(file, block.cap())));
            }
        }
        return parts;
    }

    /** The file with its MCP servers, when {@code directory} is its folder. */
    public Path mcpFile(Path directory, Environment environment) {
        Map<String, String> variables = environment.variables();
        Optional<String> moved = this == OPENCLAW ? OpenClawFolders.movedSettings(variables) : Optional.empty();
        return moved.map(environment::path)
                .orElse(known.mcpFolder(variables)
                        .map(environment::path)
                        .orElse(directory)
                        .resolve(known.mcp().name()));
    }

    /** For OpenClaw, the instruction file in each of its agents' workspaces, the default agent's first. Else none. */
    public List<Path> workspaceInstructions(Path directory, Environment environment) throws IOException {
        if (this != OPENCLAW) {
            return List.of();
        }
        String text = FileEdit.read(mcpFile(directory, environment)).content();
        Map<String, Object> settings = SettingsText.parse(
                        directory.resolve(known.mcp().name()).toString(), text)
                .value();
        String name = PathRules.fileName(known.folder().instructions());
        return OpenClawFolders.workspaces(settings, environment.variables()).stream()
                .map(workspace -> environment.in(directory).path(workspace).resolve(name))
                .toList();
    }

    /** What it puts before the name of each of Satchel's MCP tools; empty where that is not known. */
    public String toolPrefix() {
        return known.find(ToolPrefix.class).map(ToolPrefix::text).orElse("");
    }

    /** Whether {@code connect} has put the MCP server into its settings. Not if those cannot be read. */
    public boolean hasServer(Environment environment) {
        try {
            return new McpServer(
                            mcpFile(directory(environment), environment),
                            known.mcp().format())
                    .isInstalled();
        } catch (IOException | SatchelException unreadable) {
            return false;
        }
    }

    /** As {@link #hasServer}, but by a look at the text: a hook has no time to parse a file of megabytes. */
    public boolean mentionsServer(Environment environment) {
        try {
            String text = new String(Files.readAllBytes(mcpFile(directory(environment), environment)), ISO_8859_1);
            return text.contains("\"satchel\"") || text.contains("[mcp_servers.satchel]");
        } catch (IOException | SatchelException unreadable) {
            return false;
        }
    }

    /** Whether {@code connect} has a way to let it use Satchel's tools without asking. */
    public boolean takesAllowRule() {
        return known.find(Allow.class).isPresent()
                || hooks().filter(format -> format.events().containsKey(HookEvent.PERMISSION))
                        .isPresent();
    }

    /** Why it will not run Satchel's installed hooks, in the environment's directory. Each reason has its remedy. */
    public List<String> reasonsToSkip(HookFile hooks, Environment environment) throws IOException {
        return new SkippedHooks(known, directory(environment), environment).reasons(hooks);
    }

    public Optional<HookFormat> hooks() {
        return known.find(Hooks.class).map(HookFormat::of);
    }

    /** What the user must still do in the agent, after its settings changed. */
    public Optional<String> nextStep() {
        return known.find(NextStep.class).map(NextStep::text);
    }

    /** For an agent that also runs Claude Code's hooks: whether it is the one that runs this hook. */
    public boolean isCalling(Environment environment, Map<String, Object> input) {
        RunsClaudeHooks signs = known.find(RunsClaudeHooks.class).orElse(null);
        return signs != null
                && (environment.get(signs.variable()).isPresent() || input.containsKey(signs.inputField()));
    }

    /** Those that exist, or else the first. */
    private List<Folder> foldersInUse(Environment environment) {
        List<Folder> folders = known.all(Folder.class);
        folders.removeIf(folder -> !Files.isDirectory(path(folder, environment)));
        return folders.isEmpty() ? List.of(known.folder()) : folders;
    }

    private Path path(Folder folder, Environment environment) {
        return environment.path(known.pathOf(folder, environment.variables()));
    }
}
