package dev.satchel.commands.agent;

import static java.nio.charset.StandardCharsets.UTF_8;

import dev.satchel.base.Json;
import dev.satchel.briefing.Briefing;
import dev.satchel.search.analysis.Hashes;
import dev.satchel.text.Words;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import java.util.stream.Collectors;

/** Compares a briefing with what a session was told before, part by part: a memory, a note, a line of a list. */
final class BriefingChanges {
    private static final String HEAD =
            "# Satchel briefing: what has changed\nThe rest of the earlier briefing still holds.\n";
    private static final Pattern WHOLE_MEMORY = Pattern.compile("### .*? \\(((?:memory|repos|team)/.+?\\.\\w+)\\).*");
    private static final Pattern LISTED_MEMORY =
            Pattern.compile("- ((?:memory|repos|team)/.+?\\.(?i:md|markdown))\\b.*");
    /** A memory that has only grown older has not changed. */
    private static final Pattern AGE = Pattern.compile("(from today|\\d+ (day|month|year)s? old)(?=[;\\]])");

    private static final int MOST_NAMED = 20;

    /** {@code path} is empty for what is no memory. */
    private record Part(String heading, String path, StringBuilder text) {
        /** The session's log is a file, and a memory may be encrypted. */
        String digest() {
            return Long.toHexString(Hashes.of(AGE.matcher(text).replaceAll("").strip()));
        }
    }

    private final String briefing;
    private final List<Part> parts = new ArrayList<>();

    BriefingChanges(Briefing briefing) {
        this.briefing = briefing.text();
        // Within core, a heading or a list is the memory's own.
        int coreStart = this.briefing.indexOf("\n### ");
        int coreEnd =
                this.briefing.lastIndexOf("\n## ", coreStart) + briefing.parts().getOrDefault("core", 0);
        String heading = "";
        boolean afterBlank = true;
        int at = 0;
        for (String line : this.briefing.split("\n", -1)) {
            boolean inCore = at > coreStart && at < coreEnd;
            Matcher memory = (inCore ? WHOLE_MEMORY : LISTED_MEMORY).matcher(line);
            if (!inCore && line.startsWith("## ")) {
                heading = line;
                afterBlank = true;
            } else {
                if (memory.matches() || (!inCore && !line.isBlank() && (afterBlank || line.startsWith("- ")))) {
                    parts.add(new Part(heading, memory.matches() ? memory.group(1) : "", new StringBuilder()));
                }
                parts.get(parts.size() - 1).text().append(line).append('\n');
                afterBlank = line.isBlank();
            }
            at += line.length() + 1;
        }
    }

    /** The path of each part, by its digest. */
    Map<String, Object> told() {
        Map<String, Object> told = Json.object();
        parts.forEach(part -> told.put(part.digest(), part.path()));
        return told;
    }

    /** Empty if nothing has changed, and the whole briefing if that is no longer. */
    String since(Map<String, Object> earlier) {
        StringBuilder text = new StringBuilder();
        String heading = "";
        for (Part part : parts) {
            if (!earlier.containsKey(part.digest())) {
                text.append(part.heading().equals(heading) ? "" : "\n" + part.heading() + "\n")
                        .append(part.text());
                heading = part.heading();
            }
        }
        Set<String> present = parts.stream().map(Part::path).collect(Collectors.toSet());
        List<String> gone = earlier.values().stream()
                .map(Json::asString)
                .filter(path -> !path.isEmpty() && !present.contains(path))
                .distinct()
                .toList();
        if (!gone.isEmpty()) {
            text.append("\nNo longer in the briefing: " + Words.some(gone, MOST_NAMED) + ".\n");
        }
        String changes = text.isEmpty() ? "" : HEAD + text;
        return changes.getBytes(UTF_8).length < briefing.getBytes(UTF_8).length && changes.length() < briefing.length()
                ? changes
                : briefing;
    }
}
