package dev.satchel.secrets;

import dev.satchel.secrets.Shapes.Strength;
import java.util.List;
import java.util.Locale;
import java.util.Set;

/** Decides whether a candidate is a label's secret. The looser the tie between them, the more it must look like one. */
final class Verdict {
    /** After these, a random string is an identifier. */
    private static final Set<String> IDENTIFIERS = Chars.setOf("commit commits sha hash digest checksum fingerprint id"
            + " uuid guid revision rev public ssh rsa ecdsa branch version integrity etag gpg pgp keyserver md issue"
            + " ticket pr basic");

    private static final List<String> PUBLIC_PREFIXES = List.of(
            "AAAAB3Nza", "AAAAC3Nza", "AAAAE2Vj", "MIIBIjAN", "MFkwEw", "age1", "pk_", "sha256", "sha512", "SHA256");

    private static final Set<String> ADJECTIVE_ENDINGS =
            Chars.setOf("ed en ing ly ble al ive ent ant ory ary ous ful less ic ure ate ete id ct ion where standard");

    private final Judge judge;
    private final String text;

    Verdict(Judge judge, String text) {
        this.judge = judge;
        this.text = text;
    }

    static boolean namesIdentifier(String word) {
        return IDENTIFIERS.contains(word);
    }

    boolean accepts(Label label, Candidate candidate, Tie tie) {
        int length = candidate.end() - candidate.start();
        if (judge == Judge.KEY) {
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
        if (isSetting(value)) {
            return false;
        } else if (!Shapes.isKey(value)) {
            // People choose some keys as they choose passwords.
            return tie != Tie.NEAR
                    && label.isExplicit(text)
                    && !Placeholders.isCounting(value)
                    && Shapes.asPassword(value)
                            .atLeast(tie == Tie.ASSIGNED && isChosen(label) ? Strength.LIKELY : Strength.STRONG);
        } else if (isNamedIdentifier(candidate) || isPublicKey(value)) {
            return false;
        } else if (!Shapes.isHex(value)) {
            return length >= 20 || (tie != Tie.NEAR && label.isExplicit(text));
        }
        // Hashes and UUIDs are everywhere, so they need a plain statement.
        if (length == 40 && value.equals(value.toUpperCase(Locale.ROOT)) && tie != Tie.ASSIGNED) {
            return false; // The way that GPG prints a fingerprint.
        }
        boolean hashLike = length == 40 || length < 32 || !Placeholders.isMadeOf(value, "");
        return label.isExplicit(text) ? tie != Tie.NEAR || !hashLike : tie != Tie.NEAR && !hashLike;
    }

    private boolean isChosen(Label label) {
        return label.isVariable(text) || text.regionMatches(true, label.keywordStart(), "secret", 0, 6);
    }

    private static boolean isPublicKey(String value) {
        for (String start : PUBLIC_PREFIXES) {
            if (value.startsWith(start)) {
                return true;
            }
        }
        return false;
    }

    /** As in "commit 1f3a…" or "request_id: 1f3a…". */
    private boolean isNamedIdentifier(Candidate candidate) {
        List<String> words = Chars.words(text, Math.max(0, candidate.start() - 14), candidate.start());
        return !words.isEmpty() && IDENTIFIERS.contains(words.get(words.size() - 1));
    }

    /** Another {@code name=value}, which is judged under its own name. */
    private static boolean isSetting(String value) {
        int sign = value.indexOf('=');
        if (sign < 2 || sign == value.length() - 1 || value.charAt(sign + 1) == '=') {
            return false;
        }
        String name = value.substring(0, sign);
        boolean chain = value.indexOf('=', sign + 1) > 0 && Placeholders.isPlainName(name);
        return chain || (sign > 2 && Placeholders.isMadeOf(name, "_-.:!?") && Shapes.isWordy(name));
    }

    private boolean isPassword(Label label, Candidate candidate, Tie tie) {
        String value = candidate.in(text);
        Strength strength = isSetting(value) ? Strength.NONE : Shapes.asPassword(value);
        if (strength == Strength.NONE || Placeholders.isInTemplate(text, candidate.start())) {
            return false;
        } else if (label.login()) {
            char before = Chars.at(
                    text, Chars.at(text, candidate.start() - 1) == ' ' ? candidate.start() - 2 : candidate.start() - 1);
            boolean second = candidate.start() - label.end() > 4
                    && (before == '/' || (before == ':' && Chars.at(text, candidate.start() - 1) == ':'));
            return !isAddress(value)
                    && strength.atLeast(second ? Strength.LIKELY : Strength.STRONG)
                    && !isNamedIdentifier(candidate);
        } else if (tie == Tie.NEAR && !label.isExplicit(text)) {
            return false;
        } else if (tie == Tie.NEAR || (tie == Tie.STATED && !label.isExplicit(text) && !label.followsUser(text))) {
            return strength == Strength.STRONG
                    && !isNamedIdentifier(candidate)
                    && (label.isExplicit(text) || value.length() >= 10);
        } else if (strength != Strength.WORD) {
            return true;
        }
        return label.isExplicit(text) && value.length() >= 6 && isLiteralWord(label, candidate, tie);
    }

    /** As in user@host. */
    private static boolean isAddress(String value) {
        int at = value.indexOf('@');
        return at > 1
                && Chars.isLower(Chars.at(value, at + 1))
                && value.equals(value.toLowerCase(Locale.ROOT))
                && Placeholders.isMadeOf(value, "@._-:");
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
            int distance = candidate.start() - label.end();
            String gap = distance > 0 && distance < 48 ? text.substring(label.end(), candidate.start() - 1) : "";
            boolean linked = tie == Tie.ASSIGNED
                    || gap.endsWith(" is ")
                    || (gap.length() < 4
                            && !gap.isBlank()
                            && Tie.isParticle(gap.strip().charAt(0)));
            return linked
                    && (!spaced
                            || (value.equals(lower)
                                    && Chars.words(value, 0, value.length()).size() >= 4));
        }
        boolean assigned = tie == Tie.ASSIGNED && Chars.at(text, candidate.start() - 1) == '=';
        return (assigned && (label.isVariable(text) || Chars.at(text, label.start() - 1) == ';'))
                || isClosingNoun(label, candidate, value);
    }

    /** A long word that ends the statement, and is not one like "expired" or "optional" that describes a password. */
    private boolean isClosingNoun(Label label, Candidate candidate, String value) {
        int distance = candidate.start() - label.end();
        boolean statement = distance == 4 && text.startsWith(" is ", label.end());
        boolean field = distance == 2 && text.startsWith(": ", label.end());
        char after = Chars.at(text, candidate.end());
        return value.length() >= 8
                && label.end() == label.keywordEnd()
                && Chars.at(text, label.end() - 1) != 's'
                && value.chars().allMatch(c -> Chars.isLower((char) c))
                && ((field && Chars.isLineEnd(after)) || (statement && (after == '.' || Chars.isLineEnd(after))))
                && ADJECTIVE_ENDINGS.stream().noneMatch(value::endsWith);
    }
}
