package dev.satchel.agents;

import dev.satchel.base.Json;
import dev.satchel.text.Text;
import java.util.ArrayList;
import java.util.List;
import java.util.Optional;
import java.util.stream.Collectors;
import org.jspecify.annotations.Nullable;
import tools.jackson.core.JsonParser;
import tools.jackson.core.JsonToken;

/** JSON text with the place of each value, so that one entry can be added or removed and all else left as written. */
final class JsonText {
    private final String text;
    private final Node root;

    /**
     * A value.
     *
     * @param from where its entry begins: at its key in an object, else at the value
     * @param scalar its text, if it is not an object or an array
     */
    record Node(String key, int from, int start, int end, JsonToken kind, String scalar, List<Node> children) {
        Optional<Node> child(String name) {
            return children.stream().filter(child -> child.key().equals(name)).reduce((first, last) -> last);
        }
    }

    /** Refuses, naming {@code source} and the line, what is not a JSON object. */
    JsonText(String text, String source) {
        Json.parseObject(text, source);
        try (JsonParser probe = Json.parser(text)) {
            this.text = probe.nextToken() == null ? text + "{}\n" : text;
        }
        try (JsonParser parser = Json.parser(this.text)) {
            parser.nextToken();
            this.root = read(parser, "", offset(parser));
        }
    }

    Node root() {
        return root;
    }

    /** The text with a value added at the end of an object (with a key) or an array (without). */
    String append(Node container, @Nullable String key, Object value) {
        String lineEnd = Text.of(text).lineEnd();
        List<Node> children = container.children();
        String unit =
                root.children().isEmpty() ? "" : indentAt(root.children().get(0).from());
        String step = unit.isEmpty() ? "  " : unit;
        String outer = indentAt(container.start());
        String indent =
                children.isEmpty() ? outer + step : indentAt(children.get(0).from());
        String written = Json.pretty(value)
                .stripTrailing()
                .lines()
                .map(line -> step.repeat((line.length() - line.stripLeading().length()) / 2) + line.stripLeading())
                .collect(Collectors.joining(lineEnd + indent));
        String entry = lineEnd + indent + (key == null ? "" : Json.line(key) + ": ") + written;
        if (children.isEmpty()) {
            String inside = text.substring(container.start() + 1, container.end() - 1);
            return splice(
                    container.start() + 1,
                    container.start() + 1,
                    entry + (inside.contains("\n") ? "" : lineEnd + outer));
        }
        int end = children.get(children.size() - 1).end();
        return splice(end, end, "," + entry);
    }

    /** The text without one entry. It is the exact reverse of {@link #append}. */
    String remove(Node container, Node child) {
        List<Node> children = container.children();
        int index = children.indexOf(child);
        if (index > 0) {
            return splice(children.get(index - 1).end(), child.end(), "");
        } else if (children.size() > 1) {
            return splice(child.from(), children.get(1).from(), "");
        }
        String rest = text.substring(child.end(), container.end() - 1).replaceFirst("^\\s*,", "");
        String before = text.substring(container.start() + 1, child.from());
        return splice(container.start() + 1, container.end() - 1, (before + rest).isBlank() ? "" : before + rest);
    }

    String replace(Node scalar, String value) {
        return splice(scalar.start(), scalar.end(), Json.line(value));
    }

    private String splice(int start, int end, String replacement) {
        return text.substring(0, start) + replacement + text.substring(end);
    }

    private String indentAt(int offset) {
        String line = text.substring(text.lastIndexOf('\n', offset) + 1, offset);
        return line.substring(0, line.length() - line.stripLeading().length());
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
            String name = "";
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
