package dev.satchel.merge;

import dev.satchel.merge.Markers.Found;
import dev.satchel.merge.Unit.Kind;
import dev.satchel.merge.Weave.Slot;
import dev.satchel.text.Frontmatter.Entry;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import org.jspecify.annotations.Nullable;

/** Merges frontmatter by key, at every depth. Comments and blank lines are units of their own. */
final class FrontmatterMerge {
    private static final int MAX_DEPTH = 8;

    /** The block with its opening and closing lines apart; all empty if the file has none. */
    private record Block(String open, String keys, String close) {
        static Block of(String head) {
            if (head.isEmpty()) {
                return new Block("", "", "");
            }
            int from = head.indexOf('\n', head.indexOf("---")) + 1;
            int to = head.lastIndexOf('\n', head.length() - 2) + 1;
            return new Block(head.substring(0, from), head.substring(from, to), head.substring(to));
        }
    }

    private FrontmatterMerge() {}

    /** Each text is a whole block with its {@code ---} lines, or empty. */
    static String merge(String base, String first, String second, Sides sides) {
        if (base.equals(first) || base.equals(second) || first.equals(second)) {
            return Splice.changed(base, first, second);
        }
        Block old = Block.of(base);
        Block one = Block.of(first);
        Block other = Block.of(second);
        String keys = mergeKeys(old.keys(), one.keys(), other.keys(), sides, 0);
        if (first.isEmpty() || second.isEmpty()) {
            Block kept = first.isEmpty() ? other : one;
            return keys.isEmpty() ? "" : kept.open() + keys + kept.close();
        }
        return Splice.changed(old.open(), one.open(), other.open())
                + keys
                + Splice.changed(old.close(), one.close(), other.close());
    }

    private static String mergeKeys(String base, String first, String second, Sides sides, int depth) {
        Weave weave = new Weave(units(base), units(first), units(second));
        StringBuilder out = new StringBuilder();
        for (Slot slot : weave.slots()) {
            out.append(mergeKey(
                    Weave.at(weave.base, slot.base()),
                    Weave.at(weave.first.units, slot.first()),
                    Weave.at(weave.second.units, slot.second()),
                    sides,
                    depth));
        }
        return out.toString();
    }

    private static String mergeKey(
            @Nullable Unit baseUnit, @Nullable Unit firstUnit, @Nullable Unit secondUnit, Sides sides, int depth) {
        String base = baseUnit == null ? "" : baseUnit.text();
        String first = firstUnit == null ? "" : firstUnit.text();
        String second = secondUnit == null ? "" : secondUnit.text();
        if (base.equals(first) || base.equals(second) || first.equals(second)) {
            return Splice.changed(base, first, second);
        }
        if (isConflict(baseUnit) || isConflict(firstUnit) || isConflict(secondUnit)) {
            return sides.mergeAgain(baseUnit, firstUnit, secondUnit, true);
        }
        Entry one = FieldValues.entry(first);
        Entry other = FieldValues.entry(second);
        if (one == null && other == null) {
            return first + second; // Comments: both stay.
        }
        if (depth < MAX_DEPTH && nests(base) && nests(first) && nests(second)) {
            String model =
                    second.isEmpty() || (!first.isEmpty() && indent(second).equals(indent(base))) ? first : second;
            String indent = indent(model);
            String keys = mergeKeys(
                    children(base, indent), children(first, indent), children(second, indent), sides, depth + 1);
            boolean gone = keys.isEmpty() && (first.isEmpty() || second.isEmpty());
            return gone ? "" : model.substring(0, model.indexOf('\n') + 1) + keys;
        }
        String merged = FieldValues.merge(base, first, second);
        return merged != null ? merged : Markers.write(sides.conflict(first, second, true));
    }

    private static boolean isConflict(@Nullable Unit unit) {
        return unit != null && unit.conflict() != null;
    }

    /** Whether the key holds other keys, or is absent. */
    private static boolean nests(String text) {
        Entry entry = FieldValues.entry(text);
        return entry == null || (!entry.children().isEmpty() && !FieldValues.isBlockList(entry));
    }

    private static String indent(String text) {
        Entry entry = FieldValues.entry(text);
        if (entry == null) {
            return "";
        }
        String child = text.substring(entry.children().get(0).start() - FieldValues.OPEN.length());
        return child.substring(0, Tokens.indent(child));
    }

    /** The lines under the key, at one indentation whichever side they come from. */
    private static String children(String text, String indent) {
        String own = indent(text);
        StringBuilder out = new StringBuilder();
        for (String line : Tokens.lines(text.substring(text.indexOf('\n') + 1))) {
            out.append(line.startsWith(own) ? indent + line.substring(own.length()) : line);
        }
        return out.toString();
    }

    private static List<Unit> units(String keys) {
        Tokens lines = Tokens.lines(keys);
        List<Unit> units = new ArrayList<>();
        Map<String, Integer> seen = new HashMap<>();
        int done = 0;
        for (Found found : Markers.scan(lines, 0, lines.size(), true)) {
            String text = lines.join(found.from(), found.to());
            Entry live = FieldValues.entry(text);
            // A conflict that is indented further than these keys is part of one of them.
            if (live != null && Tokens.indent(text) <= Tokens.indent(keys)) {
                addUnits(lines.join(done, found.from()), units, seen);
                units.add(new Unit(Kind.TEXT, "", text, Unit.BODY, key(live, seen), found.conflict()));
                done = found.to();
            }
        }
        addUnits(lines.join(done, lines.size()), units, seen);
        return units;
    }

    private static void addUnits(String keys, List<Unit> units, Map<String, Integer> seen) {
        int done = 0;
        for (Entry entry : FieldValues.entries(keys)) {
            int start = entry.start() - FieldValues.OPEN.length();
            Tokens.lines(keys.substring(done, start)).forEach(line -> units.add(Unit.of(line, null)));
            done = entry.end() - FieldValues.OPEN.length();
            units.add(Unit.of(keys.substring(start, done), key(entry, seen)));
        }
        Tokens.lines(keys.substring(done)).forEach(line -> units.add(Unit.of(line, null)));
    }

    private static String key(Entry entry, Map<String, Integer> seen) {
        return entry.key() + "\n" + seen.merge(entry.key(), 1, Integer::sum);
    }
}
