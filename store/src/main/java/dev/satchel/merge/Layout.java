package dev.satchel.merge;

import java.util.regex.Matcher;
import java.util.regex.Pattern;

/** Tells what a line says from how it is laid out: its spacing, its bullet, its number in a list. */
final class Layout {
    private static final Pattern MARKER = Pattern.compile("[ \t]*+(?:[-*+]|\\d{1,9}[.)])(?=[ \t])");

    private Layout() {}

    /** An item's indentation with its bullet or number; empty for other text. */
    static String marker(String text) {
        Matcher marker = MARKER.matcher(text);
        return marker.lookingAt() ? marker.group() : "";
    }

    /** Whether the text starts, after any indentation, with a digit. */
    static boolean isNumbered(String item) {
        return Character.isDigit(item.charAt(Tokens.indent(item)));
    }

    /** The item with a stand-in for its number, which changes with every item added above it. */
    static String unnumbered(String item) {
        return item.substring(0, Tokens.indent(item)) + "0."
                + item.substring(marker(item).length());
    }

    /** Whether two texts differ only in layout. In code, spacing counts. */
    static boolean saysTheSame(Unit one, Unit other) {
        return one.kind() == Unit.Kind.FENCE
                ? one.text().strip().equals(other.text().strip())
                : bare(one.text()).equals(bare(other.text()));
    }

    private static String bare(String text) {
        StringBuilder bare = new StringBuilder();
        for (int at = marker(text).length(); at < text.length(); at++) {
            if (text.charAt(at) > ' ') {
                bare.append(text.charAt(at));
            }
        }
        return bare.toString();
    }
}
