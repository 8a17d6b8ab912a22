package dev.satchel.sync;

import java.time.Duration;

/**
 * What one sync may do.
 *
 * @param send false for a pull
 * @param rejoin whether to join a remote whose history was replaced
 * @param patience how long to wait for another sync to end
 */
public record SyncOptions(boolean send, Deletions deletions, boolean rejoin, Duration patience) {
    public static final SyncOptions SYNC = new SyncOptions(true, Deletions.WAIT, false, Duration.ofMinutes(3));
    public static final SyncOptions PULL = new SyncOptions(false, Deletions.WAIT, false, SYNC.patience);

    /** What to do about a change that deletes most of the store. {@code CONFIRM} also joins another store. */
    public enum Deletions {
        WAIT,
        CONFIRM,
        KEEP_FILES
    }
}
