package dev.satchel.team;

import static java.nio.charset.StandardCharsets.UTF_8;

import dev.satchel.files.PathRules;
import dev.satchel.git.Blob;
import java.util.List;

/** Where things are in a team's folder, format 1. */
public final class TeamLayout {
    public static final String SETTINGS = "satchel-team.json";
    public static final String CONTRIBUTIONS = "contributions";
    public static final String MERGED = "merged";
    public static final String ARCHIVE = "archive";
    /** Cleared contributions that were joined with others. Without them, one member's part could not be taken out. */
    public static final String JOINED = "joined";
    /** All that holds memories, in the order in which it is read: what is later is newer. */
    public static final List<String> FOLDERS = List.of(ARCHIVE, MERGED, JOINED, CONTRIBUTIONS);

    /** The project of a memory that names none. */
    public static final String GENERAL = "general";

    public static final int MAX_CONTRIBUTION_BYTES = 256 << 10;
    public static final int MAX_MERGED_BYTES = 1 << 20;

    private static final int LONGEST_SLUG = 48;

    private TeamLayout() {}

    /** A name that every file system, git ref and YAML list can hold: lower-case letters, digits and dashes. */
    public static String slug(String text, String otherwise) {
        return slug(text, otherwise, LONGEST_SLUG);
    }

    private static String slug(String text, String otherwise, int longest) {
        StringBuilder slug = new StringBuilder();
        for (int c : PathRules.fold(text).codePoints().toArray()) {
            int kind = Character.getType(c);
            if (slug.length() >= longest) {
                break;
            } else if (Character.isLetterOrDigit(c)
                    || kind == Character.NON_SPACING_MARK
                    || kind == Character.COMBINING_SPACING_MARK) {
                slug.appendCodePoint(c);
            } else if (!slug.isEmpty() && slug.charAt(slug.length() - 1) != '-') {
                slug.append('-');
            }
        }
        String name = slug.toString().replaceFirst("-$", "");
        return name.isEmpty() ? otherwise : PathRules.portabilityProblem(name).isEmpty() ? name : name + "-1";
    }

    /** The folder for a memory's project: {@code app} for {@code App} and for {@code github.com/acme/app}. */
    public static String project(String name) {
        return slug(PathRules.fileName(name.replaceFirst("(\\.git)?/?$", "")), GENERAL);
    }

    /** A readable id, which {@code identity} keeps apart from its namesakes. */
    public static String id(String name, String identity) {
        return slug(name, "memory", 36) + "-" + digest(identity).substring(0, 10);
    }

    public static String digest(String text) {
        return Blob.idOf(text.getBytes(UTF_8)).name().substring(0, 20);
    }

    /** The folder below the top one: the member of a contribution, or the project of a merged memory. */
    static String owner(String path) {
        String[] parts = path.split("/", 3);
        return parts.length < 3 ? "" : slug(parts[1], "");
    }
}
