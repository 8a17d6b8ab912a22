package dev.satchel.secrets;

/** A line and column, moved along by the text that goes past. */
final class Position {
    private int line = 1;
    private int column = 1;
    private boolean afterReturn;

    void advance(CharSequence text, int from, int to) {
        for (int i = from; i < to; i++) {
            char c = text.charAt(i);
            // Zeros are the other half of UTF-16 that is read as bytes; they must not split a CRLF.
            if (c == 0 || (c == '\uFEFF' && column == 1)) {
                continue;
            }
            if (c == '\r' || (c == '\n' && !afterReturn)) {
                line = Math.max(line, line + 1);
            }
            column = Chars.isLineEnd(c) ? 1 : Math.max(column, column + 1);
            afterReturn = c == '\r';
        }
    }

    Secret secret(Rule rule, String value, String excerpt) {
        return new Secret(rule.id(), rule.title(), line, column, value, excerpt);
    }
}
