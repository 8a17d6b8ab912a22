package dev.satchel.linked;

import java.util.List;
import java.util.Objects;
import org.eclipse.jgit.ignore.FastIgnoreRule;
import org.eclipse.jgit.ignore.IgnoreNode;
import org.jspecify.annotations.Nullable;

/** Which files of a folder a tie is about. */
final class Selection {
    private final @Nullable List<String> patterns;
    private final IgnoreNode ignored;

    /**
     * @param patterns as in {@link Preset}; null for all files
     * @param ignored as in {@code .gitignore}
     */
    Selection(@Nullable List<String> patterns, List<String> ignored) {
        this.patterns = patterns;
        this.ignored = new IgnoreNode(ignored.stream().map(FastIgnoreRule::new).toList());
    }

    /** For a listing, which has asked about the folders above already. */
    boolean admits(String path, boolean directory) {
        return (patterns == null || patterns.stream().anyMatch(pattern -> matches(pattern, path, directory)))
                && !Objects.equals(ignored.checkIgnored(path, directory), true);
    }

    boolean covers(String file) {
        for (int slash = file.indexOf('/'); slash >= 0; slash = file.indexOf('/', slash + 1)) {
            if (!admits(file.substring(0, slash), true)) {
                return false;
            }
        }
        return admits(file, false);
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
