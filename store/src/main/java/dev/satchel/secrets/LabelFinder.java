package dev.satchel.secrets;

import dev.satchel.secrets.Shapes.Strength;
import java.util.Collections;
import java.util.List;
import java.util.Locale;
import java.util.Set;
import org.jspecify.annotations.Nullable;

/**
 * Finds the value that a label such as "password" or "API key" introduces: after it, before it, on the line below, or
 * down its column of a table. There are too many phrasings to list, so it weighs two things instead: how closely a
 * value is tied to the label, and how much it looks like a secret. Each label looks only as far as the next one.
 */
final class LabelFinder implements Search.Finder {
    private static final int REACH = 120;
    private static final int WORDS_AFTER = 12;
    private static final int REACH_BACK = 100;

    private enum Tie {
        /** Somewhere in the same sentence. */
        NEAR,
        /** Right after the label, a verb such as "is", or a later colon. */
        STATED,
        /** Only an equals sign, colon or cell border lies between. */
        ASSIGNED
    }

    private static final Set<String> VERBS =
            Chars.setOf("is was are be to now as remains becomes it's its use using still currently ist est es");

    /** After these, a random string is an identifier. */
    private static final Set<String> IDENTIFIERS = Chars.setOf("commit commits sha hash digest checksum fingerprint id"
            + " uuid guid revision rev public ssh rsa ecdsa branch version integrity etag gpg pgp keyserver md issue"
            + " ticket pr");

    private static final String PARTICLES = "는은가이はが是为為成";
    private static final String SIGNS = ":=：＝|→";

    private final Rule rule;
    private final String text;
    private final List<Match> matches;
    private final Tables tables;
    private @Nullable Label pending;
    private int previousEnd;
    private int foundTo;

    LabelFinder(Rule rule, String text, List<Match> matches) {
        this.rule = rule;
        this.text = text;
        this.matches = matches;
        this.tables = new Tables(text);
    }

    @Override
    public void keyword(String keyword, int start) {
        Label label = Label.around(text, keyword, start);
        if (label == null) {
            return;
        }
        Label earlier = pending;
        if (earlier != null && label.end() <= earlier.end()) {
            // Two keywords in one name, as in SECRET_KEY: the plainer one speaks for it.
            pending = earlier.vague() ? label : earlier;
            return;
        }
        resolve(label.keywordStart() + 1);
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
            List<Candidate> column = tables.below(label);
            for (Candidate cell : column) {
                if (accepts(label, cell, label.isExplicit(text) ? Tie.STATED : Tie.NEAR)) {
                    add(cell);
                }
            }
            if (!lookAfter(label, nextLabel)) {
                lookBefore(label);
            }
        }
        previousEnd = label.end();
    }

    private boolean lookAfter(Label label, int nextLabel) {
        int limit = Math.min(nextLabel, label.end() + REACH);
        int at = label.end();
        String previous = "";
        for (int count = 0; count < WORDS_AFTER; count++) {
            Candidate candidate = Candidate.first(text, at, limit);
            if (candidate == null) {
                return lookBelow(label, at, limit, nextLabel);
            }
            String gap = text.substring(at, candidate.start());
            Tie tie = count == 0 ? firstTie(label, gap) : laterTie(previous, gap);
            boolean glued = gap.isEmpty() && count == 0;
            if (!glued && accepts(label, candidate, tie)) {
                foundTo = add(candidate);
                return true;
            }
            previous = candidate.in(text).toLowerCase(Locale.ROOT);
            boolean attribute = count == 0 && tie != Tie.ASSIGNED && Label.isAttribute(previous);
            if (attribute
                    || IDENTIFIERS.contains(previous)
                    || previous.startsWith("ssh-")
                    || endsSearch(candidate, tie)) {
                return false;
            }
            at = candidate.quoted() ? candidate.next() : candidate.end();
            at = candidate.quoted() || !Chars.isOneOf(Chars.at(text, at), ".*") ? at : candidate.next();
        }
        return false;
    }

    /** A sentence has ended, or the label has had its value and it was no secret. */
    private boolean endsSearch(Candidate candidate, Tie tie) {
        return text.startsWith(Marker.OPENING, candidate.start())
                || (tie == Tie.ASSIGNED && (candidate.quoted() || Chars.at(text, candidate.start() - 1) == '='));
    }

    /** A line that ends in a colon, or a heading, may have its value on the next, perhaps in a code fence. */
    private boolean lookBelow(Label label, int from, int limit, int nextLabel) {
        int end = from;
        while (end < limit && !Chars.isLineEnd(text.charAt(end))) {
            end++;
        }
        if (end == limit) {
            return false;
        }
        int last = end - 1;
        while (last > label.end() && Chars.isOneOf(text.charAt(last), " *|>-")) {
            last--;
        }
        boolean announced = Chars.isOneOf(text.charAt(last), SIGNS) || text.startsWith(" is", last - 2);
        int reach = Math.min(nextLabel, end + REACH);
        int at = Chars.skip(text, end, reach, " \t\r\n>");
        if (text.startsWith("```", at)) {
            while (at < reach && !Chars.isLineEnd(text.charAt(at))) {
                at++;
            }
            at = Chars.skip(text, at, reach, " \t\r\n");
        }
        at += text.startsWith("value:", at) ? "value:".length() : 0;
        Candidate candidate = Candidate.first(text, at, reach);
        if (candidate == null || candidate.start() - at > 4) {
            return false;
        }
        Candidate whole = candidate.whole(text);
        boolean alone = Chars.isLineEnd(Chars.at(text, Chars.skip(text, whole.next(), whole.next() + 8, " \"'`,;")));
        if (alone
                && Chars.at(text, whole.end()) != ':'
                && accepts(label, candidate, announced ? Tie.STATED : Tie.NEAR)) {
            foundTo = add(candidate);
            return true;
        }
        return false;
    }

    /** As in "use X as the password", "X is the API key" and "X 가 비밀번호". */
    private void lookBefore(Label label) {
        int floor = Math.max(Math.max(previousEnd, foundTo), label.start() - REACH_BACK);
        int from = label.start();
        boolean linked = false;
        while (from > floor && !Chars.isLineEnd(text.charAt(from - 1))) {
            from--;
            char c = text.charAt(from);
            linked |= c == ' '
                    ? text.startsWith("as ", from + 1)
                            || text.startsWith("is ", from + 1)
                            || text.startsWith("for ", from + 1)
                    : c == '(' || c == '#' || (c > 0x2000 && Chars.isOneOf(c, "가이를을がを是作"));
        }
        if (!linked) {
            return;
        }
        while (from < label.start() && Chars.isVisible(Chars.at(text, from - 1))) {
            from++;
        }
        for (Candidate c = Candidate.first(text, from, label.start());
                c != null && c.next() <= label.start();
                c = Candidate.first(text, c.next(), label.start())) {
            if (c.end() - c.start() >= 7 && leadsTo(c.next(), label.start()) && accepts(label, c, Tie.NEAR)) {
                add(c);
            }
        }
    }

    private boolean leadsTo(int from, int label) {
        String gap = text.substring(from, label).stripLeading();
        int words = Chars.words(gap, 0, gap.length()).size();
        boolean verb = gap.startsWith("as ") || gap.startsWith("is ") || gap.startsWith("for the ");
        boolean aside = gap.startsWith("(") || gap.startsWith("# ");
        boolean particle = !gap.isEmpty() && Chars.isOneOf(gap.charAt(0), "가이를을がを是作") && gap.length() < 16;
        return (verb && words <= 5) || (aside && words <= 2) || particle;
    }

    private Tie firstTie(Label label, String gap) {
        int signs = 0;
        boolean plain = true;
        for (int i = 0; i < gap.length(); i++) {
            char c = gap.charAt(i);
            if (Chars.isOneOf(c, SIGNS) || (c == '>' && i == 0)) {
                signs++;
            } else {
                plain &= Chars.isOneOf(c, " \t\"'`*\\]>“‘「『«");
            }
        }
        if (plain && !gap.contains("==") && !gap.contains("::") && !gap.contains("||")) {
            return signs > 0 || label.isOption(text) ? Tie.ASSIGNED : Tie.STATED;
        }
        return laterTie("", gap);
    }

    private static Tie laterTie(String previous, String gap) {
        int last = gap.length() - 1;
        while (last >= 0 && Chars.isOneOf(gap.charAt(last), " \t\"'`*“‘「『«、")) {
            last--;
        }
        if (last < 0) {
            return VERBS.contains(previous) ? Tie.STATED : Tie.NEAR;
        }
        char c = gap.charAt(last);
        boolean object = last < 2 && previous.isEmpty() && Chars.isOneOf(c, "를을を");
        return object || Chars.isOneOf(c, PARTICLES) || (c != '|' && Chars.isOneOf(c, SIGNS)) ? Tie.STATED : Tie.NEAR;
    }

    private boolean accepts(Label label, Candidate candidate, Tie tie) {
        int length = candidate.end() - candidate.start();
        if (rule.judge() == Judge.KEY) {
            return length >= 8 && isKey(label, candidate, tie);
        }
        return length >= (tie == Tie.NEAR ? 8 : 4) && isPassword(label, candidate, tie);
    }

    private boolean isKey(Label label, Candidate candidate, Tie tie) {
        int length = candidate.end() - candidate.start();
        if (length < 16 && tie == Tie.NEAR) {
            return false;
        }
        String value = candidate.in(text);
        if (!Shapes.isKey(value)) {
            // People choose some keys as they choose passwords.
            return tie != Tie.NEAR
                    && label.isExplicit(text)
                    && !isSetting(value)
                    && !Placeholders.isCounting(value)
                    && Shapes.asPassword(value)
                            .atLeast(tie == Tie.ASSIGNED && isChosen(label) ? Strength.LIKELY : Strength.STRONG);
        } else if (isSetting(value) || isNamedIdentifier(candidate) || isPublicKey(value)) {
            return false;
        } else if (!Shapes.isHex(value)) {
            return length >= 20 || (tie != Tie.NEAR && label.isExplicit(text));
        }
        // Hashes and UUIDs are everywhere, so they need a plain statement.
        boolean hashLike = length == 40 || length < 32 || !Placeholders.isMadeOf(value, "");
        return label.isExplicit(text) ? tie != Tie.NEAR || !hashLike : tie != Tie.NEAR && !hashLike;
    }

    private boolean isChosen(Label label) {
        return label.isVariable(text) || text.regionMatches(true, label.keywordStart(), "secret", 0, 6);
    }

    private static boolean isPublicKey(String value) {
        for (String start : List.of(
                "AAAAB3Nza",
                "AAAAC3Nza",
                "AAAAE2Vj",
                "MIIBIjAN",
                "MFkwEw",
                "age1",
                "pk_",
                "sha256",
                "sha512",
                "SHA256")) {
            if (value.startsWith(start)) {
                return true;
            }
        }
        return false;
    }

    /** As in "commit 1f3a…" or "request_id: 1f3a…". */
    private boolean isNamedIdentifier(Candidate candidate) {
        List<String> words = Chars.words(text, Math.max(0, candidate.start() - 14), candidate.start());
        return !words.isEmpty() && !Collections.disjoint(IDENTIFIERS, words.subList(words.size() - 1, words.size()));
    }

    /** Another {@code name=value}, which is judged under its own name. */
    private static boolean isSetting(String value) {
        int sign = value.indexOf('=');
        return sign >= 2
                && Chars.at(value, sign + 1) != '='
                && sign < value.length() - 1
                && Placeholders.isMadeOf(value.substring(0, sign), "_-.:!")
                && (Shapes.isWordy(value.substring(0, sign)) || value.indexOf('=', sign + 1) > 0);
    }

    private boolean isPassword(Label label, Candidate candidate, Tie tie) {
        String value = candidate.in(text);
        Strength strength = Shapes.asPassword(value);
        if (strength == Strength.NONE || isSetting(value)) {
            return false;
        } else if (tie == Tie.NEAR || (tie == Tie.STATED && !label.isExplicit(text))) {
            return strength == Strength.STRONG && !isNamedIdentifier(candidate);
        } else if (strength != Strength.WORD) {
            return true;
        }
        return label.isExplicit(text) && value.length() >= 6 && isLiteralWord(label, candidate, tie);
    }

    /** A plain word is a password only where it cannot be prose or a variable. */
    private boolean isLiteralWord(Label label, Candidate candidate, Tie tie) {
        String value = candidate.in(text);
        String lower = value.toLowerCase(Locale.ROOT);
        if (!Placeholders.isMadeOf(value, "-_! ") || lower.contains("pass") || lower.contains("pwd")) {
            return false;
        }
        boolean spaced = value.indexOf(' ') >= 0;
        if (candidate.quoted()) {
            String gap = candidate.start() - label.end() < 48 ? text.substring(label.end(), candidate.start() - 1) : "";
            boolean linked = tie == Tie.ASSIGNED
                    || gap.endsWith(" is ")
                    || (gap.length() < 4
                            && !gap.isBlank()
                            && Chars.isOneOf(gap.strip().charAt(0), PARTICLES));
            return linked
                    && (!spaced
                            || (value.equals(lower)
                                    && Chars.words(value, 0, value.length()).size() >= 4));
        }
        boolean assigned = tie == Tie.ASSIGNED && Chars.at(text, candidate.start() - 1) == '=';
        return assigned && (label.isVariable(text) || Chars.at(text, label.start() - 1) == ';');
    }

    private int add(Candidate candidate) {
        Candidate whole = candidate.whole(text);
        matches.add(new Match(rule, whole.start(), whole.end()));
        return whole.end();
    }
}
