package dev.satchel.internal.recall;

import com.google.re2j.Pattern;
import dev.satchel.files.PathRules;
import java.util.ArrayDeque;
import java.util.ArrayList;
import java.util.Deque;
import java.util.List;

/**
 * One entry of a memory's {@code paths}, with no braces left. It is read much as git reads a line of {@code .gitignore}:
 * a folder covers all that is in it, and a pattern with no slash holds in every folder. Letter case does not count.
 *
 * @param text from the project's root, in lower case
 */
record PathGlob(String text) {
    private static final int MOST_ALTERNATIVES = 64;
    private static final String ANY_FOLDERS = "**/";
    /** Some awks backtrack, so a filter with more wildcards could take for ever. */
    private static final int MOST_IN_FILTER = 4;

    /** One for each way to read the entry's braces. */
    static List<PathGlob> of(String entry) {
        List<PathGlob> globs = new ArrayList<>();
        Deque<String> todo = new ArrayDeque<>(List.of(PathRules.fold(entry.strip())
                .replaceAll("\\\\(?![\\[\\]])", "/")
                .replace("\\", "")));
        while (!todo.isEmpty() && globs.size() < MOST_ALTERNATIVES) {
            String glob = todo.pop();
            int close = glob.indexOf('}');
            int open = glob.lastIndexOf('{', close);
            if (open >= 0) {
                for (String choice : glob.substring(open + 1, close).split(",", -1)) {
                    todo.push(glob.substring(0, open) + choice.strip() + glob.substring(close + 1));
                }
            } else {
                String path = glob.replaceFirst("/+$", "");
                String fromRoot = path.contains("/") ? path.replaceFirst("^\\.?/+", "") : ANY_FOLDERS + path;
                globs.add(new PathGlob(glob.equals(".") || glob.equals("./") ? "**" : fromRoot));
            }
        }
        return globs;
    }

    /** For a path from the project's root, in lower case. */
    boolean matches(String path) {
        StringBuilder regex = new StringBuilder();
        for (String token : tokens()) {
            regex.append(
                    switch (token) {
                        case ANY_FOLDERS -> "(?:.*/)?";
                        case "**" -> ".*";
                        case "*" -> "[^/]*";
                        case "?" -> "[^/]";
                        // The brackets may be a folder's name, as in app/[id]/page.tsx.
                        default -> "(?:" + Pattern.quote(token) + asClass(token) + ")";
                    });
        }
        return Pattern.matches(regex + "(?:/.*)?", path);
    }

    /** A line for the shell script, which matches at least the paths that this does. See {@link FileMemory#filter}. */
    String filter() {
        List<String> tokens = tokens();
        boolean anywhere = !tokens.isEmpty() && tokens.get(0).equals(ANY_FOLDERS);
        return filter(anywhere ? tokens.subList(1, tokens.size()) : tokens, !anywhere);
    }

    /** The same for a path that has no wildcards. */
    static String filterOf(String path, boolean fromRoot) {
        return filter(List.of(path.split("", -1)), fromRoot);
    }

    /** Only letters, digits and a few marks are copied from the memory. A run of other characters becomes {@code %}. */
    private static String filter(List<String> tokens, boolean fromRoot) {
        StringBuilder line = new StringBuilder(fromRoot ? "@/" : "/");
        int wildcards = 0;
        boolean inRun = false;
        for (String token : tokens) {
            String wildcard = wildcard(token);
            if (!wildcard.isEmpty() && ++wildcards > MOST_IN_FILTER) {
                return line.toString();
            } else if (!wildcard.isEmpty()) {
                line.append(wildcard);
            } else if (isSafe(token)) {
                line.append(token.equals(".") ? "[.]" : token);
                inRun = false;
            } else {
                line.append(inRun ? "" : "%");
                inRun = true;
            }
        }
        return (wildcards > 0 ? line.toString() : line.toString().replace("[.]", ".")) + "/";
    }

    /** Empty for a token that stands for itself. */
    private static String wildcard(String token) {
        return switch (token) {
            case ANY_FOLDERS -> "(.*/)?";
            case "**" -> ".*";
            case "*", "?" -> "[^/]*";
            default -> token.startsWith("[") && token.endsWith("]") ? "[^/]*" : "";
        };
    }

    private static boolean isSafe(String token) {
        return token.chars().allMatch(c -> (c >= 'a' && c <= 'z') || (c >= '0' && c <= '9') || "/._-".indexOf(c) >= 0);
    }

    private static String asClass(String token) {
        if (!token.startsWith("[") || token.length() < 3) {
            return "";
        }
        boolean negated = token.length() > 3 && "!^".indexOf(token.charAt(1)) >= 0;
        String members = token.substring(negated ? 2 : 1, token.length() - 1);
        StringBuilder set = new StringBuilder(negated ? "|[^/" : "|[");
        for (int i = 0; i < members.length(); i++) {
            boolean range = i + 2 < members.length()
                    && members.charAt(i + 1) == '-'
                    && members.charAt(i) <= members.charAt(i + 2);
            set.append("\\x{").append(Integer.toHexString(members.charAt(i))).append('}');
            if (range) {
                i += 2;
                set.append("-\\x{")
                        .append(Integer.toHexString(members.charAt(i)))
                        .append('}');
            }
        }
        return set + "]";
    }

    /** Wildcards, texts in brackets, and single characters. */
    private List<String> tokens() {
        List<String> tokens = new ArrayList<>();
        for (int at = 0, end; at < text.length(); at = end) {
            int close = text.charAt(at) == '[' ? text.indexOf(']', at) : -1;
            if (text.startsWith("**", at)) {
                end = at + (text.startsWith(ANY_FOLDERS, at) ? 3 : 2);
            } else if (close > at && text.lastIndexOf('/', close) < at) {
                end = close + 1;
            } else {
                end = text.offsetByCodePoints(at, 1);
            }
            tokens.add(text.substring(at, end));
        }
        return tokens;
    }
}
