package dev.satchel.settings;

import dev.satchel.base.Json;
import java.util.ArrayList;
import java.util.IdentityHashMap;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import org.jspecify.annotations.Nullable;

/** Builds nested maps from headers and assignments, by TOML's rule that nothing is defined twice. */
final class TomlTables {
    private enum Made {
        ON_THE_WAY,
        BY_HEADER,
        BY_DOTS,
        ARRAY_OF_TABLES
    }

    private final Map<String, Object> root = new LinkedHashMap<>();

    /** What was written inline is not in here, and so cannot be added to. */
    private final IdentityHashMap<Object, Made> made = new IdentityHashMap<>();

    private Map<String, Object> current = root;

    Map<String, Object> root() {
        return root;
    }

    /** Opens a header's table. Returns its path, with the index of each array element on it; null if it is taken. */
    @Nullable
    List<String> open(List<String> keys, boolean element) {
        List<String> path = new ArrayList<>();
        current = root;
        for (int i = 0; i < keys.size(); i++) {
            boolean last = i == keys.size() - 1;
            boolean appends = last && element;
            Object next = current.computeIfAbsent(
                    keys.get(i),
                    unused -> appends ? mark(new ArrayList<>(), Made.ARRAY_OF_TABLES) : table(Made.ON_THE_WAY));
            Made how = made.get(next);
            if (how == null || (last && how != (element ? Made.ARRAY_OF_TABLES : Made.ON_THE_WAY))) {
                return null;
            }
            path.add(keys.get(i));
            if (how == Made.ARRAY_OF_TABLES) {
                @SuppressWarnings("unchecked") // Made just above.
                List<Object> elements = (List<Object>) next;
                if (appends) {
                    elements.add(table(Made.BY_HEADER));
                }
                path.add(String.valueOf(elements.size() - 1));
                next = elements.get(elements.size() - 1);
            }
            current = Json.asObject(last ? mark(next, Made.BY_HEADER) : next);
        }
        return path;
    }

    /** Sets a key of the open table. False if it is taken. */
    boolean assign(List<String> keys, Object value) {
        Map<String, Object> table = current;
        for (String key : keys.subList(0, keys.size() - 1)) {
            Object next = table.computeIfAbsent(key, unused -> table(Made.BY_DOTS));
            if (made.get(next) != Made.BY_DOTS && made.get(next) != Made.ON_THE_WAY) {
                return false;
            }
            table = Json.asObject(mark(next, Made.BY_DOTS));
        }
        return table.putIfAbsent(keys.get(keys.size() - 1), value) == null;
    }

    private Object table(Made how) {
        return mark(new LinkedHashMap<>(), how);
    }

    private Object mark(Object container, Made how) {
        made.put(container, how);
        return container;
    }
}
