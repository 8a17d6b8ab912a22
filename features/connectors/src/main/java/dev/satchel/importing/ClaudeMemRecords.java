package dev.satchel.importing;

import dev.satchel.base.Json;
import dev.satchel.base.SatchelException;
import dev.satchel.memory.Tier;
import dev.satchel.text.Words;
import java.text.Normalizer;
import java.time.Instant;
import java.time.LocalDate;
import java.time.ZoneOffset;
import java.util.HashSet;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import java.util.stream.Collectors;
import java.util.stream.Stream;

/** Makes a memory of each of claude-mem's records. There are thousands, so they go to the archive unless told. */
final class ClaudeMemRecords {
    private static final Pattern PRIVATE_TAG = Pattern.compile("(?i)<(/?)private\\s*+>");
    private static final int LONGEST_TITLE = 120;
    private static final List<String> SUMMARY =
            List.of("request", "investigated", "learned", "completed", "next_steps", "notes");

    private final ImportSource source;
    private final Set<String> identities = new HashSet<>();

    ClaudeMemRecords(ImportSource source) {
        this.source = source;
    }

    void observation(String origin, Map<String, Object> row) {
        String type = Json.asString(row.get("type")).strip();
        if (!source.options().sensitive() && type.matches("(?i)sensitive|security_.*")) {
            source.skip(origin, "its type marks it as sensitive; --sensitive takes it");
            return;
        }
        String story = Stream.of(text(row, "narrative"), text(row, "text"))
                .filter(part -> !part.isEmpty())
                .distinct()
                .collect(Collectors.joining("\n\n"));
        String body = (story.isEmpty() ? "" : "\n" + story + "\n")
                + section("Facts", items(row, "facts"))
                + section("Files read", items(row, "files_read"))
                + section("Files modified", items(row, "files_modified"));
        // Several records of one moment may all lack a title.
        String title = Json.asString(row.get("title"));
        String mark = title.isBlank() ? Json.asString(row.get("narrative")) + Json.asString(row.get("text")) : title;
        add(origin, row, type, text(row, "title"), body, withoutPrivate(mark));
    }

    void summary(String origin, Map<String, Object> row) {
        StringBuilder body = new StringBuilder();
        for (String part : SUMMARY) {
            if (!text(row, part).isEmpty()) {
                body.append("\n## " + part.substring(0, 1).toUpperCase(Locale.ROOT)
                        + part.substring(1).replace('_', ' ') + "\n\n" + text(row, part) + "\n");
            }
        }
        body.append(section("Files read", items(row, "files_read")))
                .append(section("Files modified", items(row, "files_edited")));
        String title = body.isEmpty() ? "" : ("Session: " + text(row, "request")).replaceFirst(": $", "");
        String mark = "summary " + withoutPrivate(Json.asString(row.get("request")));
        add(origin, row, "summary", title, body.toString(), mark);
    }

    void prompt(String origin, Map<String, Object> row) {
        String text = text(row, "prompt_text");
        String mark = "prompt " + Json.asString(row.get("prompt_number"));
        add(origin, row, "prompt", "", text.isEmpty() ? "" : "\n" + text + "\n", mark);
    }

    /** {@code mark} tells the record from others of the same session and time. */
    private void add(String origin, Map<String, Object> row, String type, String title, String body, String mark) {
        source.progress().step();
        String subtitle = text(row, "subtitle");
        if (title.isEmpty() && subtitle.isEmpty() && body.isBlank()) {
            source.skip(origin, "it is empty, or all private");
            return;
        }
        Optional<Instant> time = SourceDates.parse(row.get("created_at_epoch"), row.get("created_at"));
        String session = first(row, "memory_session_id", "sdk_session_id", "content_session_id");
        String plainMark = Normalizer.normalize(MemoryText.oneLine(mark), Normalizer.Form.NFC);
        String moment = time.map(Instant::toString).orElse("");
        String identity = String.join("\n", "claude-mem", session, plainMark, moment);
        if (!identities.add(identity)) {
            source.skip(origin, "the source has it twice");
            return;
        }
        // Masked before it is cut, or half a secret would be left for the name.
        String masked = source.gate().mask(title.isEmpty() ? firstLine(body + subtitle) : title);
        String name = Words.shorten(MemoryText.oneLine(masked), LONGEST_TITLE);
        String project = first(row, "merged_into_project", "project");
        String description = subtitle.isEmpty() ? name : subtitle;
        Object created = time.isPresent() ? time.get() : "";
        Map<String, Object> fields = Json.object(
                "name", name,
                "description", description,
                "type", type,
                "project", project,
                "tags", items(row, "concepts"),
                "created", created,
                "author", Json.asString(row.get("author")),
                "source", "claude-mem");
        String heading = title.isEmpty() ? name : MemoryText.oneLine(title);
        String content = MemoryText.withMissing("---\n---\n\n# " + heading + "\n" + body, fields);
        String folder = project.isEmpty()
                ? "claude-mem"
                : MemoryText.fileName(source.gate().mask(project));
        String date = time.map(known -> LocalDate.ofInstant(known, ZoneOffset.UTC) + "-")
                .orElse("");
        String stem = source.tierOr(Tier.ARCHIVE).folder() + "/" + folder + "/" + date + MemoryText.fileName(name);
        source.addRecord(origin, stem, content, time, identity);
    }

    private static String firstLine(String text) {
        return text.lines()
                .filter(line -> !line.isBlank() && !line.startsWith("## "))
                .findFirst()
                .orElse("")
                .replaceFirst("^- ", "");
    }

    private static String first(Map<String, Object> row, String... keys) {
        return Stream.of(keys)
                .map(key -> Json.asString(row.get(key)).strip())
                .filter(value -> !value.isEmpty())
                .findFirst()
                .orElse("");
    }

    private static String section(String heading, List<String> items) {
        Stream<String> bullets = items.stream().map(item -> "- " + item.replace("\n", "\n  ") + "\n");
        return items.isEmpty() ? "" : "\n## " + heading + "\n\n" + bullets.collect(Collectors.joining());
    }

    private String text(Map<String, Object> row, String key) {
        return shown(Json.asString(row.get(key)));
    }

    /** A list, a JSON array held as text, or else the text as one item. */
    private List<String> items(Map<String, Object> row, String key) {
        Object value = row.get(key);
        if (value instanceof String text && (text.strip().startsWith("[") || text.equals("null"))) {
            try {
                value = Json.parse(text, key);
            } catch (SatchelException e) {
                value = text;
            }
        }
        return (value instanceof List<?> list ? list.stream() : Stream.ofNullable(value))
                .map(item -> shown(item instanceof Map || item instanceof List ? Json.line(item) : Json.asString(item)))
                .filter(item -> !item.isEmpty())
                .toList();
    }

    private String shown(String text) {
        // One NUL would make the whole memory count as no text.
        return (source.options().sensitive() ? text : withoutPrivate(text))
                .replace('\0', ' ')
                .strip();
    }

    /** Tags may nest, and one that is never closed hides all the rest. */
    static String withoutPrivate(String text) {
        StringBuilder open = new StringBuilder();
        int depth = 0;
        int from = 0;
        for (Matcher tag = PRIVATE_TAG.matcher(text); tag.find(); from = tag.end()) {
            if (depth == 0) {
                open.append(text, from, tag.start());
            }
            depth = tag.group(1).isEmpty() ? depth + 1 : Math.max(0, depth - 1);
        }
        return depth == 0 ? open.append(text, from, text.length()).toString() : open.toString();
    }
}
