package dev.satchel.secrets;

import com.google.re2j.Matcher;
import com.google.re2j.Pattern;
import java.util.List;
import java.util.Map;
import java.util.Objects;

/** Runs a rule's pattern around its keywords. Windows that touch are joined, so no text is searched twice. */
final class PatternFinder implements Search.Finder {
    /** An honest pattern reads each character a few times: to match, and again for its groups. */
    private static final int READS_PER_CHAR = 64;

    private final Rule rule;
    private final String text;
    private final List<Match> matches;
    private int from;
    private int to;

    PatternFinder(Rule rule, String text, List<Match> matches) {
        this.rule = rule;
        this.text = text;
        this.matches = matches;
    }

    @Override
    public void keyword(String keyword, int start) {
        Rule.Window window = rule.window();
        boolean prefix = rule.isTokenFormat();
        if (prefix && (!text.startsWith(keyword, start) || (window.before() == 0 && isMidWord(keyword, start)))) {
            return;
        }
        int left = start;
        while (left > to && start - left < window.before() && !stopsAt(left - 1)) {
            left--;
        }
        if (left > to) {
            finish();
            from = left;
        }
        int end = start + keyword.length();
        int right = Math.max(to, end);
        while (right < text.length()
                && (Chars.isVisible(text.charAt(right)) || (right - end < window.after() && !stopsAt(right)))) {
            right++;
        }
        to = right;
    }

    private boolean stopsAt(int index) {
        return Chars.isLineEnd(text.charAt(index)) && !rule.window().multiline();
    }

    @Override
    public void finish() {
        if (to > from && to - from >= rule.window().shortest()) {
            search(from, to);
        }
    }

    void search(int start, int end) {
        String window = text.substring(start, end);
        if (!rule.window().isWorthSearching(window)) {
            return;
        }
        Pattern pattern = Objects.requireNonNull(rule.pattern()).get();
        Metered metered = new Metered(window);
        Matcher matcher = pattern.matcher(rule.builtIn() ? window : metered);
        while (matcher.find()) {
            int group = valueGroup(pattern, matcher);
            int valueStart = start + matcher.start(group);
            int valueEnd = start + matcher.end(group);
            if (metered.reads > (long) READS_PER_CHAR * window.length()) {
                // The pattern looks far ahead for each match, which is quadratic. Stop, and err on the safe side.
                matches.add(new Match(rule, valueStart, end));
                return;
            }
            if (valueEnd > valueStart && accepts(valueStart, valueEnd)) {
                matches.add(new Match(rule, valueStart, valueEnd));
            }
        }
    }

    /** The group that took part and whose name starts with "secret", or else the whole match. */
    private static int valueGroup(Pattern pattern, Matcher matcher) {
        for (Map.Entry<String, Integer> group : pattern.namedGroups().entrySet()) {
            if (group.getKey().startsWith("secret") && matcher.start(group.getValue()) >= 0) {
                return group.getValue();
            }
        }
        return 0;
    }

    private boolean accepts(int start, int end) {
        if (!rule.isTokenFormat() && Marker.covers(text, start, end)) {
            return false;
        }
        String value = text.substring(start, end);
        if (rule.judge() != Judge.TOKEN) {
            return rule.judge().accepts(value)
                    && !(rule.judge() == Judge.PASSWORD && Placeholders.isInTemplate(text, start));
        }
        String prefix = rule.prefixOf(value);
        boolean byChance = isCommon(prefix) && !prefix.isEmpty() && Base64Runs.surrounds(text, start, end);
        return rule.checksum().confirms(value) || (!byChance && Judge.TOKEN.accepts(value.substring(prefix.length())));
    }

    private boolean isMidWord(String prefix, int start) {
        return !Chars.startsWord(text, start) && isCommon(prefix);
    }

    /** Whether words or base64 hold this prefix by chance: it is very short, or all letters and digits. */
    private static boolean isCommon(String prefix) {
        for (int i = 0; i < prefix.length(); i++) {
            if (!Chars.isAlphanumeric(prefix.charAt(i))) {
                return prefix.length() < 4;
            }
        }
        return prefix.length() < 6;
    }

    /** Counts the characters that a pattern reads. */
    private static final class Metered implements CharSequence {
        private final String text;
        long reads;

        Metered(String text) {
            this.text = text;
        }

        @Override
        public char charAt(int index) {
            reads++;
            return text.charAt(index);
        }

        @Override
        public int length() {
            return text.length();
        }

        @Override
        public CharSequence subSequence(int start, int end) {
            return text.subSequence(start, end);
        }

        @Override
        public String toString() {
            return text;
        }
    }
}
