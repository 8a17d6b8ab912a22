package dev.satchel.filter;

import dev.satchel.crypt.CryptKey;
import dev.satchel.files.PathRules;
import dev.satchel.text.Text;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import org.eclipse.jgit.util.QuotedString;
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

    private static final Pattern LINE = Pattern.compile("(\"(?:[^\"\\\\]++|\\\\.)*+\"|\\S+)\\s+(.*)");
    private static final String MACRO = "[attr]";
    private static final int LONGEST_LINE = 2048;
    private static final int DEEPEST_MACRO = 4;

    private record Line(String pattern, String attributes) {}

    /** The rules of an attributes file at the top, in its order. */
    static List<FilterRule> parse(byte @Nullable [] file) {
        return parse("", file, macros(file));
    }

    /** The rules of the attributes file in {@code folder}, given the {@link #macros} of the one at the top. */
    static List<FilterRule> parse(String folder, byte @Nullable [] file, Map<String, String> macros) {
        List<FilterRule> rules = new ArrayList<>();
        for (Line line : lines(file)) {
            String filter = filterIn(line.attributes(), macros);
            if (filter != null && !line.pattern().startsWith(MACRO)) {
                rules.add(new FilterRule(rooted(folder, line.pattern()), filter));
            }
        }
        return rules;
    }

    /** The filter that each macro stands for. A macro may be used above its definition, and by another macro. */
    static Map<String, String> macros(byte @Nullable [] file) {
        List<Line> lines = lines(file);
        Map<String, String> macros = new HashMap<>();
        for (int depth = 0; depth < DEEPEST_MACRO; depth++) {
            for (Line line : lines) {
                String filter = line.pattern().startsWith(MACRO) ? filterIn(line.attributes(), macros) : null;
                if (filter != null) {
                    macros.put(line.pattern().substring(MACRO.length()), filter);
                }
            }
        }
        return macros;
    }

    private static List<Line> lines(byte @Nullable [] file) {
        List<Line> lines = new ArrayList<>();
        String text = file == null ? "" : Text.decode(file).content();
        for (String line : text.lines().map(String::strip).toList()) {
            Matcher parts = LINE.matcher(line);
            if (line.length() <= LONGEST_LINE && !line.startsWith("#") && parts.matches()) {
                String pattern = QuotedString.GIT_PATH.dequote(parts.group(1)).replaceAll("\\s", "?");
                if (!pattern.isEmpty() && !pattern.startsWith("!")) {
                    lines.add(new Line(pattern, parts.group(2)));
                }
            }
        }
        return lines;
    }

    /** A pattern that matches exactly this path, but for white space, which a pattern cannot hold. */
    static String escape(String path) {
        return path.replaceAll("[\\\\*?\\[!#\"]", "\\\\$0").replaceAll("\\s", "?");
    }

    boolean encrypts() {
        return keyName(filter).isPresent();
    }

    /** Whether it takes a filter away from anything but attribute files. */
    boolean isException() {
        return filter.isEmpty() && !PathRules.fileName(pattern).equals(FILE_NAME);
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
