package dev.satchel.files;

import java.time.Duration;
import java.time.Instant;

/** A regular file as a listing saw it. The path is relative to the listed {@link Folder}. */
public record FileStat(String path, long size, Instant modified) {
    private static final Duration COARSEST_CLOCK_TICK = Duration.ofSeconds(2);

    /**
     * Whether size and time can vouch for content read at {@code readAt}. Two edits can share one clock tick, so a
     * file that was fresh when read has to be read again.
     */
    public boolean wasSettledAt(Instant readAt) {
        return modified.plus(COARSEST_CLOCK_TICK).isBefore(readAt);
    }
}
