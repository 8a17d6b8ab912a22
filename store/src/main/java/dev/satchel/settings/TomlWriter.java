package dev.satchel.settings;

import dev.satchel.base.Json;
import dev.satchel.base.SatchelException;
import java.util.ArrayList;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/** Writes keys and values as TOML 1.0, which every reader takes. */
final class TomlWriter {
    private TomlWriter() {}

    static String key(List<String> keys) {
        return keys.stream()
                .map(key -> TomlScanner.BARE_KEY.matcher(key).matches() ? key : inline(key))
                .collect(Collectors.joining("."));
    }

    static String assignment(List<String> keys, @Nullable Object value) {
        return key(keys) + " = " + inline(value);
    }

    static String inline(@Nullable Object value) {
        if (value == null) {
            throw SatchelException.failed("TOML has no null.", "Give the key a value, or leave it out.");
        }
        if (value instanceof Map<?, ?> map) {
            return map.isEmpty() ? "{}" : assignments(map).collect(Collectors.joining(", ", "{ ", " }"));
        }
        if (value instanceof List<?> items) {
            return items.stream().map(TomlWriter::inline).collect(Collectors.joining(", ", "[", "]"));
        }
        if (value instanceof Number || value instanceof TomlScanner.Moment) {
            return value.toString().replace("Infinity", "inf").replace("NaN", "nan");
        }
        // JSON's strings and booleans are TOML's too, but for one control character.
        return Json.line(value).replace("\177", "\\u007F");
    }

    /** Whether a value reads best under headers of its own. */
    static boolean isTables(@Nullable Object value) {
        return value instanceof Map
                || (value instanceof List<?> items
                        && !items.isEmpty()
                        && items.stream().allMatch(Map.class::isInstance));
    }

    /** A map or a list of maps, as blocks of lines that each start with a header. */
    static List<String> tables(List<String> name, @Nullable Object value) {
        List<String> blocks = new ArrayList<>();
        boolean array = value instanceof List;
        for (Object table : array ? Json.asList(value) : List.<Object>of(Json.asObject(value))) {
            Map<String, Object> plain = new LinkedHashMap<>(Json.asObject(table));
            plain.values().removeIf(TomlWriter::isTables);
            if (array || !plain.isEmpty() || Json.asObject(table).isEmpty()) {
                blocks.add((array ? "[[" + key(name) + "]]\n" : "[" + key(name) + "]\n")
                        + assignments(plain).map(line -> line + "\n").collect(Collectors.joining()));
            }
            Json.asObject(table).forEach((key, inner) -> {
                if (isTables(inner)) {
                    blocks.addAll(tables(JsonText.path(name, key), inner));
                }
            });
        }
        return blocks;
    }

    private static Stream<String> assignments(Map<?, ?> map) {
        return map.entrySet().stream()
                .map(entry -> assignment(List.of(String.valueOf(entry.getKey())), entry.getValue()));
    }
}
