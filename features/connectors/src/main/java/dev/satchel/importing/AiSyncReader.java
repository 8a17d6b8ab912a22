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
    public boolean recognises(ImportSource source) {
        return source.has("repos/" + TEMPLATE)
                || (source.has("repos") && source.has("services/claude-code"))
                || (source.has(MACHINES) && (source.has("repos") || source.has("services")));
    }

    @Override
    public void read(ImportSource source) throws IOException {
        Map<String, Object> places = Json.asObject(Json.asObject(source.has(MACHINES) ? source.json(MACHINES) : null)
                .get("repos"));
        ProjectFinder projects = new ProjectFinder(source);
        for (String directory : source.folders("repos")) {
            String name = PathRules.fileName(directory);
            List<String> paths = Json.asObject(places.get(directory)).values().stream()
                    .map(machine -> Json.asString(Json.asObject(machine).get("localPath")))
                    .toList();
            String folder = name.equals(TEMPLATE)
                    ? directory
                    : projects.named(name, paths).folder();
            for (String path : source.files(directory)) {
                Destinations.agentFile(source, path, folder + "/files", ImportSource.below(directory, path));
            }
        }
        for (String directory : source.folders("services")) {
            String agent = MemoryText.fileName(PathRules.fileName(directory))
                    .replaceFirst("-(code|cli)$", "")
                    .replaceFirst("^github-", "");
            boolean claude = agent.equals("claude");
            for (String path : source.files(directory)) {
                if (!claude || !path.startsWith(directory + "/projects/")) {
                    Destinations.agentFile(source, path, "toolkit/" + agent, ImportSource.below(directory, path));
                }
            }
            if (claude) {
                ClaudeCodeReader.projects(source, directory + "/projects");
            }
        }
    }
}
