package dev.satchel.merge;

import java.util.Arrays;
import java.util.HashMap;
import java.util.List;
import java.util.Map;

/**
 * Finds what two sequences share, in near-linear time on any input.
 *
 * <p>Elements that occur once on each side anchor the match (patience diff). Between anchors, Myers' search runs to a
 * bounded depth and restarts from its furthest point. JGit's diffs have no such bound on their cost.
 */
final class Diff {
    private static final int ANCHOR_ROUNDS = 4;
    private static final int SEARCH_BUDGET = 8_000_000;

    private final int[] a;
    private final int[] b;
    private final int[] match;
    private final int[] countInA;
    private final int[] countInB;
    private final int[] placeInA;
    private final int searchDepth;

    private Diff(List<String> before, List<String> after) {
        Map<String, Integer> ids = new HashMap<>();
        a = number(before, ids);
        b = number(after, ids);
        match = unmatched(b.length);
        countInA = new int[ids.size()];
        countInB = new int[ids.size()];
        placeInA = new int[ids.size()];
        searchDepth = Math.max(24, Math.min(1024, SEARCH_BUDGET / (a.length + b.length + 1)));
    }

    /** For each element of {@code after}, its index in {@code before} or -1. The indexes rise. */
    static int[] match(List<String> before, List<String> after) {
        int[] match = unmatched(after.size());
        int shorter = Math.min(before.size(), after.size());
        int head = 0;
        for (; head < shorter && before.get(head).equals(after.get(head)); head++) {
            match[head] = head;
        }
        int toA = before.size();
        int toB = after.size();
        while (toA > head && toB > head && before.get(toA - 1).equals(after.get(toB - 1))) {
            match[--toB] = --toA;
        }
        if (toA > head && toB > head) {
            Diff diff = new Diff(before.subList(head, toA), after.subList(head, toB));
            diff.compare(0, diff.a.length, 0, diff.b.length, ANCHOR_ROUNDS);
            for (int j = head; j < toB; j++) {
                match[j] = diff.match[j - head] < 0 ? -1 : diff.match[j - head] + head;
            }
        }
        return match;
    }

    static int[] unmatched(int length) {
        int[] none = new int[length];
        Arrays.fill(none, -1);
        return none;
    }

    /** Marks a longest rising subsequence of the values that are not negative. */
    static boolean[] rising(int[] values) {
        int[] tails = new int[values.length];
        int[] previous = new int[values.length];
        int length = 0;
        for (int i = 0; i < values.length; i++) {
            if (values[i] < 0) {
                continue;
            }
            int low = length > 0 && values[tails[length - 1]] < values[i] ? length : 0;
            int high = length;
            while (low < high) {
                int middle = (low + high) >>> 1;
                if (values[tails[middle]] < values[i]) {
                    low = middle + 1;
                } else {
                    high = middle;
                }
            }
            previous[i] = low == 0 ? -1 : tails[low - 1];
            tails[low] = i;
            length = Math.max(length, low + 1);
        }
        boolean[] chosen = new boolean[values.length];
        for (int i = length == 0 ? -1 : tails[length - 1]; i >= 0; i = previous[i]) {
            chosen[i] = true;
        }
        return chosen;
    }

    private static int[] number(List<String> elements, Map<String, Integer> ids) {
        int[] numbers = new int[elements.size()];
        for (int i = 0; i < numbers.length; i++) {
            String element = elements.get(i);
            Integer id = ids.get(element);
            if (id == null) {
                id = ids.size();
                ids.put(element, id);
            }
            numbers[i] = id;
        }
        return numbers;
    }

    private void compare(int fromA, int toA, int fromB, int toB, int rounds) {
        while (fromA < toA && fromB < toB && a[fromA] == b[fromB]) {
            match[fromB++] = fromA++;
        }
        while (fromA < toA && fromB < toB && a[toA - 1] == b[toB - 1]) {
            match[--toB] = --toA;
        }
        if (fromA == toA || fromB == toB) {
            return;
        }
        for (int i = fromA; i < toA; i++) {
            countInA[a[i]]++;
            placeInA[a[i]] = i;
        }
        for (int j = fromB; j < toB; j++) {
            countInB[b[j]]++;
        }
        int[] unique = new int[toB - fromB];
        int shared = 0;
        int anchors = 0;
        for (int j = fromB; j < toB; j++) {
            boolean once = countInA[b[j]] == 1 && countInB[b[j]] == 1;
            unique[j - fromB] = once ? placeInA[b[j]] : -1;
            anchors += once ? 1 : 0;
            shared += countInA[b[j]] > 0 ? 1 : 0;
        }
        for (int i = fromA; i < toA; i++) {
            countInA[a[i]] = 0;
        }
        for (int j = fromB; j < toB; j++) {
            countInB[b[j]] = 0;
        }
        if (shared == 0) {
            return;
        }
        // A lone anchor among repeats is more likely something that moved than a fixed point.
        if (rounds == 0 || anchors == 0 || (anchors < 3 && shared > 2 * anchors)) {
            search(fromA, toA, fromB, toB);
            return;
        }
        boolean[] chosen = rising(unique);
        int offset = fromB;
        for (int k = 0; k < unique.length; k++) {
            if (chosen[k]) {
                compare(fromA, unique[k], fromB, offset + k, rounds - 1);
                match[offset + k] = unique[k];
                fromA = unique[k] + 1;
                fromB = offset + k + 1;
            }
        }
        compare(fromA, toA, fromB, toB, rounds - 1);
    }

    /** {@code reach[d][k]} is how far into {@code a} a path gets with {@code d} edits, {@code k} of them deletions. */
    private void search(int fromA, int toA, int fromB, int toB) {
        int[][] reach = new int[Math.min(searchDepth, toA - fromA + toB - fromB) + 1][];
        while (fromA < toA && fromB < toB) {
            int n = toA - fromA;
            int m = toB - fromB;
            int bestD = 0;
            int bestK = 0;
            int best = -1;
            for (int d = 0; d < reach.length && best < n + m; d++) {
                if (reach[d] == null) {
                    reach[d] = new int[d + 1];
                }
                for (int k = 0; k <= d; k++) {
                    int x = entry(reach, d, k);
                    int y = x + d - 2 * k;
                    if (x < 0 || x > n || y > m) {
                        reach[d][k] = -1;
                        continue;
                    }
                    while (x < n && y < m && a[fromA + x] == b[fromB + y]) {
                        x++;
                        y++;
                    }
                    reach[d][k] = x;
                    if (x + y > best) {
                        best = x + y;
                        bestD = d;
                        bestK = k;
                    }
                }
            }
            for (int d = bestD, k = bestK; d >= 0; d--) {
                int start = entry(reach, d, k);
                for (int x = start; x < reach[d][k]; x++) {
                    match[fromB + x + d - 2 * k] = fromA + x;
                }
                if (k == d || reach[d - 1][k] != start) {
                    k--;
                }
            }
            fromA += reach[bestD][bestK];
            fromB += best - reach[bestD][bestK];
        }
    }

    private static int entry(int[][] reach, int d, int k) {
        if (d == 0) {
            return 0;
        }
        int byInsertion = k < d ? reach[d - 1][k] : -1;
        int byDeletion = k > 0 && reach[d - 1][k - 1] >= 0 ? reach[d - 1][k - 1] + 1 : -1;
        return Math.max(byInsertion, byDeletion);
    }
}
