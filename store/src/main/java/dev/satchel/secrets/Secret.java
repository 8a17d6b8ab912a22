package dev.satchel.secrets;

/**
 * One finding.
 *
 * @param rule a stable id, such as {@code github-token}
 * @param title reads well after "looks like"
 * @param line from 1; LF, CRLF and CR each end a line
 * @param column from 1, in UTF-16 units
 * @param value the secret itself: never show or log it
 * @param excerpt its line, shortened, with every secret masked; empty if the line cannot be shown safely
 */
public record Secret(String rule, String title, int line, int column, String value, String excerpt) {

    public Secret(String rule, String title, int line, int column, String value) {
        this(rule, title, line, column, value, "");
    }

    /** What may be shown: the prefix that all tokens of this kind share, if there is one, and an ellipsis. */
    public String preview() {
        return SecretScanner.standard().publicPrefix(rule, value) + "…";
    }

    @Override
    public String toString() {
        return rule + " at " + line + ":" + column + " (" + preview() + ")";
    }
}
