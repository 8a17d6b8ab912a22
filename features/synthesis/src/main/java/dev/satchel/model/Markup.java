package dev.satchel.model;

import java.text.Normalizer;
import java.util.Locale;
import java.util.regex.Pattern;

/** Makes a model's words safe to put in a markdown file. */
public final class Markup {
    /** Controls, and what hides or reorders text. Joiners stay: Persian and emoji need them. */
    private static final Pattern UNSEEN =
            Pattern.compile("[\\p{Cc}\\p{Cf}\\p{Cs}\\p{Zl}\\p{Zp}&&[^\\n\\t\\u200c\\u200d]]");

    private Markup() {}

    /** On one line, and unable to open or close a comment. */
    public static String line(String text) {
        return visible(text)
                .replaceAll("\\s+", " ")
                .replace("<!--", "&lt;!--")
                .replace("-->", "--&gt;")
                .replace("--!>", "--!&gt;")
                .strip();
    }

    /** Only the letters and digits, in lower case: what is compared when markup and spacing must not count. */
    public static String letters(String text) {
        StringBuilder letters = new StringBuilder();
        Normalizer.normalize(text, Normalizer.Form.NFKC)
                .toLowerCase(Locale.ROOT)
                .codePoints()
                .filter(Character::isLetterOrDigit)
                .forEach(letters::appendCodePoint);
        return letters.toString();
    }

    static String visible(String text) {
        return UNSEEN.matcher(text).replaceAll("");
    }
}
