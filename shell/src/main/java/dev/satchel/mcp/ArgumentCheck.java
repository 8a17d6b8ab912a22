package dev.satchel.mcp;

import dev.satchel.base.Json;
import dev.satchel.base.SatchelException;
import dev.satchel.internal.operations.MetadataField;
import io.modelcontextprotocol.json.schema.JsonSchemaValidator;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/**
 * Checks arguments against a schema of {@link Parameter}s. Null counts as left out, since some models send every
 * key. No error repeats what was sent.
 */
final class ArgumentCheck implements JsonSchemaValidator {

    @Override
    public ValidationResponse validate(Map<String, Object> schema, Object arguments) {
        return problem(schema, decoded(schema, Json.asObject(arguments)))
                .map(problem -> ValidationResponse.asInvalid(problem + " Nothing was done."))
                .orElseGet(() -> ValidationResponse.asValid(null));
    }

    /** The arguments with the lists and numbers that some models send as strings of JSON. Blank ones are left out. */
    static Map<String, Object> decoded(Map<String, Object> schema, Map<String, Object> arguments) {
        Map<String, Object> decoded = new LinkedHashMap<>(arguments);
        Json.asObject(schema.get("properties")).forEach((name, property) -> {
            if (arguments.get(name) instanceof String text
                    && !"string".equals(Json.asObject(property).get("type"))) {
                decoded.compute(name, (same, sent) -> parsed(text));
            }
        });
        return decoded;
    }

    private static @Nullable Object parsed(String text) {
        try {
            return text.isBlank() ? null : Json.parse(text, "an argument");
        } catch (SatchelException notJson) {
            return text;
        }
    }

    private static Optional<String> problem(Map<String, Object> schema, Map<String, Object> arguments) {
        Map<String, Object> properties = Json.asObject(schema.get("properties"));
        if (!properties.keySet().containsAll(arguments.keySet())) {
            return Optional.of("The only arguments are " + String.join(", ", properties.keySet()) + ".");
        }
        List<String> required = Json.asStrings(schema.get("required"));
        for (Map.Entry<String, Object> property : properties.entrySet()) {
            Object value = arguments.get(property.getKey());
            // These lists mostly have one item, which models then send by itself.
            if (value instanceof String one
                    && Stream.of(MetadataField.values())
                            .anyMatch(field -> field.isList && field.key.equals(property.getKey()))) {
                value = List.of(one);
            }
            Optional<String> lack = value != null
                    ? lack(Json.asObject(property.getValue()), value)
                    : Optional.of("given").filter(unused -> required.contains(property.getKey()));
            if (lack.isPresent()) {
                return Optional.of("`" + property.getKey() + "` must be " + lack.get() + ".");
            }
        }
        return Optional.empty();
    }

    /** What the value should be, if it is not. */
    private static Optional<String> lack(Map<String, Object> schema, Object value) {
        List<String> choices = Json.asStrings(schema.get("enum"));
        if (!choices.isEmpty()) {
            return unless(choices.contains(value), "one of " + String.join(", ", choices));
        }
        return switch (Json.asString(schema.get("type"))) {
            case "integer" ->
                unless(
                        value instanceof Number number && number.doubleValue() >= 1 && number.doubleValue() % 1 == 0,
                        "a whole number, at least 1");
            case "boolean" -> unless(String.valueOf(value).matches("true|false"), "true or false");
            case "array" ->
                unless(
                        value instanceof List<?> items && items.stream().allMatch(ArgumentCheck::isText),
                        "a list of strings");
            default -> unless(isText(value), "a string of text, with no NUL character");
        };
    }

    private static boolean isText(Object value) {
        return value instanceof String text && text.indexOf('\0') < 0;
    }

    private static Optional<String> unless(boolean fine, String wanted) {
        return fine ? Optional.empty() : Optional.of(wanted);
    }
}
