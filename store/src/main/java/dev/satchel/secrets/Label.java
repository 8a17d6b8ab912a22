package dev.satchel.secrets;

import java.util.Collections;
import java.util.List;
import java.util.Locale;
import java.util.Set;
import org.jspecify.annotations.Nullable;

/**
 * A keyword used as a word, or as part of a name such as {@code DB_PASSWORD_PROD}.
 *
 * @param start where the name starts
 * @param keywordStart where the keyword in it starts
 * @param end where the name ends
 * @param vague whether the keyword often means something else, as "key" and "pass" do
 * @param login whether the keyword names a user and password together
 */
record Label(int start, int keywordStart, int keywordEnd, int end, boolean vague, boolean login) {
    private static final int LONGEST_PART = 40;

    private static final Set<String> VAGUE = Chars.setOf("key pass auth cookie pat psk 키 キー 鍵 パス");

    /** These introduce a user name first, and perhaps a password after it. */
    private static final Set<String> LOGINS = Set.of(
            "login",
            "log in",
            "logs in",
            "logged in",
            "log into",
            "logon",
            "sign in",
            "signed in",
            "creds",
            "credential",
            "basic auth",
            "authenticate",
            "unlock",
            "connect as",
            "계정",
            "로그인",
            "접속",
            "ログイン",
            "アカウント",
            "認証情報",
            "账号",
            "账户",
            "帳號",
            "登录",
            "登入");

    /** Before a vague keyword, these settle that it is secret. */
    private static final Set<String> SECRET_KINDS = Chars.setOf("api secret private access app application auth client"
            + " master encryption signing license licence service admin subscription account consumer write shared db"
            + " smtp mail ftp user root integration deploy fi wifi wpa vpn secure basic");

    private static final List<String> USERS = List.of("user/", "name/", "id/", "login/", "mail/", "账号", "账号/", "用户名/");

    private static final Set<String> USER_FIELDS = Chars.setOf("user username login");

    /** What settings and options glue to the front of "pass" and "pw". */
    private static final Set<String> OWNERS =
            Chars.setOf("store key require root admin user db bind master smtp ftp new");

    /** Before "token", these say that it is no secret. */
    private static final Set<String> PUBLIC_TOKENS = Chars.setOf("page next continuation idempotency design");

    /** Before "key", these do. */
    private static final Set<String> PUBLIC_KEYS = Chars.setOf("public pub publishable site host cache primary foreign"
            + " sort partition idempotency object row map lookup dedup gpg pgp recv");

    /** Before "pass", these make it a round of work or a result. */
    private static final Set<String> ROUNDS = Chars.setOf("first second third final last next each single render"
            + " compiler optimization llvm review cleanup tests checks all");

    /** After a keyword, these name something about the secret. */
    private static final Set<String> ATTRIBUTES = Chars.setOf("id ids name names file files path dir url uri endpoint"
            + " hash digest fingerprint length len size count type format algorithm policy field label prompt env var"
            + " arn ref prefix header expiry expires ttl timeout regex pattern command cmd stdin version address"
            + " manager managers reset changed updated at error message hint placeholder encoder authentication");

    /** The label around a keyword, unless the keyword is only some letters of another word. */
    static @Nullable Label around(String text, String keyword, int keywordStart) {
        int keywordEnd = keywordStart + keyword.length();
        if (Chars.isLetter(keyword.charAt(0))) {
            keywordEnd += Chars.at(text, keywordEnd) == 's' && keyword.length() > 2 ? 1 : 0;
            if (!isJoint(text, keywordEnd)
                    || (keyword.length() < 5
                            && !isCompound(text, keyword, keywordStart)
                            && !isJoint(text, keywordStart)
                            && !Chars.startsWord(text, keywordStart))) {
                return null;
            }
        } else if (keyword.length() == 1 && isInsideKoreanWord(text, keywordStart)) {
            return null;
        } else if (keyword.equals("パス") && isKatakana(Chars.at(text, keywordEnd))) {
            return null;
        } else if (Chars.isOneOf(Chars.at(text, keywordEnd), "화학化学")) {
            return null; // With these, "password" becomes "encryption" or "cryptography".
        }
        int start = keywordStart;
        int end = keywordEnd;
        if (Chars.isLetter(keyword.charAt(0))) {
            while (keywordStart - start < LONGEST_PART && isNamePart(Chars.at(text, start - 1))) {
                start--;
            }
            while (end - keywordEnd < LONGEST_PART && isNamePart(Chars.at(text, end))) {
                end++;
            }
        }
        if (keyword.length() < 6
                && Chars.isLetter(keyword.charAt(0))
                && Base64Runs.surrounds(text, keywordStart, keywordEnd)) {
            return null;
        }
        if (keyword.length() < 4 && end - start >= 10 && isRandom(text.substring(start, end))) {
            return null;
        }
        boolean login = LOGINS.contains(keyword);
        if ((login && Chars.at(text, start - 1) == '/') || (keyword.length() < 4 && isAmidBinary(text, keywordStart))) {
            return null;
        }
        return new Label(start, keywordStart, keywordEnd, end, login || VAGUE.contains(keyword), login);
    }

    /** A value can spell out a short keyword itself. */
    private static boolean isRandom(String name) {
        return Placeholders.isMadeOf(name, "") && Shapes.asPassword(name) == Shapes.Strength.STRONG;
    }

    /** Compressed data spells out the shortest keywords by chance. */
    private static boolean isAmidBinary(String text, int index) {
        for (int at = index - 8; at < index + 8; at++) {
            if (Chars.at(text, at) == '\uFFFD') {
                return true;
            }
        }
        return false;
    }

    /** As in {@code storepass} and {@code rootpw}, but not {@code bypass}. */
    private static boolean isCompound(String text, String keyword, int start) {
        if (!keyword.equals("pass") && !keyword.startsWith("pw")) {
            return false;
        }
        return OWNERS.stream()
                .anyMatch(owner -> text.regionMatches(true, start - owner.length(), owner, 0, owner.length()));
    }

    /** A one-syllable keyword counts where a noun ends: before a particle, or before anything but Hangul. */
    private static boolean isInsideKoreanWord(String text, int index) {
        char next = Chars.at(text, index + 1);
        return isHangul(next) && !Chars.isOneOf(next, "는가를로도값");
    }

    private static boolean isKatakana(char c) {
        return c >= 'ァ' && c <= 'ー';
    }

    private static boolean isHangul(char c) {
        return c >= '가' && c <= '힣';
    }

    /** Whether one word ends here and another may start, in prose or in a name. */
    private static boolean isJoint(String text, int at) {
        char before = Chars.at(text, at - 1);
        char after = Chars.at(text, at);
        return !Chars.isLetter(before)
                || !Chars.isLetter(after)
                || (Chars.isUpper(after) && (Chars.isLower(before) || Chars.isLower(Chars.at(text, at + 1))));
    }

    private static boolean isNamePart(char c) {
        return Chars.isAlphanumeric(c) || c == '_' || c == '-';
    }

    /** Whether the name is of something public, or of a fact about a secret: a public key, a token's id. */
    boolean isHarmless(String text) {
        return (vague ? PUBLIC_KEYS : PUBLIC_TOKENS).contains(wordBefore(text))
                || !Collections.disjoint(ATTRIBUTES, Chars.words(text, keywordEnd, end))
                || (text.charAt(start) == '1' && start + 1 == keywordStart)
                || (start == keywordStart && text.startsWith("PASS:", start))
                || Marker.covers(text, keywordStart, keywordEnd);
    }

    /** Whether the name can only be that of a secret. */
    boolean isExplicit(String text) {
        return !vague
                || (!login && SECRET_KINDS.contains(wordBefore(text)))
                || (!login && start < keywordStart && (isVariable(text) || isGlued(text)));
    }

    /** Whether this is a key with nothing to say that it is secret, as in {@code STORAGE_KEY}. */
    boolean isAnyKey(String text) {
        return vague && text.regionMatches(true, keywordStart, "key", 0, 3) && !SECRET_KINDS.contains(wordBefore(text));
    }

    /** Whether this is "pass" as a round of work, as in "second pass". */
    boolean isRound(String text) {
        return isPass(text) && ROUNDS.contains(wordBefore(text));
    }

    /** Whether this is "pass" as a test's result is written: with no owner, no user and nothing assigned to it. */
    boolean mayBeResult(String text, Candidate value) {
        if (!isPass(text) || !wordBefore(text).isEmpty() || isOption(text) || isAssigned(text)) {
            return false;
        }
        int from = Math.max(0, start - 2 * LONGEST_PART);
        int border = Chars.skip(text, end, end + LONGEST_PART, " `*");
        boolean inNextCell = Chars.isOneOf(Chars.at(text, border), "|│")
                && Chars.skip(text, border + 1, value.start(), " \"'`*") == value.start();
        return inNextCell
                ? !givesUser(text.substring(from, start))
                : Collections.disjoint(USER_FIELDS, Chars.words(text, from, start));
    }

    /** As in {@code pass: …}, {@code PASS=…}, {@code 'pass' => …} and {@code <pass>…}. A bare arrow assigns nothing. */
    private boolean isAssigned(String text) {
        int sign = Chars.skip(text, end, end + LONGEST_PART, " \t\"'`*]\\");
        if (text.startsWith("=>", sign)) {
            return Chars.isOneOf(Chars.at(text, end), "\"'");
        }
        return Chars.isOneOf(Chars.at(text, sign), ":=：＝") || Chars.at(text, end) == '>';
    }

    /**
     * Whether the text before a cell has a user field with a value: in the cell's own row, or above a cell that starts
     * its row. A title or a test's name that speaks of logins is no such field.
     */
    private static boolean givesUser(String before) {
        String row = before.substring(before.lastIndexOf('\n') + 1);
        String searched = row.chars().anyMatch(Character::isLetterOrDigit) ? row : before;
        for (String line : searched.split("\n", -1)) {
            String[] cells = line.split("[|│:=]", -1);
            for (int i = 0; i + 1 < cells.length; i++) {
                List<String> words = Chars.words(cells[i], 0, cells[i].length());
                if (!words.isEmpty()
                        && USER_FIELDS.contains(words.get(words.size() - 1))
                        && cells[i + 1].chars().anyMatch(Character::isLetterOrDigit)) {
                    return true;
                }
            }
        }
        return false;
    }

    private boolean isPass(String text) {
        return vague && text.regionMatches(true, keywordStart, "pass", 0, 4);
    }

    private boolean isGlued(String text) {
        return !isJoint(text, keywordStart);
    }

    /** Whether the name is written like an environment variable. */
    boolean isVariable(String text) {
        return Chars.isUpper(text.charAt(keywordStart)) && Chars.isUpper(text.charAt(keywordEnd - 1));
    }

    /** Whether the label names a user as well, as "user/password" and 账号密码 do. */
    boolean isPaired(String text) {
        String before =
                text.substring(Math.max(0, start - 12), start).replace(" ", "").toLowerCase(Locale.ROOT);
        return USERS.stream().anyMatch(before::endsWith);
    }

    boolean isOption(String text) {
        return text.charAt(start) == '-';
    }

    /** Whether a user name was given just before, as in "user ana, pass …". */
    boolean followsUser(String text) {
        int from = start;
        while (start - from < 32 && !Chars.isLineEnd(Chars.at(text, from - 1))) {
            from--;
        }
        List<String> words = Chars.words(text, from, start);
        return text.regionMatches(true, keywordStart, "pass", 0, 4)
                && (words.contains("user") || words.contains("username"));
    }

    private String wordBefore(String text) {
        int end = keywordStart - (Chars.isOneOf(Chars.at(text, keywordStart - 1), " _-.") ? 1 : 0);
        if (text.startsWith("공개", end - 2) || text.startsWith("公開", end - 2)) {
            return "public";
        } else if (!Chars.isLetter(Chars.at(text, end - 1))) {
            return "";
        }
        List<String> words = Chars.words(text, Math.max(0, end - 16), end);
        return words.get(words.size() - 1);
    }
}
