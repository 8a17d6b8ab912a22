package dev.satchel.repl;

import dev.satchel.agents.Agent;
import dev.satchel.agents.ClaudeFolders;
import dev.satchel.base.Json;
import dev.satchel.files.Folder;
import dev.satchel.files.PathRules;
import dev.satchel.home.Environment;
import dev.satchel.home.JsonFile;
import dev.satchel.plan.OutsideFiles;
import dev.satchel.text.Words;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.Optional;

/** The agents on this device, and the memories that they have. It only looks. */
record Findings(List<Agent> agents, List<Found> memories) {
    /**
     * Something that can be imported.
     *
     * @param words what it is
     * @param arguments of {@code import}
     */
    record Found(String words, List<String> arguments) {}

    static Findings on(Environment environment) throws IOException {
        List<Found> memories = new ArrayList<>();
        ofClaude(environment).ifPresent(memories::add);
        memories.addAll(ofGemini(environment));
        Path claudeMem = environment.path("~/.claude-mem");
        if (Files.exists(claudeMem.resolve("claude-mem.db"))) {
            memories.add(new Found("claude-mem's database", List.of(claudeMem.toString())));
        }
        return new Findings(Agent.installed(environment), memories);
    }

    private static Optional<Found> ofClaude(Environment environment) throws IOException {
        List<String> projects = new ArrayList<>();
        for (Path folder : ClaudeFolders.withMemory(environment)) {
            String name = String.valueOf(folder.getFileName());
            long count = count(folder.resolve("memory"));
            if (count > 0) {
                projects.add(ClaudeFolders.folderNamed(name)
                                .map(project -> String.valueOf(project.getFileName()))
                                .orElse(name)
                        + " (" + count + ")");
            }
        }
        String words =
                "Claude Code's memories of " + Words.count(projects.size(), "project") + ": " + Words.some(projects, 8);
        return projects.isEmpty()
                ? Optional.empty()
                : Optional.of(new Found(
                        words,
                        List.of(environment
                                .claudeDirectory()
                                .resolve("projects")
                                .toString())));
    }

    /** Its {@code projects.json} gives each project's folder under {@code tmp/}. */
    private static List<Found> ofGemini(Environment environment) throws IOException {
        Path gemini = Agent.GEMINI.directory(environment);
        Map<String, Object> projects =
                Json.asObject(JsonFile.parseOrEmpty(OutsideFiles.read(gemini.resolve("projects.json")))
                        .get("projects"));
        List<Found> found = new ArrayList<>();
        for (Map.Entry<String, Object> project : projects.entrySet()) {
            String name = Json.asString(project.getValue());
            Path memory =
                    gemini.resolve("tmp").resolve(PathRules.portableName(name)).resolve("memory");
            if (count(memory) > 0) {
                found.add(new Found(
                        "Gemini CLI's memories of " + name + " (" + count(memory) + ")",
                        List.of(memory.toString(), "--project", project.getKey())));
            }
        }
        return found;
    }

    private static long count(Path folder) throws IOException {
        return Files.isDirectory(folder)
                ? new Folder(folder)
                        .list("", (path, directory) -> directory || PathRules.isMarkdown(path))
                        .size()
                : 0;
    }
}
