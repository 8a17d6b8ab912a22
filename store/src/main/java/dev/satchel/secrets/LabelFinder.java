package dev.satchel.secrets;

import java.util.List;
import org.jspecify.annotations.Nullable;

/**
 * Finds the value that a label such as "password" or "API key" introduces: after it, before it, on the line below, or
 * down its column of a table. There are too many phrasings to list, so each word in reach is weighed by its {@link Tie}
 * to the label and by its shape. A label looks only as far as its neighbours, which keeps the work linear.
 */
final class LabelFinder implements Search.Finder {
    private static final int REACH = 160;
    private static final int WORDS_AFTER = 20;
    private static final int REACH_BACK = 100;
    private static final int TITLE = 48;
    private static final int BLOCK = 600;
    private static final List<String> VALUE_FIELDS = List.of("value", "default", "string");

    private final Rule rule;
    private final String text;
    private final List<Match> matches;
    private final Tables tables;
    private final Verdict verdict;
    private @Nullable Label pending;
    private int previousEnd;
    private int foundTo;

    LabelFinder(Rule rule, String text, List<Match> matches) {
        this.rule = rule;
        this.text = text;
        this.matches = matches;
        this.tables = new Tables(text);
        this.verdict = new Verdict(rule.judge(), text);
    }

    @Override
    public void keyword(String keyword, int start) {
        Label label = start < foundTo ? null : Label.around(text, keyword, start);
        if (label == null) {
            return;
        }
        Label earlier = pending;
        if (earlier != null && label.end() <= earlier.end()) {
            // Two keywords in one name, as in SECRET_KEY: the plainer one speaks for it.
            pending = earlier.vague() ? label : earlier;
            return;
        }
        // In "the password for the login page", the second keyword is no more than a word.
        resolve(label.vague() && earlier != null && !earlier.vague() ? text.length() : label.keywordStart() + 1);
        pending = label;
    }

    @Override
    public void finish() {
        resolve(text.length());
    }

    private void resolve(int nextLabel) {
        Label label = pending;
        if (label == null) {
            return;
        }
        if (label.keywordStart() >= foundTo && !label.isHarmless(text)) {
            for (Tables.Cell cell : tables.below(label)) {
                takeCell(label, cell);
            }
            int end = lookAfter(label, nextLabel);
            if (end > 0) {
                foundTo = end;
            } else {
                lookBefore(label);
                lookInBlock(label, nextLabel);
            }
        }
        previousEnd = label.end();
    }

    /** The value is the first word of the cell, or the one after a user name. */
    private void takeCell(Label label, Tables.Cell cell) {
        Candidate first = Candidate.first(text, cell.start(), cell.end());
        if (first != null && take(label, first.upTo(cell.end()), Tie.STATED) == 0) {
            Candidate second = Candidate.first(text, first.next(), cell.end());
            if (second != null) {
                take(label, second.upTo(cell.end()), Tie.NEAR);
            }
        }
    }

    /** Returns where the value ends, or 0 if there is none; so do the methods below. */
    private int lookAfter(Label label, int nextLabel) {
        int limit = Math.min(nextLabel, label.end() + REACH);
        Sentence sentence = new Sentence(label.isOption(text), text.charAt(label.end() - 1) >= 0x2E80);
        int at = label.end();
        for (int count = 0; count < WORDS_AFTER; count++) {
            Candidate candidate = Candidate.first(text, at, limit);
            if (candidate == null) {
                int end = sentence.isWrapped() ? 0 : lookBelow(label, at, nextLabel, sentence.isAboutValue());
                at = end > 0 || !sentence.wrap() ? 0 : continuation(at, limit);
                if (at == 0) {
                    return end;
                }
                continue;
            }
            String word = candidate.in(text);
            Tie tie = sentence.tie(
                    text.substring(at, candidate.start()), word, text.startsWith(". ", candidate.start() - 2));
            int end = tie == null ? 0 : take(label, candidate, tie);
            if (end > 0 || sentence.isAboutIdentifier() || (tie != null && endsSearch(candidate, tie))) {
                return end;
            }
            at = word.equals("value=") ? candidate.end() - 1 : resumeAfter(candidate);
        }
        return 0;
    }

    /** Where a hard-wrapped sentence goes on, or 0 if the line does not break off in the middle of one. */
    private int continuation(int at, int limit) {
        int next = at + (text.startsWith("\r\n", at) ? 2 : 1);
        boolean broken = at < limit && Chars.isLineEnd(text.charAt(at)) && Chars.isLetter(text.charAt(at - 1));
        return broken ? Chars.skip(text, next, limit, " >") : 0;
    }

    private int resumeAfter(Candidate candidate) {
        boolean punctuated = !candidate.quoted() && !Chars.isOneOf(Chars.at(text, candidate.end()), ".*");
        return punctuated ? candidate.end() : candidate.next();
    }

    /** The label has had its value, and that was no secret. */
    private boolean endsSearch(Candidate candidate, Tie tie) {
        boolean call = Chars.at(text, candidate.end() - 1) == '(';
        return text.startsWith(Marker.OPENING, candidate.start())
                || (tie == Tie.ASSIGNED
                        && (candidate.quoted() || (Chars.at(text, candidate.start() - 1) == '=' && !call)));
    }

    /** A line that ends in a colon, or a heading, may have its value on the next, perhaps in a code fence. */
    private int lookBelow(Label label, int from, int nextLabel, boolean subject) {
        int limit = Math.min(nextLabel, label.end() + REACH);
        int end = endOfLine(from, limit);
        if (end >= limit) {
            return 0;
        }
        int reach = Math.min(nextLabel, end + REACH);
        int at = Chars.skip(text, end, reach, " \t\r\n>");
        if (text.startsWith("```", at)) {
            at = Chars.skip(text, endOfLine(at, reach), reach, " \t\r\n");
        }
        int fieldEnd = valueFieldEnd(at, reach);
        boolean valueField = fieldEnd > at;
        at = fieldEnd;
        Candidate candidate = Candidate.first(text, at, Math.min(reach, at + 4));
        if (candidate == null || !(valueField || candidate.isCut() || endsLine(candidate))) {
            return 0;
        }
        int last = end - 1;
        while (last > label.end() && Chars.isOneOf(text.charAt(last), " *|>-(\\")) {
            last--;
        }
        boolean announced = valueField
                || Tie.isSign(text.charAt(last))
                || text.startsWith(" is", last - 2)
                || (end == label.end() && isInHeading(label));
        return take(label, candidate, announced && subject && end - from <= Tie.SHORT_GAP ? Tie.STATED : Tie.NEAR);
    }

    /** Skips the name of a field that holds the value of the line above, in YAML, JSON, HCL or XML. */
    private int valueFieldEnd(int at, int limit) {
        int name = Chars.skip(text, at, limit, "\"<- ");
        for (String field : VALUE_FIELDS) {
            if (text.regionMatches(true, name, field, 0, field.length())) {
                int sign = Chars.skip(text, name + field.length(), limit, "\"* ");
                return Chars.isOneOf(Chars.at(text, sign), ":=>") ? sign + 1 : at;
            }
        }
        return at;
    }

    private int endOfLine(int from, int limit) {
        int at = from;
        while (at < limit && !Chars.isLineEnd(text.charAt(at))) {
            at++;
        }
        return at;
    }

    private boolean endsLine(Candidate candidate) {
        int after = Chars.skip(text, candidate.next(), candidate.next() + 8, " \"'`,;");
        return Chars.isLineEnd(Chars.at(text, after)) && Chars.at(text, candidate.end()) != ':';
    }

    private boolean isInHeading(Label label) {
        int start = label.start();
        while (label.start() - start < 40 && !Chars.isLineEnd(Chars.at(text, start - 1))) {
            start--;
        }
        return text.charAt(start) == '#';
    }

    /** A heading, or a line that ends in a colon, speaks for the lines under it, down to the next blank one. */
    private void lookInBlock(Label label, int nextLabel) {
        int end = endOfLine(label.end(), Math.min(nextLabel, label.end() + TITLE));
        if (!Chars.isLineEnd(Chars.at(text, end)) || !(label.login() || label.isExplicit(text))) {
            return;
        }
        int last = text.startsWith("**", end - 2) ? end - 3 : end - 1;
        if (!Chars.isOneOf(text.charAt(last), ":：") && !isInHeading(label)) {
            return;
        }
        boolean subject = last - label.end() < 2 || text.startsWith(" for ", label.end());
        int limit = Math.min(nextLabel, end + BLOCK);
        int line = Chars.skip(text, end, limit, "\r\n");
        while (line < limit && !Chars.isOneOf(text.charAt(line), "#\r\n")) {
            int lineEnd = endOfLine(line, limit);
            for (Candidate word = Candidate.first(text, line, lineEnd);
                    word != null;
                    word = Candidate.first(text, word.next(), lineEnd)) {
                if (isListedValue(line, word)) {
                    take(label, word, subject ? Tie.NEAR : Tie.FAR);
                }
            }
            line = lineEnd + (text.startsWith("\r\n", lineEnd) ? 2 : 1);
        }
    }

    /** Whether the word is all of a list item, or follows the item's name. */
    private boolean isListedValue(int line, Candidate word) {
        int before = word.start() - 1;
        while (before >= line && Chars.isOneOf(text.charAt(before), " \"'`*")) {
            before--;
        }
        return before < line || Tie.isSign(text.charAt(before)) || Chars.isOneOf(text.charAt(before), "/-–—");
    }

    private void lookBefore(Label label) {
        int floor = Math.max(Math.max(previousEnd, foundTo), label.start() - REACH_BACK);
        int from = label.start();
        boolean unusual = false;
        while (from > floor && !Chars.isLineEnd(text.charAt(from - 1))) {
            unusual |= Chars.breaksSpelling(text, --from);
        }
        if (!unusual) {
            return;
        }
        while (from < label.start() && Chars.isVisible(Chars.at(text, from - 1))) {
            from++;
        }
        int end = label.end();
        boolean endsPhrase = !Chars.isLetter(Chars.at(text, end + 1))
                || Chars.at(text, end) != ' '
                || text.startsWith(" for ", end)
                || text.startsWith(" on ", end);
        Candidate candidate = Candidate.first(text, from, label.start());
        while (candidate != null && candidate.next() <= label.start()) {
            if (candidate.end() - candidate.start() >= 7) {
                Tie tie = Tie.ofEarlier(
                        text.substring(candidate.next(), label.start()).stripLeading(), endsPhrase);
                if (tie != null) {
                    take(label, candidate, tie);
                }
            }
            candidate = Candidate.first(text, candidate.next(), label.start());
        }
    }

    private int take(Label label, Candidate candidate, Tie tie) {
        if (candidate.end() - candidate.start() < 4) {
            return 0;
        }
        Candidate value = rule.judge() == Judge.PASSWORD && (label.login() || label.isPaired(text))
                ? candidate.afterUser(text)
                : candidate;
        if (!verdict.accepts(label, value, tie)) {
            return 0;
        }
        int end = Math.max(value.end(), candidate.whole(text).end());
        matches.add(new Match(rule, value.start(), end));
        return end;
    }
}
