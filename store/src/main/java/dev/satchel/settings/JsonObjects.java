package dev.satchel.settings;

import dev.satchel.base.Json;
import dev.satchel.settings.JsonText.Node;
import dev.satchel.text.Text;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Set;
import org.jspecify.annotations.Nullable;

/**
 * Makes many edits to a JSON text in time that grows with its length. Each object and list that changes is cut out and
 * edited as a small file of its own, so no edit parses more than the value that it belongs to.
 */
final class JsonObjects {
    private static final List<String> CUT_OUT = List.of("value");

    private final JsonText json;
    private final String text;
    private final String lineEnd;
    private final String step;

    private JsonObjects(JsonText json) {
        this.json = json;
        text = json.text();
        lineEnd = Text.of(text).lineEnd();
        step = json.step();
    }

    static JsonText edit(JsonText json, List<String> path, Map<String, Object> wanted) {
        Node node = json.find(path).orElseThrow();
        String edited = new JsonObjects(json).object(node, json.indentAt(node.start()), wanted);
        return json.edited(
                json.text().substring(0, node.start()) + edited + json.text().substring(node.end()));
    }

    /** The new text of a value. {@code indent} is that of the line on which it starts. */
    private String value(Node node, String indent, @Nullable Object wanted) {
        Object had = json.value(node);
        if (Objects.equals(had, wanted)) {
            return text.substring(node.start(), node.end());
        } else if (had instanceof Map && wanted instanceof Map) {
            return object(node, indent, Json.asObject(wanted));
        } else if (had instanceof List<?> old && wanted instanceof List<?> items) {
            return JsonLists.edit(alone(text.substring(node.start(), node.end()), indent), CUT_OUT, old, items)
                    .written(CUT_OUT);
        }
        return Json.line(wanted);
    }

    private String object(Node node, String indent, Map<String, Object> wanted) {
        Map<String, Object> added = new LinkedHashMap<>(wanted);
        StringBuilder changed = new StringBuilder();
        int copied = node.start();
        int previous = node.start();
        String inner = indent;
        for (Node child : node.children()) {
            inner = text.substring(previous, child.start()).lines().count() > 1 ? json.indentAt(child.start()) : inner;
            previous = child.start();
            added.remove(child.key());
            if (wanted.containsKey(child.key())) {
                changed.append(text, copied, child.start()).append(value(child, inner, wanted.get(child.key())));
                copied = child.end();
            }
        }
        JsonText object = alone(changed.append(text, copied, node.end()).toString(), indent)
                .addAll(CUT_OUT, added);
        return withOnly(wanted.keySet(), object).written(CUT_OUT);
    }

    /** Cuts entries as {@link JsonText#remove} does, and leaves the one without a comma of its own to that. */
    private static JsonText withOnly(Set<String> keys, JsonText object) {
        String text = object.text();
        List<Node> children = object.find(CUT_OUT).orElseThrow().children();
        StringBuilder kept = new StringBuilder();
        int copied = 0;
        for (Node child : children.subList(0, Math.max(0, children.size() - 1))) {
            if (keys.contains(child.key())) {
                continue;
            }
            kept.append(text, copied, child.from());
            int comma = object.skipComments(child.end(), true);
            String beforeComma = text.substring(child.end(), comma);
            copied = comma + 1;
            int next = copied;
            while (text.charAt(next) == ' ' || text.charAt(next) == '\t') {
                next++;
            }
            if (!beforeComma.isBlank()) {
                kept.append(beforeComma);
            } else if (!JsonText.isLineEnd(text.charAt(next))) {
                copied = next;
            } else {
                while (Character.isWhitespace(kept.charAt(kept.length() - 1))) {
                    kept.setLength(kept.length() - 1);
                }
            }
        }
        JsonText rest = copied == 0
                ? object
                : object.edited(kept.append(text, copied, text.length()).toString());
        String last =
                children.isEmpty() ? null : children.get(children.size() - 1).key();
        return last == null || keys.contains(last) ? rest : rest.remove(JsonText.path(CUT_OUT, last));
    }

    /** A file of one value, with the line ends and the indentation that it had in the whole. */
    private JsonText alone(String value, String indent) {
        return json.edited(
                "{" + lineEnd + step + "\"\": 0," + lineEnd + indent + "\"value\": " + value + lineEnd + "}");
    }
}
