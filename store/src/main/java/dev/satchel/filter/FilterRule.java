package dev.satchel.filter;

import dev.satchel.crypt.CryptKey;
import dev.satchel.text.Text;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import org.jspecify.annotations.Nullable;

/**
 * One line of an attributes file, as far as it concerns filters.
 *
 * @param pattern relative to the store's root
 * @param filter the filter's name; empty where the line takes a filter away
 */
record FilterRule(String pattern, String filter) {
    static final String FILE_NAME = ".gitattributes";
    static final String GIT_CRYPT = "git-crypt";

    /** Attribute files must stay readable, or nothing could say what is encrypted. */
    static final FilterRule ATTRIBUTES_STAY_CLEAR = new FilterRule(FILE_NAME, "");

    private static final Pattern LINE = Pattern.compile("(?:\"((?:[^\"\\\\]++|\\\\.)*+)\"|(\\S+))\\s+(.*)");
    private static final String MACRO = "[attr]";
    private static final int LONGEST_LINE = 2048;

    /** The rules of the attributes file in {@code folder}, in its order. */
    static List<FilterRule> parse(String folder, byte @Nullable [] file) {
        List<FilterRule> rules = new ArrayList<>();
        Map<String, String> macros = new HashMap<>();
        for (String line : file == null
                ? List.<String>of()
                : Text.decode(file).content().lines().toList()) {
            Matcher parts = LINE.matcher(line.strip());
            if (line.length() > LONGEST_LINE || line.strip().startsWith("#") || !parts.matches()) {
                continue;
            }
            String filter = filterIn(parts.group(3), macros);
            String pattern = parts.group(2) == null ? parts.group(1).replaceAll("\\s", "?") : parts.group(2);
            if (filter != null && pattern.startsWith(MACRO)) {
                macros.put(pattern.substring(MACRO.length()), filter);
            } else if (filter != null && !pattern.startsWith("!") && !pattern.isEmpty()) {
                rules.add(new FilterRule(rooted(folder, pattern), filter));
            }
        }
        return rules;
    }

    /** A pattern that matches exactly this path, but for white space, which a pattern cannot hold. */
    static String escape(String path) {
        return path.replaceAll("[\\\\*?\\[!#\"]", "\\\\$0").replaceAll("\\s", "?");
    }

    boolean encrypts() {
        return keyName(filter).isPresent();
    }

    /** The key that a filter uses, if it is git-crypt. */
    static Optional<String> keyName(String filter) {
        if (filter.equals(GIT_CRYPT)) {
            return Optional.of(CryptKey.DEFAULT_NAME);
        }
        return filter.startsWith(GIT_CRYPT + "-")
                ? Optional.of(filter.substring(GIT_CRYPT.length() + 1)).filter(CryptKey::isValidName)
                : Optional.empty();
    }

    String line() {
        return pattern + (filter.isEmpty() ? " !filter !diff" : " filter=" + filter + " diff=" + filter);
    }

    private static @Nullable String filterIn(String attributes, Map<String, String> macros) {
        String filter = null;
        for (String attribute : attributes.split("\\s+", -1)) {
            if (attribute.startsWith("filter=")) {
                filter = attribute.substring("filter=".length());
            } else if (attribute.equals("-filter") || attribute.equals("!filter")) {
                filter = "";
            } else if (macros.containsKey(attribute)) {
                filter = macros.get(attribute);
            }
        }
        return filter;
    }

    private static String rooted(String folder, String pattern) {
        if (folder.isEmpty()) {
            return pattern;
        }
        return escape(folder) + (pattern.startsWith("/") ? "" : pattern.contains("/") ? "/" : "/**/") + pattern;
    }
}
