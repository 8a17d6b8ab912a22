package dev.satchel.toolkit;

import dev.satchel.base.Json;
import dev.satchel.settings.JsonText;
import java.util.Collections;
import java.util.IdentityHashMap;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Set;
import java.util.function.UnaryOperator;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/** Reads and edits settings that are held as nested maps. No method changes what it is given. */
final class KeyTrees {
    private static final Set<String> SHELL_KEYS = Set.of("command", "bash");

    private KeyTrees() {}

    static @Nullable Object at(Map<String, Object> tree, List<String> path) {
        Object value = tree;
        for (String key : path) {
            value = Json.asObject(value).get(key);
        }
        return value;
    }

    /** The tree with one value set. Null removes it, and the maps that only held it. */
    static Map<String, Object> with(Map<String, Object> tree, List<String> path, @Nullable Object value) {
        return new Builder(tree).set(path, value).tree();
    }

    /** A tree that takes many changes, and copies each map on their way only once. */
    static final class Builder {
        private final Set<Object> own = Collections.newSetFromMap(new IdentityHashMap<>());
        private final Map<String, Object> tree;

        Builder(Map<String, Object> start) {
            tree = owned(start);
        }

        Map<String, Object> tree() {
            return tree;
        }

        /** As {@link KeyTrees#with}. */
        Builder set(List<String> path, @Nullable Object value) {
            set(tree, path, value);
            return this;
        }

        private void set(Map<String, Object> map, List<String> path, @Nullable Object value) {
            String key = path.get(0);
            if (path.size() == 1) {
                map.compute(key, (same, old) -> value);
            } else if (value != null || map.get(key) instanceof Map) {
                Map<String, Object> inner = owned(Json.asObject(map.get(key)));
                set(inner, path.subList(1, path.size()), value);
                map.compute(key, (same, old) -> inner.isEmpty() ? null : inner);
            }
        }

        private Map<String, Object> owned(Map<String, Object> map) {
            Map<String, Object> mine = own.contains(map) ? map : new LinkedHashMap<>(map);
            own.add(mine);
            return mine;
        }
    }

    /** Every value that is no map, by its path. */
    static Map<List<String>, @Nullable Object> leaves(Map<String, Object> tree) {
        Map<List<String>, @Nullable Object> leaves = new LinkedHashMap<>();
        collect(tree, List.of(), leaves);
        return leaves;
    }

    /** The paths of the leaves in which two trees differ. */
    static List<List<String>> differences(Map<String, Object> one, Map<String, Object> other) {
        return Stream.concat(leaves(one).keySet().stream(), leaves(other).keySet().stream())
                .distinct()
                .filter(path -> !Objects.equals(at(one, path), at(other, path)))
                .toList();
    }

    /** The tree with every string value edited. */
    static Map<String, Object> withText(Map<String, Object> tree, UnaryOperator<String> edit) {
        return withText(tree, edit, edit);
    }

    /** The same, with another edit for the command lines that a shell will read. */
    static Map<String, Object> withText(
            Map<String, Object> tree, UnaryOperator<String> edit, UnaryOperator<String> inShell) {
        return Json.asObject(edited(tree, edit, inShell));
    }

    private static void collect(
            Map<String, Object> tree, List<String> path, Map<List<String>, @Nullable Object> leaves) {
        tree.forEach((key, value) -> {
            if (value instanceof Map) {
                collect(Json.asObject(value), JsonText.path(path, key), leaves);
            } else {
                leaves.put(JsonText.path(path, key), value);
            }
        });
    }

    private static @Nullable Object edited(
            @Nullable Object value, UnaryOperator<String> edit, UnaryOperator<String> inShell) {
        if (value instanceof Map<?, ?> map) {
            Map<String, @Nullable Object> copy = new LinkedHashMap<>();
            // An MCP server, and a hook with a list of arguments, are started without a shell.
            Json.asObject(value)
                    .forEach((key, inner) -> copy.put(
                            key,
                            inner instanceof String line && SHELL_KEYS.contains(key) && !map.containsKey("args")
                                    ? inShell.apply(line)
                                    : edited(inner, edit, Scope.ofKey(key) == Scope.MCP ? edit : inShell)));
            return copy;
        } else if (value instanceof List<?> items) {
            return items.stream().map(item -> edited(item, edit, inShell)).toList();
        }
        return value instanceof String text ? edit.apply(text) : value;
    }
}
