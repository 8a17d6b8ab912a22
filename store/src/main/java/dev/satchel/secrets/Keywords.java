package dev.satchel.secrets;

import java.util.Arrays;
import java.util.List;

/**
 * Finds many keywords in one pass, whatever their case. Each character is reduced to a six-bit code, and one bit says
 * whether any keyword ends in the last three codes; only then are keywords compared. Unlike an automaton's, no lookup
 * waits for the one before, and the tables take next to no time to build.
 */
final class Keywords {
    /** Hears of keywords in the order of their ends, and of the longer first. */
    interface Listener {
        void found(int keyword, int end);
    }

    private static final int BITS = 6;
    private static final int CODES = 1 << BITS;
    private static final int PAIRS = CODES * CODES;
    private static final int REMEMBERED = Long.SIZE / BITS;

    /** Characters outside ASCII share the codes from here on, so that English wakes none of their keywords. */
    private static final int FIRST_FOREIGN = 48;

    private static final int[] NONE = {};

    private final String[] words;

    /** Each character's code; 0 for those in no keyword. */
    private final byte[] codes = new byte[Character.MAX_VALUE + 1];

    /** By the last two codes, a bit for each code before them with which a keyword can end. */
    private final long[] endings = new long[PAIRS];

    /** By the last two codes, the keywords to compare. */
    private final int[][] endingIn = new int[PAIRS][];

    /** Each keyword's last codes. */
    private final long[] tails;

    /** The bits of each tail that are in use. */
    private final long[] masks;

    Keywords(List<String> keywords) {
        words = keywords.toArray(new String[0]);
        tails = new long[words.length];
        masks = new long[words.length];
        Arrays.fill(endingIn, NONE);
        assignCodes();
        for (int k = 0; k < words.length; k++) {
            String word = words[k];
            for (int i = Math.max(0, word.length() - REMEMBERED); i < word.length(); i++) {
                tails[k] = (tails[k] << BITS) | codes[word.charAt(i)];
            }
            masks[k] = (1L << (BITS * Math.min(word.length(), REMEMBERED))) - 1;
            int step = word.length() == 1 ? CODES : PAIRS;
            for (int pair = (int) tails[k] & (PAIRS - 1); pair < PAIRS; pair += step) {
                endings[pair] |= word.length() < 3 ? -1L : 1L << (tails[k] >>> (2 * BITS));
                endingIn[pair] = longestFirst(endingIn[pair], k);
            }
        }
    }

    private void assignCodes() {
        int ascii = 0;
        int foreign = 0;
        for (String word : words) {
            for (int i = 0; i < word.length(); i++) {
                char c = word.charAt(i);
                char lower = Character.toLowerCase(c);
                if (codes[lower] == 0) {
                    codes[lower] = (byte)
                            (lower < 0x80
                                    ? 1 + ascii++ % (FIRST_FOREIGN - 1)
                                    : FIRST_FOREIGN + foreign++ % (CODES - FIRST_FOREIGN));
                }
                for (char variant : new char[] {c, Character.toUpperCase(c)}) {
                    codes[variant] = codes[variant] == 0 ? codes[lower] : codes[variant];
                }
            }
        }
    }

    private int[] longestFirst(int[] present, int keyword) {
        int[] all = Arrays.copyOf(present, present.length + 1);
        int at = present.length;
        while (at > 0 && words[all[at - 1]].length() < words[keyword].length()) {
            all[at] = all[at - 1];
            at--;
        }
        all[at] = keyword;
        return all;
    }

    void find(String text, Listener listener) {
        // The first-tier compiler reads an array much faster than it does String.charAt.
        char[] block = new char[Math.min(text.length(), 2048)];
        long[] recent = {0};
        for (int base = 0; base < text.length(); base += block.length) {
            int length = Math.min(block.length, text.length() - base);
            text.getChars(base, base + length, block, 0);
            for (int at = nextEnding(block, 0, length, recent);
                    at < length;
                    at = nextEnding(block, at + 1, length, recent)) {
                compare(text, base + at + 1, recent[0], listener);
            }
        }
    }

    /** The hot loop, kept free of calls. It leaves the codes that it read last in {@code recent[0]}. */
    private int nextEnding(char[] block, int from, int to, long[] recent) {
        long last = recent[0];
        int at = from;
        for (; at < to; at++) {
            last = (last << BITS) | codes[block[at]];
            // A shift of a long counts only six bits of its distance: here, the third code from the end.
            if (((endings[(int) last & (PAIRS - 1)] >>> (last >>> (2 * BITS))) & 1) != 0) {
                break;
            }
        }
        recent[0] = last;
        return at;
    }

    private void compare(String text, int end, long recent, Listener listener) {
        for (int keyword : endingIn[(int) recent & (PAIRS - 1)]) {
            if ((recent & masks[keyword]) != tails[keyword]) {
                continue;
            }
            String word = words[keyword];
            int start = end - word.length();
            if (text.startsWith(word, start) || text.regionMatches(true, start, word, 0, word.length())) {
                listener.found(keyword, end);
            }
        }
    }
}
