package dev.satchel.mcp;

import dev.satchel.base.Json;
import dev.satchel.internal.operations.MetadataField;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.stream.Stream;

/** One argument of a tool. The schemas use only what every client's model accepts: no unions, no nesting. */
record Parameter(String name, boolean isRequired, Map<String, Object> schema) {
    static final Parameter MEMORY =
            text("name", "The memory's name, or its path in the store.").required();

    /** One for each {@link MetadataField}. */
    static List<Parameter> metadata() {
        return Stream.of(MetadataField.values()).map(Parameter::of).toList();
    }

    static Parameter of(MetadataField field) {
        return field.isList ? texts(field.key, field.help + ".") : text(field.key, field.help + ".");
    }

    static Parameter scope(String description) {
        return choice("scope", description, List.of("project", "everywhere"));
    }

    static Parameter flag(String name, String description) {
        return of(name, description, "type", "boolean");
    }

    static Parameter text(String name, String description) {
        return of(name, description, "type", "string");
    }

    static Parameter choice(String name, String description, List<String> choices) {
        return of(name, description, "type", "string", "enum", choices);
    }

    static Parameter texts(String name, String description) {
        return of(name, description, "type", "array", "items", Map.of("type", "string"));
    }

    /** A whole number from 1. */
    static Parameter number(String name, String description) {
        return of(name, description, "type", "integer", "minimum", 1);
    }

    Parameter required() {
        return new Parameter(name, true, schema);
    }

    static Map<String, Object> schemaOf(List<Parameter> parameters) {
        Map<String, Object> properties = new LinkedHashMap<>();
        parameters.forEach(parameter -> properties.put(parameter.name, parameter.schema));
        List<String> required = parameters.stream()
                .filter(Parameter::isRequired)
                .map(Parameter::name)
                .toList();
        return Json.object(
                "type", "object", "properties", properties, "required", required, "additionalProperties", false);
    }

    private static Parameter of(String name, String description, Object... keysAndValues) {
        Map<String, Object> schema = Json.object(keysAndValues);
        schema.put("description", description);
        return new Parameter(name, false, schema);
    }
}
