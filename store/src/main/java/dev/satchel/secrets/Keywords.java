package dev.satchel.secrets;

import java.util.Arrays;
import java.util.List;

/** Finds many keywords in one pass, whatever their case: an Aho-Corasick automaton flattened into one table. */
final class Keywords {
    /** Hears of keywords in the order of their ends. */
    interface Listener {
        void found(int keyword, int end);
    }

    private static final int[] NONE = {};

    /** Each character's column in the table; 0 for those in no keyword. */
    private final char[] columns = new char[Character.MAX_VALUE + 1];

    /** By row start plus column, the next row's start: negated if keywords end there. */
    private final int[] table;

    private final int[][] endingAt;
    private final int width;

    Keywords(List<String> keywords) {
        int used = 1;
        int most = 1;
        for (String keyword : keywords) {
            most += keyword.length();
            for (int i = 0; i < keyword.length(); i++) {
                char c = keyword.charAt(i);
                if (columns[c] == 0) {
                    char lower = Character.toLowerCase(c);
                    char column = columns[lower] != 0 ? columns[lower] : (char) used++;
                    columns[c] = column;
                    columns[lower] = column;
                    char upper = Character.toUpperCase(c);
                    columns[upper] = columns[upper] != 0 ? columns[upper] : column;
                }
            }
        }
        width = used;
        table = new int[most * width];
        endingAt = new int[most][];
        Arrays.fill(endingAt, NONE);
        link(trie(keywords, most));
    }

    /** The keywords as a tree of states, 0 being the root. */
    private static final class Trie {
        final int[] firstChild;
        final int[] nextSibling;
        final int[] column;

        Trie(int size) {
            firstChild = new int[size];
            nextSibling = new int[size];
            column = new int[size];
        }
    }

    private Trie trie(List<String> keywords, int size) {
        Trie trie = new Trie(size);
        int states = 1;
        for (int k = 0; k < keywords.size(); k++) {
            int state = 0;
            for (char c : keywords.get(k).toCharArray()) {
                int cell = state * width + columns[c];
                if (table[cell] == 0) {
                    trie.column[states] = columns[c];
                    trie.nextSibling[states] = trie.firstChild[state];
                    trie.firstChild[state] = states;
                    table[cell] = states++;
                }
                state = table[cell];
            }
            endingAt[state] = concat(endingAt[state], new int[] {k});
        }
        return trie;
    }

    /** Breadth first, each row starts as a copy of its fallback's, which is quick even in a cold JVM. */
    private void link(Trie trie) {
        int[] fallback = new int[endingAt.length];
        int[] queue = new int[endingAt.length];
        int queued = 1;
        Arrays.fill(table, 0, width, 0);
        for (int head = 0; head < queued; head++) {
            int state = queue[head];
            System.arraycopy(table, fallback[state] * width, table, state * width, width);
            for (int child = trie.firstChild[state]; child != 0; child = trie.nextSibling[child]) {
                int cell = state * width + trie.column[child];
                fallback[child] = Math.abs(table[cell]) / width;
                endingAt[child] = concat(endingAt[child], endingAt[fallback[child]]);
                table[cell] = endingAt[child].length > 0 ? -child * width : child * width;
                queue[queued++] = child;
            }
        }
    }

    private static int[] concat(int[] first, int[] second) {
        if (second.length == 0) {
            return first;
        }
        int[] both = Arrays.copyOf(first, first.length + second.length);
        System.arraycopy(second, 0, both, first.length, second.length);
        return both;
    }

    void find(String text, Listener listener) {
        int[] next = table;
        char[] column = columns;
        // The first-tier compiler reads an array much faster than it does String.charAt.
        char[] block = new char[Math.min(text.length(), 4096)];
        int row = 0;
        for (int base = 0; base < text.length(); base += block.length) {
            int length = Math.min(block.length, text.length() - base);
            text.getChars(base, base + length, block, 0);
            for (int i = 0; i < length; i++) {
                row = next[row + column[block[i]]];
                if (row < 0) {
                    row = -row;
                    for (int keyword : endingAt[row / width]) {
                        listener.found(keyword, base + i + 1);
                    }
                }
            }
        }
    }
}
