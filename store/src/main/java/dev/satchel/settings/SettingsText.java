package dev.satchel.settings;

import dev.satchel.base.Json;
import dev.satchel.internal.agents.KnownAgent;
import dev.satchel.internal.agents.KnownAgent.Mcp;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.Objects;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;
import tools.jackson.core.JsonToken;

/**
 * A settings file of either kind, JSON with comments or TOML. An edit touches only the text of its key.
 *
 * <p>A key path is a list of keys, in which a list's are "0", "1" and so on.
 */
public final class SettingsText {
    private static final String BOM = "\uFEFF";
    private static final int FEW_EDITS = 8;

    private final String bom;
    private final Form form;

    private sealed interface Form {
        String text();

        Map<String, Object> value();

        int offset(List<String> path);

        Form put(List<String> path, @Nullable Object value);

        Form remove(List<String> path);

        /** Makes most of the edits that turn the map at a path into {@code wanted}, without parsing again for each. */
        Form approach(List<String> path, Map<String, Object> wanted);
    }

    private record JsonForm(JsonText json) implements Form {
        @Override
        public Form approach(List<String> path, Map<String, Object> wanted) {
            return new JsonForm(JsonObjects.edit(json, path, wanted));
        }

        @Override
        public String text() {
            return json.text();
        }

        @Override
        public Map<String, Object> value() {
            return Json.asObject(json.value(json.root()));
        }

        @Override
        public int offset(List<String> path) {
            return json.find(path).map(JsonText.Node::from).orElse(-1);
        }

        @Override
        public Form put(List<String> path, @Nullable Object value) {
            Object old = json.find(path).map(json::value).orElse(null);
            return new JsonForm(
                    old instanceof List<?> had && value instanceof List<?> wanted
                            ? JsonLists.edit(json, path, had, wanted)
                            : json.put(path, value));
        }

        @Override
        public Form remove(List<String> path) {
            JsonText rest = json.remove(path);
            // JSON lets a key stand twice, and the earlier one must not come to light.
            boolean twin = rest.find(path).isPresent()
                    && rest.find(path.subList(0, path.size() - 1)).orElseThrow().kind() == JsonToken.START_OBJECT;
            return twin ? new JsonForm(rest).remove(path) : new JsonForm(rest);
        }
    }

    private record TomlForm(TomlText toml) implements Form {
        @Override
        public Form approach(List<String> path, Map<String, Object> wanted) {
            return new TomlForm(TomlEdits.approach(toml, path, wanted));
        }

        @Override
        public String text() {
            return toml.text();
        }

        @Override
        public Map<String, Object> value() {
            return toml.value();
        }

        @Override
        public int offset(List<String> path) {
            return toml.offset(path);
        }

        @Override
        public Form put(List<String> path, @Nullable Object value) {
            return new TomlForm(toml.set(path, value));
        }

        @Override
        public Form remove(List<String> path) {
            return new TomlForm(toml.remove(path));
        }
    }

    private SettingsText(String bom, Form form) {
        this.bom = bom;
        this.form = form;
    }

    /** Whether a file's name says that it is of a kind that {@link #parse} reads. */
    public static boolean reads(String fileName) {
        return Stream.of(".json", ".jsonc", ".json5", ".toml").anyMatch(fileName.toLowerCase(Locale.ROOT)::endsWith);
    }

    /**
     * Reads TOML if the name says so, else one JSON object. Blank text has no keys.
     *
     * @throws SatchelException naming the file and the line, if the text does not parse
     */
    public static SettingsText parse(String fileName, String text) {
        String bom = text.startsWith(BOM) ? BOM : "";
        String body = text.substring(bom.length());
        String name = fileName.toLowerCase(Locale.ROOT);
        if (name.endsWith(".toml")) {
            return new SettingsText(bom, new TomlForm(new TomlText(body, fileName)));
        }
        boolean json5 = name.endsWith(".json5")
                || KnownAgent.ofAll(Mcp.class).anyMatch(mcp -> mcp.format().isJson5() && name.endsWith(mcp.name()));
        return new SettingsText(
                bom, new JsonForm(json5 ? JsonText.json5(body, fileName) : JsonText.of(body, fileName)));
    }

    public String text() {
        return bom + form.text();
    }

    /**
     * The file as ordered maps, lists, strings, numbers and booleans, not to be changed. JSON's null is null. A TOML
     * date is an object whose {@code toString()} is its text.
     */
    public Map<String, Object> value() {
        return form.value();
    }

    /** The value at a path; null if there is none. */
    public @Nullable Object get(List<String> keyPath) {
        if (form.offset(keyPath) < 0 && !keyPath.isEmpty()) {
            return null;
        }
        Object value = value();
        for (String key : keyPath) {
            value = value instanceof List<?> items
                    ? items.get(Integer.parseInt(key))
                    : Json.asObject(value).get(key);
        }
        return value;
    }

    /** The line, from 1, on which a key is first written; 0 if it is not there. */
    public int line(List<String> keyPath) {
        int offset = form.offset(keyPath);
        return offset < 0 ? 0 : TomlScanner.lineAt(form.text(), offset);
    }

    /** Sets a key, and makes its parents. A map takes the place of a map key by key, so that comments in it stay. */
    public SettingsText with(List<String> keyPath, @Nullable Object value) {
        boolean many =
                value instanceof Map && differences(get(keyPath), value) > FEW_EDITS && get(keyPath) instanceof Map;
        return (many ? new SettingsText(bom, form.approach(keyPath, Json.asObject(value))) : this)
                .withEach(keyPath, value);
    }

    private static int differences(@Nullable Object had, @Nullable Object wanted) {
        if (!(had instanceof Map<?, ?> old && wanted instanceof Map<?, ?> now)) {
            return Objects.equals(had, wanted) ? 0 : 1;
        }
        int count = 0;
        for (Map.Entry<?, ?> entry : now.entrySet()) {
            count += differences(old.get(entry.getKey()), entry.getValue());
        }
        return count
                + (int) old.keySet().stream()
                        .filter(key -> !now.containsKey(key))
                        .count();
    }

    /** Key by key, which handles every way of writing one, and parses the text again for each. */
    SettingsText withEach(List<String> keyPath, @Nullable Object value) {
        Object old = get(keyPath);
        if (Objects.equals(old, value) && (old != null || line(keyPath) > 0)) {
            return this;
        }
        if (!(old instanceof Map && value instanceof Map)) {
            return new SettingsText(bom, form.put(keyPath, value));
        }
        Map<String, Object> wanted = Json.asObject(value);
        Map<String, Object> had = Json.asObject(old);
        SettingsText edited = this;
        for (Map.Entry<String, Object> entry : wanted.entrySet()) {
            if (!had.entrySet().contains(entry)) {
                edited = edited.withEach(JsonText.path(keyPath, entry.getKey()), entry.getValue());
            }
        }
        for (String key : had.keySet()) {
            edited = wanted.containsKey(key) ? edited : edited.without(JsonText.path(keyPath, key));
        }
        // A TOML table without a header of its own goes with its last key.
        return edited.get(keyPath) == null ? edited.withEach(keyPath, value) : edited;
    }

    /** Removes a key with all that is under it, if it is there. */
    public SettingsText without(List<String> keyPath) {
        return new SettingsText(bom, form.remove(keyPath));
    }
}
