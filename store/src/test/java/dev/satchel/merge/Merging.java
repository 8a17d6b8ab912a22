package dev.satchel.merge;

import static java.nio.charset.StandardCharsets.UTF_8;
import static org.assertj.core.api.Assertions.assertThat;

import java.time.Instant;

/** Merges as a laptop and, an hour later, a desktop would, checking each time that both reach the same bytes. */
final class Merging {
    static final Instant EARLY = Instant.parse("2026-03-01T09:00:00Z");
    static final Instant LATE = EARLY.plusSeconds(3600);

    private Merging() {}

    static Merged merge(String path, byte[] base, byte[] laptop, byte[] desktop) {
        Version first = new Version(laptop, "laptop", EARLY);
        Version second = new Version(desktop, "desktop", LATE);
        Merged merged = Merge.merge(path, base, first, second);
        Merged swapped = Merge.merge(path, base, second, first);
        assertThat(swapped).hasSameClassAs(merged);
        assertThat(swapped.bytes()).isEqualTo(merged.bytes());
        return merged;
    }

    static Merged merge(String path, String base, String laptop, String desktop) {
        return merge(path, base == null ? null : bytes(base), bytes(laptop), bytes(desktop));
    }

    static String clean(String path, String base, String laptop, String desktop) {
        Merged merged = merge(path, base, laptop, desktop);
        assertThat(merged).as(text(merged.bytes())).isInstanceOf(Merged.Clean.class);
        return text(merged.bytes());
    }

    static String clean(String base, String laptop, String desktop) {
        return clean("note.md", base, laptop, desktop);
    }

    static String conflicted(String base, String laptop, String desktop) {
        Merged merged = merge("note.md", base, laptop, desktop);
        assertThat(merged).as(text(merged.bytes())).isInstanceOf(Merged.Conflicted.class);
        return text(merged.bytes());
    }

    static String keepFirst(String file) {
        return text(Conflicts.resolve(bytes(file), conflict -> conflict.first().text()));
    }

    static String keepSecond(String file) {
        return text(Conflicts.resolve(bytes(file), conflict -> conflict.second().text()));
    }

    static String keepBoth(String file) {
        return text(Conflicts.resolve(bytes(file), Conflicts::both));
    }

    static byte[] bytes(String text) {
        return text.getBytes(UTF_8);
    }

    static String text(byte[] bytes) {
        return new String(bytes, UTF_8);
    }
}
