package dev.satchel.settings;

import dev.satchel.base.Json;
import dev.satchel.base.SatchelException;
import dev.satchel.text.Text;
import java.util.ArrayList;
import java.util.Collections;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.regex.Pattern;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import org.jspecify.annotations.Nullable;
import tools.jackson.core.JacksonException;
import tools.jackson.core.JsonParser;
import tools.jackson.core.JsonToken;
import tools.jackson.core.ObjectReadContext;
import tools.jackson.core.TokenStreamLocation;
import tools.jackson.core.json.JsonFactory;
import tools.jackson.core.json.JsonReadFeature;

/**
 * JSON text with the place of each value, so that one entry can be added or removed and all else left as written.
 *
 * <p>A path is a list of keys, in which an array's are "0", "1" and so on. Each edit is parsed again, so none can
 * yield a broken file.
 */
public final class JsonText {
    private static final JsonFactory JSON5 = JsonFactory.builder()
            .enable(
                    JsonReadFeature.ALLOW_JAVA_COMMENTS,
                    JsonReadFeature.ALLOW_TRAILING_COMMA,
                    JsonReadFeature.ALLOW_SINGLE_QUOTES,
                    JsonReadFeature.ALLOW_UNQUOTED_PROPERTY_NAMES,
                    JsonReadFeature.ALLOW_BACKSLASH_ESCAPING_ANY_CHARACTER,
                    JsonReadFeature.ALLOW_UNESCAPED_CONTROL_CHARS,
                    JsonReadFeature.ALLOW_NON_NUMERIC_NUMBERS,
                    JsonReadFeature.ALLOW_LEADING_PLUS_SIGN_FOR_NUMBERS,
                    JsonReadFeature.ALLOW_LEADING_DECIMAL_POINT_FOR_NUMBERS,
                    JsonReadFeature.ALLOW_TRAILING_DECIMAL_POINT_FOR_NUMBERS)
            .build();
    /** The one form of JSON5 that Jackson lacks. It is shown decimal digits of the same length instead. */
    private static final Pattern HEXADECIMAL = Pattern.compile("(?<=[\\s:,\\[+-])0[xX]\\p{XDigit}+(?=[\\s,\\]}/])");

    private final String text;
    private final String source;
    private final boolean json5;
    private final Node root;

    /**
     * A value.
     *
     * @param from where its entry begins: at its key in an object, else at the value
     * @param scalar its text, if it is not an object or an array
     */
    public record Node(String key, int from, int start, int end, JsonToken kind, String scalar, List<Node> children) {
        public Optional<Node> child(String name) {
            return children.stream().filter(child -> child.key().equals(name)).reduce((first, last) -> last);
        }

        /** Whether it is this string, or this list of strings. */
        public boolean is(Object value) {
            return value instanceof List
                    ? children.stream().map(Node::scalar).toList().equals(value)
                    : scalar.equals(value);
        }
    }

    private JsonText(String given, String source, boolean json5) {
        this.source = source;
        this.json5 = json5;
        try {
            try (JsonParser probe = parser(given, json5)) {
                String lineEnd = Text.of(given).lineEnd();
                boolean midLine = !given.isEmpty() && !given.endsWith(lineEnd);
                text = probe.nextToken() == null ? given + (midLine ? lineEnd : "") + "{}" + lineEnd : given;
            }
            try (JsonParser parser = parser(text, json5)) {
                parser.nextToken();
                root = read(parser, "", offset(parser));
                if (root.kind() != JsonToken.START_OBJECT || parser.nextToken() != null) {
                    throw refusal(" is not one JSON object.");
                }
            }
        } catch (JacksonException e) {
            // Jackson's own message quotes the text, which may hold a secret.
            TokenStreamLocation at = e.getLocation();
            throw refusal(" is not valid JSON" + (at == null ? "." : " at line " + at.getLineNr() + "."));
        }
    }

    /** JSON, which may have comments and trailing commas. Blank text is an empty object. */
    public static JsonText of(String text, String source) {
        return new JsonText(text, source, false);
    }

    public static JsonText json5(String text, String source) {
        return new JsonText(text, source, true);
    }

    public String text() {
        return text;
    }

    public Node root() {
        return root;
    }

    public static List<String> path(List<String> parent, String... keys) {
        List<String> path = new ArrayList<>(parent);
        path.addAll(List.of(keys));
        return path;
    }

    public Optional<Node> find(List<String> path) {
        Optional<Node> node = Optional.of(root);
        for (String key : path) {
            node = node.flatMap(parent -> parent.child(key));
        }
        return node;
    }

    /** A value as it is written; empty if there is none. */
    public String written(List<String> path) {
        return find(path).map(node -> text.substring(node.start(), node.end())).orElse("");
    }

    /** Puts a value at a path, and makes the objects on the way. */
    public JsonText set(List<String> path, Object value) {
        return find(path).filter(old -> old.is(value)).isPresent() ? this : put(path, value);
    }

    /** Like {@link #set}, but writes the value anew whatever is there. */
    JsonText put(List<String> path, @Nullable Object value) {
        Node old = find(path).orElse(null);
        if (old != null) {
            return edited(splice(text, old.start(), old.end(), Json.line(value)));
        }
        List<String> parent = path.subList(0, path.size() - 1);
        String key = path.get(path.size() - 1);
        return find(parent).isPresent()
                ? append(
                        container(parent, JsonToken.START_OBJECT),
                        List.of(Json.line(key) + ": "),
                        Collections.singletonList(value))
                : put(parent, Json.object(key, value));
    }

    /** Adds a value to the end of the list at a path, which is made if need be. */
    public JsonText add(List<String> path, Object value) {
        return find(path).isPresent()
                ? append(container(path, JsonToken.START_ARRAY), List.of(""), List.of(value))
                : set(path, List.of(value));
    }

    /** Puts a value into a list, before the item at a path. */
    JsonText insertBefore(List<String> path, @Nullable Object value) {
        int at = find(path).orElseThrow().from();
        String indent = indentAt(at);
        String entry = isLineEnd(text.charAt(at - indent.length() - 1))
                ? pretty(value, indent) + "," + Text.of(text).lineEnd() + indent
                : Json.line(value) + ", ";
        return edited(splice(text, at, at, entry));
    }

    /** Writes the value at a path anew, an entry a line. */
    JsonText rewrite(List<String> path, Object value) {
        Node old = find(path).orElseThrow();
        return edited(splice(text, old.start(), old.end(), pretty(value, indentAt(old.from()))));
    }

    /** Removes an entry with its comma and its line, and leaves every comment around it. */
    public JsonText remove(List<String> path) {
        Node child = find(path).orElse(null);
        if (child == null) {
            return this;
        }
        Node container = find(path.subList(0, path.size() - 1)).orElseThrow();
        int index = container.children().indexOf(child);
        int gap = index == 0
                ? container.start() + 1
                : container.children().get(index - 1).end();
        int comma = skipComments(child.end(), true);
        boolean ownComma = text.charAt(comma) == ',';
        String edited = ownComma ? splice(text, comma, comma + 1, "") : text;
        String before = text.substring(gap, child.from());
        int next = child.end();
        while (edited.charAt(next) == ' ' || edited.charAt(next) == '\t') {
            next++;
        }
        // What follows on the line must not end up inside a comment, or lose its indent.
        boolean keepsLine = !isLineEnd(edited.charAt(next)) && (ownComma || before.contains("//"));
        edited = keepsLine
                ? splice(edited, child.from(), next, "")
                : splice(edited, gap + before.stripTrailing().length(), child.end(), "");
        if (!ownComma && index > 0) {
            int previous = skipComments(gap, true);
            edited = splice(edited, previous, previous + 1, "");
        }
        int close = container.end() - 1 - (text.length() - edited.length());
        boolean emptied = edited.substring(container.start() + 1, close).isBlank();
        return edited(emptied ? splice(edited, container.start() + 1, close, "") : edited);
    }

    /** Removes the container at a path if nothing is in it, not even a comment, and then likewise those around it. */
    public JsonText prune(List<String> path) {
        return !path.isEmpty() && isHollow(path) ? remove(path).prune(path.subList(0, path.size() - 1)) : this;
    }

    public boolean isHollow(List<String> path) {
        return find(path)
                .filter(node -> node.kind().isStructStart() && node.end() - node.start() == 2)
                .isPresent();
    }

    /** Whether a comment stands between the entries of the container at a path. */
    public boolean hasComment(List<String> path) {
        Node container = find(path).orElseThrow();
        int at = container.start();
        for (Node child : container.children()) {
            if (text.substring(at, child.from()).contains("/")) {
                return true;
            }
            at = child.end();
        }
        return text.substring(at, container.end()).contains("/");
    }

    /** The text, or none if all that is left is an empty object. */
    public String textUnlessHollow() {
        return text.strip().equals("{}") ? "" : text;
    }

    /** A node as maps, lists, strings, numbers and booleans. */
    @Nullable
    Object value(Node node) {
        List<@Nullable Object> items = new ArrayList<>();
        for (Node child : node.children()) {
            if (node.kind() == JsonToken.START_OBJECT) {
                items.add(child.key());
            }
            items.add(value(child));
        }
        return switch (node.kind()) {
            case START_OBJECT -> Json.object(items.toArray());
            case START_ARRAY -> items;
            case VALUE_NUMBER_INT, VALUE_NUMBER_FLOAT -> Numbers.of(text.substring(node.start(), node.end()));
            case VALUE_TRUE, VALUE_FALSE -> node.kind() == JsonToken.VALUE_TRUE;
            case VALUE_NULL -> null;
            default -> node.scalar();
        };
    }

    private Node container(List<String> path, JsonToken kind) {
        return find(path)
                .filter(node -> node.kind() == kind)
                .orElseThrow(() -> refusal(" has a \"" + String.join(".", path) + "\" that is not "
                        + (kind == JsonToken.START_ARRAY ? "a list." : "an object.")));
    }

    /** Adds keys that the object at a path does not have. */
    JsonText addAll(List<String> path, Map<String, Object> entries) {
        List<String> labels =
                entries.keySet().stream().map(key -> Json.line(key) + ": ").toList();
        return labels.isEmpty()
                ? this
                : append(container(path, JsonToken.START_OBJECT), labels, new ArrayList<>(entries.values()));
    }

    private JsonText append(Node container, List<String> labels, List<? extends @Nullable Object> values) {
        String lineEnd = Text.of(text).lineEnd();
        List<Node> children = container.children();
        String outer = indentAt(container.start());
        String indent =
                children.isEmpty() ? outer + step() : indentAt(children.get(0).from());
        String entry = IntStream.range(0, labels.size())
                .mapToObj(i -> lineEnd + indent + labels.get(i) + pretty(values.get(i), indent))
                .collect(Collectors.joining(","));
        if (children.isEmpty()) {
            int at = skipComments(container.start() + 1, false);
            return edited(splice(text, at, at, entry + (isLineEnd(text.charAt(at)) ? "" : lineEnd + outer)));
        }
        int end = children.get(children.size() - 1).end();
        int comma = skipComments(end, true);
        boolean trailingComma = text.charAt(comma) == ',';
        int after = trailingComma ? comma + 1 : end;
        // A comment at the end of the last line stays with the entry that it is about.
        int at = skipComments(after, false);
        if (!isLineEnd(text.charAt(at))) {
            at = after;
            entry = IntStream.range(0, labels.size())
                    .mapToObj(i -> " " + labels.get(i) + Json.line(values.get(i)))
                    .collect(Collectors.joining(","));
        }
        return edited(
                trailingComma ? splice(text, at, at, entry + ",") : splice(splice(text, at, at, entry), end, end, ","));
    }

    /** With this file's line ends and indentation. */
    private String pretty(@Nullable Object value, String indent) {
        String step = step();
        return Json.pretty(value)
                .lines()
                .map(line -> step.repeat((line.length() - line.stripLeading().length()) / 2) + line.stripLeading())
                .collect(Collectors.joining(Text.of(text).lineEnd() + indent));
    }

    String step() {
        String unit =
                root.children().isEmpty() ? "" : indentAt(root.children().get(0).from());
        return unit.isEmpty() ? "  " : unit;
    }

    /** The first place from here that is neither space nor comment, or else the end of the line. */
    int skipComments(int from, boolean acrossLines) {
        int at = from;
        while (true) {
            if (text.startsWith("/*", at)) {
                at = text.indexOf("*/", at + 2) + 2;
            } else if (text.startsWith("//", at)) {
                while (!isLineEnd(text.charAt(at))) {
                    at++;
                }
            } else if (text.charAt(at) <= ' ' && (acrossLines || !isLineEnd(text.charAt(at)))) {
                at++;
            } else {
                return at;
            }
        }
    }

    String indentAt(int offset) {
        int start = offset;
        while (start > 0 && !isLineEnd(text.charAt(start - 1))) {
            start--;
        }
        String line = text.substring(start, offset);
        return line.substring(0, line.length() - line.stripLeading().length());
    }

    JsonText edited(String newText) {
        return new JsonText(newText, source, json5);
    }

    private SatchelException refusal(String problem) {
        return SatchelException.failed(source + problem, "Mend it, then try again. It was left as it is.");
    }

    static boolean isLineEnd(char c) {
        return c == '\n' || c == '\r';
    }

    private static String splice(String text, int start, int end, String replacement) {
        return text.substring(0, start) + replacement + text.substring(end);
    }

    private static JsonParser parser(String text, boolean json5) {
        if (!json5) {
            return Json.parser(text);
        }
        String decimal = HEXADECIMAL.matcher(text).replaceAll(number -> "1".repeat(number.end() - number.start()));
        return JSON5.createParser(ObjectReadContext.empty(), decimal.toCharArray());
    }

    private static Node read(JsonParser parser, String key, int from) {
        JsonToken kind = parser.currentToken();
        int start = offset(parser);
        if (!kind.isStructStart()) {
            String scalar = parser.getString();
            int end = kind == JsonToken.VALUE_STRING
                    ? (int) parser.currentLocation().getCharOffset()
                    : start + scalar.length();
            return new Node(key, from, start, end, kind, scalar, List.of());
        }
        List<Node> children = new ArrayList<>();
        while (!parser.nextToken().isStructEnd()) {
            int childFrom = offset(parser);
            String name = String.valueOf(children.size());
            if (parser.currentToken() == JsonToken.PROPERTY_NAME) {
                name = parser.currentName();
                parser.nextToken();
            }
            children.add(read(parser, name, childFrom));
        }
        return new Node(key, from, start, offset(parser) + 1, kind, "", children);
    }

    private static int offset(JsonParser parser) {
        return (int) parser.currentTokenLocation().getCharOffset();
    }
}
