package dev.satchel.secrets;

import java.util.Arrays;
import java.util.HashSet;
import java.util.List;
import java.util.Set;

/**
 * Quotes the line around each match, so that a person can judge the finding. Hidden are all matches, repeats of their
 * values, and any other word that looks like a key or password, since a second secret on the line may have no label.
 */
final class Excerpts {
    private static final int BEFORE = 100;
    private static final int AFTER = 60;

    /** A text with more findings is a list of keys, and the limit keeps the work linear. */
    private static final int MOST = 1000;

    private static final String HIDDEN = "[REDACTED]";
    private static final String QUOTES = "\"'`";
    private static final String PUNCTUATION = QUOTES + "=:/\\,;()|<>[]{}&?";
    private static final int SHOWN = -1;
    private static final int SUSPECT = -2;

    private final String text;
    private final List<Match> matches;
    private final Set<String> values = new HashSet<>();

    /** @param matches in order, and not overlapping */
    Excerpts(String text, List<Match> matches) {
        this.text = text;
        this.matches = matches;
        for (int i = 0; i < matches.size() && values.size() <= MOST; i++) {
            Match match = matches.get(i);
            String value = text.substring(match.start(), match.end());
            // A plain random key is hidden for its look, wherever it stands.
            if (i < MOST || !Placeholders.isMadeOf(value, "_-") || !Shapes.isKey(value)) {
                values.add(value);
            }
        }
    }

    /** The excerpt for the match at this index of the list, or nothing if there are too many. */
    String of(int index) {
        if (index >= MOST || values.size() > MOST) {
            return "";
        }
        Match match = matches.get(index);
        int from = match.start();
        while (match.start() - from < BEFORE && !endsLine(from - 1)) {
            from--;
        }
        int to = match.start();
        while (to - match.end() < AFTER && !endsLine(to)) {
            to++;
        }
        // Half a word cannot be judged, so it is left out.
        while (from < match.start() && continuesWord(from)) {
            from++;
        }
        while (to > match.end() && continuesWord(to)) {
            to--;
        }
        String shown = render(from, hide(index, from, to)).strip();
        return (endsLine(from - 1) ? "" : "…") + shown + (endsLine(to) ? "" : "…");
    }

    /** Beyond a zero or an unreadable byte, there may be a secret in another encoding. */
    private boolean endsLine(int at) {
        char c = Chars.at(text, at);
        return Chars.isLineEnd(c) || c == 0 || c == '\uFFFD';
    }

    private boolean continuesWord(int at) {
        char c = Chars.at(text, at);
        return Character.isLowSurrogate(c) || (Chars.isVisible(c) && Chars.isVisible(Chars.at(text, at - 1)));
    }

    /** For each character of the range: the index of the match that covers it, SUSPECT or SHOWN. */
    private int[] hide(int index, int from, int to) {
        int[] marks = new int[to - from];
        Arrays.fill(marks, SHOWN);
        hideRepeats(marks, from, to);
        int first = index;
        while (first > 0 && matches.get(first - 1).end() > from) {
            first--;
        }
        for (int i = first; i < matches.size() && matches.get(i).start() < to; i++) {
            mark(marks, matches.get(i).start() - from, matches.get(i).end() - from, i);
        }
        hideSuspects(marks, from, QUOTES);
        hideSuspects(marks, from, PUNCTUATION);
        return marks;
    }

    private void hideRepeats(int[] marks, int from, int to) {
        int left = Math.max(0, from - Candidate.JUDGED);
        String around = text.substring(left, Math.min(text.length(), to + Candidate.JUDGED));
        for (String value : values) {
            for (int at = around.indexOf(value); at >= 0; at = around.indexOf(value, at + value.length())) {
                mark(marks, left + at - from, left + at - from + value.length(), SUSPECT);
            }
        }
    }

    private void hideSuspects(int[] marks, int from, String separators) {
        int start = 0;
        for (int i = 0; i <= marks.length; i++) {
            char c = i < marks.length && marks[i] == SHOWN ? text.charAt(from + i) : ' ';
            if (Chars.isVisible(c) && !Chars.isOneOf(c, separators)) {
                continue;
            }
            int end = i;
            while (end > start && Chars.isOneOf(text.charAt(from + end - 1), ".,;:=)*")) {
                end--;
            }
            start = Chars.skip(text, from + start, from + end, "(*") - from;
            if (end - start >= 8 && isSuspect(text.substring(from + start, from + end))) {
                mark(marks, start, end, SUSPECT);
            }
            start = i + 1;
        }
    }

    private static boolean isSuspect(String word) {
        return Shapes.isKey(word) || Shapes.asPassword(word).atLeast(Shapes.Strength.COMPOSED);
    }

    private static void mark(int[] marks, int start, int end, int mark) {
        if (end > 0 && start < marks.length) {
            Arrays.fill(marks, Math.max(0, start), Math.min(marks.length, end), mark);
        }
    }

    private String render(int from, int[] marks) {
        StringBuilder out = new StringBuilder();
        for (int i = 0; i < marks.length; i++) {
            char c = text.charAt(from + i);
            if (marks[i] == SHOWN) {
                // Escape codes and direction marks would let the line rewrite what is shown around it.
                int type = Character.getType(c);
                boolean unprintable = type == Character.CONTROL || type == Character.FORMAT;
                out.append(unprintable || Character.isWhitespace(c) ? ' ' : c);
            } else if (i == 0 || marks[i] != marks[i - 1]) {
                out.append(
                        marks[i] == SUSPECT
                                ? HIDDEN
                                : Marker.replacing(matches.get(marks[i]).rule().id(), ""));
            }
        }
        return out.toString();
    }
}
