package dev.satchel.team;

import static java.nio.charset.StandardCharsets.UTF_8;

import dev.satchel.text.Frontmatter;
import java.time.LocalDate;
import java.time.format.DateTimeParseException;
import java.util.Collection;
import java.util.List;
import java.util.stream.Collectors;
import org.jspecify.annotations.Nullable;

/** Writes frontmatter, leaving out what is empty. */
public final class Header {
    private final StringBuilder text = new StringBuilder("---\n");

    public Header put(String key, @Nullable Object value) {
        if (value != null && !value.equals(false) && !value.toString().isEmpty()) {
            line(key, value instanceof String string ? Frontmatter.quote(string) : value.toString());
        }
        return this;
    }

    public Header list(String key, Collection<String> items) {
        if (!items.isEmpty()) {
            line(key, items.stream().map(Frontmatter::quote).collect(Collectors.joining(", ", "[", "]")));
        }
        return this;
    }

    /** The whole file. */
    public byte[] above(String body) {
        return (text + "---\n" + body).getBytes(UTF_8);
    }

    static List<String> items(Frontmatter front, String key) {
        return front.find(key).map(Frontmatter.Entry::items).orElse(List.of());
    }

    static @Nullable LocalDate date(Frontmatter front, String key) {
        String value = front.word(key);
        try {
            return LocalDate.parse(value.substring(0, Math.min(value.length(), "2000-01-01".length())));
        } catch (DateTimeParseException e) {
            return null;
        }
    }

    private void line(String key, String yaml) {
        text.append(key).append(": ").append(yaml).append('\n');
    }
}
