package dev.satchel.importing;

import dev.satchel.base.Json;
import dev.satchel.base.SatchelException;
import dev.satchel.files.PathRules;
import dev.satchel.memory.Tier;
import java.io.IOException;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;

/** A claude-mem-sync repository, or one of its files. {@code merged/} is capped, so contributions are read too. */
final class ClaudeMemSyncReader implements Format.Reader {
    @Override
    public boolean recognises(ImportSource source) throws IOException {
        if (source.file().isPresent()) {
            String file = source.file().get();
            return PathRules.hasEnding(file, ".json")
                    && !ApcReader.isCredential(file)
                    && source.head(file, 1 << 16).contains("\"observations\"");
        }
        return source.folders("merged").stream().anyMatch(project -> source.has(project + "/latest.json"))
                || source.folders("contributions").stream()
                        .flatMap(project -> source.folders(project).stream())
                        .flatMap(member -> source.children(member).stream())
                        .anyMatch(path -> PathRules.fileName(path).matches("\\d.*\\.json"))
                || source.folders("distilled").stream()
                        .anyMatch(project ->
                                source.has(project + "/knowledge-base.md") && source.has(project + "/rules.md"));
    }

    @Override
    public void read(ImportSource source) throws IOException {
        ClaudeMemRecords memories = new ClaudeMemRecords(source);
        List<String> files = new ArrayList<>(source.file().stream().toList());
        files.addAll(source.files("contributions"));
        files.addAll(source.files("merged"));
        for (String path : files) {
            if (PathRules.hasEnding(path, ".json")) {
                observations(source, path, memories);
            } else {
                source.skip(path, "not JSON");
            }
        }
        for (String directory : source.folders("distilled")) {
            String project = PathRules.fileName(directory);
            for (String path : source.files(directory)) {
                Destinations.tagged(
                        source, path, ImportSource.below(directory, path), project, source.tierOr(Tier.DOMAIN));
            }
        }
    }

    private static void observations(ImportSource source, String path, ClaudeMemRecords memories) throws IOException {
        Map<String, Object> file = Json.asObject(source.json(path));
        if (!(file.get("observations") instanceof List<?> rows)) {
            if (!source.skipped().containsKey(path)) {
                String hint = "Give a file that claude-mem-sync wrote.";
                source.damaged(path, SatchelException.failed(path + " has no list of observations.", hint));
            }
            return;
        }
        String[] parts = path.split("/", -1);
        String member = Json.asString(file.get("exportedBy"));
        for (int i = 0; i < rows.size(); i++) {
            Map<String, Object> row = Json.asObject(rows.get(i));
            row.putIfAbsent("project", file.getOrDefault("project", parts.length > 2 ? parts[1] : ""));
            row.put("author", parts[0].equals("merged") || member.equals("ci-merge") ? "" : member);
            memories.observation(path + " #" + (i + 1), row);
        }
    }
}
