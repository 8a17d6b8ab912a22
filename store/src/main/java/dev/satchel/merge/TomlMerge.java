package dev.satchel.merge;

import dev.satchel.base.Json;
import dev.satchel.base.SatchelException;
import dev.satchel.merge.Weave.Slot;
import dev.satchel.settings.JsonText;
import dev.satchel.settings.TomlText;
import java.util.HashSet;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Set;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/** Merges TOML by table and key, reusing each side's own text. In a clash the second side wins, as in JSON. */
final class TomlMerge {
    private final JsonMerge values = new JsonMerge("#");
    private final StringBuilder out = new StringBuilder();

    /** Tables that the second side has its way with, whole. One table may be spread over many headers and lines. */
    private final Set<List<String>> overruled = new HashSet<>();

    private final Set<List<String>> declared = new HashSet<>();
    private boolean clashed;

    private TomlMerge() {}

    /** Null if a version is not TOML, or if the sides wrote one table in two ways that cannot stand together. */
    static JsonMerge.@Nullable Result merge(String base, String first, String second) {
        try {
            TomlMerge merge = new TomlMerge();
            if (!merge.files(read(base), read(first), read(second))) {
                return null;
            }
            String text = read(merge.out.toString()).text();
            boolean unended = Splice.changed(Merge.isUnended(base), Merge.isUnended(first), Merge.isUnended(second));
            return new JsonMerge.Result(
                    unended && !text.isEmpty() ? text.substring(0, text.length() - 1) : text,
                    merge.clashed || merge.values.clashed());
        } catch (SatchelException notToml) {
            return null;
        }
    }

    private static TomlText read(String text) {
        return new TomlText(Tokens.endingInNewline(text), "");
    }

    private boolean files(TomlText base, TomlText first, TomlText second) {
        base.statements().forEach(statement -> declared.add(statement.path()));
        overrule(List.of(), base.value(), first.value(), second.value());
        TomlPart old = TomlPart.of(base.removeStatements(overruled));
        TomlPart one = TomlPart.of(first.removeStatements(overruled));
        TomlPart other = TomlPart.of(second);
        if (old == null || one == null || other == null) {
            return false;
        }
        parts(old.lines(), one.lines(), other.lines());
        parts(old.tables(), one.tables(), other.tables());
        out.append(values.layout(old.trail(), one.trail(), other.trail()));
        return true;
    }

    /** Finds where one side changed a table and the other removed it, or put something else in its place. */
    private void overrule(List<String> path, @Nullable Object base, @Nullable Object first, @Nullable Object second) {
        if (Objects.equals(base, first) || Objects.equals(base, second) || Objects.equals(first, second)) {
            return;
        }
        // A table that was never written down, like `servers` in `[servers.a]`, goes with its last key unasked.
        boolean implied = base instanceof Map && !declared.contains(path);
        if (Stream.of(first, second).allMatch(side -> side instanceof Map || (side == null && implied))) {
            Map<String, Object> old = Json.asObject(base);
            Map<String, Object> one = Json.asObject(first);
            Map<String, Object> other = Json.asObject(second);
            Stream.concat(one.keySet().stream(), other.keySet().stream())
                    .distinct()
                    .forEach(key -> overrule(JsonText.path(path, key), old.get(key), one.get(key), other.get(key)));
        } else if (first instanceof Map || second instanceof Map) {
            overruled.add(path);
            clashed = true;
        }
    }

    private void parts(List<TomlPart> base, List<TomlPart> first, List<TomlPart> second) {
        for (Slot slot : new Weave(units(base), units(first), units(second)).slots()) {
            TomlPart before = Weave.at(base, slot.base());
            TomlPart one = Weave.at(first, slot.first());
            TomlPart other = Weave.at(second, slot.second());
            // One side deleted what the other changed. A reworded comment is simply a new one.
            if (before != null
                    && (one == null || other == null)
                    && !before.name().isEmpty()) {
                clashed = true;
                if (other == null) {
                    continue;
                }
            }
            TomlPart a = one == null ? Objects.requireNonNull(other) : one;
            part(one == null || other == null ? null : before, a, other == null ? a : other);
        }
    }

    private void part(@Nullable TomlPart base, TomlPart first, TomlPart second) {
        String lead = Splice.lines(base == null ? "" : base.lead(), first.lead(), second.lead());
        out.append(
                lead != null && first.lead().contains("#") && second.lead().contains("#")
                        ? lead
                        : values.layout(base == null ? null : base.lead(), first.lead(), second.lead()));
        out.append(values.layout(base == null ? null : base.name(), first.name(), second.name()));
        if (first.value() != null && second.value() != null) {
            out.append(values.value(base == null ? null : base.value(), first.value(), second.value(), 0));
        }
        out.append(values.layout(base == null ? null : base.trail(), first.trail(), second.trail()));
        if (first.value() == null) {
            parts(base == null ? List.of() : base.lines(), first.lines(), second.lines());
            parts(base == null ? List.of() : base.tables(), first.tables(), second.tables());
        }
    }

    private static List<Unit> units(List<TomlPart> parts) {
        return parts.stream().map(part -> Unit.of(part.compact(), part.key())).toList();
    }
}
