package dev.satchel.merge;

import dev.satchel.merge.Unit.Kind;
import java.util.HashMap;
import java.util.Map;

/**
 * The new units that both sides added, and that a merge takes once. The same text is not enough: "- passed" under two
 * headings is two facts.
 */
final class Twins {
    /** A line this long is not written twice in one section by chance. */
    private static final int DISTINCTIVE = 20;

    /** For each unit of the first side, its twin on the second, or -1. */
    final int[] ofFirst;

    final int[] ofSecond;

    private final Alignment first;
    private final Alignment second;
    private final boolean[] firstBornWithParent;
    private final boolean[] secondBornWithParent;

    /** {@code gaps} numbers the places between base units, as in {@link Weave}. */
    Twins(Alignment first, Alignment second, int[] gaps) {
        this.first = first;
        this.second = second;
        firstBornWithParent = bornWithParent(first);
        secondBornWithParent = bornWithParent(second);
        ofFirst = Diff.unmatched(first.units.size());
        ofSecond = Diff.unmatched(second.units.size());
        Map<String, Integer> ids = new HashMap<>();
        pairByIdentity(identities(first, gaps, ids), identities(second, gaps, ids), ids.size());
        pairDisplaced();
    }

    private void pairByIdentity(int[] firstIds, int[] secondIds, int count) {
        int[] waiting = Diff.unmatched(count);
        int[] next = new int[firstIds.length];
        for (int i = firstIds.length - 1; i >= 0; i--) {
            if (firstIds[i] >= 0) {
                next[i] = waiting[firstIds[i]];
                waiting[firstIds[i]] = i;
            }
        }
        for (int j = 0; j < secondIds.length; j++) {
            int i = secondIds[j] < 0 ? -1 : waiting[secondIds[j]];
            if (i >= 0) {
                waiting[secondIds[j]] = next[i];
                pair(i, j);
            }
        }
    }

    /** Numbers new units by key, or else by text, parent and place. */
    private static int[] identities(Alignment side, int[] gaps, Map<String, Integer> ids) {
        int[] identities = Diff.unmatched(side.units.size());
        int gap = 0;
        for (int j = 0; j < identities.length; j++) {
            if (side.stays(j)) {
                gap = gaps[side.origin[j] + 1];
            } else if (side.origin[j] < 0) {
                Unit unit = side.units.get(j);
                int parent = side.parents[j];
                // Two devices that create one file may well give it different titles.
                boolean top = parent < 0
                        || (gaps.length == 1 && side.units.get(parent).depth() == 1);
                int scope = top ? -1 : side.origin[parent] >= 0 ? -2 - side.origin[parent] : identities[parent];
                String where = standsAlone(unit) ? scope + " " : Math.max(scope, -1) + "@" + gap + " ";
                String identity = unit.key() == null ? where + unit.text() : "\0" + unit.key();
                Integer known = ids.putIfAbsent(identity, ids.size());
                identities[j] = known == null ? ids.size() - 1 : known;
            }
        }
        return identities;
    }

    /** Finds the twins whose surroundings one side has since moved, deleted or put under a new heading. */
    private void pairDisplaced() {
        Map<String, Integer> single = new HashMap<>();
        for (int i = 0; i < ofFirst.length; i++) {
            if (first.origin[i] < 0 && ofFirst[i] < 0) {
                single.put(first.units.get(i).text(), i);
            }
        }
        int[] facing = null;
        for (int j = 0; j < ofSecond.length; j++) {
            Unit unit = second.units.get(j);
            int i = second.origin[j] < 0 && ofSecond[j] < 0 ? single.getOrDefault(unit.text(), -1) : -1;
            if (i < 0) {
                continue;
            }
            facing = facing == null ? Diff.match(Unit.names(first.units), Unit.names(second.units)) : facing;
            boolean faces = facing[j] >= 0 && first.origin[facing[j]] < 0 && ofFirst[facing[j]] < 0;
            i = faces ? facing[j] : i;
            boolean distinctive =
                    unit.text().chars().filter(Character::isLetterOrDigit).count() > DISTINCTIVE / 2;
            if (ofFirst[i] < 0 && (faces || distinctive) && mayShareParent(i, j)) {
                pair(i, j);
            }
        }
    }

    private boolean mayShareParent(int i, int j) {
        int one = first.parents[i];
        int other = second.parents[j];
        boolean atTop = one < 0 || other < 0;
        if (atTop ? one == other : ofFirst[one] == other) {
            return true;
        }
        if (one >= 0 && other >= 0 && first.origin[one] >= 0 && first.origin[one] == second.origin[other]) {
            return true;
        }
        return !firstBornWithParent[i]
                && !secondBornWithParent[j]
                && (unsettled(first, one) || unsettled(second, other));
    }

    /** For each unit, whether all from its parent down to itself is new. */
    private static boolean[] bornWithParent(Alignment side) {
        boolean[] born = new boolean[side.origin.length];
        for (int j = 0, lastOld = -1; j < born.length; j++) {
            lastOld = side.origin[j] >= 0 ? j : lastOld;
            born[j] = side.parents[j] > lastOld;
        }
        return born;
    }

    private boolean unsettled(Alignment side, int parent) {
        if (parent < 0) {
            return false;
        }
        int i = side.origin[parent];
        return i < 0 || first.place[i] < 0 || second.place[i] < 0 || first.moved(i) || second.moved(i);
    }

    private static boolean standsAlone(Unit unit) {
        return unit.kind() == Kind.ITEM
                || (unit.kind() == Kind.TEXT && unit.text().length() > DISTINCTIVE);
    }

    private void pair(int i, int j) {
        ofFirst[i] = j;
        ofSecond[j] = i;
    }
}
