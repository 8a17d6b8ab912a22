package dev.satchel.merge;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;

/** How much the units of two lists resemble each other, by the words they share. */
final class Likeness {
    /** Enough to call a unit an edit of the one whose place it took. */
    static final double EDITED = 0.45;

    /** Enough to say so of a unit somewhere else. */
    static final double MOVED = 0.62;

    private final List<Unit> base;
    private final List<Unit> side;
    private final int[][] baseWords;
    private final int[][] sideWords;

    Likeness(List<Unit> base, List<Unit> side) {
        this.base = base;
        this.side = side;
        baseWords = new int[base.size()][];
        sideWords = new int[side.size()][];
    }

    /** The words that only one of some base units has. An open-addressed table, as there may be a million. */
    static final class RareWords {
        private static final int CANDIDATES = 4;
        private static final int PROBES = 16;
        private static final int SEVERAL = -1;

        private final int[] words;

        /** A unit's index plus 1, or 0 in a free slot. */
        private final int[] holders;

        private RareWords(int size) {
            words = new int[Integer.highestOneBit(size + 1) * 4];
            holders = new int[words.length];
        }

        List<Integer> holders(int[] wanted) {
            List<Integer> found = new ArrayList<>();
            for (int i = 0; i < wanted.length && found.size() < CANDIDATES; i++) {
                int holder = holders[slot(wanted[i])] - 1;
                if (holder >= 0 && !found.contains(holder)) {
                    found.add(holder);
                }
            }
            return found;
        }

        private void add(int word, int unit) {
            int slot = slot(word);
            words[slot] = word;
            holders[slot] = holders[slot] == 0 ? unit + 1 : SEVERAL;
        }

        private int slot(int word) {
            int slot = (word * 0x9E3779B9) >>> (Integer.numberOfLeadingZeros(words.length) + 1);
            for (int probe = 0; probe < PROBES && holders[slot] != 0 && words[slot] != word; probe++) {
                slot = (slot + 1) & (words.length - 1);
            }
            return slot;
        }
    }

    RareWords rareWords(List<Integer> baseIndexes) {
        int size = 0;
        for (int i : baseIndexes) {
            size += baseWords(i).length;
        }
        RareWords rare = new RareWords(size);
        for (int i : baseIndexes) {
            for (int word : baseWords(i)) {
                rare.add(word, i);
            }
        }
        return rare;
    }

    /** From 0 to 1. */
    double of(int baseIndex, int sideIndex) {
        int[] one = baseWords(baseIndex);
        int[] other = sideWords(sideIndex);
        int[] fewer = one.length < other.length ? one : other;
        int[] more = one.length < other.length ? other : one;
        int shared = 0;
        for (int word : fewer) {
            shared += Arrays.binarySearch(more, word) >= 0 ? 1 : 0;
        }
        if (shared == 0) {
            return 0;
        }
        double cosine = shared / Math.sqrt((double) one.length * other.length);
        return shared == fewer.length ? Math.max(cosine, EDITED) : cosine;
    }

    /** Sorted hashes of the distinct words. */
    private int[] baseWords(int index) {
        if (baseWords[index] == null) {
            baseWords[index] = words(base.get(index).content());
        }
        return baseWords[index];
    }

    int[] sideWords(int index) {
        if (sideWords[index] == null) {
            sideWords[index] = words(side.get(index).content());
        }
        return sideWords[index];
    }

    private static int[] words(String text) {
        int[] hashes = new int[16];
        int count = 0;
        for (int at = 0; at < text.length(); ) {
            int end = Tokens.endOfWord(text, at);
            if (text.charAt(at) != ' ' && Character.isLetterOrDigit(text.codePointAt(at))) {
                int hash = 0;
                for (int i = at; i < end; i++) {
                    hash = hash * 131 + (text.charAt(i) | 0x20); // Blind to the case of ASCII letters.
                }
                if (count == hashes.length) {
                    hashes = Arrays.copyOf(hashes, count * 2);
                }
                hashes[count++] = hash;
            }
            at = end;
        }
        Arrays.sort(hashes, 0, count);
        int distinct = 0;
        for (int i = 0; i < count; i++) {
            if (i == 0 || hashes[i] != hashes[i - 1]) {
                hashes[distinct++] = hashes[i];
            }
        }
        return Arrays.copyOf(hashes, distinct);
    }
}
