package dev.satchel.internal.scope;

import dev.satchel.files.PathRules;
import dev.satchel.memory.Memories;
import dev.satchel.memory.Memory;
import dev.satchel.memory.Source;
import dev.satchel.text.Frontmatter;
import dev.satchel.text.FrontmatterEdit;
import java.io.IOException;
import java.time.DateTimeException;
import java.time.Instant;
import java.time.LocalDate;
import java.time.ZoneId;
import java.util.ArrayList;
import java.util.Collection;
import java.util.List;
import java.util.Optional;
import java.util.regex.Matcher;
import java.util.regex.Pattern;

/**
 * What one file says about where and how long it holds.
 *
 * @param name the frontmatter's, if it is not the file's; else empty
 * @param supersedes the memories that it replaces, as written
 * @param expires the last day on which it holds, as written; empty for none
 * @param paths patterns for the files of a project that it is about
 */
public record Metadata(
        String path, String name, ProjectName project, List<String> supersedes, String expires, List<String> paths) {
    public static final String PROJECT = "project";

    /** Beside {@link #PROJECT}: the end of that project's remote, so that a namesake does not get the memory. */
    public static final String REPOSITORY = "repository";

    public static final String SUPERSEDES = "supersedes";
    public static final String EXPIRES = "expires";
    public static final String PATHS = "paths";

    /** The project of a team's memory that names none. */
    private static final String GENERAL = "general";

    private static final int MOST_ITEMS = 1000;
    private static final int LONGEST_VALUE = 1000;

    public static Metadata of(Memory memory) {
        String path = memory.path();
        Frontmatter front = frontmatter(memory.content());
        Source source = Source.of(path);
        String named = oneLine(front.word(PROJECT));
        ProjectName project = ProjectName.parse(named).narrowedTo(oneLine(front.word(REPOSITORY)));
        if (source.kind() == Source.Kind.PROJECT || (source.kind() == Source.Kind.TEAM && named.equals(GENERAL))) {
            project = plain(path).project;
        }
        return new Metadata(
                path,
                memory.name().equals(PathRules.stem(path)) ? "" : oneLine(memory.name()),
                project,
                // What other people and other agents wrote must not be able to hide the user's memories.
                Source.isMemory(path) ? items(front, SUPERSEDES) : List.of(),
                oneLine(front.word(EXPIRES)),
                items(front, PATHS));
    }

    /** Of the file as it is now; if it has gone, what its path tells. */
    public static Metadata read(Memories memories, String path) throws IOException {
        return memories.read(path).map(Metadata::of).orElse(plain(path));
    }

    /** Of a file that has none of the fields. */
    public static Metadata plain(String path) {
        Source source = Source.of(path);
        ProjectName project =
                source.kind() == Source.Kind.PROJECT ? ProjectName.ofFolder(source.name()) : ProjectName.EVERYWHERE;
        return new Metadata(path, "", project, List.of(), "", List.of());
    }

    /** The day that {@link #expires} names; empty if it names none, and then the memory does not expire. */
    public Optional<LocalDate> lastDay() {
        return expires.isEmpty() ? Optional.empty() : day(expires);
    }

    /** The time zone is asked for last, since loading it takes a tenth of a hook's time. */
    public boolean hasExpiredAt(Instant now) {
        Optional<LocalDate> last = lastDay();
        return last.isPresent()
                && LocalDate.ofInstant(now, ZoneId.systemDefault()).isAfter(last.get());
    }

    /** Reads year, month and day, in that order. A time after them is passed over. */
    public static Optional<LocalDate> day(String text) {
        Matcher date = Pattern.compile("(\\d{4})[-/.](\\d\\d?)[-/.](\\d\\d?)([Tt ].*)?")
                .matcher(unlinked(text));
        try {
            return date.matches()
                    ? Optional.of(LocalDate.of(
                            Integer.parseInt(date.group(1)),
                            Integer.parseInt(date.group(2)),
                            Integer.parseInt(date.group(3))))
                    : Optional.empty();
        } catch (DateTimeException noSuchDay) {
            return Optional.empty();
        }
    }

    /** A file's text with this list under the key; with an empty list, without the key. */
    public static String withList(String content, String key, Collection<String> items) {
        List<String> quoted = items.stream().distinct().map(Frontmatter::quote).toList();
        if (quoted.isEmpty()) {
            return FrontmatterEdit.remove(content, key);
        }
        // Always a list, since two devices' additions to a list merge.
        return FrontmatterEdit.set(content, key, "[" + String.join(", ", quoted) + "]");
    }

    /** For a cache: a line for each field. Empty if the path alone tells it all. */
    public String encode() {
        boolean byPath = Source.of(path).kind() == Source.Kind.PROJECT;
        String text = String.join(
                "\n",
                name,
                byPath ? "" : project.label(),
                byPath ? "" : project.remote(),
                String.join("\t", supersedes),
                expires,
                String.join("\t", paths));
        return text.isBlank() ? "" : text;
    }

    public static Metadata decode(String path, String encoded) {
        String[] lines = encoded.split("\n", -1);
        if (lines.length != 6) {
            return plain(path);
        }
        ProjectName project = lines[1].isEmpty()
                ? plain(path).project
                : ProjectName.parse(lines[1]).narrowedTo(lines[2]);
        return new Metadata(path, lines[0], project, split(lines[3]), lines[4], split(lines[5]));
    }

    /** {@code name} for the wiki link {@code [[name|label]]}; any other text as it is. */
    static String unlinked(String text) {
        String value = text.strip();
        return value.startsWith("[[") && value.endsWith("]]")
                ? value.substring(2, value.length() - 2).split("\\|", -1)[0].strip()
                : value;
    }

    /** A block that is never closed is read up to the first empty line, or its memory would hold everywhere. */
    private static Frontmatter frontmatter(String content) {
        Frontmatter front = Frontmatter.parse(content);
        if (front.problem() == null || !front.entries().isEmpty()) {
            return front;
        }
        return Frontmatter.parse(content.stripLeading().split("\n\n", 2)[0] + "\n---\n");
    }

    private static List<String> items(Frontmatter front, String key) {
        Optional<Frontmatter.Entry> entry = front.find(key);
        List<String> items = new ArrayList<>();
        for (String item : entry.isPresent() ? entry.get().items() : List.<String>of()) {
            String value = oneLine(item.replaceFirst("\\s#\\s.*", ""));
            String last = items.isEmpty() ? "" : items.get(items.size() - 1);
            // The comma in *.{ts,tsx} ends no item.
            if (last.lastIndexOf('{') > last.lastIndexOf('}')) {
                items.set(items.size() - 1, oneLine(last + "," + value));
            } else if (!value.isEmpty() && items.size() < MOST_ITEMS) {
                items.add(value);
            }
        }
        return List.copyOf(items);
    }

    private static List<String> split(String line) {
        return line.isEmpty() ? List.of() : List.of(line.split("\t", -1));
    }

    /** Templates write YAML's null into the fields that they leave empty. */
    private static String oneLine(String value) {
        String line = value.substring(0, Math.min(value.length(), LONGEST_VALUE))
                .replace('\n', ' ')
                .replace('\t', ' ')
                .strip();
        return line.equals("null") || line.equals("~") ? "" : line;
    }
}
