package dev.satchel.secrets;

/** The {@code [REDACTED:rule]} that stands where a secret was. */
final class Marker {
    static final String OPENING = "[REDACTED:";
    static final int LONGEST_ID = 64;

    private Marker() {}

    /** The marker, followed by the line ends of the value. */
    static String replacing(String ruleId, String value) {
        StringBuilder out = new StringBuilder(OPENING).append(ruleId).append(']');
        for (int i = 0; i < value.length(); i++) {
            char c = value.charAt(i);
            if (c == '\n' && out.charAt(out.length() - 1) == '\r' && value.charAt(i - 1) != '\r') {
                out.append(' '); // Two line ends must not fuse into one CRLF.
            }
            if (Chars.isLineEnd(c)) {
                out.append(c);
            }
        }
        return out.toString();
    }

    /** Whether the range lies inside a marker. */
    static boolean covers(String text, int start, int end) {
        int open = start;
        while (open > 0
                && start - open < OPENING.length() + LONGEST_ID
                && (isIdChar(text.charAt(open)) || Chars.isOneOf(text.charAt(open), ":]"))) {
            open--;
        }
        if (!text.startsWith(OPENING, open)) {
            return false;
        }
        int close = open + OPENING.length();
        int limit = Math.min(text.length(), close + LONGEST_ID);
        while (close < limit && isIdChar(text.charAt(close))) {
            close++;
        }
        return Chars.at(text, close) == ']' && end <= close + 1;
    }

    static boolean isIdChar(char c) {
        return Chars.isAlphanumeric(c) || c == '-' || c == '_' || c == '.';
    }
}
