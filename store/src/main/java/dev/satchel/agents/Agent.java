package dev.satchel.agents;

import dev.satchel.base.Json;
import dev.satchel.base.SatchelException;
import dev.satchel.home.Environment;
import dev.satchel.internal.agents.KnownAgent;
import dev.satchel.internal.agents.KnownAgent.Block;
import dev.satchel.internal.agents.KnownAgent.Folder;
import dev.satchel.internal.agents.KnownAgent.Hooks;
import dev.satchel.internal.agents.KnownAgent.NextStep;
import dev.satchel.internal.agents.KnownAgent.RunsClaudeHooks;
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
    OPENCLAW(KnownAgent.OPENCLAW);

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
        return environment.path(foldersInUse(environment).get(0).path(environment.variables()));
    }

    /** What Satchel puts into the agent's files. */
    public List<Part> parts(Environment environment) throws IOException {
        List<Part> parts = new ArrayList<>();
        for (Folder folder : foldersInUse(environment)) {
            Path directory = environment.path(folder.path(environment.variables()));
            Path mcpFile = known.mcpFolder(environment.variables())
                    .map(environment::path)
                    .orElse(directory)
                    .resolve(known.mcp().name());
            known.find(Hooks.class).ifPresent(hooks -> parts.add(HookFile.in(directory, hooks)));
            parts.add(new McpServer(mcpFile, known.mcp().format()));
            for (Block block : known.all(Block.class)) {
                Path usual = directory.resolve(folder.instructions());
                String moved = block.folderSetting().isEmpty() ? "" : setting(mcpFile, block.folderSetting());
                Path file = moved.isBlank()
                        ? usual
                        : environment.in(directory).path(moved).resolve(usual.getFileName());
                parts.add(new InstructionBlock(file, block.cap()));
            }
        }
        return parts;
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
        folders.removeIf(folder -> !Files.isDirectory(environment.path(folder.path(environment.variables()))));
        return folders.isEmpty() ? List.of(known.folder()) : folders;
    }

    private static String setting(Path file, String dottedKey) throws IOException {
        SettingsText settings =
                SettingsText.parse(file.toString(), FileEdit.read(file).content());
        return Json.asString(settings.get(List.of(dottedKey.split("\\.", -1))));
    }
}
