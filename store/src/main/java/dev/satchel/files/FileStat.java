package dev.satchel.files;

import java.time.Duration;
import java.time.Instant;
import org.jspecify.annotations.Nullable;

/** A regular file as a listing saw it. The path is relative to the listed {@link Folder}.
 *
 * @param changed when its bytes, mode or name last changed. Unlike {@code modified}, no program can set it back. It is the
 *     epoch where the system does not tell
 */
public record FileStat(String path, long size, Instant modified, Instant changed) {
    private static final Duration COARSEST_CLOCK_TICK = Duration.ofSeconds(2);

    public FileStat(String path, long size, Instant modified) {
        this(path, size, modified, Instant.EPOCH);
    }

    /** The same file under another path. */
    public FileStat at(String otherPath) {
        return new FileStat(otherPath, size, modified, changed);
    }

    /** A number that differs after any edit, for caches to keep. */
    public long stamp() {
        long prime = 0x9E3779B97F4A7C15L;
        return ((size * prime + nanos(modified)) * prime + nanos(changed)) * prime;
    }

    private static long nanos(Instant time) {
        return time.getEpochSecond() * 1_000_000_000L + time.getNano();
    }

    /** The time that a file saved now would get. It comes from the system, whatever clock a command was given. */
    public static Instant now() {
        return Instant.now();
    }

    /**
     * Whether size and time can vouch for content read at {@code readAt}. Two edits can share one clock tick, so a
     * file that was fresh when read has to be read again.
     */
    public boolean wasSettledAt(Instant readAt) {
        return modified.plus(COARSEST_CLOCK_TICK).isBefore(readAt);
    }

    // Written out, since the generated ones take 10 ms to link and every briefing calls them.
    @Override
    public boolean equals(@Nullable Object other) {
        return other instanceof FileStat file
                && size == file.size
                && path.equals(file.path)
                && modified.equals(file.modified)
                && changed.equals(file.changed);
    }

    @Override
    public int hashCode() {
        return path.hashCode() ^ modified.hashCode();
    }
}
