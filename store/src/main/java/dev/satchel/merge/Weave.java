package dev.satchel.merge;

import java.util.ArrayList;
import java.util.HashMap;
import java.util.HashSet;
import java.util.List;
import java.util.Map;
import java.util.Set;
import org.jspecify.annotations.Nullable;

/**
 * Decides which units a merge keeps and in what order, for every kind of file. What becomes of a unit's text is the
 * caller's business.
 */
final class Weave {
    /** One unit of the result, by its index in each version; -1 where a version lacks it. */
    record Slot(int base, int first, int second) {}

    final List<Unit> base;
    final Alignment first;
    final Alignment second;

    private final List<Slot> slots = new ArrayList<>();

    /** New units inside a section or item that the other side moved, by the base unit that they come after. */
    private final Map<Integer, List<Slot>> followers = new HashMap<>();

    /** For each base index, how many units before it stay where they are. Insertions at one count meet. */
    private final int[] gaps;

    Weave(List<Unit> base, List<Unit> firstUnits, List<Unit> secondUnits) {
        this.base = base;
        first = new Alignment(base, firstUnits);
        second = new Alignment(base, secondUnits);
        Alignment.reconcile(first, second);
        gaps = new int[base.size() + 1];
        for (int i = 0; i < base.size(); i++) {
            gaps[i + 1] = gaps[i] + (survives(i) && !first.moved(i) && !second.moved(i) ? 1 : 0);
        }
        Twins twins = new Twins(first, second, gaps);
        Map<Integer, List<Slot>> firstRuns = runs(true, twins.ofFirst);
        Map<Integer, List<Slot>> secondRuns = runs(false, twins.ofSecond);
        for (int i = 0; i <= base.size(); i++) {
            if (i == base.size() || gaps[i + 1] > gaps[i]) {
                Integer gap = gaps[i];
                join(firstRuns.getOrDefault(gap, List.of()), secondRuns.getOrDefault(gap, List.of()));
                if (i < base.size()) {
                    add(slotOf(i));
                }
            }
        }
    }

    /** Everything but what one side deleted and the other did not edit. */
    List<Slot> slots() {
        return slots;
    }

    static <T> @Nullable T at(List<T> list, int index) {
        return index < 0 ? null : list.get(index);
    }

    Unit anyUnit(Slot slot) {
        return slot.first() >= 0 ? first.units.get(slot.first()) : second.units.get(slot.second());
    }

    private boolean survives(int i) {
        return (first.place[i] >= 0 && second.place[i] >= 0) || first.edited(i) || second.edited(i);
    }

    private Slot slotOf(int i) {
        return new Slot(i, first.place[i], second.place[i]);
    }

    /** What one side added or moved, by gap. Where both moved a unit, the first side's move holds. */
    private Map<Integer, List<Slot>> runs(boolean isFirst, int[] twins) {
        Alignment side = isFirst ? first : second;
        Alignment other = isFirst ? second : first;
        int[] parents = side.parents;
        boolean[] carried = new boolean[parents.length];
        Map<Integer, List<Slot>> runs = new HashMap<>();
        int gap = 0;
        int leader = -1;
        for (int j = 0; j < parents.length; j++) {
            int i = side.origin[j];
            if (side.stays(j) || (i >= 0 && !isFirst && other.moved(i))) {
                gap = side.stays(j) ? gaps[i + 1] : gap;
                carried[j] = other.moved(i);
                leader = carried[j] ? i : other.place[i] < 0 ? leader : -1;
            } else if (i < 0 || survives(i)) {
                Slot slot = i >= 0 ? slotOf(i) : isFirst ? new Slot(-1, j, twins[j]) : new Slot(-1, twins[j], j);
                carried[j] = i < 0 && leader >= 0 && parents[j] >= 0 && carried[parents[j]];
                if (!carried[j]) {
                    leader = -1;
                    runs.computeIfAbsent(gap, unused -> new ArrayList<>()).add(slot);
                } else if (isFirst || twins[j] < 0) {
                    followers
                            .computeIfAbsent(leader, unused -> new ArrayList<>())
                            .add(slot);
                }
            }
        }
        return runs;
    }

    /** Twins take the first side's order, and each brings along what the second side wrote after it. */
    private void join(List<Slot> firstRun, List<Slot> secondRun) {
        if (firstRun.isEmpty() && secondRun.isEmpty()) {
            return;
        }
        Set<Integer> twinsHere = new HashSet<>();
        for (Slot slot : firstRun) {
            if (isTwin(slot)) {
                twinsHere.add(slot.first());
            }
        }
        Map<Integer, List<Slot>> afterTwin = new HashMap<>();
        int twin = -1;
        for (Slot slot : secondRun) {
            if (!isTwin(slot)) {
                afterTwin.computeIfAbsent(twin, unused -> new ArrayList<>()).add(slot);
            } else if (twinsHere.contains(slot.first())) {
                twin = slot.first();
            }
        }
        twin = -1;
        int from = 0;
        for (int k = 0; k <= firstRun.size(); k++) {
            if (k == firstRun.size() || isTwin(firstRun.get(k))) {
                interleave(firstRun.subList(from, k), afterTwin.getOrDefault(twin, List.of()));
                if (k < firstRun.size()) {
                    add(firstRun.get(k));
                    twin = firstRun.get(k).first();
                    from = k + 1;
                }
            }
        }
    }

    private static boolean isTwin(Slot slot) {
        return slot.base() < 0 && slot.first() >= 0 && slot.second() >= 0;
    }

    /** The earlier side goes first, unless that would put the other's lines under a new heading or item. */
    private void interleave(List<Slot> firstRun, List<Slot> secondRun) {
        int i = 0;
        int j = 0;
        while (i < firstRun.size() || j < secondRun.size()) {
            if (j == secondRun.size() || (i < firstRun.size() && !clingsTighter(secondRun.get(j), firstRun.get(i)))) {
                i = addBlock(firstRun, i);
            } else {
                j = addBlock(secondRun, j);
            }
        }
    }

    private boolean clingsTighter(Slot slot, Slot rival) {
        Unit unit = anyUnit(slot);
        Unit other = anyUnit(rival);
        if (unit.depth() != other.depth()) {
            return unit.depth() > other.depth();
        }
        return unit.kind() != other.kind()
                && unit.lead().isEmpty()
                && !other.lead().isEmpty();
    }

    private int addBlock(List<Slot> run, int from) {
        int depth = anyUnit(run.get(from)).depth();
        while (from < run.size() && anyUnit(run.get(from)).depth() >= depth) {
            add(run.get(from++));
        }
        return from;
    }

    private void add(Slot slot) {
        slots.add(slot);
        if (!followers.isEmpty()) {
            slots.addAll(followers.getOrDefault(slot.base(), List.of()));
        }
    }
}
