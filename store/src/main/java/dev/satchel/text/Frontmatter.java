package dev.satchel.text;

import java.util.ArrayList;
import java.util.List;
import java.util.Optional;
import org.jspecify.annotations.Nullable;

/**
 * The block between two {@code ---} lines at the top of a markdown file, read as its writer meant it.
 *
 * <p>A YAML parser rejects or cuts what agents write every day ({@code description: Deploy (step: one)}, {@code see
 * PR #12}, {@code {{date}}}), so values here are always text: the whole of what follows the key. Offsets point into
 * the parsed string, which lets a change touch one key and leave every other byte alone.
 *
 * @param bodyStart where the body begins; 0 when there is no block or it is never closed
 * @param problem what is wrong with the block, if anything
 */
public record Frontmatter(
        List<Entry> entries, int bodyStart, @Nullable String problem) {
    private static final Frontmatter NONE = new Frontmatter(List.of(), 0, null);

    /**
     * One key with all its lines.
     *
     * @param start the start of the key's line
     * @param end the end of its last line, line break included
     * @param raw what follows the colon, to the end of the last line
     * @param children the keys nested under it
     */
    public record Entry(String key, int start, int end, String raw, List<Entry> children) {
        public String text() {
            return YamlValues.text(raw);
        }

        public List<String> items() {
            return YamlValues.items(raw);
        }
    }

    private record Line(int start, int end, int indent, String text) {
        boolean isFiller() {
            return text.isEmpty() || text.startsWith("#");
        }

        boolean isListItem() {
            return text.equals("-") || text.startsWith("- ");
        }
    }

    /** Reads the block at the top of {@code content}, whatever its line ends. */
    public static Frontmatter parse(String content) {
        Line line = lineAt(content, 0);
        while (line.text().isEmpty() && line.end() < content.length()) {
            line = lineAt(content, line.end());
        }
        if (!line.text().equals("---") || line.indent() > 0) {
            return NONE;
        }
        List<Line> lines = new ArrayList<>();
        while (line.end() < content.length()) {
            line = lineAt(content, line.end());
            if (line.indent() == 0 && (line.text().equals("---") || line.text().equals("..."))) {
                return closed(content, lines, line.end());
            }
            lines.add(line);
        }
        boolean meant = !lines.isEmpty() && colon(lines.get(0).text()) > 0;
        return meant ? new Frontmatter(List.of(), 0, "its frontmatter is never closed by a --- line") : NONE;
    }

    /** The key at the top level, or else under {@code metadata:}. Letter case does not matter. */
    public Optional<Entry> find(String key) {
        return named(entries, key).or(() -> named(entries, "metadata").flatMap(meta -> named(meta.children(), key)));
    }

    /** The key's value as text; empty if it is missing. */
    public String text(String key) {
        return find(key).map(Entry::text).orElse("");
    }

    /** As {@link #text}, for a key whose value is a word or a name, so that a {@code #} after it begins a comment.
     * Of a list, as Obsidian writes a type, it gives the first item. */
    public String word(String key) {
        return find(key).map(Frontmatter::word).orElse("");
    }

    private static String word(Entry entry) {
        String raw = entry.raw().strip();
        if (raw.startsWith("\"") || raw.startsWith("'")) {
            return entry.text();
        }
        boolean isList = raw.startsWith("- ") || (raw.startsWith("[") && raw.endsWith("]") && !raw.startsWith("[["));
        String value = isList ? entry.items().stream().findFirst().orElse("") : entry.text();
        return value.replaceFirst("(?s)\\s#\\s.*", "").strip();
    }

    /** Writes a value so that both this reader and a strict YAML parser give it back. */
    public static String quote(String value) {
        return YamlValues.quote(value);
    }

    private static Frontmatter closed(String content, List<Line> lines, int bodyStart) {
        List<Line> strays = new ArrayList<>();
        List<Entry> entries = entries(content, lines, strays, 0);
        if (strays.isEmpty()) {
            return new Frontmatter(entries, bodyStart, null);
        }
        // Stray lines may be prose between two rules, so they stay part of the body and are searched.
        return new Frontmatter(entries, 0, "its frontmatter has lines that are not `key: value`");
    }

    private static List<Entry> entries(String content, List<Line> lines, List<Line> strays, int depth) {
        List<Entry> entries = new ArrayList<>();
        int i = 0;
        while (i < lines.size()) {
            Line first = lines.get(i++);
            if (first.isFiller()) {
                continue;
            }
            int colon = colon(first.text());
            if (colon < 0) {
                strays.add(first);
                continue;
            }
            int from = i;
            for (int j = i; j < lines.size(); j++) {
                Line next = lines.get(j);
                if (!next.text().isEmpty() && (next.indent() > first.indent() || next.isListItem())) {
                    i = j + 1;
                } else if (!next.isFiller()) {
                    break;
                }
            }
            int end = lines.get(i - 1).end();
            boolean nests = colon == first.text().length() - 1 && depth < 8;
            List<Entry> children =
                    nests ? entries(content, lines.subList(from, i), new ArrayList<>(), depth + 1) : List.of();
            String key = YamlValues.text(first.text().substring(0, colon));
            String raw = content.substring(first.start() + first.indent() + colon + 1, end);
            entries.add(new Entry(key, first.start(), end, raw, children));
        }
        return List.copyOf(entries);
    }

    /** Where the key of this line ends, or -1 if it has none. */
    private static int colon(String text) {
        if (text.startsWith("- ")) {
            return -1;
        }
        for (int at = text.indexOf(':'); at > 0; at = text.indexOf(':', at + 1)) {
            if (at == text.length() - 1 || Character.isWhitespace(text.charAt(at + 1))) {
                return at;
            }
        }
        // People leave the space out: "name:deploy".
        int at = text.indexOf(':');
        return at > 0 && text.chars().limit(at).allMatch(Character::isLetter) && !text.startsWith("//", at + 1)
                ? at
                : -1;
    }

    private static Optional<Entry> named(List<Entry> entries, String key) {
        for (Entry entry : entries) {
            if (entry.key().equalsIgnoreCase(key)) {
                return Optional.of(entry);
            }
        }
        return Optional.empty();
    }

    private static Line lineAt(String content, int start) {
        int stop = start;
        while (stop < content.length() && content.charAt(stop) != '\n' && content.charAt(stop) != '\r') {
            stop++;
        }
        int end = content.startsWith("\r\n", stop) ? stop + 2 : Math.min(stop + 1, content.length());
        String text = content.substring(start, stop).stripLeading();
        return new Line(start, end, stop - start - text.length(), text.stripTrailing());
    }
}
