package dev.satchel.commands.agent;

import dev.satchel.agents.Cap;
import java.util.regex.Pattern;

/** For an agent that hands its model a hook's angle brackets as HTML entities, which the model may copy into code. */
final class AngleBrackets {
    private static final String EXPLANATION =
            "\nAbove, &lt; and &gt; stand for plain angle brackets, which is what the memories themselves have.\n";

    private AngleBrackets() {}

    /** For a briefing, which must be whole. */
    static String explained(String text, Cap cap) {
        return hasAny(text) && cap.holds(text + EXPLANATION) ? text + EXPLANATION : text;
    }

    /** The text without the words that have one, and a last line on how to get them. */
    static String leftOut(String text, String readTool) {
        String unquoted = text.replaceAll("(?m)^>( |$)", "|$1");
        if (!hasAny(unquoted)) {
            return unquoted;
        }
        return Pattern.compile("\\S++").matcher(unquoted).replaceAll(word -> hasAny(word.group()) ? "[…]" : "$0")
                + "\n[…] stands for text with angle brackets. `" + readTool + "` gives the memory as written.\n";
    }

    private static boolean hasAny(String text) {
        return text.contains("<") || text.contains(">");
    }
}
