package dev.satchel.secrets;

import java.util.List;
import java.util.Set;

/**
 * Recognises syntax in which a label is only mentioned, and the word after it is not its value: a search pattern, a
 * pipeline, a chain of steps, a comparison of user names.
 */
final class Mentions {
    private static final int REACH = 60;
    private static final List<String> ARROWS = List.of("→", "->", "=>", "⇒", "➜");
    private static final Set<String> SEARCHES = Chars.setOf("grep egrep fgrep zgrep rg ag ack findstr");

    private Mentions() {}

    /** Whether the label is a mere word here. Only a value that is plainly a secret counts then. */
    static boolean isMention(String text, Label label, Candidate value) {
        String gap = gap(text, label, value);
        String before = lineBefore(text, label.start());
        if (label.isRound(text) || (isPipe(gap) && Chars.isOneOf(gap.charAt(0), "'\"") && !isInTable(before))) {
            return true;
        } else if (hasArrow(gap)) {
            return label.login() || endsInArrow(before) || (label.vague() && !label.isExplicit(text));
        }
        boolean given = gap.equals("=") || gap.equals(": ");
        return !given && (isAlternative(text, label, before) || isSearchedFor(before));
    }

    /** Whether the label is a field that is piped on, or holds an account's name, as in {@code user.login == "…"}. */
    static boolean isField(String text, Label label, Candidate value) {
        String gap = gap(text, label, value);
        boolean member = Chars.at(text, label.start() - 1) == '.' && Chars.at(text, label.end()) != '(';
        boolean account = label.login() && text.regionMatches(true, label.keywordStart(), "login", 0, 5);
        if (account) {
            boolean pair = Chars.at(text, value.start() - 1) == ':';
            return !pair && (isComparison(gap) || (member && !gap.isEmpty()));
        }
        String before = lineBefore(text, label.start());
        return member && isPipe(gap) && !isInTable(before) && (before.contains("'") || before.contains("\""));
    }

    private static boolean isPipe(String gap) {
        return gap.contains("|") && !gap.contains("||");
    }

    private static boolean isInTable(String before) {
        return before.stripLeading().startsWith("|");
    }

    /** Whether a name after the label is more likely a variable than a password. */
    static boolean expectsName(String text, Label label, Candidate value) {
        return !value.quoted() && isComparison(gap(text, label, value));
    }

    private static String gap(String text, Label label, Candidate value) {
        int length = value.start() - label.end();
        return length > 0 && length <= 12 ? text.substring(label.end(), value.start()) : "";
    }

    private static boolean isComparison(String gap) {
        return gap.contains("==") || gap.contains("!=");
    }

    private static boolean hasArrow(String gap) {
        return ARROWS.stream().anyMatch(gap::contains) && !gap.startsWith("'") && !gap.startsWith("\"");
    }

    private static boolean endsInArrow(String before) {
        String bare = before.replace("`", "").replace("*", "").stripTrailing();
        return ARROWS.stream().anyMatch(bare::endsWith);
    }

    /** As in {@code token|password}, outside a table. */
    private static boolean isAlternative(String text, Label label, String before) {
        int after = Chars.skip(text, label.end(), label.end() + 1, "\\");
        boolean barred = before.endsWith("|") || Chars.at(text, after) == '|';
        return barred && !isInTable(before);
    }

    /** Whether only options and quotes lie between a search command and the label. */
    private static boolean isSearchedFor(String before) {
        String[] words = before.split("[ `(|]", -1);
        int at = words.length - 2;
        while (at >= 0 && (words[at].isEmpty() || Chars.isOneOf(words[at].charAt(0), "-\"'"))) {
            at--;
        }
        return at >= 0 && SEARCHES.contains(words[at]);
    }

    private static String lineBefore(String text, int index) {
        int from = index;
        while (index - from < REACH && !Chars.isLineEnd(Chars.at(text, from - 1))) {
            from--;
        }
        return text.substring(from, index);
    }
}
