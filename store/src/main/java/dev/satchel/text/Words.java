package dev.satchel.text;

import java.util.Collection;

/** Small turns of phrase that messages share. */
public final class Words {
    private Words() {}

    /** "1 memory", "2 memories". */
    public static String count(long number, String noun) {
        if (number == 1) {
            return "1 " + noun;
        }
        return number + " " + (noun.endsWith("ry") ? noun.substring(0, noun.length() - 1) + "ies" : noun + "s");
    }

    /** "a, b and 3 more". */
    public static String some(Collection<String> items, int most) {
        String shown = String.join(", ", items.stream().limit(most).toList());
        return items.size() > most ? shown + " and " + (items.size() - most) + " more" : shown;
    }

    /**
     * The text with a space for each terminal escape sequence, line break and other control character. A space, and not
     * nothing, since two halves of a secret must not be joined after it was masked.
     */
    public static String onOneLine(String text) {
        return withoutControls(text, "");
    }

    /** The same, but line feeds and tabs stay. */
    public static String printable(String text) {
        return withoutControls(text, "\n\t");
    }

    /** Whether a character moves the cursor, breaks the line or turns the text round, rather than being shown. */
    public static boolean isControl(int c) {
        return c < ' ' || (c >= 0x7f && c <= 0x9f) || c == 0x2028 || c == 0x2029 || c == 0x202d || c == 0x202e;
    }

    private static String withoutControls(String text, String allowed) {
        StringBuilder out = new StringBuilder();
        int copied = 0;
        for (int at = 0; at < text.length(); at++) {
            if (at >= copied && isControl(text.charAt(at)) && allowed.indexOf(text.charAt(at)) < 0) {
                out.append(text, copied, at).append(' ');
                copied = endOfControl(text, at);
            }
        }
        return copied == 0 ? text : out.append(text, copied, text.length()).toString();
    }

    /** A colour or a cursor movement is ESC, a bracket, numbers and a letter. */
    private static int endOfControl(String text, int at) {
        if (!text.startsWith("\033[", at)) {
            return at + 1;
        }
        int end = at + 2;
        while (end < text.length() && text.charAt(end) >= '0' && text.charAt(end) <= '?') {
            end++;
        }
        return end < text.length() && text.charAt(end) >= '@' && text.charAt(end) <= '~' ? end + 1 : end;
    }

    /** Cuts to at most {@code most} characters, ellipsis included, never inside a run of ASCII or a character. */
    public static String shorten(String text, int most) {
        if (text.length() <= most) {
            return text;
        }
        int end = Math.max(0, most - 1);
        while (end > 0
                && (Character.isLowSurrogate(text.charAt(end))
                        || (isVisibleAscii(text, end) && isVisibleAscii(text, end - 1)))) {
            end--;
        }
        return text.substring(0, end).stripTrailing() + "…";
    }

    private static boolean isVisibleAscii(String text, int at) {
        return text.charAt(at) > ' ' && text.charAt(at) < 0x7f;
    }
}
