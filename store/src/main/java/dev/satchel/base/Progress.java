package dev.satchel.base;

import java.io.IOException;

/**
 * Hears of long work, and stops it: any method may throw {@link SatchelException#cancelled()}. Call it only where
 * stopping is safe. Implementations are thread-safe.
 */
public interface Progress {
    Progress NONE = new Progress() {};

    /** Starts a stage of {@code total} steps, ending the one before. A total of 0 means unknown. */
    default void begin(String label, long total) {}

    default void step() {}

    /** Gives the user a chance to cancel while waiting. */
    default void pulse() {}

    default void end() {}

    /**
     * Marks a moment between two writes. Users never cancel here; tests fail or stop the work at each such moment to
     * prove that the next run recovers.
     */
    default void checkpoint() throws IOException {}
}
