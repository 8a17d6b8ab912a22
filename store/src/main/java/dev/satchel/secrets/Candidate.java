package dev.satchel.secrets;

import org.jspecify.annotations.Nullable;

/**
 * A stretch of a line that might be a value: something quoted, or a word without the punctuation around it.
 *
 * @param next where the text goes on
 */
record Candidate(int start, int end, int next, boolean quoted) {
    /** A value is judged by this much of it, which bounds the work for each label. */
    static final int JUDGED = 160;

    private static final String OPENING = "\"'`“‘「『«";
    private static final String CLOSING = "\"'`”’」』»";

    /** The first candidate that starts in the range, before the line ends. */
    static @Nullable Candidate first(String text, int from, int limit) {
        for (int at = from; at < limit && !Chars.isLineEnd(text.charAt(at)); at++) {
            char c = text.charAt(at);
            Candidate quoted = Chars.isAlphanumeric(Chars.at(text, at - 1)) ? null : quotedAt(text, at);
            if (quoted != null) {
                return quoted;
            } else if (text.startsWith("**", at) || text.startsWith("=>", at) || text.startsWith("->", at)) {
                at++;
            } else if (Chars.isVisible(c) && !Chars.isOneOf(c, "\"'`(),;:=|>\\") && !standsAlone(text, at)) {
                return bareAt(text, at, JUDGED);
            }
        }
        return null;
    }

    private static boolean standsAlone(String text, int at) {
        return !Chars.isAlphanumeric(text.charAt(at)) && !Chars.isVisible(Chars.at(text, at + 1));
    }

    private static @Nullable Candidate quotedAt(String text, int open) {
        int kind = OPENING.indexOf(text.charAt(open));
        char first = Chars.at(text, open + 1);
        if (kind < 0 || first <= ' ' || first == ',' || Chars.isOneOf(first, OPENING)) {
            return null;
        }
        boolean escaped = Chars.at(text, open - 1) == '\\';
        for (int at = open + 1; at - open < JUDGED && !Chars.isLineEnd(Chars.at(text, at)); at++) {
            if (text.charAt(at) == CLOSING.charAt(kind)) {
                boolean backslash = text.charAt(at - 1) == '\\';
                if (escaped || !backslash || kind != 0) {
                    return new Candidate(open + 1, escaped && backslash ? at - 1 : at, at + 1, true);
                }
            }
        }
        return null;
    }

    static Candidate bareAt(String text, int start, int longest) {
        int next = start + 1;
        while (next - start < longest && continuesAt(text, next)) {
            next++;
        }
        int end = next;
        while (end > start + 1 && isTrailing(text, start, end)) {
            end -= text.startsWith("**", end - 2) && end - 2 > start ? 2 : 1;
        }
        return new Candidate(start, end, next, false);
    }

    private static boolean continuesAt(String text, int at) {
        char c = Chars.at(text, at);
        if (Chars.isAlphanumeric(c)) {
            return true;
        }
        return switch (c) {
            case '"', '`' -> false;
            case '\'' -> Chars.isAlphanumeric(Chars.at(text, at + 1)) && Chars.isAlphanumeric(Chars.at(text, at - 1));
            case '<' -> Chars.at(text, at + 1) != '/' && !text.startsWith("<br", at);
            case '\\' -> !Chars.isOneOf(Chars.at(text, at + 1), "nr\"");
            case '&', ';', ',' -> !startsSetting(text, at + 1);
            default -> Chars.isVisible(c) || (c >= 0xC0 && c < 0x250);
        };
    }

    /** Whether the next {@code name=} of a query or connection string starts here. */
    private static boolean startsSetting(String text, int start) {
        int at = start;
        while (at - start < 32 && (Chars.isLetter(Chars.at(text, at)) || Chars.isOneOf(Chars.at(text, at), "_ "))) {
            at++;
        }
        return at - start >= 2 && Chars.at(text, at) == '=' && Chars.at(text, start) != ' ';
    }

    private static boolean isTrailing(String text, int start, int end) {
        char last = text.charAt(end - 1);
        int bracket = ")]}>".indexOf(last);
        if (bracket >= 0) {
            for (int at = end - 2; at >= Math.max(start, end - JUDGED); at--) {
                if (text.charAt(at) == "([{<".charAt(bracket)) {
                    return false;
                }
            }
            return true;
        }
        boolean bold = text.startsWith("**", end - 2) && !text.startsWith("****", end - 4);
        return bold || (Chars.isOneOf(last, ".,;:|") && !text.startsWith("...", end - 3));
    }

    String in(String text) {
        return text.substring(start, end);
    }

    /** This candidate with the part that was too long to judge. */
    Candidate whole(String text) {
        return quoted || next - start < JUDGED ? this : bareAt(text, start, Integer.MAX_VALUE);
    }
}
