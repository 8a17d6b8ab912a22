package dev.satchel.secrets;

import java.util.List;
import java.util.Locale;
import java.util.Set;

/** Judges a value by its look alone. */
final class Shapes {
    /** How much a value looks like a password. The weaker it is, the plainer its context has to be. */
    enum Strength {
        NONE,
        /** A word or a name. */
        WORD,
        /** A word with digits or symbols, a long number, or several words joined. */
        LIKELY,
        /** A word, or capitalised words, and then a number: the way that people make one up. */
        COMPOSED,
        /** Random, or mixed in the way that password policies demand. */
        STRONG;

        boolean atLeast(Strength other) {
            return compareTo(other) >= 0;
        }
    }

    /**
     * For each letter from a to z, those that often follow it in words and names. Short strings all have much the same
     * Shannon entropy; how often they break these habits tells a key from a name far better.
     */
    private static final String[] FOLLOWERS = {
        "bcdfgiklmnprstuvwxy",
        "aeilorsuy",
        "acehiklortuy",
        "adeilorsuy",
        "abcdefgilmnpqrstvwxy",
        "aefilortuy",
        "aeghilnorsu",
        "aeiortu",
        "abcdefgklmnoprstvxz",
        "aeosu",
        "aeisu",
        "adeilostuy",
        "abeimopsuy",
        "acdefgiknostuvy",
        "abcdfgiklmnoprstuvwx",
        "aehiloprstuy",
        "u",
        "acdegiklmnorstuvy",
        "acehiklopstuwy",
        "acehiloprstuy",
        "abcdegilmnprst",
        "aeio",
        "aehinors",
        "ept",
        "eimnopst",
        "aeo"
    };

    /** Names of algorithms and the like, which take a number and often stand next to the word "password". */
    private static final Set<String> TECHNICAL = Chars.setOf("sha md aes rsa des rc argon pbkdf bcrypt scrypt base utf"
            + " i d oauth pkcs ed ecdsa hmac tls ssl ipv wpa fido rfc iso cve hs rs es x v ntlm ntlmv luks chacha curve"
            + " secp gcm cbc ctr poly scram http crc blake win int uint python java node ext fat sqlite log cp latin"
            + " bit bits byte bytes char chars characters digit digits day days id psk sae crypt ascii varchar line"
            + " pbes hkdf ecdh ecdhe oaep pss jwt jwk saml oidc totp encoded based hashed style");

    /** Things that are told apart by a number. */
    private static final Set<String> NUMBERED = Chars.setOf("server cluster host worker runner replica staging prod"
            + " production build release version sprint ticket issue port error step phase user tenant ubuntu debian"
            + " centos windows android chrome firefox safari office postgres mysql oracle");

    private Shapes() {}

    /** Whether the value reads as words. */
    static boolean isWordy(String value) {
        return wordiness(value) >= 0.78;
    }

    /** The share of neighbouring letters and digits that words would have: about 0.2 in a key, 0.9 in a name. */
    static double wordiness(String value) {
        double pairs = 0;
        double natural = 0;
        for (int i = 1; i < value.length(); i++) {
            char a = value.charAt(i - 1);
            char b = value.charAt(i);
            if (!Chars.isAlphanumeric(a) || !Chars.isAlphanumeric(b) || (Chars.isDigit(a) && Chars.isDigit(b))) {
                continue;
            }
            if (Chars.isLower(a) && Chars.isUpper(b)) {
                // The joint of a camelCase name says nothing, if a word follows.
                pairs += Chars.isLower(Chars.at(value, i + 1)) && Chars.isLower(Chars.at(value, i - 2)) ? 0.25 : 1;
            } else {
                pairs++;
                boolean letters = Chars.isLetter(a) && Chars.isLetter(b);
                natural += letters && Chars.isOneOf((char) (b | 0x20), FOLLOWERS[(a | 0x20) - 'a']) ? 1 : 0;
            }
        }
        return pairs == 0 ? 0 : natural / pairs;
    }

    /** Whether the value looks made by a machine. */
    static boolean isKey(String value) {
        if (value.length() < 16 || !Placeholders.isMadeOf(value, "_-+/=.~:|%!$*@#^&")) {
            return false;
        }
        int longest = 0;
        int start = 0;
        int letters = 0;
        boolean randomPart = false;
        for (int i = 0; i <= value.length(); i++) {
            char c = Chars.at(value, i);
            letters += Chars.isLetter(c) ? 1 : 0;
            if (!Chars.isAlphanumeric(c)) {
                longest = Math.max(longest, i - start);
                randomPart |= i - start >= 16 && wordiness(value.substring(start, i)) < 0.6;
                start = i + 1;
            }
        }
        return letters >= 3
                && (randomPart || wordiness(value) < (longest >= 8 ? 0.55 : 0.35))
                && !isTimestamp(value)
                && !isTechnicalName(value)
                && !Placeholders.isFiller(value)
                && !Placeholders.isCounting(value)
                && !Placeholders.isReference(value);
    }

    private static boolean isTimestamp(String value) {
        int dash = value.indexOf('-');
        return value.startsWith("20", dash - 4)
                && Chars.at(value, dash + 3) == '-'
                && (dash == 4 || Chars.at(value, dash + 6) == 'T');
    }

    /** Hexadecimal, as hashes and UUIDs are, and some keys. */
    static boolean isHex(String value) {
        return Chars.skip(value, value.startsWith("0x") ? 2 : 0, value.length(), "0123456789abcdefABCDEF-:")
                == value.length();
    }

    static Strength asPassword(String value) {
        if (value.length() < 4 || Placeholders.isFiller(value) || Placeholders.isReference(value)) {
            return Strength.NONE;
        }
        int lower = 0;
        int upper = 0;
        int digits = 0;
        int symbols = 0;
        for (int i = 0; i < value.length(); i++) {
            char c = value.charAt(i);
            lower += Chars.isLower(c) ? 1 : 0;
            upper += Chars.isUpper(c) ? 1 : 0;
            digits += Chars.isDigit(c) ? 1 : 0;
            boolean punctuation = i == value.length() - 1 && digits == 0 && Chars.isOneOf(c, "!?");
            boolean joinsNames =
                    c == '+' && Chars.isDigit(Chars.at(value, i - 1)) && isWordy(value.replaceAll("\\d", ""));
            symbols += Chars.isOneOf(c, "!@#$%^&*+?~") && !punctuation && !joinsNames ? 1 : 0;
        }
        if (lower + upper == 0) {
            return digits < 4 || digits + symbols < value.length() || value.charAt(0) == '#'
                    ? Strength.NONE
                    : digits >= 6 ? Strength.LIKELY : Strength.WORD;
        }
        List<String> words = Chars.words(value, 0, value.length());
        boolean spaced = value.indexOf(' ') >= 0;
        boolean numberedName = lower == 0 && symbols == 0 && digits > 0 && isWordy(String.join(" ", words));
        boolean decorated = digits == 0 && words.size() == 1 && Placeholders.isStock(value);
        boolean choices = value.indexOf('|') != value.lastIndexOf('|') && isWordy(value);
        if (numberedName
                || decorated
                || choices
                || isTimestamp(value)
                || (symbols <= (isIssueNumber(value) ? 1 : 0) && isTechnical(value, words))) {
            return Strength.NONE;
        } else if (digits + symbols == 0 || spaced) {
            return asWords(value, words, lower, upper);
        } else if (value.length() < 6) {
            return Strength.WORD;
        }
        boolean mixed = lower > 0 && upper > 0;
        boolean random = wordiness(value) < 0.55;
        boolean strong;
        if (hasStructure(value)) {
            strong = mixed && digits > 0 && wordiness(value) < 0.4 && value.length() >= 12;
        } else if (symbols > 0) {
            strong = (digits > 0 && !isIssueNumber(value)) || (mixed && random);
        } else {
            strong = random && value.length() >= (mixed ? 10 : 12);
        }
        if (value.length() < 8 || isHex(value) || (Placeholders.isMadeOf(value, "_-.|+") && isTechnicalName(value))) {
            return Strength.LIKELY;
        }
        return strong ? Strength.STRONG : isComposed(value, words) ? Strength.COMPOSED : Strength.LIKELY;
    }

    private static boolean isComposed(String value, List<String> words) {
        int number = value.length();
        while (Chars.isDigit(Chars.at(value, number - 1))) {
            number--;
        }
        int digits = value.length() - number;
        return digits >= 2
                && digits <= 4
                && Chars.isLower(value.charAt(1))
                && (Chars.isUpper(value.charAt(0)) || (words.size() == 1 && Chars.isLetter(value.charAt(number - 1))))
                && Placeholders.isMadeOf(value, "-_.")
                && !Placeholders.isStock(value)
                && words.stream().allMatch(word -> word.length() >= 3 && !NUMBERED.contains(word));
    }

    /** Words and abbreviations run together, such as the name of a cipher suite. These break every habit of spelling. */
    private static boolean isTechnicalName(String value) {
        boolean technical = false;
        int start = 0;
        for (int i = 0; i <= value.length(); i++) {
            char c = Chars.at(value, i);
            boolean opensWord = Chars.isUpper(c)
                    && (Chars.isLower(Chars.at(value, i - 1)) || Chars.isLower(Chars.at(value, i + 1)));
            if (Chars.isLetter(c) && !opensWord) {
                continue;
            }
            String word = value.substring(start, i).toLowerCase(Locale.ROOT);
            if (word.length() >= 3 && TECHNICAL.contains(word)) {
                technical = true;
            } else if (!word.isEmpty() && (word.length() < 2 || wordiness(word) < 0.6)) {
                return false;
            }
            start = opensWord ? i : i + 1;
        }
        return technical;
    }

    /** Words, short abbreviations and numbers, joined as in the name of a model, branch, bot or variable. */
    static boolean isName(String value) {
        if (!Placeholders.isMadeOf(value, "-_./:") || Placeholders.isMadeOf(value, "") || isHex(value)) {
            return false;
        }
        int words = 0;
        for (String part : value.split("[-_./:]", -1)) {
            List<String> runs = Chars.words(part, 0, part.length());
            for (String run : runs) {
                boolean word = run.length() >= 3 && wordiness(run) >= 0.5;
                words += word ? 1 : 0;
                if (!word && (run.length() > 4 || (runs.size() > 1 && part.length() > 5))) {
                    return false;
                }
            }
        }
        return words > 0;
    }

    /** Letters of both cases, a digit and a symbol, as policies demand. Ids and hashes never have them all. */
    static boolean meetsPolicy(String value) {
        return value.chars().anyMatch(c -> Chars.isOneOf((char) c, "!@#$%^&*?"))
                && value.chars().anyMatch(c -> Chars.isUpper((char) c))
                && value.chars().anyMatch(c -> Chars.isLower((char) c))
                && value.chars().anyMatch(c -> Chars.isDigit((char) c))
                && asPassword(value) == Strength.STRONG;
    }

    /** Code, paths and versions are full of this punctuation; few passwords have any. */
    private static boolean hasStructure(String value) {
        return !Placeholders.isMadeOf(value, "!@#$%^&*+?~-");
    }

    private static boolean isIssueNumber(String value) {
        int sign = value.indexOf('#');
        return sign >= 0 && sign <= 4 && Chars.skip(value, sign + 1, value.length(), "0123456789") == value.length();
    }

    private static boolean isTechnical(String value, List<String> words) {
        return TECHNICAL.containsAll(words) || value.regionMatches(true, 0, "1password", 0, 9);
    }

    private static Strength asWords(String value, List<String> words, int lower, int upper) {
        boolean variable = lower == 0 && value.indexOf('_') > 0;
        if (variable || Placeholders.isStock(value)) {
            return Strength.NONE;
        } else if (value.indexOf(' ') >= 0) {
            return Strength.WORD;
        } else if (value.length() >= 10 && wordiness(value) < 0.55) {
            return lower > 0 && upper > 1 ? Strength.STRONG : Strength.LIKELY;
        }
        int free = 0;
        for (String word : words) {
            free += word.length() >= 3 && !Placeholders.isStock(word) ? 1 : 0;
        }
        boolean phrase = free >= 3
                && free >= words.size() - 1
                && value.length() >= 16
                && value.indexOf('-') > 0
                && Placeholders.isMadeOf(value, "-");
        boolean exclaimed = value.endsWith("!") && words.size() >= 2;
        return phrase || exclaimed ? Strength.LIKELY : Strength.WORD;
    }
}
