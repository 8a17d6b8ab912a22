package dev.satchel.files;

import static java.nio.charset.StandardCharsets.UTF_8;

import java.io.File;
import java.text.Normalizer;
import java.util.Locale;
import java.util.Optional;
import java.util.function.Predicate;

/** What a relative path may be here, and what it has to be to work on every system. */
public final class PathRules {
    public static final boolean WINDOWS = File.separatorChar == '\\';

    private static final int MAX_NAME_BYTES = 255;
    private static final int MAX_PATH_LENGTH = 900;
    private static final String RESERVED_CHARACTERS = "<>:\"\\|?*";

    private PathRules() {}

    /** Whether this system can hold the path, below the root and outside {@code .git} under any spelling. */
    public static boolean isSafe(String path) {
        if (path.length() > MAX_PATH_LENGTH || path.indexOf('\0') >= 0 || path.indexOf('\uFFFD') >= 0) {
            return false;
        }
        for (String name : path.split("/", -1)) {
            if (name.isEmpty() || name.equals(".") || name.equals("..") || isGitFolder(name) || isTooLong(name)) {
                return false;
            }
        }
        return !WINDOWS || portabilityProblem(path).isEmpty();
    }

    /** Why Windows cannot hold the path, if it cannot. */
    public static Optional<String> portabilityProblem(String path) {
        for (String name : path.split("/", -1)) {
            if (name.chars().anyMatch(PathRules::isReserved)) {
                return Optional.of("Windows allows no control character and none of " + RESERVED_CHARACTERS);
            } else if (name.endsWith(".") || name.endsWith(" ")) {
                return Optional.of("Windows allows no dot or space at the end of a name");
            } else if (isDeviceName(name)) {
                return Optional.of("Windows reserves that name for a device");
            }
        }
        return Optional.empty();
    }

    /** The same, as a sentence for a path that is being synced. */
    public static Optional<String> portabilityWarning(String path) {
        return portabilityProblem(path).map(why -> path + " will not reach a Windows device: " + why + ".");
    }

    /** The nearest file or folder name that every system can hold; empty if nothing is left. */
    public static String portableName(String name) {
        StringBuilder out = new StringBuilder();
        Normalizer.normalize(name, Normalizer.Form.NFC)
                .codePoints()
                .forEach(c -> out.appendCodePoint(isReserved(c) || c == '/' || c == '\uFFFD' ? '-' : c));
        String clean = out.toString().replaceAll("^[. ]+|[. ]+$", "");
        return isDeviceName(clean) ? "_" + clean : clean;
    }

    /** Equal for two paths that macOS or Windows take for one file. */
    public static String fold(String path) {
        return Normalizer.normalize(path, Normalizer.Form.NFC).toLowerCase(Locale.ROOT);
    }

    public static String fileName(String path) {
        return path.substring(path.lastIndexOf('/') + 1);
    }

    /** The folder of a path; empty at the top. */
    public static String parent(String path) {
        return path.substring(0, Math.max(0, path.lastIndexOf('/')));
    }

    /** The file name without its ending. */
    public static String stem(String path) {
        String name = fileName(path);
        int dot = name.lastIndexOf('.');
        return dot > 0 ? name.substring(0, dot) : name;
    }

    /** The path with {@code suffix} put before its ending. */
    public static String withSuffix(String path, String suffix) {
        int at = path.length() - fileName(path).length() + stem(path).length();
        return path.substring(0, at) + suffix + path.substring(at);
    }

    /** The path, or the first of {@code name-2.md}, {@code name-3.md}, … that is not taken. */
    public static String freePath(String path, Predicate<String> taken) {
        String candidate = path;
        for (int n = 2; taken.test(candidate); n++) {
            candidate = withSuffix(path, "-" + n);
        }
        return candidate;
    }

    public static boolean hasEnding(String path, String ending) {
        return path.regionMatches(true, path.length() - ending.length(), ending, 0, ending.length());
    }

    public static boolean isMarkdown(String path) {
        return hasEnding(path, ".md") || hasEnding(path, ".markdown");
    }

    public static String withoutMarkdownEnding(String path) {
        return isMarkdown(path) ? path.substring(0, path.lastIndexOf('.')) : path;
    }

    private static boolean isTooLong(String name) {
        return name.length() * 3 > MAX_NAME_BYTES && name.getBytes(UTF_8).length > MAX_NAME_BYTES;
    }

    private static boolean isReserved(int c) {
        return c < ' ' || RESERVED_CHARACTERS.indexOf(c) >= 0;
    }

    private static boolean isDeviceName(String name) {
        int dot = name.indexOf('.');
        String base = (dot < 0 ? name : name.substring(0, dot)).toUpperCase(Locale.ROOT);
        return base.length() <= 4 && base.matches("CON|PRN|AUX|NUL|(COM|LPT)[1-9]");
    }

    /** HFS+ ignores format characters; NTFS ignores trailing dots and spaces, and knows short names and streams. */
    private static boolean isGitFolder(String name) {
        if (name.indexOf('~') < 0 && name.charAt(0) != '.' && name.charAt(0) < 0x80) {
            return false;
        }
        return name.replaceAll("\\p{Cf}", "").matches("(?is)(\\.git|git~1)[. ]*([:\\\\].*)?");
    }
}
