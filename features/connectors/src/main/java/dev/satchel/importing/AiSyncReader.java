package dev.satchel.importing;

import dev.satchel.base.Json;
import dev.satchel.files.PathRules;
import java.io.IOException;
import java.util.List;
import java.util.Map;

/** AI Sync's repository: each project's agent files, a template for new projects, and each agent's own folder. */
final class AiSyncReader implements Format.Reader {
    private static final String MACHINES = "machines.json";
    private static final String TEMPLATE = "_default";

    @Override
    public boolean recognises(Intake source) {
        return source.has("repos/" + TEMPLATE)
                || (source.has("repos") && source.has("services/claude-code"))
                || (source.has(MACHINES) && (source.has("repos") || source.has("services")));
    }

    @Override
    public void read(Intake source) throws IOException {
        Map<String, Object> places = Json.asObject(Json.asObject(source.has(MACHINES) ? source.json(MACHINES) : null)
                .get("repos"));
        Projects projects = new Projects(source);
        for (String directory : source.folders("repos")) {
            String name = PathRules.fileName(directory);
            List<String> paths = Json.asObject(places.get(directory)).values().stream()
                    .map(machine -> Json.asString(Json.asObject(machine).get("localPath")))
                    .toList();
            String shelf = name.equals(TEMPLATE)
                    ? directory
                    : projects.named(name, paths).folder();
            for (String path : source.files(directory)) {
                Shelves.agentFile(source, path, shelf + "/files", Intake.below(directory, path));
            }
        }
        for (String directory : source.folders("services")) {
            String agent = MemoryText.fileName(PathRules.fileName(directory))
                    .replaceFirst("-(code|cli)$", "")
                    .replaceFirst("^github-", "");
            boolean claude = agent.equals("claude");
            for (String path : source.files(directory)) {
                if (!claude || !path.startsWith(directory + "/projects/")) {
                    Shelves.agentFile(source, path, "toolkit/" + agent, Intake.below(directory, path));
                }
            }
            if (claude) {
                ClaudeCodeReader.projects(source, directory + "/projects");
            }
        }
    }
}
