package dev.satchel.secrets;

import java.util.ArrayList;
import java.util.List;
import java.util.Locale;
import java.util.Set;

/** ASCII character classes. Secrets are ASCII, so a Korean particle or a Chinese word ends one as a space does. */
final class Chars {
    private Chars() {}

    /** The character, or a line end beyond either edge. */
    static char at(String text, int index) {
        return index >= 0 && index < text.length() ? text.charAt(index) : '\n';
    }

    static boolean isLower(char c) {
        return c >= 'a' && c <= 'z';
    }

    static boolean isUpper(char c) {
        return c >= 'A' && c <= 'Z';
    }

    static boolean isDigit(char c) {
        return c >= '0' && c <= '9';
    }

    static boolean isLetter(char c) {
        return isLower(c) || isUpper(c);
    }

    static boolean isAlphanumeric(char c) {
        return isLetter(c) || isDigit(c);
    }

    static boolean isVisible(char c) {
        return c > ' ' && c < 0x7f;
    }

    static boolean isLineEnd(char c) {
        return c == '\n' || c == '\r';
    }

    static boolean isOneOf(char c, String choices) {
        return choices.indexOf(c) >= 0;
    }

    /** The first index from {@code from} that holds none of the choices, or {@code limit}. */
    static int skip(String text, int from, int limit, String choices) {
        int at = from;
        while (at < limit && isOneOf(at(text, at), choices)) {
            at++;
        }
        return at;
    }

    /** Whether a word may start here: not after a letter or digit, unless that ends an escape like \n or %3D. */
    static boolean startsWord(String text, int index) {
        return !isAlphanumeric(at(text, index - 1)) || at(text, index - 2) == '\\' || at(text, index - 3) == '%';
    }

    /** Whether plain words would not have this character: a digit or an inner capital. Nearly every secret has one. */
    static boolean breaksSpelling(String text, int index) {
        char c = text.charAt(index);
        return isDigit(c) || (isUpper(c) && isLower(at(text, index - 1)));
    }

    /** The words in lower case, with {@code snake_case} and {@code camelCase} taken apart and digits dropped. */
    static List<String> words(String text, int from, int to) {
        List<String> words = new ArrayList<>();
        int start = from;
        for (int i = from; i <= to; i++) {
            boolean letter = i < to && isLetter(text.charAt(i));
            if (!letter || (i > start && isUpper(text.charAt(i)) && isLower(text.charAt(i - 1)))) {
                if (i > start) {
                    words.add(text.substring(start, i).toLowerCase(Locale.ROOT));
                }
                start = letter ? i : i + 1;
            }
        }
        return words;
    }

    static Set<String> setOf(String spaced) {
        return Set.of(spaced.split(" "));
    }
}
