package dev.satchel.memory;

import dev.satchel.crypt.CryptKey;
import dev.satchel.files.PathRules;
import dev.satchel.text.Frontmatter;
import dev.satchel.text.Text;
import dev.satchel.text.Words;
import java.util.Arrays;
import java.util.List;
import java.util.regex.Pattern;
import org.jspecify.annotations.Nullable;

/**
 * One memory as read from its file. Missing fields are empty.
 *
 * @param name the frontmatter's name, else the file's
 * @param description the frontmatter's description, on one line
 * @param content the whole file, with {@code \n} line ends
 * @param bodyStart where the body begins in {@code content}
 * @param problem what {@code doctor} should say of the file, if anything
 */
public record Memory(
        String path,
        String name,
        String type,
        String description,
        List<String> tags,
        String project,
        String content,
        int bodyStart,
        @Nullable String problem) {

    private static final List<String> KEYS =
            List.of("name description type tags project repository supersedes expires paths source pinned metadata"
                    .split(" ", -1));
    private static final int START_BYTES = 1 << 20;
    private static final String LOCKED = "it is encrypted, and this device has no key for it";

    /** Reads any bytes; what cannot be understood becomes a {@link #problem}. */
    public static Memory parse(String path, byte[] bytes) {
        if (Text.isBinary(bytes)) {
            return unreadable(path, CryptKey.isCiphertext(bytes) ? LOCKED : "it is not text");
        }
        Text text = Text.decode(bytes);
        String content = text.normalized();
        Frontmatter front = Frontmatter.parse(content);
        String name = oneLine(front.text("name"));
        return new Memory(
                path,
                name.isEmpty() ? Words.onOneLine(PathRules.stem(path)) : name,
                oneLine(front.word("type")),
                oneLine(front.text("description")),
                front.find("tags").map(Frontmatter.Entry::items).orElse(List.of()).stream()
                        .map(tag -> Words.onOneLine(tag.startsWith("#") ? tag.substring(1) : tag))
                        .distinct()
                        .toList(),
                oneLine(front.word("project")),
                content,
                front.bodyStart(),
                text.doubtful()
                        ? "its encoding is in doubt (read as " + text.charset().name() + "); save it as UTF-8"
                        : front.problem());
    }

    /** As {@link #parse}, but of a huge file only as much as its fields and its {@link #summary} come from. */
    public static Memory parseStart(String path, byte[] bytes) {
        int end = Math.min(bytes.length, START_BYTES);
        while (end < bytes.length && bytes[end - 1] != '\n') {
            end++;
        }
        // In UTF-16, a zero may belong to the line feed.
        end += end < bytes.length && end % 2 == 1 && bytes[end] == 0 ? 1 : 0;
        return parse(path, end == bytes.length ? bytes : Arrays.copyOf(bytes, end));
    }

    /** A memory of which only the path is known. */
    public static Memory unreadable(String path, String why) {
        return new Memory(path, Words.onOneLine(PathRules.stem(path)), "", "", List.of(), "", "", 0, why);
    }

    public boolean isLocked() {
        return LOCKED.equals(problem);
    }

    /** Whether {@code tidy} must leave it alone: {@code pinned: true}, or {@code keep} as a tag or a hashtag. */
    public boolean isPinned() {
        return Frontmatter.parse(content).word("pinned").equalsIgnoreCase("true")
                || tags.stream().anyMatch("keep"::equalsIgnoreCase)
                || (content.contains("#keep")
                        && Pattern.compile("(?<![\\w/(])#keep(?![\\w-])")
                                .matcher(content)
                                .find());
    }

    public Tier tier() {
        return Tier.of(path);
    }

    public String body() {
        return content.substring(bodyStart);
    }

    /** The description, or without one its first prose. */
    public String summary() {
        return description.isEmpty() ? Summary.of(ownFields() + body()) : description;
    }

    /**
     * The lines of the frontmatter that are the memory's text: people also write {@code Shell: zsh} between two rules.
     * Tools write their keys in lower case, so those count only if there is no other text.
     */
    public String ownFields() {
        StringBuilder text = new StringBuilder();
        boolean alone = body().isBlank();
        for (Frontmatter.Entry entry : bodyStart == 0
                ? List.<Frontmatter.Entry>of()
                : Frontmatter.parse(content).entries()) {
            boolean byHand = !entry.key().equals(PathRules.fold(entry.key()));
            if (alone ? byHand || !KEYS.contains(entry.key()) : byHand && !KEYS.contains(PathRules.fold(entry.key()))) {
                text.append(content, entry.start(), entry.end());
            }
        }
        return text.toString();
    }

    private static String oneLine(String value) {
        return Words.onOneLine(value).strip();
    }
}
