package dev.satchel.secrets;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;

/** Finds base64 that has text inside, on one line or wrapped over several. */
final class Base64Runs {
    private static final int SHORTEST = 24;
    private static final int SHORTEST_TEXT = 16;
    private static final int SHORTEST_WRAPPED_LINE = 60;
    private static final byte[] DIGITS = digits();

    record Run(int start, int end, String decoded) {}

    private Base64Runs() {}

    /** @param unlisted is shown each long run, whatever it holds, which saves it a pass of its own */
    static List<Run> holdingText(String text, UnlistedKeys unlisted) {
        List<Run> runs = new ArrayList<>();
        // A long enough run must cover one of these probes, so most characters are never read.
        int probe = SHORTEST - 1;
        while (probe < text.length()) {
            int end = probe;
            if (digit(text.charAt(probe)) >= 0) {
                int start = probe;
                while (start > 0 && digit(text.charAt(start - 1)) >= 0) {
                    start--;
                }
                end = runEnd(text, probe);
                if (end - start >= SHORTEST) {
                    unlisted.lookAt(start, end);
                }
                if (end - start >= SHORTEST && hasMixedCase(text, start, end)) {
                    start += Chars.at(text, start - 1) == '\\' ? 1 : 0;
                    end = wrappedEnd(text, start, end);
                    String decoded = textIn(text, start, end);
                    if (!decoded.isEmpty()) {
                        runs.add(new Run(start, Chars.skip(text, end, end + 2, "="), decoded));
                    }
                }
            }
            probe = end + SHORTEST;
        }
        return runs;
    }

    /** Whether the range is a small part of some base64, such as an inlined image, and so a matter of chance. */
    static boolean surrounds(String text, int start, int end) {
        int left = start;
        while (start - left < 2 * SHORTEST && digit(Chars.at(text, left - 1)) >= 0) {
            left--;
        }
        int right = end;
        while (right - end < 2 * SHORTEST && digit(Chars.at(text, right)) >= 0) {
            right++;
        }
        if (start - left + right - end < SHORTEST) {
            return false;
        }
        String around = text.substring(left, start) + text.substring(end, right);
        return hasMixedCase(around, 0, around.length()) && !Shapes.isWordy(around);
    }

    static boolean isStandard(char c) {
        return Chars.isAlphanumeric(c) || c == '+' || c == '/';
    }

    private static byte[] digits() {
        byte[] digits = new byte[128];
        Arrays.fill(digits, (byte) -1);
        String alphabet = "ABCDEFGHIJKLMNOPQRSTUVWXYZ" + "abcdefghijklmnopqrstuvwxyz" + "0123456789+/";
        for (int i = 0; i < alphabet.length(); i++) {
            digits[alphabet.charAt(i)] = (byte) i;
        }
        digits['-'] = digits['+'];
        digits['_'] = digits['/'];
        return digits;
    }

    /** The character's value in either base64 alphabet, or -1. */
    private static int digit(char c) {
        return c < DIGITS.length ? DIGITS[c] : -1;
    }

    private static int runEnd(String text, int from) {
        int end = from;
        while (end < text.length() && digit(text.charAt(end)) >= 0) {
            end++;
        }
        return end;
    }

    /** Takes in the following lines, for as long as the one before was a full line of base64. */
    private static int wrappedEnd(String text, int start, int firstEnd) {
        int width = firstEnd - start;
        int length = width;
        int end = firstEnd;
        while (length == width && width >= SHORTEST_WRAPPED_LINE && width % 4 == 0) {
            int feed = Chars.skip(text, end, end + 1, "\r");
            int next = Chars.skip(text, feed + 1, feed + 32, " \t");
            int nextEnd = runEnd(text, next);
            int padded = Chars.skip(text, nextEnd, nextEnd + 2, "=");
            length = nextEnd - next;
            if (Chars.at(text, feed) != '\n'
                    || length == 0
                    || length > width
                    || (padded - next) % 4 != 0
                    || !Chars.isOneOf(Chars.at(text, padded), "\r\n\"'`")) {
                break;
            }
            end = nextEnd;
        }
        return end;
    }

    /** Base64 is about half capitals; paths and names have few. */
    private static boolean hasMixedCase(String text, int start, int end) {
        int upper = 0;
        int lower = 0;
        for (int i = start; i < end; i++) {
            char c = text.charAt(i);
            upper += Chars.isUpper(c) ? 1 : 0;
            lower += Chars.isLower(c) ? 1 : 0;
        }
        return upper * 5 >= end - start && lower > 0;
    }

    /** The stretches of text in the run. It may start with part of a name or path, so each alignment is tried. */
    private static String textIn(String text, int start, int end) {
        StringBuilder out = new StringBuilder();
        for (int shift = 0; shift < 4; shift++) {
            int stretch = out.length();
            int bits = 0;
            int held = 0;
            for (int i = start + shift; i < end; i++) {
                int digit = digit(text.charAt(i));
                if (digit < 0) {
                    continue;
                }
                bits = (bits << 6) | digit;
                held += 6;
                if (held >= 8) {
                    held -= 8;
                    char c = (char) ((bits >> held) & 0xff);
                    if (Chars.isVisible(c) || c == ' ' || c == '\t' || Chars.isLineEnd(c)) {
                        out.append(c);
                    } else {
                        stretch = closeStretch(out, stretch);
                    }
                }
            }
            closeStretch(out, stretch);
        }
        return out.toString();
    }

    private static int closeStretch(StringBuilder out, int start) {
        if (out.length() - start < SHORTEST_TEXT) {
            out.setLength(start);
        } else {
            out.append('\n');
        }
        return out.length();
    }
}
