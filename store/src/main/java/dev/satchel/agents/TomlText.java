package dev.satchel.agents;

import dev.satchel.base.Json;
import dev.satchel.base.SatchelException;
import dev.satchel.text.Text;
import java.util.ArrayDeque;
import java.util.ArrayList;
import java.util.Deque;
import java.util.List;
import java.util.Optional;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import java.util.stream.Collectors;

/**
 * TOML text, 1.0 or 1.1, cut into table headers and assignments, so that one can be added or removed and all else left
 * as written. It finds where each value ends and does not interpret it.
 */
final class TomlText {
    private static final Pattern KEY =
            Pattern.compile("[ \t]*+(?:([\\w-]++)|\"((?:[^\"\\\\\r\n]++|\\\\.)*+)\"|'([^'\r\n]*+)')[ \t]*+");
    private static final Pattern REST_OF_LINE = Pattern.compile("[ \t]*+(#[^\r\n]*+)?(\r\n|\r|\n|\\z)");

    private final String text;
    private final String source;
    private final List<Statement> statements = new ArrayList<>();
    private int at;

    /**
     * A header or an assignment, from the start of its first line to past its last.
     *
     * @param table the table that it opens, or stands in
     * @param path its whole key; a header's is its table
     */
    record Statement(List<String> table, List<String> path, int from, int valueStart, int valueEnd, int to) {
        boolean isHeader() {
            return path.equals(table);
        }

        boolean isUnder(List<String> prefix) {
            return path.size() >= prefix.size()
                    && path.subList(0, prefix.size()).equals(prefix);
        }
    }

    /** Refuses, naming {@code source} and the line, text in which the statements cannot be told apart. */
    TomlText(String text, String source) {
        this.text = text;
        this.source = source;
        List<String> table = List.of();
        while (at < text.length()) {
            int from = at;
            if (take(REST_OF_LINE).isPresent()) {
                continue;
            }
            skipSpaces();
            String close = take("[[") ? "]]" : take("[") ? "]" : "=";
            List<String> path = new ArrayList<>(close.equals("=") ? table : List.of());
            path.addAll(keys(from));
            require(take(close), from);
            skipSpaces();
            int valueStart = at;
            if (close.equals("=")) {
                skipValue(from);
            } else {
                table = path;
            }
            int valueEnd = at;
            require(take(REST_OF_LINE).isPresent(), from);
            statements.add(new Statement(table, path, from, valueStart, valueEnd, at));
        }
    }

    String text() {
        return text;
    }

    List<Statement> statements() {
        return statements;
    }

    /** A value as it is written; empty if there is none. */
    String written(List<String> path) {
        return find(path)
                .map(found -> text.substring(found.valueStart(), found.valueEnd()))
                .orElse("");
    }

    /** Sets a key to a string or a list of strings. A table that is missing is added at the end. */
    TomlText set(List<String> table, String key, Object value) {
        // JSON's strings are TOML's too.
        String written = value instanceof List<?> items
                ? items.stream().map(Json::line).collect(Collectors.joining(", ", "[", "]"))
                : Json.line(value);
        Optional<Statement> present = find(JsonText.path(table, key));
        if (present.isPresent()) {
            return splice(present.get().valueStart(), present.get().valueEnd(), written);
        }
        String lineEnd = Text.of(text).lineEnd();
        Optional<Statement> last =
                statements.stream().filter(each -> each.table().equals(table)).reduce((first, second) -> second);
        int end = last.map(Statement::to).orElse(text.length());
        String opening = end == 0 || text.startsWith(lineEnd, end - lineEnd.length()) ? "" : lineEnd;
        if (last.isEmpty()) {
            opening += (end == 0 ? "" : lineEnd) + "[" + String.join(".", table) + "]" + lineEnd;
        }
        return splice(end, end, opening + key + " = " + written + lineEnd);
    }

    /** Removes a key or a table with all that is under it, and the blank line before each header. */
    TomlText remove(List<String> path) {
        String lineEnd = Text.of(text).lineEnd();
        StringBuilder kept = new StringBuilder();
        int copied = 0;
        for (Statement statement : statements) {
            if (statement.isUnder(path)) {
                int blank = statement.from() - lineEnd.length();
                boolean spaced = statement.isHeader() && text.startsWith(lineEnd + lineEnd, blank - lineEnd.length());
                kept.append(text, copied, spaced ? blank : statement.from());
                copied = statement.to();
            }
        }
        return new TomlText(kept.append(text, copied, text.length()).toString(), source);
    }

    private Optional<Statement> find(List<String> path) {
        return statements.stream()
                .filter(each -> !each.isHeader() && each.path().equals(path))
                .findFirst();
    }

    private TomlText splice(int start, int end, String replacement) {
        return new TomlText(text.substring(0, start) + replacement + text.substring(end), source);
    }

    private List<String> keys(int from) {
        List<String> keys = new ArrayList<>();
        do {
            Matcher key = take(KEY).orElseThrow(() -> refusal(from));
            keys.add(key.group(key.group(1) != null ? 1 : key.group(2) != null ? 2 : 3));
        } while (take("."));
        return keys;
    }

    /** Stops after the value's last character, before any space or comment. */
    private void skipValue(int from) {
        Deque<Character> open = new ArrayDeque<>();
        int start = at;
        int end = at;
        while (at < text.length() && !(open.isEmpty() && "#\r\n".indexOf(text.charAt(at)) >= 0)) {
            char c = text.charAt(at);
            if (c == '#') {
                take(REST_OF_LINE);
            } else if (c == '"' || c == '\'') {
                skipString(c, from);
            } else {
                if (c == '[' || c == '{') {
                    open.push(c == '[' ? ']' : '}');
                } else if (c == ']' || c == '}') {
                    require(!open.isEmpty() && open.pop() == c, from);
                }
                at++;
            }
            end = c == ' ' || c == '\t' ? end : at;
        }
        require(open.isEmpty() && end > start, from);
        at = end;
    }

    private void skipString(char quote, int from) {
        String one = String.valueOf(quote);
        boolean multiline = text.startsWith(one.repeat(3), at);
        String delimiter = multiline ? one.repeat(3) : one;
        at += delimiter.length();
        while (!take(delimiter)) {
            require(at < text.length() && (multiline || text.charAt(at) != '\n'), from);
            at += quote == '"' && text.charAt(at) == '\\' ? 2 : 1;
        }
        // Such a string may itself end in quotes.
        while (multiline && text.startsWith(one, at)) {
            at++;
        }
    }

    private void skipSpaces() {
        while (text.startsWith(" ", at) || text.startsWith("\t", at)) {
            at++;
        }
    }

    private boolean take(String symbol) {
        boolean there = text.startsWith(symbol, at);
        at += there ? symbol.length() : 0;
        return there;
    }

    private Optional<Matcher> take(Pattern pattern) {
        Matcher matcher = pattern.matcher(text).region(at, text.length());
        if (!matcher.lookingAt()) {
            return Optional.empty();
        }
        at = matcher.end();
        return Optional.of(matcher);
    }

    private void require(boolean valid, int from) {
        if (!valid) {
            throw refusal(from);
        }
    }

    private SatchelException refusal(int from) {
        return SatchelException.failed(
                source + " is not valid TOML at line "
                        + (text.substring(0, from).lines().count() + 1) + ".",
                "Mend it, then try again. It was left as it is.");
    }
}
