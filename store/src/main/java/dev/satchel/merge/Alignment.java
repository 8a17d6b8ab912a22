package dev.satchel.merge;

import dev.satchel.merge.Unit.Kind;
import java.util.ArrayDeque;
import java.util.ArrayList;
import java.util.Deque;
import java.util.HashMap;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import org.jspecify.annotations.Nullable;

/**
 * Which base unit each unit of one side came from. Surer evidence goes first: a key, the same text in order, the same
 * text elsewhere, like words nearby, like words elsewhere, and at last the mere place.
 */
final class Alignment {
    /** Up to this many pairs, a changed stretch is compared all against all. */
    private static final int NEARBY_PAIRS = 400;

    private record Stretch(List<Integer> gone, List<Integer> added) {}

    private record Pair(int baseIndex, int sideIndex, double score) {}

    final List<Unit> units;

    /** For each unit, its index in the base, or -1 if it is new. */
    final int[] origin;

    /** For each base unit, its index here, or -1 if it is gone. */
    final int[] place;

    /** For each unit, the heading or item that it belongs to, or -1. */
    final int[] parents;

    private final List<Unit> base;
    private final Likeness likeness;
    private boolean[] inOrder;
    private boolean @Nullable [] keepsPart;

    Alignment(List<Unit> base, List<Unit> units) {
        this.base = base;
        this.units = units;
        origin = Diff.unmatched(units.size());
        place = Diff.unmatched(base.size());
        likeness = new Likeness(base, units);
        parents = Unit.parents(units);
        int[] match = Diff.match(Unit.names(base), Unit.names(units));
        for (int j = 0; j < match.length; j++) {
            if (match[j] >= 0) {
                pair(match[j], j);
            }
        }
        inOrder = Diff.rising(origin);
        pairMoved();
        // With one unit gone and one new there is nothing to choose between, and no need to read them.
        boolean obvious = unpaired(place, 0, place.length).size() == 1
                && unpaired(origin, 0, origin.length).size() == 1;
        stretches().forEach(obvious ? this::pairByPlace : this::pairNearby);
        pairFarApart();
        inOrder = Diff.rising(origin);
        stretches().forEach(this::pairByPlace);
        inOrder = Diff.rising(origin);
    }

    boolean stays(int index) {
        return inOrder[index];
    }

    boolean moved(int baseIndex) {
        return place[baseIndex] >= 0 && !inOrder[place[baseIndex]];
    }

    boolean edited(int baseIndex) {
        return place[baseIndex] >= 0
                && !units.get(place[baseIndex])
                        .text()
                        .equals(base.get(baseIndex).text());
    }

    /** Whether a base unit is gone with all that belonged to it. */
    boolean deletedWhole(int baseIndex) {
        if (place[baseIndex] >= 0) {
            return false;
        }
        if (keepsPart == null) {
            keepsPart = new boolean[place.length];
            int[] baseParents = Unit.parents(base);
            for (int i = place.length - 1; i >= 0; i--) {
                if (baseParents[i] >= 0 && (place[i] >= 0 || keepsPart[i])) {
                    keepsPart[baseParents[i]] = true;
                }
            }
        }
        return !keepsPart[baseIndex];
    }

    /** Whether the unit has little but its place in common with its origin. */
    boolean replaced(int index) {
        return units.get(index).key() == null && likeness.of(origin[index], index) < Likeness.EDITED;
    }

    /** Makes the sides agree on where a text that both wrote came from, so that it is taken once. */
    static void reconcile(Alignment first, Alignment second) {
        Map<String, Integer> written = first.written();
        for (Map.Entry<String, Integer> entry : second.written().entrySet()) {
            int i = written.getOrDefault(entry.getKey(), -1);
            int j = entry.getValue();
            if (i < 0 || j < 0 || first.origin[i] == second.origin[j]) {
                continue;
            }
            if (first.origin[i] >= 0 && second.origin[j] >= 0) {
                if (!second.adopt(j, first.origin[i])) {
                    first.adopt(i, second.origin[j]);
                }
            } else if (first.origin[i] >= 0) {
                second.agree(j, first, i);
            } else {
                first.agree(i, second, j);
            }
        }
        first.leaveReplacements(second);
        second.leaveReplacements(first);
        first.settleOrder(second);
        second.settleOrder(first);
    }

    /** Of two swapped runs either may be said to have moved. Counting only shared units, both sides say the same. */
    private void settleOrder(Alignment other) {
        int[] shared = new int[origin.length];
        for (int j = 0; j < origin.length; j++) {
            shared[j] = origin[j] >= 0 && other.place[origin[j]] >= 0 ? origin[j] : -1;
        }
        inOrder = Diff.rising(shared);
        int[] ceilings = new int[origin.length];
        int ceiling = place.length;
        for (int j = origin.length - 1; j >= 0; j--) {
            ceiling = inOrder[j] ? origin[j] : ceiling;
            ceilings[j] = ceiling;
        }
        for (int j = 0, floor = -1; j < origin.length; j++) {
            inOrder[j] |= floor < origin[j] && origin[j] < ceilings[j];
            floor = inOrder[j] ? origin[j] : floor;
        }
    }

    /** Unrelated text that took a unit's place stays in that place, though the other side moved the unit. */
    private void leaveReplacements(Alignment other) {
        for (int i = 0; i < place.length; i++) {
            if (other.moved(i)
                    && !other.edited(i)
                    && edited(i)
                    && replaced(place[i])
                    && base.get(i).kind() != Kind.HEADING) {
                unpair(place[i]);
            }
        }
    }

    /** This side calls the text new; the other calls it an edit. */
    private void agree(int index, Alignment other, int otherIndex) {
        int i = other.origin[otherIndex];
        boolean knowsBetter = edited(i) && !replaced(place[i]) && other.replaced(otherIndex);
        if (knowsBetter || !adopt(index, i)) {
            other.unpair(otherIndex);
        }
    }

    private boolean adopt(int index, int baseIndex) {
        if (place[baseIndex] >= 0) {
            if (!edited(baseIndex)) {
                return false;
            }
            unpair(place[baseIndex]);
        }
        unpair(index);
        pair(baseIndex, index);
        return true;
    }

    /** New and edited texts with their index, or -1 for one written twice. */
    private Map<String, Integer> written() {
        Map<String, Integer> written = new LinkedHashMap<>();
        for (int j = 0; j < origin.length; j++) {
            if (units.get(j).key() == null && (origin[j] < 0 || edited(origin[j]))) {
                written.merge(units.get(j).text(), j, (one, other) -> -1);
            }
        }
        return written;
    }

    private void pairMoved() {
        Map<String, Deque<Integer>> gone = new HashMap<>();
        for (int i = 0; i < place.length; i++) {
            if (place[i] < 0) {
                gone.computeIfAbsent(base.get(i).name(), unused -> new ArrayDeque<>(1))
                        .add(i);
            }
        }
        for (int j = 0; j < origin.length; j++) {
            Deque<Integer> same = origin[j] < 0 ? gone.get(units.get(j).name()) : null;
            if (same != null && !same.isEmpty()) {
                pair(same.remove(), j);
            }
        }
    }

    private void pairNearby(Stretch stretch) {
        if ((long) stretch.gone().size() * stretch.added().size() > NEARBY_PAIRS) {
            return;
        }
        List<Pair> pairs = new ArrayList<>();
        for (int i : stretch.gone()) {
            for (int j : stretch.added()) {
                consider(i, j, Likeness.EDITED, pairs);
            }
        }
        pairBestFirst(pairs);
    }

    /** Compares only units that share a rare word, which keeps the cost linear. */
    private void pairFarApart() {
        List<Integer> gone = unpaired(place, 0, place.length);
        List<Integer> added = unpaired(origin, 0, origin.length);
        gone.removeIf(i -> base.get(i).key() != null);
        if (gone.isEmpty() || added.isEmpty()) {
            return;
        }
        boolean few = (long) gone.size() * added.size() <= NEARBY_PAIRS;
        Likeness.RareWords rare = likeness.rareWords(few ? List.of() : gone);
        List<Pair> pairs = new ArrayList<>();
        for (int j : added) {
            for (int i : few ? gone : rare.holders(likeness.sideWords(j))) {
                consider(i, j, Likeness.MOVED, pairs);
            }
        }
        pairBestFirst(pairs);
    }

    private void consider(int i, int j, double enough, List<Pair> pairs) {
        double score = comparable(base.get(i), units.get(j)) ? likeness.of(i, j) : 0;
        if (score >= enough) {
            pairs.add(new Pair(i, j, score));
        }
    }

    private void pairBestFirst(List<Pair> pairs) {
        pairs.sort((one, other) -> Double.compare(other.score(), one.score()));
        for (Pair pair : pairs) {
            if (place[pair.baseIndex()] < 0 && origin[pair.sideIndex()] < 0) {
                pair(pair.baseIndex(), pair.sideIndex());
            }
        }
    }

    private void pairByPlace(Stretch stretch) {
        List<Integer> gone = stretch.gone();
        List<Integer> added = stretch.added();
        for (int g = 0, a = 0; g < gone.size() && a < added.size(); ) {
            Unit before = base.get(gone.get(g));
            Unit after = units.get(added.get(a));
            boolean sameRank = (before.kind() == Kind.HEADING) == (after.kind() == Kind.HEADING);
            if (comparable(before, after) && (sameRank || before.conflict() != null || after.conflict() != null)) {
                pair(gone.get(g++), added.get(a++));
            } else if (gone.size() - g > added.size() - a) {
                g++;
            } else {
                a++;
            }
        }
    }

    private static boolean comparable(Unit before, Unit after) {
        if (before.kind() == Kind.CONFLICT || after.kind() == Kind.CONFLICT) {
            return true;
        }
        return before.key() == null
                && after.key() == null
                && (before.kind() == Kind.FENCE) == (after.kind() == Kind.FENCE);
    }

    /** The unpaired units between each two that kept their order, where both lists have some. */
    private List<Stretch> stretches() {
        List<Stretch> stretches = new ArrayList<>();
        int from = 0;
        int sideFrom = 0;
        for (int j = 0; j <= origin.length; j++) {
            if (j == origin.length || inOrder[j]) {
                int to = j == origin.length ? place.length : origin[j];
                if (from < to && sideFrom < j) {
                    stretches.add(new Stretch(unpaired(place, from, to), unpaired(origin, sideFrom, j)));
                }
                from = to + 1;
                sideFrom = j + 1;
            }
        }
        return stretches;
    }

    private static List<Integer> unpaired(int[] partners, int from, int to) {
        List<Integer> indexes = new ArrayList<>();
        for (int i = from; i < to; i++) {
            if (partners[i] < 0) {
                indexes.add(i);
            }
        }
        return indexes;
    }

    private void pair(int baseIndex, int index) {
        origin[index] = baseIndex;
        place[baseIndex] = index;
    }

    private void unpair(int index) {
        if (origin[index] >= 0) {
            place[origin[index]] = -1;
            origin[index] = -1;
        }
    }
}
