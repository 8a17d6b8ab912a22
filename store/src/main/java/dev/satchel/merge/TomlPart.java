package dev.satchel.merge;

import dev.satchel.base.Json;
import dev.satchel.settings.TomlText;
import dev.satchel.settings.TomlText.Statement;
import java.util.ArrayDeque;
import java.util.ArrayList;
import java.util.Deque;
import java.util.List;
import java.util.Map;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/**
 * A piece of a TOML file, written as {@code lead name value trail parts}: a comment line, an assignment, or a table.
 *
 * @param key null for a comment and for an element of an array of tables, which are known by their text
 * @param lead the blank lines before it; before a header, also the comment that touches it
 * @param trail the rest of the line, with its end
 * @param lines a table's comments and assignments
 * @param tables the tables inside the file, or inside an element
 */
record TomlPart(
        @Nullable String key,
        String lead,
        String name,
        @Nullable JsonNode value,
        String trail,
        List<TomlPart> lines,
        List<TomlPart> tables) {

    /** The whole file, with its last blank lines as its trail. Null if an element's tables stand apart from it. */
    static @Nullable TomlPart of(TomlText toml) {
        String text = toml.text();
        TomlPart file = table("", "", "", "");
        TomlPart table = file;
        Deque<Map.Entry<Statement, TomlPart>> elements = new ArrayDeque<>();
        int at = 0;
        for (Statement statement : toml.statements()) {
            TomlText.Value value = statement.value();
            String lead = table.takeComments(text.substring(at, statement.from()), statement.isHeader());
            String trail = text.substring(value.end(), statement.to());
            at = statement.to();
            if (!statement.isHeader()) {
                String name = text.substring(statement.from(), value.start());
                table.lines.add(new TomlPart(
                        Json.line(value.keys()), lead, name, JsonNode.of(value, text), trail, List.of(), List.of()));
                continue;
            }
            while (!elements.isEmpty()
                    && !statement.isUnder(elements.peek().getKey().path())) {
                elements.pop();
            }
            boolean element = value.value().equals(true);
            if (statement.path().size() - value.keys().size() != elements.size() + (element ? 1 : 0)) {
                return null;
            }
            String name = text.substring(statement.from(), value.end());
            table = table(element ? null : Json.line(value.keys()), lead, name, trail);
            (elements.isEmpty() ? file : elements.peek().getValue()).tables.add(table);
            if (element) {
                elements.push(Map.entry(statement, table));
            }
        }
        return new TomlPart("", "", "", null, table.takeComments(text.substring(at), false), file.lines, file.tables);
    }

    /** What it says, comments included, without its layout. */
    String compact() {
        StringBuilder out = new StringBuilder(lead.strip());
        out.append(value == null ? name.strip() : value.compact()).append(trail.strip());
        Stream.concat(lines.stream(), tables.stream())
                .forEach(part -> out.append('\n')
                        .append(part.value == null ? "" : part.key + " ")
                        .append(part.compact()));
        return out.toString();
    }

    private static TomlPart table(@Nullable String key, String lead, String name, String trail) {
        return new TomlPart(key, lead, name, null, trail, new ArrayList<>(), new ArrayList<>());
    }

    /** Adds the comments of a gap to this table, and returns what is left to lead the next statement. */
    private String takeComments(String gap, boolean beforeHeader) {
        List<String> all = Tokens.lines(gap);
        int end = all.size();
        while (beforeHeader && end > 0 && !all.get(end - 1).isBlank()) {
            end--;
        }
        StringBuilder blank = new StringBuilder();
        for (int i = 0; i < all.size(); i++) {
            if (i >= end || all.get(i).isBlank()) {
                blank.append(all.get(i));
            } else {
                lines.add(new TomlPart(null, blank.toString(), "", null, all.get(i), List.of(), List.of()));
                blank.setLength(0);
            }
        }
        return blank.toString();
    }
}
