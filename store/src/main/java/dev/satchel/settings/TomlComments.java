package dev.satchel.settings;

import dev.satchel.text.Text;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.function.Function;
import java.util.function.Predicate;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import java.util.stream.Collectors;

/** The comments of a TOML file, by what they stand at. Those inside a value belong to the value. */
public final class TomlComments {
    private static final Pattern TO_LAST_BLANK_LINE =
            Pattern.compile("(?s).*(?:\\n|\\r(?!\\n))[ \\t]*(?:\\r\\n|\\n|\\r)");

    public enum Position {
        TOP,
        ABOVE,
        BESIDE,
        END
    }

    /** The top and the end of the file have an empty path. */
    public record Place(Position position, List<String> path) {}

    private record Span(int from, int to) {}

    private final String text;
    private final Map<Place, Span> spans = new LinkedHashMap<>();

    /** What stands right above the first key is that key's if it is {@code wanted}, and else the file's. */
    public TomlComments(String text, String source, Predicate<List<String>> wanted) {
        this.text = text;
        int at = text.startsWith("\uFEFF") ? 1 : 0;
        int shift = at;
        List<TomlText.Statement> statements = new TomlText(text.substring(shift), source).statements();
        int top = statements.isEmpty() ? text.length() : statements.get(0).from() + shift;
        if (!statements.isEmpty() && wanted.test(statements.get(0).path())) {
            Matcher opening = TO_LAST_BLANK_LINE.matcher(text).region(at, top);
            top = opening.lookingAt() ? opening.end() : at;
        }
        spans.put(new Place(Position.TOP, List.of()), new Span(at, top));
        at = top;
        for (TomlText.Statement statement : statements) {
            int end = statement.to() + shift;
            while (text.charAt(end - 1) == '\n' || text.charAt(end - 1) == '\r') {
                end--;
            }
            spans.put(new Place(Position.ABOVE, statement.path()), new Span(at, statement.from() + shift));
            Span beside = new Span(statement.value().end() + shift, end);
            spans.put(new Place(Position.BESIDE, statement.path()), beside);
            at = statement.to() + shift;
        }
        spans.put(new Place(Position.END, List.of()), new Span(at, text.length()));
    }

    /** Every place that this file has for a comment, in order. */
    public Set<Place> places() {
        return spans.keySet();
    }

    /** The comment's lines, each with its {@code #}. */
    public List<String> at(Place place) {
        Span span = spans.get(place);
        String comment = span == null ? "" : text.substring(span.from(), span.to());
        return comment.lines()
                .filter(line -> !line.isBlank())
                .map(String::strip)
                .toList();
    }

    /** The text with other comments. A place whose lines stay the same keeps its layout. */
    public String with(Function<Place, List<String>> comments) {
        String lineEnd = Text.of(text).lineEnd();
        StringBuilder out = new StringBuilder();
        int copied = 0;
        for (Map.Entry<Place, Span> entry : spans.entrySet()) {
            Span span = entry.getValue();
            List<String> lines = comments.apply(entry.getKey());
            if (!lines.equals(at(entry.getKey()))) {
                out.append(text, copied, span.from());
                out.append(written(entry.getKey().position(), span, lines).replace("\n", lineEnd));
                copied = span.to();
            }
        }
        return out.append(text, copied, text.length()).toString();
    }

    private String written(Position position, Span span, List<String> lines) {
        String block = lines.stream().map(line -> line + "\n").collect(Collectors.joining());
        boolean spaced = text.substring(span.from(), span.to()).lines().limit(1).anyMatch(String::isBlank);
        return switch (position) {
            case TOP -> lines.isEmpty() ? "" : block + "\n";
            case ABOVE -> (spaced ? "\n" : "") + block;
            case BESIDE -> lines.isEmpty() ? "" : " " + String.join(" ", lines);
            case END -> lines.isEmpty() ? "" : "\n" + block;
        };
    }
}
