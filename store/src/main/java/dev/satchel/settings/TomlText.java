package dev.satchel.settings;

import dev.satchel.base.Json;
import dev.satchel.base.SatchelException;
import dev.satchel.text.Text;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Set;
import java.util.function.Predicate;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/**
 * TOML text, 1.0 or 1.1, cut into table headers and assignments, so that one can be added or removed and all else left
 * as written. A path is a list of keys, in which an array's are "0", "1" and so on.
 */
public final class TomlText {
    private static final Pattern UP_TO_COMMA = Pattern.compile("(?:\\s++|#[^\r\n]*+)*+,");
    private static final Pattern OPENING_COMMENT = Pattern.compile("(?:#[^\r\n]*+\\R)++\\R");

    private final String text;
    private final String source;
    private final List<Statement> statements = new ArrayList<>();
    private final Map<String, Object> root;

    /**
     * A value and its place.
     *
     * @param keys its key as written, cut at the dots; in an array, its index
     * @param from where its key begins
     * @param members what an array or an inline table holds
     */
    public record Value(List<String> keys, int from, int start, int end, Object value, List<Value> members) {
        public boolean isContainer() {
            return value instanceof Map || value instanceof List;
        }
    }

    /**
     * A header or an assignment, from the start of its first line to past its last.
     *
     * @param table the table that it opens, or stands in
     * @param path its whole key; a header's is its table
     * @param value for a header, the header itself: its keys, and whether it is that of an array's element
     */
    public record Statement(List<String> table, List<String> path, int from, Value value, int to) {
        public boolean isHeader() {
            return path.size() == table.size();
        }

        public boolean isUnder(List<String> prefix) {
            return startsWith(path, prefix);
        }
    }

    /** The innermost value on the way to a path, what holds it, and the keys that are left. */
    private record Found(Value value, @Nullable Value container, List<String> rest) {}

    /** Refuses, naming {@code source} and the line, what is not TOML. */
    public TomlText(String text, String source) {
        this.text = text;
        this.source = source;
        TomlScanner in = new TomlScanner(text, source);
        TomlTables tables = new TomlTables();
        List<String> table = List.of();
        while (in.at() < text.length()) {
            int from = in.at();
            if (in.endLine()) {
                continue;
            }
            in.skipSpaces();
            int start = in.at();
            List<String> path;
            Value value;
            if (in.take("[")) {
                boolean element = in.take("[");
                List<String> keys = in.keys();
                List<String> opened = tables.open(keys, element);
                in.require(in.take(element ? "]]" : "]") && opened != null, from);
                table = Objects.requireNonNull(opened);
                path = table;
                value = new Value(keys, start, start, in.at(), element, List.of());
            } else {
                value = in.assignment(0);
                in.require(tables.assign(value.keys(), value.value()), from);
                path = JsonText.path(table, value.keys().toArray(String[]::new));
            }
            in.require(in.endLine(), in.at());
            statements.add(new Statement(table, path, from, value, in.at()));
        }
        root = tables.root();
    }

    public String text() {
        return text;
    }

    public List<Statement> statements() {
        return statements;
    }

    /** The whole file as maps, lists and scalars. Not to be changed. */
    public Map<String, Object> value() {
        return root;
    }

    /** A value as it is written; empty if there is none. */
    public String written(List<String> path) {
        Found found = find(path);
        return found == null || !found.rest().isEmpty()
                ? ""
                : text.substring(found.value().start(), found.value().end());
    }

    /** Where a key is first written, or -1. */
    int offset(List<String> path) {
        Found found = find(path);
        Stream<Integer> places = found == null
                ? statements.stream().filter(each -> each.isUnder(path)).map(Statement::from)
                : found.rest().isEmpty()
                        ? Stream.of(found.value().from())
                        : dotted(found).map(Value::from);
        return places.findFirst().orElse(-1);
    }

    /** Puts a value at a path, and makes the tables on the way. */
    public TomlText set(List<String> path, @Nullable Object value) {
        Found found = find(path);
        if (found != null && found.rest().isEmpty()) {
            return splice(found.value().start(), found.value().end(), TomlWriter.inline(value));
        }
        if (offset(path) >= 0) {
            return remove(path).set(path, value);
        }
        if (found != null) {
            return addInline(found, path, value);
        }
        if (TomlWriter.isTables(value)) {
            return addTables(path, value);
        }
        List<String> parent = path.subList(0, path.size() - 1);
        Statement last = last(each -> each.table().size() <= parent.size() && each.isUnder(parent));
        if (last != null) {
            int keyStart = last.isHeader() ? last.from() : last.value().from();
            String indent = text.substring(last.from(), keyStart);
            List<String> keys = path.subList(last.table().size(), path.size());
            return insert(last.to(), indent + TomlWriter.assignment(keys, value) + "\n");
        }
        if (!parent.isEmpty()) {
            return addTables(parent, Json.object(path.get(parent.size()), value));
        }
        Matcher opening = OPENING_COMMENT.matcher(text);
        int top = statements.isEmpty() ? text.length() : opening.lookingAt() ? opening.end() : 0;
        return insert(top, TomlWriter.assignment(path, value) + (statements.isEmpty() ? "\n" : "\n\n"));
    }

    /** Removes a key or a table with all that is under it, and the blank line before each header. */
    public TomlText remove(List<String> path) {
        Found found = find(path);
        if (found == null || (found.container() == null && found.rest().isEmpty())) {
            return removeStatements(Set.of(path));
        }
        if (found.rest().isEmpty()) {
            return removeMember(Objects.requireNonNull(found.container()), found.value());
        }
        return dotted(found)
                .findFirst()
                .map(member -> removeMember(found.value(), member).remove(path))
                .orElse(this);
    }

    /** Removes every header and assignment at or under one of the paths. */
    public TomlText removeStatements(Set<List<String>> paths) {
        String lineEnd = Text.of(text).lineEnd();
        StringBuilder kept = new StringBuilder();
        int copied = 0;
        for (Statement statement : statements) {
            List<String> path = statement.path();
            if (IntStream.rangeClosed(1, path.size()).anyMatch(size -> paths.contains(path.subList(0, size)))) {
                int blank = statement.from() - lineEnd.length();
                boolean spaced = statement.isHeader() && text.startsWith(lineEnd + lineEnd, blank - lineEnd.length());
                kept.append(text, copied, spaced ? blank : statement.from());
                copied = statement.to();
            }
        }
        kept.append(text, copied, text.length());
        return copied == 0 ? this : new TomlText(kept.toString(), source);
    }

    /** Headers go at the end of the file, or of the array element that they belong to. */
    private TomlText addTables(List<String> path, @Nullable Object value) {
        int at = text.length();
        List<String> name = path;
        for (int size = 1; size < path.size(); size++) {
            List<String> prefix = path.subList(0, size);
            Statement header = last(each -> each.isHeader() && each.path().equals(prefix));
            if (header != null && header.value().value().equals(true)) {
                at = Objects.requireNonNull(last(each -> each.isUnder(prefix))).to();
                name = JsonText.path(
                        header.value().keys(), path.subList(size, path.size()).toArray(String[]::new));
            }
        }
        return insert(at, (at == 0 ? "" : "\n") + String.join("\n", TomlWriter.tables(name, value)));
    }

    private TomlText addInline(Found found, List<String> path, @Nullable Object value) {
        Value table = found.value();
        if (!(table.value() instanceof Map)) {
            String name =
                    String.join(".", path.subList(0, path.size() - found.rest().size()));
            throw SatchelException.failed(
                    source + " has a \"" + name + "\" that is not a table.",
                    "Mend it, then try again. It was left as it is.");
        }
        String entry = TomlWriter.assignment(found.rest(), value);
        if (table.members().isEmpty()) {
            boolean tight = table.end() - table.start() == 2;
            return splice(table.start() + 1, table.start() + 1, " " + entry + (tight ? " " : ""));
        }
        Value last = table.members().get(table.members().size() - 1);
        String indent = text.substring(text.lastIndexOf('\n', last.from()) + 1, last.from());
        int comma = commaAfter(last);
        int after = comma < 0 ? last.end() : comma + 1;
        int lineEnd = text.indexOf('\n', after);
        if (!indent.isBlank() || lineEnd < 0 || lineEnd >= table.end()) {
            return splice(last.end(), last.end(), ", " + entry);
        }
        String line = indent + entry + (comma < 0 ? "" : ",") + Text.of(text).lineEnd();
        return splice(after, lineEnd + 1, (comma < 0 ? "," : "") + text.substring(after, lineEnd + 1) + line);
    }

    /** Takes a member with its comma, and with its line if it has one to itself. */
    private TomlText removeMember(Value container, Value member) {
        int index = container.members().indexOf(member);
        int own = commaAfter(member);
        int comma = own < 0 && index > 0 ? commaAfter(container.members().get(index - 1)) : own;
        String before = text.substring(0, member.from());
        String after = text.substring(member.end());
        if (own >= 0) {
            after = text.substring(member.end(), own) + text.substring(own + 1);
        } else if (comma >= 0) {
            before = text.substring(0, comma) + text.substring(comma + 1, member.from());
        }
        int lineStart = before.lastIndexOf('\n') + 1;
        int lineEnd = after.indexOf('\n') + 1;
        if (lineEnd > 0
                && before.substring(lineStart).isBlank()
                && after.substring(0, lineEnd).isBlank()) {
            before = before.substring(0, lineStart);
            after = after.substring(lineEnd);
        } else if (own < 0) {
            before = before.replaceFirst("(?<![ \t])[ \t]++\\z", "");
        } else {
            after = after.replaceFirst("^[ \t]++", "");
        }
        return new TomlText(before + after, source);
    }

    private int commaAfter(Value member) {
        Matcher comma = UP_TO_COMMA.matcher(text).region(member.end(), text.length());
        return comma.lookingAt() ? comma.end() - 1 : -1;
    }

    private @Nullable Found find(List<String> path) {
        Statement statement = last(each -> !each.isHeader() && startsWith(path, each.path()));
        if (statement == null) {
            return null;
        }
        return descend(statement.value(), null, path.subList(statement.path().size(), path.size()));
    }

    private static Found descend(Value value, @Nullable Value container, List<String> rest) {
        for (Value member : value.members()) {
            if (startsWith(rest, member.keys())) {
                return descend(member, value, rest.subList(member.keys().size(), rest.size()));
            }
        }
        return new Found(value, container, rest);
    }

    /** The members whose dotted keys lie under what is left of the path. */
    private static Stream<Value> dotted(Found found) {
        return found.value().members().stream().filter(member -> startsWith(member.keys(), found.rest()));
    }

    private @Nullable Statement last(Predicate<Statement> wanted) {
        return statements.stream()
                .filter(wanted)
                .reduce((first, second) -> second)
                .orElse(null);
    }

    private TomlText insert(int at, String lines) {
        boolean midLine = at > 0 && text.charAt(at - 1) != '\n' && text.charAt(at - 1) != '\r';
        String lineEnd = Text.of(text).lineEnd();
        return splice(at, at, ((midLine ? "\n" : "") + lines).replace("\n", lineEnd));
    }

    TomlText edited(String newText) {
        return new TomlText(newText, source);
    }

    private TomlText splice(int start, int end, String replacement) {
        return new TomlText(text.substring(0, start) + replacement + text.substring(end), source);
    }

    private static boolean startsWith(List<String> path, List<String> prefix) {
        return path.size() >= prefix.size() && path.subList(0, prefix.size()).equals(prefix);
    }
}
