package dev.satchel.linked;

import java.util.List;
import java.util.Objects;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import org.eclipse.jgit.ignore.FastIgnoreRule;
import org.eclipse.jgit.ignore.IgnoreNode;
import org.jspecify.annotations.Nullable;

/** Decides which files of a linked folder are synced. */
final class LinkFilter {
    private static final Pattern FIRST_LETTERS = Pattern.compile("!?[*/]*+([\\w.-]++)");

    private final @Nullable List<String> patterns;
    private final IgnoreNode ignored;

    /** For each rule, text that any path it matches must have. Looking for it costs far less than matching. */
    private final String[] requiredTexts;

    /**
     * @param patterns as in {@link Preset}; null for all files
     * @param ignored as in {@code .gitignore}
     */
    LinkFilter(@Nullable List<String> patterns, List<String> ignored) {
        this.patterns = patterns;
        this.ignored = new IgnoreNode(ignored.stream().map(FastIgnoreRule::new).toList());
        requiredTexts = ignored.stream().map(LinkFilter::requiredText).toArray(String[]::new);
    }

    /** For a listing, which has asked about the folders above already. */
    boolean admits(String path, boolean directory) {
        return (patterns == null || patterns.stream().anyMatch(pattern -> matches(pattern, path, directory)))
                && !isIgnored(path, directory);
    }

    boolean covers(String file) {
        for (int slash = file.indexOf('/'); slash >= 0; slash = file.indexOf('/', slash + 1)) {
            if (!admits(file.substring(0, slash), true)) {
                return false;
            }
        }
        return admits(file, false);
    }

    private boolean isIgnored(String path, boolean directory) {
        for (String text : requiredTexts) {
            if (path.contains(text)) {
                return Objects.equals(ignored.checkIgnored(path, directory), true);
            }
        }
        return false;
    }

    private static String requiredText(String rule) {
        Matcher start = FIRST_LETTERS.matcher(rule);
        return start.lookingAt() ? start.group(1) : "";
    }

    private static boolean matches(String pattern, String path, boolean directory) {
        if (directory ? pattern.startsWith(path + "/") : pattern.equals(path)) {
            return true;
        }
        return pattern.endsWith("/")
                ? path.startsWith(pattern)
                : !directory && pattern.startsWith("*") && path.indexOf('/') < 0 && path.endsWith(pattern.substring(1));
    }
}
