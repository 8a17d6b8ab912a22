package dev.satchel.secrets;

import java.util.List;
import java.util.Locale;
import java.util.Set;

/** Tells what stands in for a secret, or points to one, from the secret itself. */
final class Placeholders {
    private static final List<String> FILLERS =
            List.of("example", "xxxxx", "redacted", "placeholder", "changeme", "change_me", "change-me", "***", "...");

    /** A value made of these words alone describes a password; it is not one. */
    private static final Set<String> STOCK = Chars.setOf("a an the my your our some new old this is not no yes on off"
            + " to of in here goes me it very super top strong secure long random real actual current correct wrong"
            + " password passwords passwd pass passphrase pwd pw word phrase secret secrets token key api auth access"
            + " user username name login admin root guest db database postgres mysql redis mongo app client server"
            + " test testing dummy fake sample demo dev local default foo bar baz qux abc xyz xx xxx xxxx value string"
            + " str text null nil none true false undefined empty blank unset required optional hidden masked todo tbd"
            + " insert enter replace change set prompt ask stdin env file vault keychain same unknown invalid incorrect"
            + " plain plaintext hash hashed encrypted omit include origin number boolean object any oauth basic x");

    private static final Set<String> FILE_TYPES = Chars.setOf("md txt json yml yaml toml ini cfg conf env pem key crt"
            + " pub gpg asc kdbx p12 pfx jks sh py js ts tsx jsx mjs java kt go rs rb php c h cpp cs swift html xml sql"
            + " db log csv png jpg svg pdf zip gz exe lst com org net io dev local internal");

    /** Pieces of regular expressions and colour codes, each too long to turn up in a password by chance. */
    private static final Set<String> PATTERN_PIECES =
            Chars.setOf("\\s* \\s+ \\S* \\S+ \\S{ \\w* \\w+ \\w{ \\d* \\d+ \\d{ (?= (?P< (?! (?i)"
                    + " [a-z [A-Z [a-f [0-9 0-9] .*? (.*) (.+) \\033[ \\x1b[ \\e[ [0m");

    private Placeholders() {}

    /** Plainly typed to fill a gap: a run of one character, or a word like EXAMPLE. */
    static boolean isFiller(String value) {
        String lower = value.toLowerCase(Locale.ROOT);
        for (String filler : FILLERS) {
            if (lower.contains(filler)) {
                return true;
            }
        }
        return isRepetitive(value);
    }

    static boolean isRepetitive(String value) {
        return stepsOf(value, 0) * 2 > value.length();
    }

    /** Mostly runs like 12345 and abcde. */
    static boolean isCounting(String value) {
        return stepsOf(value, 1) * 2 > value.length();
    }

    private static int stepsOf(String value, int step) {
        int count = 0;
        for (int i = 1; i < value.length(); i++) {
            count += value.charAt(i) - value.charAt(i - 1) == step ? 1 : 0;
        }
        return count;
    }

    static boolean isStock(String value) {
        List<String> words = Chars.words(value, 0, value.length());
        return STOCK.containsAll(words) || words.contains("your") || words.contains("here");
    }

    /** A variable, template, expression, option, path, address or search pattern. */
    static boolean isReference(String value) {
        char first = value.charAt(0);
        char last = value.charAt(value.length() - 1);
        if (value.contains("${")
                || value.contains("{{")
                || value.contains("://")
                || value.contains("](")
                || value.startsWith("$(")
                || value.startsWith("--")
                || value.startsWith("&lt;")
                || value.startsWith("&#x")
                || value.contains("]<")
                || value.contains("][")
                || value.contains("]{")
                || value.contains("(?:")
                || value.contains("[:")
                || value.contains("]*[")
                || value.endsWith("()")
                || (first == '$' && value.contains("->"))
                || (first == '#' && value.indexOf('-') > 0 && value.equals(value.toLowerCase(Locale.ROOT)))
                || value.startsWith("#{")
                || value.startsWith("%(")
                || (first == '%' && last == '%')
                || (Chars.isOneOf(first, "<{[«") && Chars.isOneOf(last, ">}]»"))) {
            return true;
        }
        if (first == '$' && (isCrypt(value) || isName(value.substring(1)))) {
            return true;
        } else if (Chars.isOneOf(first, "*&@!") && isPlainName(value.substring(1))) {
            return true;
        }
        return isCode(value) || isLocation(value) || isPattern(value);
    }

    private static boolean isPattern(String value) {
        if (isMadeOf(value, "_-/")) {
            return false;
        }
        for (String piece : PATTERN_PIECES) {
            if (value.contains(piece)) {
                return true;
            }
        }
        return value.startsWith(".*") || value.endsWith(".*");
    }

    /** Whether a template's double braces are open here. */
    static boolean isInTemplate(String text, int index) {
        for (int at = index - 1; at >= index - 80 && !Chars.isLineEnd(Chars.at(text, at)); at--) {
            if (text.charAt(at) == '}') {
                return false;
            } else if (text.startsWith("{{", at)) {
                return Chars.at(text, at + 2) != '"';
            }
        }
        return false;
    }

    /** A password hash, such as bcrypt's. */
    private static boolean isCrypt(String value) {
        int second = value.indexOf('$', 1);
        return second > 1 && second < 10 && value.indexOf('$', second + 1) > 0 && value.length() > 24;
    }

    private static boolean isName(String value) {
        return isMadeOf(value, "_:.")
                && (value.length() < 3
                        || isPlainName(value)
                        || value.equals(value.toUpperCase(Locale.ROOT))
                        || Shapes.isWordy(value));
    }

    static boolean isPlainName(String value) {
        return Chars.skip(value, 0, value.length(), "abcdefghijklmnopqrstuvwxyz_./-") == value.length();
    }

    /** A call, an index or a member of something with a readable name. */
    private static boolean isCode(String value) {
        int end = 0;
        while (end < value.length()
                && (Chars.isAlphanumeric(value.charAt(end)) || Chars.isOneOf(value.charAt(end), "_.$:?!->"))) {
            end++;
        }
        String name = value.substring(0, end);
        if (value.indexOf('^') >= 0 || value.indexOf('~') >= 0 || value.indexOf('#') > 0) {
            return false;
        } else if (end < value.length()) {
            return Chars.isOneOf(value.charAt(end), "([<{")
                    && (end == 0
                            ? value.length() < 6
                            : Shapes.isWordy(name) || (end > 3 && name.equals(name.toLowerCase(Locale.ROOT))));
        }
        boolean member = name.indexOf('.') > 0 || name.contains("::") || name.contains("->");
        boolean numbered = name.chars().anyMatch(c -> Chars.isDigit((char) c));
        return member && (!numbered || name.indexOf('_') > 0) && Shapes.isWordy(name);
    }

    private static boolean isLocation(String value) {
        int dot = value.lastIndexOf('.');
        if (dot >= 0 && isMadeOf(value, "._-/\\@~:+*")) {
            String type = value.substring(dot + 1);
            if (FILE_TYPES.contains(type.indexOf(':') > 0 ? type.substring(0, type.indexOf(':')) : type)) {
                return true;
            }
        }
        if (value.startsWith("~/") || value.startsWith("./") || value.startsWith("../") || value.startsWith(":\\", 1)) {
            return true;
        }
        // Base64 has slashes too, but no words between them.
        int slash = Math.max(value.lastIndexOf('/'), value.lastIndexOf('\\'));
        return slash >= 0
                && isMadeOf(value, "._-/\\@~:*$")
                && (Shapes.isWordy(value) || (slash >= 8 && Shapes.isWordy(value.substring(0, slash))));
    }

    /** Whether the value has only letters, digits and these others. */
    static boolean isMadeOf(String value, String others) {
        for (int i = 0; i < value.length(); i++) {
            if (!Chars.isAlphanumeric(value.charAt(i)) && !Chars.isOneOf(value.charAt(i), others)) {
                return false;
            }
        }
        return true;
    }
}
