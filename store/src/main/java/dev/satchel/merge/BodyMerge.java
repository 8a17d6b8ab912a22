package dev.satchel.merge;

import dev.satchel.merge.Unit.Kind;
import dev.satchel.merge.Weave.Slot;
import java.util.ArrayList;
import java.util.HashSet;
import java.util.List;
import java.util.Set;
import org.jspecify.annotations.Nullable;

/** Merges markdown below the frontmatter: decides each unit's text and the blank lines between units. */
final class BodyMerge {
    private final Sides sides;
    private final Weave weave;
    private final StringBuilder out = new StringBuilder();

    /** Lines that a side already keeps inside a conflict which the base lacks. */
    private final Set<String> heldByFirst;

    private final Set<String> heldBySecond;

    /** Neighbouring clashes gather here, to be read and settled as one conflict. */
    private final StringBuilder firstVersion = new StringBuilder();

    private final StringBuilder secondVersion = new StringBuilder();
    private @Nullable Slot previous;

    private BodyMerge(Sides sides, Weave weave) {
        this.sides = sides;
        this.weave = weave;
        heldByFirst = held(weave.first);
        heldBySecond = held(weave.second);
    }

    /** All three texts are empty or end in a line break. */
    static String merge(String base, String first, String second, Sides sides, boolean isIndex) {
        if (base.equals(first) || base.equals(second) || first.equals(second)) {
            return Splice.changed(base, first, second);
        }
        List<List<Unit>> units = new ArrayList<>();
        for (String text : List.of(base, first, second)) {
            units.add(new Outline(Tokens.lines(text), 0).units());
        }
        units = Resolutions.open(units);
        units = Rewraps.fuse(isIndex ? IndexLines.keyed(units) : units);
        BodyMerge merge = new BodyMerge(sides, new Weave(units.get(0), units.get(1), units.get(2)));
        merge.weave.slots().forEach(merge::place);
        merge.closeConflict();
        return merge.out + Splice.changed(blankEnd(base), blankEnd(first), blankEnd(second));
    }

    private void place(Slot slot) {
        Unit base = Weave.at(weave.base, slot.base());
        Unit first = Weave.at(weave.first.units, slot.first());
        Unit second = Weave.at(weave.second.units, slot.second());
        if (first != null && second != null) {
            String text = mergeBoth(base, first, second);
            if (text == null) {
                clash(slot, first.text(), second.text());
            } else {
                write(slot, text);
            }
            return;
        }
        Unit only = weave.anyUnit(slot);
        // Of two conflicts that hold each other's lines, the first stays.
        if (first == null ? isHeld(only, heldByFirst) : only.conflict() == null && isHeld(only, heldBySecond)) {
            return;
        }
        if (base == null && !isOrphan(slot)) {
            write(slot, only.text());
        } else if (base == null) {
            clash(slot, first == null ? "" : only.text(), first == null ? only.text() : "");
        } else if (base.conflict() != null && only.conflict() != null) {
            write(slot, sides.mergeAgain(base, first, second, false));
        } else if (only.conflict() != null) {
            write(slot, only.text());
        } else if (base.key() != null && base.conflict() == null) {
            write(slot, IndexLines.reworded(base.text(), only.text()) ? only.text() : "");
        } else if (Layout.saysTheSame(base, only)) {
            write(slot, ""); // Layout is no reason to bring back what was deleted.
        } else if (first == null ? weave.second.replaced(slot.second()) : weave.first.replaced(slot.first())) {
            write(slot, only.text()); // Both deleted the old text, and one wrote something else there.
        } else {
            clash(slot, first == null ? "" : only.text(), first == null ? only.text() : "");
        }
    }

    private static boolean isHeld(Unit unit, Set<String> held) {
        return !held.isEmpty()
                && Tokens.lines(unit.content()).stream().allMatch(line -> line.isBlank() || held.contains(line));
    }

    /** Whether a new unit's section or item is wholly deleted, so that it would silently pass for part of another. */
    private boolean isOrphan(Slot slot) {
        Alignment side = slot.first() >= 0 ? weave.first : weave.second;
        Alignment other = slot.first() >= 0 ? weave.second : weave.first;
        int index = Math.max(slot.first(), slot.second());
        Unit unit = side.units.get(index);
        int parent = side.parents[index];
        if (unit.kind() == Kind.HEADING || unit.key() != null || unit.conflict() != null) {
            return false;
        }
        while (parent >= 0 && side.origin[parent] < 0 && side.units.get(parent).kind() == Kind.ITEM) {
            parent = side.parents[parent];
        }
        return parent >= 0
                && side.origin[parent] >= 0
                && other.deletedWhole(side.origin[parent])
                && !(side.edited(side.origin[parent]) && side.replaced(parent));
    }

    private @Nullable String mergeBoth(@Nullable Unit base, Unit first, Unit second) {
        String before = base == null ? "" : base.text();
        if (before.equals(first.text())
                || before.equals(second.text())
                || first.text().equals(second.text())) {
            return Splice.changed(before, first.text(), second.text());
        }
        if (first.conflict() != null || second.conflict() != null || (base != null && base.conflict() != null)) {
            return sides.mergeAgain(base, first, second, false);
        }
        if (first.key() != null && second.key() != null) {
            return IndexLines.merge(base == null ? null : before, first.text(), second.text());
        }
        if (first.kind() == Kind.FENCE) {
            return mergeFence(before, first.text(), second.text());
        }
        String merged = Splice.words(before, first.text(), second.text());
        return merged != null ? merged : mergeBookkeeping(before, first.text(), second.text());
    }

    /** Both sides renumbered an item, or restamped a "Last updated" line: nobody needs to choose. */
    private static @Nullable String mergeBookkeeping(String base, String first, String second) {
        String one = Layout.marker(first);
        String other = Layout.marker(second);
        String old = Layout.marker(base);
        if (one.equals(other) || one.isEmpty() || other.isEmpty() || old.isEmpty()) {
            return Stamps.chooseLine(first, second);
        }
        String rest = Splice.words(
                base.substring(old.length()), first.substring(one.length()), second.substring(other.length()));
        return rest == null ? null : Splice.changed(old, one, other) + rest;
    }

    /** Refuses a result that is no longer one fence, as when one side's new line would close the other's fence. */
    private static @Nullable String mergeFence(String base, String first, String second) {
        String merged = Splice.lines(base, first, second);
        if (merged == null) {
            return null;
        }
        int fenceLines = fenceLines(merged);
        boolean intact = fenceLines == fenceLines(first) || fenceLines == fenceLines(second);
        return intact ? merged : null;
    }

    /** How many lines hold the run of backticks or tildes that ends the text. */
    private static int fenceLines(String fence) {
        String text = fence.stripTrailing();
        int from = text.length();
        while (from > 0 && text.charAt(from - 1) == text.charAt(text.length() - 1)) {
            from--;
        }
        String run = text.substring(from, Math.min(text.length(), from + 16));
        return (int) text.lines().filter(line -> line.contains(run)).count();
    }

    private void write(Slot slot, String text) {
        if (!text.isEmpty()) {
            closeConflict();
            out.append(blankLinesBefore(slot)).append(text);
            previous = slot;
        }
    }

    private void clash(Slot slot, String first, String second) {
        String blank = blankLinesBefore(slot);
        if (firstVersion.isEmpty() && secondVersion.isEmpty()) {
            out.append(blank);
        }
        firstVersion
                .append(firstVersion.isEmpty() || first.isEmpty() ? "" : blank)
                .append(first);
        secondVersion
                .append(secondVersion.isEmpty() || second.isEmpty() ? "" : blank)
                .append(second);
        previous = slot;
    }

    private void closeConflict() {
        if (!firstVersion.isEmpty() || !secondVersion.isEmpty()) {
            out.append(Markers.write(sides.conflict(firstVersion.toString(), secondVersion.toString(), false)));
            firstVersion.setLength(0);
            secondVersion.setLength(0);
        }
    }

    /** Units that were neighbours on a side keep their distance. New neighbours get one that keeps them apart. */
    private String blankLinesBefore(Slot slot) {
        Slot last = previous;
        String base = between(weave.base, last == null ? null : last.base(), slot.base());
        String first = between(weave.first.units, last == null ? null : last.first(), slot.first());
        String second = between(weave.second.units, last == null ? null : last.second(), slot.second());
        if (first != null) {
            return second == null ? first : Splice.changed(base, first, second);
        }
        if (second != null || last == null) {
            return second == null
                    ? weave.base.isEmpty() ? "" : weave.base.get(0).lead()
                    : second;
        }
        Unit above = weave.anyUnit(last);
        Unit unit = weave.anyUnit(slot);
        List<Unit> aboveSide = last.first() >= 0 ? weave.first.units : weave.second.units;
        int next = (last.first() >= 0 ? last.first() : last.second()) + 1;
        String trail = next < aboveSide.size() ? aboveSide.get(next).lead() : null;
        String lead = (slot.first() >= 0 ? slot.first() : slot.second()) > 0 ? unit.lead() : null;
        boolean listed = unit.kind() == Kind.ITEM || unit.kind() == Kind.ROW;
        boolean sameBlock =
                unit.kind() == Kind.WRAPPED || (listed && (above.kind() == unit.kind() || above.depth() > Unit.BODY));
        if (lead == null || trail == null) {
            String known = lead == null ? trail : lead;
            return known != null ? known : sameBlock ? "" : "\n";
        }
        return (lead.length() < trail.length()) == sameBlock ? lead : trail;
    }

    private static @Nullable String between(List<Unit> units, @Nullable Integer above, int index) {
        boolean neighbours = above == null ? index == 0 : above >= 0 && index == above + 1;
        return neighbours ? units.get(index).lead() : null;
    }

    private Set<String> held(Alignment side) {
        Set<String> lines = new HashSet<>();
        for (int j = 0; j < side.units.size(); j++) {
            if (side.units.get(j).conflict() != null && (side.origin[j] < 0 || side.edited(side.origin[j]))) {
                lines.addAll(Tokens.lines(side.units.get(j).content()));
            }
        }
        // The versions that the base's conflicts had may be dropped from them, so they hold nothing for sure.
        for (Unit unit : weave.base) {
            if (unit.conflict() != null) {
                Tokens.lines(unit.content()).forEach(lines::remove);
            }
        }
        return lines;
    }

    private static String blankEnd(String text) {
        int content = text.stripTrailing().length();
        return content == 0 ? text : text.substring(text.indexOf('\n', content) + 1);
    }
}
