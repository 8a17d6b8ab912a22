package dev.satchel.importing;

import dev.satchel.files.PathRules;
import dev.satchel.text.Frontmatter;
import dev.satchel.text.FrontmatterEdit;
import java.time.Instant;
import java.time.temporal.ChronoUnit;
import java.util.List;
import java.util.Map;
import java.util.stream.Collectors;

/** Helps to write a memory for a record that was no file. */
final class MemoryText {
    private static final int LONGEST_NAME = 50;

    private MemoryText() {}

    /** Adds the fields that are not empty and that the text's own frontmatter lacks. */
    static String withMissing(String content, Map<String, ?> fields) {
        String text = content;
        Frontmatter own = Frontmatter.parse(content);
        for (Map.Entry<String, ?> field : fields.entrySet()) {
            String yaml = field.getValue() instanceof List<?> items
                    ? items.stream().map(MemoryText::quote).distinct().collect(Collectors.joining(", ", "[", "]"))
                    : field.getValue() instanceof Instant time
                            ? time.truncatedTo(ChronoUnit.SECONDS).toString()
                            : quote(field.getValue());
            boolean empty =
                    yaml.equals("[]") || String.valueOf(field.getValue()).isBlank();
            if (!empty && own.find(field.getKey()).isEmpty()) {
                text = FrontmatterEdit.set(text, field.getKey(), yaml);
            }
        }
        return text;
    }

    private static String quote(Object value) {
        return Frontmatter.quote(oneLine(value.toString()));
    }

    static String oneLine(String text) {
        return text.replaceAll("[\\s\\p{Cc}]+", " ").strip();
    }

    /** A short name of letters, digits and dashes. Mask the text first: a secret is no longer found in this form. */
    static String fileName(String text) {
        String words = PathRules.fold(text).replaceAll("[^\\p{L}\\p{M}\\p{N}]+", "-");
        int end = words.offsetByCodePoints(0, Math.min(LONGEST_NAME, words.codePointCount(0, words.length())));
        String name = PathRules.portableName(words.substring(0, end).replaceAll("^-|-$", ""));
        return name.isEmpty() ? "unnamed" : name;
    }
}
