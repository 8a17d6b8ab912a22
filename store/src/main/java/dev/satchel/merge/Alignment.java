package dev.satchel.merge;

import dev.satchel.merge.Unit.Kind;
import java.util.ArrayDeque;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.Deque;
import java.util.HashMap;
import java.util.HashSet;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.function.Function;

/**
 * Which base unit each unit of one side came from. Surer evidence goes first: a key, the same text in order, the same
 * text elsewhere, like words nearby, like words elsewhere, and at last the mere place.
 */
final class Alignment {
    /** Up to this many pairs, a changed stretch is compared all against all. */
    private static final int NEARBY_PAIRS = 400;

    private static final int CANDIDATES = 8;

    private record Stretch(List<Integer> gone, List<Integer> added) {}

    private record Pair(int baseIndex, int sideIndex, double score) {}

    final List<Unit> units;

    /** For each unit, its index in the base, or -1 if it is new. */
    final int[] origin;

    /** For each base unit, its index here, or -1 if it is gone. */
    final int[] place;

    private final List<Unit> base;
    private final Likeness likeness;
    private boolean[] inOrder;

    Alignment(List<Unit> base, List<Unit> units) {
        this.base = base;
        this.units = units;
        origin = Diff.unmatched(units.size());
        place = Diff.unmatched(base.size());
        likeness = new Likeness(base, units);
        int[] match = Diff.match(names(base), names(units));
        for (int j = 0; j < match.length; j++) {
            if (match[j] >= 0) {
                pair(match[j], j);
            }
        }
        inOrder = Diff.rising(origin);
        pairBy(Alignment::name);
        stretches().forEach(this::pairNearby);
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
        first.inOrder = Diff.rising(first.origin);
        second.inOrder = Diff.rising(second.origin);
    }

    /** This side calls the text new; the other calls it an edit. */
    private void agree(int index, Alignment other, int otherIndex) {
        if (!adopt(index, other.origin[otherIndex])) {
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

    private void pairBy(Function<Unit, String> name) {
        Map<String, Deque<Integer>> gone = new HashMap<>();
        for (int i = 0; i < place.length; i++) {
            if (place[i] < 0) {
                gone.computeIfAbsent(name.apply(base.get(i)), unused -> new ArrayDeque<>(1))
                        .add(i);
            }
        }
        for (int j = 0; j < origin.length; j++) {
            Deque<Integer> same = origin[j] < 0 ? gone.get(name.apply(units.get(j))) : null;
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
        if (Arrays.stream(origin).allMatch(i -> i >= 0)) {
            return;
        }
        int size = 0;
        for (int i = 0; i < place.length; i++) {
            size += place[i] < 0 && base.get(i).key() == null ? likeness.baseWords(i).length : 0;
        }
        if (size == 0) {
            return;
        }
        // A slot holds the one unit that has a word, plus 1, or -1 if several do. A collision only costs a candidate.
        int[] holders = new int[Integer.highestOneBit(size) * 4];
        int[] words = new int[holders.length];
        int shift = Integer.numberOfLeadingZeros(holders.length) + 1;
        for (int i = 0; i < place.length; i++) {
            if (place[i] < 0 && base.get(i).key() == null) {
                for (int word : likeness.baseWords(i)) {
                    int slot = (word * 0x9E3779B9) >>> shift;
                    holders[slot] = holders[slot] == 0 ? i + 1 : -1;
                    words[slot] = word;
                }
            }
        }
        List<Pair> pairs = new ArrayList<>();
        for (int j = 0; j < origin.length; j++) {
            if (origin[j] < 0) {
                Set<Integer> tried = new HashSet<>();
                for (int word : likeness.sideWords(j)) {
                    int slot = (word * 0x9E3779B9) >>> shift;
                    if (holders[slot] > 0
                            && words[slot] == word
                            && tried.size() < CANDIDATES
                            && tried.add(holders[slot])) {
                        consider(holders[slot] - 1, j, Likeness.MOVED, pairs);
                    }
                }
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

    private static List<String> names(List<Unit> units) {
        List<String> names = new ArrayList<>(units.size());
        for (Unit unit : units) {
            names.add(name(unit));
        }
        return names;
    }

    private static String name(Unit unit) {
        return unit.key() == null ? unit.text() : "\0" + unit.key();
    }
}
