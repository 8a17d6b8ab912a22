package dev.satchel.settings;

import dev.satchel.base.Json;
import dev.satchel.settings.TomlText.Statement;
import dev.satchel.text.Text;
import java.util.ArrayList;
import java.util.Comparator;
import java.util.HashMap;
import java.util.HashSet;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Set;

/** Makes many edits to a TOML text in a few passes. What is written in a rare way is left to {@link TomlText#set}. */
final class TomlEdits {
    /** Each edit inside an inline table parses it again. A longer one is written anew, unless it has comments. */
    private static final int LONGEST_INLINE = 2000;

    private final TomlText toml;
    private final String text;
    private final String lineEnd;
    private final Map<List<String>, Statement> assignments = new HashMap<>();

    /** For each table, the statement after which a key can be added to it. */
    private final Map<List<String>, Statement> lastOfTable = new HashMap<>();

    private final List<Edit> edits = new ArrayList<>();
    private final StringBuilder newTables = new StringBuilder();
    private final Set<List<String>> removed = new HashSet<>();

    /** Of a file with no key above its first table. The other such keys follow it in the next pass. */
    private final Map<List<String>, Object> firstTopKey = new LinkedHashMap<>();

    private record Edit(int start, int end, String replacement) {}

    private TomlEdits(TomlText toml) {
        this.toml = toml;
        text = toml.text();
        lineEnd = Text.of(text).lineEnd();
        for (Statement statement : toml.statements()) {
            if (!statement.isHeader()) {
                assignments.put(statement.path(), statement);
            }
            for (int size = statement.table().size(); size <= statement.path().size(); size++) {
                lastOfTable.put(statement.path().subList(0, size), statement);
            }
        }
    }

    static TomlText approach(TomlText toml, List<String> path, Map<String, Object> wanted) {
        TomlText edited = toml;
        // A key whose value changes its kind is removed in one pass, and added in the next.
        for (int pass = 0; pass < 3; pass++) {
            Object had = edited.value();
            TomlEdits edits = new TomlEdits(edited);
            for (int size = 1; size <= path.size(); size++) {
                had = edits.assignments.containsKey(path.subList(0, size))
                        ? null
                        : Json.asObject(had).get(path.get(size - 1));
            }
            if (!(had instanceof Map) || had.equals(wanted)) {
                break;
            }
            edits.table(path, Json.asObject(had), wanted);
            edited = edits.apply();
        }
        return edited;
    }

    private void table(List<String> path, Map<String, Object> had, Map<String, Object> wanted) {
        Map<String, Object> added = new LinkedHashMap<>();
        for (Map.Entry<String, Object> entry : wanted.entrySet()) {
            List<String> key = JsonText.path(path, entry.getKey());
            Object old = had.get(entry.getKey());
            Statement assignment = assignments.get(key);
            if (Objects.equals(old, entry.getValue())) {
                continue;
            }
            if (old == null) {
                added.put(entry.getKey(), entry.getValue());
            } else if (assignment != null) {
                TomlText.Value value = assignment.value();
                edits.add(new Edit(value.start(), value.end(), inline(value, entry.getValue())));
            } else if (old instanceof Map && entry.getValue() instanceof Map) {
                table(key, Json.asObject(old), Json.asObject(entry.getValue()));
            } else {
                removed.add(key);
            }
        }
        had.keySet().stream()
                .filter(key -> !wanted.containsKey(key))
                .forEach(key -> removed.add(JsonText.path(path, key)));
        add(path, added);
    }

    private String inline(TomlText.Value old, Object wanted) {
        String written = text.substring(old.start(), old.end());
        if (!(old.value() instanceof Map && wanted instanceof Map)
                || (written.length() > LONGEST_INLINE && !written.contains("#"))) {
            return TomlWriter.inline(wanted);
        }
        String label = "value = ";
        return SettingsText.parse(".toml", label + written)
                .withEach(List.of("value"), wanted)
                .text()
                .substring(label.length());
    }

    private void add(List<String> table, Map<String, Object> added) {
        Map<String, Object> plain = new LinkedHashMap<>(added);
        plain.values().removeIf(TomlWriter::isTables);
        Statement last = lastOfTable.get(table);
        if (last != null) {
            String indent = text.substring(
                    last.from(), last.isHeader() ? last.from() : last.value().from());
            StringBuilder lines = new StringBuilder();
            plain.forEach((key, value) -> {
                List<String> keys = JsonText.path(table.subList(last.table().size(), table.size()), key);
                lines.append(indent + TomlWriter.assignment(keys, value) + "\n");
            });
            insert(last.to(), lines.toString());
        } else if (!plain.isEmpty() && !table.isEmpty()) {
            TomlWriter.tables(table, plain)
                    .forEach(block -> newTables.append('\n').append(block));
        } else if (!plain.isEmpty()) {
            Map.Entry<String, Object> first = plain.entrySet().iterator().next();
            firstTopKey.put(List.of(first.getKey()), first.getValue());
        }
        added.forEach((key, value) -> {
            if (TomlWriter.isTables(value)) {
                TomlWriter.tables(JsonText.path(table, key), value)
                        .forEach(block -> newTables.append('\n').append(block));
            }
        });
    }

    private void insert(int at, String lines) {
        if (!lines.isEmpty()) {
            edits.add(new Edit(at, at, lines.replace("\n", lineEnd)));
        }
    }

    private TomlText apply() {
        insert(text.length(), text.isEmpty() ? newTables.toString().stripLeading() : newTables.toString());
        edits.sort(Comparator.comparingInt(Edit::start));
        StringBuilder out = new StringBuilder();
        int copied = 0;
        for (Edit edit : edits) {
            out.append(text, copied, edit.start());
            boolean midLine = !out.isEmpty() && !JsonText.isLineEnd(out.charAt(out.length() - 1));
            out.append(edit.start() == edit.end() && midLine ? lineEnd : "").append(edit.replacement());
            copied = edit.end();
        }
        TomlText edited =
                toml.edited(out.append(text, copied, text.length()).toString()).removeStatements(removed);
        for (Map.Entry<List<String>, Object> first : firstTopKey.entrySet()) {
            edited = edited.set(first.getKey(), first.getValue());
        }
        return edited;
    }
}
