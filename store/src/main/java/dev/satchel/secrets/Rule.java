package dev.satchel.secrets;

import com.google.re2j.Pattern;
import java.util.List;
import org.jspecify.annotations.Nullable;

/**
 * One kind of secret.
 *
 * @param rank the lower, the more specific
 * @param keywords none means that the pattern runs on all the text
 * @param pattern none means that the keywords are labels; the one rule with neither names what {@link UnlistedKeys} finds
 */
record Rule(
        String id,
        String title,
        int rank,
        boolean builtIn,
        List<String> keywords,
        @Nullable LazyPattern pattern,
        Window window,
        Judge judge,
        Checksum checksum) {

    /**
     * Where the pattern runs, around a keyword. A window never ends inside a run of visible ASCII.
     *
     * @param before characters before the keyword
     * @param after characters after it
     * @param multiline whether the window goes on past a line end
     * @param shortest a shorter window is not searched
     * @param needs nor is one without any of these texts
     */
    record Window(int before, int after, boolean multiline, int shortest, List<String> needs) {
        boolean isWorthSearching(String text) {
            for (String needed : needs) {
                if (text.contains(needed)) {
                    return true;
                }
            }
            return false;
        }
    }

    /** Compiled on first use: most runs need none of the patterns. */
    static final class LazyPattern {
        private final String source;
        private volatile @Nullable Pattern compiled;

        LazyPattern(String source) {
            this.source = source;
        }

        boolean isCompiled() {
            return compiled != null;
        }

        Pattern get() {
            Pattern pattern = compiled;
            if (pattern == null) {
                pattern = Pattern.compile(source, Pattern.MULTILINE);
                compiled = pattern;
            }
            return pattern;
        }
    }

    /** This rule, for a value found inside base64. It yields to any rule that matches the base64 itself. */
    Rule wrapped() {
        String suffix = " in base64";
        String longer = title.endsWith(suffix) ? title : title + suffix;
        return new Rule(id, longer, Integer.MAX_VALUE, builtIn, keywords, pattern, window, judge, checksum);
    }

    /** Whether the keywords are a vendor's public prefixes, in their exact case. */
    boolean isTokenFormat() {
        return builtIn && judge == Judge.TOKEN;
    }

    /** The longest keyword that the value starts with, or nothing. */
    String prefixOf(String value) {
        String prefix = "";
        for (String keyword : keywords) {
            if (keyword.length() > prefix.length() && value.startsWith(keyword)) {
                prefix = keyword;
            }
        }
        return prefix;
    }
}
