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

    private static final String CDATA = "<![CDATA[";
    private static final String OPENING = "\"'`“‘「『«";
    private static final String CLOSING = "\"'`”’」』»";

    /** The first candidate that starts in the range, before the line ends. */
    static @Nullable Candidate first(String text, int from, int limit) {
        for (int at = from; at < limit && (text.charAt(at) >= ' ' || text.charAt(at) == '\t'); at++) {
            char c = text.charAt(at);
            if (Chars.isAlphanumeric(c)) {
                Candidate literal = isStringPrefix(text, at) ? quotedAt(text, at + 1) : null;
                return literal != null ? literal : bareAt(text, at, JUDGED);
            } else if (c == ' ' || (c >= 0x3040 && c != '\uFFFD')) {
                continue;
            }
            Candidate quoted = Chars.isAlphanumeric(Chars.at(text, at - 1)) ? null : quotedAt(text, at);
            if (quoted != null) {
                return quoted;
            } else if (text.startsWith("\\n", at) || c == '\uFFFD') {
                return null;
            } else if (text.startsWith(CDATA, at)) {
                at += CDATA.length() - 1;
            } else if (c == '<' && tagEnd(text, at) > 0) {
                at = tagEnd(text, at);
            } else if (text.startsWith("**", at) || text.startsWith("=>", at) || text.startsWith("->", at)) {
                at++;
            } else if (Chars.isVisible(c) && !Chars.isOneOf(c, "\"'`(),;:=|>\\") && !standsAlone(text, at)) {
                return bareAt(text, at, JUDGED);
            }
        }
        return null;
    }

    /** As in Python's {@code b"…"} and SQL's {@code N'…'}. */
    private static boolean isStringPrefix(String text, int at) {
        return Chars.isOneOf(Chars.at(text, at + 1), "\"'") && Chars.isOneOf(text.charAt(at), "bruLN");
    }

    /** Where a short HTML tag such as {@code <code>} closes, or 0. */
    private static int tagEnd(String text, int open) {
        int end = Chars.skip(text, open + 1, open + 9, "/abcdefghijklmnopqrstuvwxyz");
        return Chars.at(text, end) == '>' ? end : 0;
    }

    private static boolean standsAlone(String text, int at) {
        return !Chars.isAlphanumeric(text.charAt(at)) && !Chars.isVisible(Chars.at(text, at + 1));
    }

    private static @Nullable Candidate quotedAt(String text, int open) {
        int kind = OPENING.indexOf(text.charAt(open));
        char first = Chars.at(text, open + 1);
        if (kind < 0 || first <= ' ' || Chars.isOneOf(first, ",:)]") || Chars.isOneOf(first, OPENING)) {
            return null;
        }
        boolean escaped = Chars.at(text, open - 1) == '\\';
        for (int at = open + 1; at - open < JUDGED && !Chars.isLineEnd(Chars.at(text, at)); at++) {
            if (text.charAt(at) == '\uFFFD' || (Character.isLetter(text.charAt(at)) && text.charAt(at) >= 0x2E80)) {
                return null; // Binary, or quoted prose, which may have a value inside.
            } else if (text.charAt(at) == CLOSING.charAt(kind)) {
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
            case ']' -> !text.startsWith("]]>", at);
            case '<' -> Chars.at(text, at + 1) != '/' && !text.startsWith("<br", at);
            case '\\' -> !Chars.isOneOf(Chars.at(text, at + 1), "nr\"");
            case '&' -> !startsSetting(text, at + 1) && !startsEntity(text, at + 1);
            case ';', ',' -> !startsSetting(text, at + 1);
            default -> Chars.isVisible(c) || (c >= 0xC0 && c < 0x250);
        };
    }

    private static boolean startsEntity(String text, int at) {
        return text.startsWith("quot;", at)
                || text.startsWith("nbsp;", at)
                || text.startsWith("lt;", at)
                || text.startsWith("gt;", at);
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
        if (Chars.isAlphanumeric(last)) {
            return false;
        }
        int bracket = ")]}>".indexOf(last);
        if (bracket >= 0) {
            for (int at = end - 2; at >= Math.max(start, end - JUDGED); at--) {
                if (text.charAt(at) == "([{<".charAt(bracket)) {
                    return false;
                }
            }
            return true;
        }
        if (last == '(') {
            return Chars.at(text, end) >= 0x2E80; // As in X(으)로.
        }
        boolean bold = text.startsWith("**", end - 2) && !text.startsWith("****", end - 4);
        return bold || (Chars.isOneOf(last, ".,;:|") && !text.startsWith("...", end - 3));
    }

    /** The password of a {@code user:password} pair, or else this. */
    Candidate afterUser(String text) {
        int colon = start;
        while (colon < end && (Chars.isAlphanumeric(text.charAt(colon)) || Chars.isOneOf(text.charAt(colon), "._-@"))) {
            colon++;
        }
        boolean pair = colon - start >= 2
                && end - colon > 6
                && Chars.isOneOf(text.charAt(colon), ":/")
                && text.charAt(colon + 1) != '/';
        return pair && Chars.skip(text, start, colon, "abcdefghijklmnopqrstuvwxyz._-@") >= colon - 2
                ? new Candidate(colon + 1, end, next, quoted)
                : this;
    }

    /** This candidate without what lies beyond its cell. */
    Candidate upTo(int border) {
        return quoted || end <= border ? this : new Candidate(start, border, border, false);
    }

    String in(String text) {
        return text.substring(start, end);
    }

    /** This candidate with the part that was too long to judge. */
    Candidate whole(String text) {
        return isCut() ? bareAt(text, start, Integer.MAX_VALUE) : this;
    }

    boolean isCut() {
        return !quoted && next - start >= JUDGED;
    }
}
