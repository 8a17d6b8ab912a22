package dev.satchel.merge;

import dev.satchel.text.Frontmatter.Entry;
import java.time.Instant;
import java.time.LocalDate;
import java.time.LocalDateTime;
import java.time.OffsetDateTime;
import java.time.ZoneOffset;
import java.time.format.DateTimeParseException;
import java.util.List;
import java.util.Locale;
import org.jspecify.annotations.Nullable;

/** Times that tools stamp on a file as they save it. A time that a person chose, such as {@code due}, is not one. */
final class Stamps {
    private static final List<String> RESTAMPED = List.of(
            "modif", "updat", "edited", "changed", "accessed", "reviewed", "verified", "last", "timestamp", "mtime");

    private Stamps() {}

    /** The later of two restamped times or the earlier of two creation times; null if they are neither. */
    static @Nullable Entry choose(Entry first, Entry second) {
        String key = first.key().toLowerCase(Locale.ROOT);
        boolean created = key.contains("created");
        if (!created && RESTAMPED.stream().noneMatch(key::contains)) {
            return null;
        }
        Instant one = parse(first.text());
        Instant other = parse(second.text());
        if (one == null || other == null) {
            return null;
        }
        return one.isAfter(other) != created ? first : second;
    }

    /** ISO 8601 and its usual variants, or seconds or milliseconds since 1970. A time without a zone counts as UTC. */
    private static @Nullable Instant parse(String text) {
        if (text.matches("\\d{10}|\\d{13}")) {
            return Instant.ofEpochMilli(Long.parseLong(text) * (text.length() == 10 ? 1000 : 1));
        }
        String iso = text.replace('/', '-')
                .replaceFirst(" ", "T")
                .replace(" ", "")
                .replace("UTC", "Z")
                .replaceFirst("([+-]\\d\\d)(\\d\\d)$", "$1:$2");
        try {
            if (iso.indexOf('T') < 0) {
                return LocalDate.parse(iso).atStartOfDay().toInstant(ZoneOffset.UTC);
            }
            boolean zoned = iso.endsWith("Z") || iso.contains("+") || iso.lastIndexOf('-') > iso.indexOf('T');
            return zoned
                    ? OffsetDateTime.parse(iso).toInstant()
                    : LocalDateTime.parse(iso).toInstant(ZoneOffset.UTC);
        } catch (DateTimeParseException e) {
            return null;
        }
    }
}
