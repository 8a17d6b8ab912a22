package dev.satchel.merge;

import dev.satchel.merge.Conflict.Side;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.HashSet;
import java.util.List;
import java.util.Map;
import java.util.Set;

/**
 * A conflict is one unit and its resolution is several, so the two do not correspond. Where a side settled a conflict
 * and the other side worked on it too, this takes the markers off, and the lines merge like any others.
 */
final class Resolutions {
    /** One version's units, and what is to stand in for some of its conflicts, by their number. */
    private record Document(List<Unit> units, List<Unit> conflicts, Map<Integer, List<Unit>> opened) {
        static Document of(List<Unit> units) {
            return new Document(
                    units,
                    units.stream().filter(unit -> unit.conflict() != null).toList(),
                    new HashMap<>());
        }

        void open(int number) {
            opened.put(number, contents(conflicts.get(number)));
        }

        List<Unit> result() {
            List<Unit> result = new ArrayList<>();
            int number = 0;
            for (Unit unit : units) {
                result.addAll(unit.conflict() == null ? List.of(unit) : opened.getOrDefault(number++, List.of(unit)));
            }
            return result;
        }
    }

    private Resolutions() {}

    /** Takes and gives the units of the base and of both sides. */
    static List<List<Unit>> open(List<List<Unit>> versions) {
        Document base = Document.of(versions.get(0));
        if (base.conflicts().isEmpty()) {
            return versions;
        }
        Document first = Document.of(versions.get(1));
        Document second = Document.of(versions.get(2));
        Alignment toFirst = new Alignment(base.conflicts(), first.conflicts());
        Alignment toSecond = new Alignment(base.conflicts(), second.conflicts());
        Set<String> onBothSides = new HashSet<>(Unit.names(first.units()));
        onBothSides.retainAll(new HashSet<>(Unit.names(second.units())));
        for (int c = 0; c < base.conflicts().size(); c++) {
            Unit conflict = base.conflicts().get(c);
            if (toFirst.place[c] < 0 && toSecond.place[c] < 0) {
                // Only what both kept is common ground: each side's choice must not delete the other's.
                List<Unit> agreed = new ArrayList<>(contents(conflict));
                agreed.removeIf(unit -> !onBothSides.contains(unit.name()));
                if (!agreed.isEmpty()) {
                    base.opened().put(c, agreed);
                }
            } else if (toFirst.place[c] < 0 || toSecond.place[c] < 0) {
                Document open = toFirst.place[c] < 0 ? second : first;
                int number = Math.max(toFirst.place[c], toSecond.place[c]);
                if (editedByHand(conflict, open.conflicts().get(number))) {
                    base.open(c);
                    open.open(number);
                }
            }
        }
        return List.of(base.result(), first.result(), second.result());
    }

    /**
     * Other text between the same markers. New markers mean that a third version joined, which nobody has judged. Fewer
     * lines may be a choice made by hand, and two opposite choices must not add up to nothing.
     */
    private static boolean editedByHand(Unit before, Unit after) {
        Conflict old = before.conflict();
        Conflict now = after.conflict();
        return old != null
                && now != null
                && !before.text().equals(after.text())
                && continues(old.first(), now.first())
                && continues(old.second(), now.second());
    }

    private static boolean continues(Side before, Side after) {
        return before.device().equals(after.device())
                && before.time().equals(after.time())
                && before.text().lines().count() <= after.text().lines().count();
    }

    private static List<Unit> contents(Unit conflict) {
        return new Outline(Tokens.lines(conflict.lead() + conflict.content()), 0).units();
    }
}
