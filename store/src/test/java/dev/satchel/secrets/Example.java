package dev.satchel.secrets;

import static java.nio.charset.StandardCharsets.UTF_8;

import java.util.Base64;
import java.util.Map;
import java.util.Random;
import java.util.regex.MatchResult;
import java.util.regex.Matcher;
import java.util.regex.Pattern;

/**
 * A template filled in at run time, so that the repository holds nothing shaped like a secret. The syntax is in
 * docs/secret-rules.md.
 *
 * @param secret the part between « and », or all of the text
 */
record Example(String text, String secret) {
    private static final String LOWER = "abcdefghijklmnopqrstuvwxyz";
    private static final String UPPER = "ABCDEFGHIJKLMNOPQRSTUVWXYZ";
    private static final String DIGITS = "0123456789";
    private static final String ALPHANUMERIC = DIGITS + UPPER + LOWER;
    private static final Map<String, String> ALPHABETS = Map.of(
            "A", ALPHANUMERIC,
            "U", ALPHANUMERIC + "_-",
            "B", ALPHANUMERIC + "+/",
            "H", DIGITS + "abcdef",
            "C", UPPER + "234567",
            "D", DIGITS,
            "L", UPPER + LOWER,
            "l", LOWER,
            "w", LOWER + DIGITS);
    private static final Pattern RUN = Pattern.compile("\\{(.):(\\d+)}");
    private static final Pattern WRAPPED = Pattern.compile("\\{base64:([^}]*)}");

    static Example of(String template, Random random) {
        String filled = RUN.matcher(template).replaceAll(run -> Matcher.quoteReplacement(fill(run, random)));
        String text = WRAPPED.matcher(filled)
                .replaceAll(inner ->
                        Base64.getEncoder().encodeToString(inner.group(1).getBytes(UTF_8)));
        int open = text.indexOf('«');
        String secret = open < 0 ? text : text.substring(open + 1, text.indexOf('»'));
        return new Example(text.replace("«", "").replace("»", ""), secret);
    }

    static String text(String template) {
        return of(template, new Random(template.hashCode())).text();
    }

    private static String fill(MatchResult run, Random random) {
        String kind = run.group(1);
        int length = Integer.parseInt(run.group(2));
        if (kind.equals("P")) {
            return draw(UPPER, 1, random)
                    + draw(LOWER, 2, random)
                    + draw("!@%^*", 1, random)
                    + draw(ALPHANUMERIC, length - 5, random)
                    + draw(DIGITS, 1, random);
        }
        return draw(ALPHABETS.getOrDefault(kind, kind), length, random);
    }

    static String draw(String alphabet, int length, Random random) {
        StringBuilder out = new StringBuilder();
        random.ints(length, 0, alphabet.length()).forEach(i -> out.append(alphabet.charAt(i)));
        return out.toString();
    }
}
