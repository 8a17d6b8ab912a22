package dev.satchel.importing;

import static java.nio.charset.StandardCharsets.UTF_8;

import dev.satchel.base.Json;
import dev.satchel.files.PathRules;
import dev.satchel.gate.NeverSynced;
import dev.satchel.memory.Memory;
import dev.satchel.memory.Tier;
import java.io.IOException;
import java.time.Instant;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.regex.Matcher;
import java.util.regex.Pattern;

/** apc's {@code cache/memory.json}. No other file is opened: its credentials lie beside it. */
final class ApcReader implements Format.Reader {
    private static final Pattern PROJECT_MEMORY = Pattern.compile("/projects/([^/]+)/memory/");

    private record Entry(String origin, Map<String, Object> fields, Optional<Instant> time) {
        String text(String key) {
            return Json.asString(fields.get(key));
        }

        boolean isOlderThan(Entry other) {
            return time.orElse(Instant.MIN).isBefore(other.time.orElse(Instant.MIN));
        }
    }

    @Override
    public boolean recognises(ImportSource source) throws IOException {
        String path = path(source);
        String head = PathRules.hasEnding(path, ".json") && !isCredential(path)
                ? source.head(path, 1 << 16).strip()
                : "";
        boolean named = path.endsWith("cache/memory.json") || (source.file().isPresent() && path.equals("memory.json"));
        return head.startsWith("[")
                && (named
                        || (head.contains("\"content\"")
                                && (source.file().isPresent() || source.name().equals("cache"))));
    }

    /** A file that is not opened even to tell what it is. */
    static boolean isCredential(String path) {
        return NeverSynced.byName(path) || path.equals("models.json");
    }

    private static String path(ImportSource source) {
        return source.file().orElse(source.has("cache/memory.json") ? "cache/memory.json" : "memory.json");
    }

    @Override
    public void read(ImportSource source) throws IOException {
        String path = path(source);
        List<Object> all = Json.asList(source.json(path));
        Map<String, Entry> newest = new LinkedHashMap<>();
        for (int i = 0; i < all.size(); i++) {
            Map<String, Object> fields = Json.asObject(all.get(i));
            Entry entry = new Entry(path + " #" + (i + 1), fields, SourceDates.parse(fields.get("collected_at")));
            if (entry.text("content").isBlank()) {
                source.skip(entry.origin(), "it has no content");
                continue;
            }
            String file = entry.text("source_path").isEmpty() ? entry.origin() : entry.text("source_path");
            newest.merge(file, entry, (one, next) -> {
                boolean older = next.isOlderThan(one);
                source.skip((older ? next : one).origin(), "a newer copy of the same file is there");
                return older ? one : next;
            });
        }
        ProjectFinder projects = new ProjectFinder(source);
        for (Entry entry : newest.values()) {
            add(source, entry, projects);
        }
    }

    private static void add(ImportSource source, Entry entry, ProjectFinder projects) throws IOException {
        String content = entry.text("content");
        String from = entry.text("source_path").replace('\\', '/');
        String tool = entry.text("source_tool");
        String label = !entry.text("label").isBlank()
                ? entry.text("label")
                : !from.isEmpty()
                        ? PathRules.stem(from)
                        : Memory.parse("apc.md", source.gate().mask(content).getBytes(UTF_8))
                                .summary();
        String type = entry.text("category");
        Matcher folder = PROJECT_MEMORY.matcher(from);
        String project = folder.find() ? projects.ofEncoded(folder.group(1)).name() : "";
        Map<String, Object> fields = Json.object(
                "name", label,
                "type", type,
                "project", project,
                "created", entry.time().isPresent() ? entry.time().get() : "",
                "source", tool.isEmpty() ? "apc" : tool);
        String text = MemoryText.withMissing(content.endsWith("\n") ? content : content + "\n", fields);
        String name = MemoryText.fileName(source.gate().mask(tool + " " + label));
        String stem = source.tierOr(Tier.DOMAIN).folder() + "/apc/" + name;
        source.addRecord(entry.origin(), stem, text, entry.time(), "apc\n" + from + "\n" + content);
    }
}
