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
            + " ticket pr basic address");

    /** After these, a name is where a secret is kept, or what it is for. */
    private static final Set<String> PLACES =
            Chars.setOf("in on at for from under see via by named called the of as and or user username owner");

    /** How public keys, digests and the object ids of well-known services start. */
    private static final Set<String> PUBLIC_PREFIXES = Chars.setOf(
            "AAAAB3Nza AAAAC3Nza AAAAE2Vj MIIBIjAN MFkwEw age1 pk_"
                    + " sha256 sha512 SHA256 msg_ req_ toolu_ chatcmpl- asst_ cus_ acct_ evt_ price_ org- org_ prj_ dpl_ dt0c dt0s");

    private static final Set<String> ADJECTIVE_ENDINGS =
            Chars.setOf("ed en ing ly ble al ive ent ant ory ary ous ful less ic ure ate ete id ct ion where standard");

    private static final Set<String> USERS = Chars.setOf("admin administrator root user guest pi");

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
        // The syntax around a label is read only for the few values that would otherwise be findings.
        if (!fits(label, candidate, tie) || Mentions.isField(text, label, candidate)) {
            return false;
        }
        String value = candidate.in(text);
        boolean name = Shapes.isName(value);
        if (Mentions.isMention(text, label, candidate)) {
            boolean alternatives = value.indexOf('|') >= 0 && Shapes.isName(value.replace('|', '-'));
            return !alternatives
                    && (!name || Shapes.asPassword(value) == Strength.COMPOSED)
                    && fits(label, candidate, tie == Tie.FAR ? tie : Tie.NEAR);
        }
        return !name || Shapes.asPassword(value) == Strength.COMPOSED || !expectsName(label, candidate);
    }

    /** After "pass", "key" or "login" alone, {@code gpt-4o} or {@code app/ci-bot2} is a name. */
    private boolean expectsName(Label label, Candidate candidate) {
        if (label.login()) {
            return !followsUserName(candidate) || isInPath(candidate);
        }
        return Mentions.expectsName(text, label, candidate)
                || (label.isAnyKey(text) && !Shapes.isKey(candidate.in(text)))
                || label.mayBeResult(text, candidate);
    }

    /** As in {@code feature/sso-v2}, but not {@code admin/…}. */
    private boolean isInPath(Candidate candidate) {
        return Chars.at(text, candidate.start() - 1) == '/' && !USERS.contains(wordBefore(text, candidate.start()));
    }

    private boolean fits(Label label, Candidate candidate, Tie tie) {
        int length = candidate.end() - candidate.start();
        if (text.startsWith("{{", candidate.start())
                || ((tie.isLoose() || (judge == Judge.KEY && tie == Tie.STATED)) && isOrdinaryWord(candidate))) {
            return false;
        } else if (judge == Judge.KEY) {
            return length >= 8 && isKey(label, candidate, tie);
        }
        return length >= (tie.isLoose() ? 8 : 4) && isPassword(label, candidate, tie);
    }

    /** Most candidates are, and this spares them the slower tests. */
    private boolean isOrdinaryWord(Candidate candidate) {
        int at = candidate.start() + 1;
        while (at < candidate.end() && Chars.isLower(text.charAt(at))) {
            at++;
        }
        return at == candidate.end() && at - candidate.start() < 16;
    }

    private boolean isKey(Label label, Candidate candidate, Tie tie) {
        int length = candidate.end() - candidate.start();
        String value = candidate.in(text);
        if (isSetting(value)) {
            return false;
        } else if (!Shapes.isKey(value)) {
            return isChosenKey(label, value, tie) && !Placeholders.isInTemplate(text, candidate.start());
        } else if (isNamedIdentifier(candidate)
                || isPublicKey(value)
                || (!label.isExplicit(text) && isStorageKey(value))) {
            return false;
        } else if (!Shapes.isHex(value)) {
            return length >= 20 || (!tie.isLoose() && label.isExplicit(text));
        }
        // Hashes and UUIDs are everywhere, so they need a plain statement.
        if (length == 40 && value.equals(value.toUpperCase(Locale.ROOT)) && tie != Tie.ASSIGNED) {
            return false; // The way that GPG prints a fingerprint.
        }
        boolean hashLike = length == 40 || length < 32 || !Placeholders.isMadeOf(value, "");
        if (tie == Tie.FAR && candidate.start() < label.start()) {
            return false;
        }
        return label.isExplicit(text) ? !tie.isLoose() || !hashLike : !tie.isLoose() && !hashLike;
    }

    /** People choose some keys as they choose passwords. */
    private boolean isChosenKey(Label label, String value, Tie tie) {
        if (tie.isLoose() || !label.isExplicit(text)) {
            return tie != Tie.FAR && Placeholders.isMadeOf(value, "!@#$%^&*?-_") && Shapes.meetsPolicy(value);
        }
        boolean secret = text.regionMatches(true, label.keywordStart(), "secret", 0, 6);
        Strength least = tie == Tie.ASSIGNED && (secret || label.isVariable(text))
                ? Strength.LIKELY
                : secret ? Strength.COMPOSED : Strength.STRONG;
        return !Placeholders.isCounting(value) && Shapes.asPassword(value).atLeast(least);
    }

    /** As in {@code session:1f3a…}, the key of an entry in a cache. */
    private static boolean isStorageKey(String value) {
        int colon = value.lastIndexOf(':');
        return colon > 2 && Placeholders.isPlainName(value.substring(0, colon).replace(':', '.'));
    }

    static boolean isPublicKey(String value) {
        for (String start : PUBLIC_PREFIXES) {
            if (value.startsWith(start)) {
                return true;
            }
        }
        return false;
    }

    private boolean isNamedIdentifier(Candidate candidate) {
        return followsNameOfIdentifier(text, candidate.start());
    }

    /** As in "commit 1f3a…" or "request_id: 1f3a…". */
    static boolean followsNameOfIdentifier(String text, int index) {
        return IDENTIFIERS.contains(wordBefore(text, index));
    }

    static String wordBefore(String text, int index) {
        List<String> words = Chars.words(text, Math.max(0, index - 14), index);
        return words.isEmpty() ? "" : words.get(words.size() - 1);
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
        }
        boolean second = candidate.start() - label.end() > 4 && followsUserName(candidate);
        if (label.login() || (second && tie == Tie.NEAR)) {
            // What comes first after "login" is the user.
            boolean first = Math.abs(candidate.start() - label.end()) < 8 || tie == Tie.STATED;
            Strength least = second
                    ? Strength.LIKELY
                    : candidate.quoted() && !mayBeName(candidate, tie) && !first ? Strength.COMPOSED : Strength.STRONG;
            return !isAddress(value) && strength.atLeast(least) && !isNamedIdentifier(candidate);
        } else if (tie.isLoose() && !label.isExplicit(text)) {
            return tie == Tie.NEAR && Shapes.meetsPolicy(value);
        } else if (tie.isLoose() || (tie == Tie.STATED && !label.isExplicit(text) && !label.followsUser(text))) {
            return strength.atLeast(mayBeName(candidate, tie) ? Strength.STRONG : Strength.COMPOSED)
                    && !isNamedIdentifier(candidate)
                    && (label.isExplicit(text) || value.length() >= 10);
        } else if (strength != Strength.WORD) {
            return true;
        }
        return label.isExplicit(text) && value.length() >= 6 && isLiteralWord(label, candidate, tie);
    }

    /** Whether a word with a number is more likely a host, product or release here. */
    private boolean mayBeName(Candidate candidate, Tie tie) {
        return tie == Tie.FAR || PLACES.contains(wordBefore(text, candidate.start()));
    }

    /** As in "ana / X" and "ana:X". */
    private boolean followsUserName(Candidate candidate) {
        int before = candidate.start() - (Chars.isOneOf(Chars.at(text, candidate.start() - 1), "\"'`") ? 2 : 1);
        return Chars.isOneOf(Chars.at(text, before), "/:") || text.startsWith(" / ", before - 2);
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
