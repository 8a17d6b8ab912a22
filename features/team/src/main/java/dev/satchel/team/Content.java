package dev.satchel.team;

import static java.nio.charset.StandardCharsets.UTF_8;

import dev.satchel.internal.scope.Metadata;
import dev.satchel.memory.Memory;
import dev.satchel.text.Frontmatter;
import dev.satchel.text.Words;
import java.time.LocalDate;
import java.util.List;
import java.util.function.UnaryOperator;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/**
 * What travels of a memory. Its tier and all other frontmatter stay behind.
 *
 * @param keep whether it is exempt from the cap
 * @param expires the last day on which it holds; null for none
 * @param paths patterns for the files that it is about
 */
public record Content(
        String name,
        String description,
        String type,
        List<String> tags,
        List<String> concepts,
        List<String> files,
        boolean keep,
        String body,
        @Nullable LocalDate expires,
        List<String> paths) {
    private static final int MOST_ITEMS = 100;
    private static final int LONGEST_ITEM = 200;

    public Content(
            String name,
            String description,
            String type,
            List<String> tags,
            List<String> concepts,
            List<String> files,
            boolean keep,
            String body) {
        this(name, description, type, tags, concepts, files, keep, body, null, List.of());
    }

    /** Takes the known fields, without the characters that steer a terminal or hide text, and then through {@code mask}. */
    public static Content of(Memory memory, UnaryOperator<String> mask) {
        UnaryOperator<String> clean = text -> text.isEmpty() ? text : mask.apply(visible(text));
        Frontmatter front = Frontmatter.parse(memory.content());
        Stream<String> files =
                Stream.of("files", "files_modified", "files_read").flatMap(key -> Header.items(front, key).stream());
        String body = clean.apply(memory.body()).stripTrailing();
        Metadata metadata = Metadata.of(memory);
        return new Content(
                Words.shorten(clean.apply(memory.name()), LONGEST_ITEM).strip(),
                clean.apply(memory.description()).strip(),
                Words.shorten(clean.apply(memory.type()), LONGEST_ITEM).strip(),
                items(memory.tags().stream(), clean),
                items(Header.items(front, "concepts").stream(), clean),
                items(files, clean),
                memory.isPinned(),
                body.isEmpty() ? "" : body + "\n",
                metadata.lastDay().orElse(null),
                items(metadata.paths().stream(), clean));
    }

    public Header header() {
        return new Header()
                .put("name", name)
                .put("description", description)
                .put("type", type)
                .list("tags", tags)
                .list("concepts", concepts)
                .list("files", files)
                .put("pinned", keep)
                .put(Metadata.EXPIRES, expires)
                .list(Metadata.PATHS, paths);
    }

    public boolean hasExpiredOn(LocalDate today) {
        return expires != null && today.isAfter(expires);
    }

    /** Changes when any field does. */
    public String digest() {
        return TeamLayout.digest(new String(header().above(body), UTF_8));
    }

    /** What it says: the body, or without one the description or the name. */
    public String text() {
        return !body.isBlank() ? body : description.isEmpty() ? name : description;
    }

    static String visible(String text) {
        StringBuilder kept = new StringBuilder(text.length());
        for (int i = 0; i < text.length(); ) {
            int c = text.codePointAt(i);
            boolean hidden = (Character.isISOControl(c) && c != '\n' && c != '\t')
                    || (c >= 0x202A && c <= 0x202E)
                    || (c >= 0x2066 && c <= 0x2069)
                    || (c >= 0xE0000 && c <= 0xE007F);
            if (!hidden) {
                kept.appendCodePoint(c);
            }
            i += Character.charCount(c);
        }
        return kept.toString();
    }

    private static List<String> items(Stream<String> items, UnaryOperator<String> clean) {
        return items.limit(MOST_ITEMS)
                .map(item -> Words.shorten(clean.apply(item), LONGEST_ITEM))
                .map(item -> item.replace('\n', ' ').strip())
                .filter(item -> !item.isEmpty())
                .distinct()
                .toList();
    }
}
