package dev.satchel.secrets;

/**
 * One finding.
 *
 * @param rule a stable id, such as {@code github-token}
 * @param title reads well after "looks like"
 * @param line from 1; LF, CRLF and CR each end a line
 * @param column from 1, in UTF-16 units
 * @param value the secret itself: never show or log it
 */
public record Secret(String rule, String title, int line, int column, String value) {

    /** What may be shown: the prefix that all tokens of this kind share, if there is one, and an ellipsis. */
    public String preview() {
        return SecretScanner.standard().publicPrefix(rule, value) + "…";
    }

    @Override
    public String toString() {
        return rule + " at " + line + ":" + column + " (" + preview() + ")";
    }
}
