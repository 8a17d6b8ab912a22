package dev.satchel.merge;

import dev.satchel.text.Frontmatter.Entry;
import java.time.Instant;
import java.time.LocalDate;
import java.time.LocalDateTime;
import java.time.OffsetDateTime;
import java.time.ZoneOffset;
import java.time.format.DateTimeFormatter;
import java.time.format.DateTimeFormatterBuilder;
import java.time.format.DateTimeParseException;
import java.time.temporal.TemporalAccessor;
import java.util.List;
import java.util.Locale;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import org.jspecify.annotations.Nullable;

/** Times that tools stamp on a file as they save it. A time that a person chose, such as {@code due}, is not one. */
public final class Stamps {
    private static final List<String> RESTAMPED = List.of(
            "modif",
            "updat",
            "edited",
            "changed",
            "accessed",
            "reviewed",
            "verified",
            "last",
            "timestamp",
            "mtime",
            "更新",
            "수정",
            "업데이트");

    /** A label and a value, with any emphasis around them: {@code **Last updated:** 2026-01-05}. */
    private static final Pattern LABELLED = Pattern.compile("([^:：\\n]{1,40}[:：][ *_]*+)(.{8,50}?)[ *_]*\n");

    /** As Obsidian's plugins write it, once "5th" is "5". */
    private static final DateTimeFormatter SPELLED = new DateTimeFormatterBuilder()
            .parseCaseInsensitive()
            .appendPattern("[EEEE, ][MMMM][MMM] d[,] uuuu[[,] h:mm[:ss] a]")
            .toFormatter(Locale.ENGLISH);

    private Stamps() {}

    /** The later of two restamped times or the earlier of two creation times; null if they are neither. */
    static @Nullable Entry choose(Entry first, Entry second) {
        return choose(first.key(), first.text(), second.text(), first, second);
    }

    /** The same for two lines of a body that differ only in the time after their label. */
    static @Nullable String chooseLine(String first, String second) {
        if (first.indexOf(':') < 0 && first.indexOf('：') < 0) {
            return null;
        }
        Matcher one = LABELLED.matcher(first);
        Matcher other = LABELLED.matcher(second);
        return one.matches() && other.matches() && one.group(1).equals(other.group(1)) && isAboutFile(one.group(1))
                ? choose(one.group(1), one.group(2), other.group(2), first, second)
                : null;
    }

    /** "Last updated" is the file's own stamp. "Last day to cancel" is a fact, and a person must choose. */
    private static boolean isAboutFile(String label) {
        return label.toLowerCase(Locale.ROOT)
                .replaceAll("\\P{L}", "")
                .matches(
                        "(last|date)?(updated?|modified|edited)(at|on)?|(最終|最后|最後)?更新(日|日時|时间|時間)?|(최종|마지막)?(수정|업데이트)일?");
    }

    private static <T> @Nullable T choose(String label, String firstTime, String secondTime, T first, T second) {
        String key = label.toLowerCase(Locale.ROOT);
        boolean created = key.contains("created");
        if (!created && RESTAMPED.stream().noneMatch(key::contains)) {
            return null;
        }
        Instant one = parse(firstTime);
        Instant other = parse(secondTime);
        if (one == null || other == null) {
            return null;
        }
        return one.isAfter(other) != created ? first : second;
    }

    /** ISO 8601 and its variants, an English date, or seconds or milliseconds since 1970. No zone counts as UTC. */
    /** A time as tools write one: ISO 8601, a date alone, seconds or milliseconds since 1970. Null if it is none. */
    public static @Nullable Instant parse(String text) {
        if (text.matches("\\d{10}|\\d{13}")) {
            return Instant.ofEpochMilli(Long.parseLong(text) * (text.length() == 10 ? 1000 : 1));
        }
        String iso = text.replace('/', '-')
                .replaceFirst(" ", "T")
                .replace(" ", "")
                .replace("UTC", "Z")
                .replaceFirst("T(\\d:)", "T0$1")
                .replaceFirst("([+-]\\d\\d)(\\d\\d)$", "$1:$2");
        try {
            if (!text.isEmpty() && Character.isLetter(text.charAt(0))) {
                TemporalAccessor time = SPELLED.parseBest(
                        text.replaceFirst("(?<=\\d)(st|nd|rd|th)", ""), LocalDateTime::from, LocalDate::from);
                return (time instanceof LocalDate day ? day.atStartOfDay() : (LocalDateTime) time)
                        .toInstant(ZoneOffset.UTC);
            }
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
