package dev.satchel.resident;

import java.time.Duration;
import java.util.Collections;
import java.util.List;

/** When a store is next synced: soon after a change, on a timer, and ever more rarely while that fails. Times are nanos. */
final class Schedule {
    /** An agent often writes several files in a row, and they should make one commit. */
    static final Duration QUIET = Duration.ofSeconds(1);

    static final Duration LONGEST_DELAY = Duration.ofSeconds(10);
    static final Duration FIRST_RETRY = Duration.ofSeconds(2);
    static final Duration LONGEST_RETRY = Duration.ofMinutes(5);

    private long timer;
    private long firstChange;
    private long lastChange;
    private boolean changed;
    private Duration retry = Duration.ZERO;

    Schedule(long now) {
        timer = now;
    }

    synchronized void changed(long now) {
        firstChange = changed ? firstChange : now;
        lastChange = now;
        changed = true;
    }

    /** Changes from now on are not part of the sync that begins. Says whether there were any before. */
    synchronized boolean begin() {
        boolean had = changed;
        changed = false;
        return had;
    }

    synchronized void succeeded(long now, Duration interval) {
        retry = Duration.ZERO;
        timer = now + interval.toNanos();
    }

    synchronized void failed(long now) {
        retry = retry.isZero() ? FIRST_RETRY : Collections.min(List.of(retry.multipliedBy(2), LONGEST_RETRY));
        timer = now + retry.toNanos();
    }

    synchronized boolean isRetrying() {
        return !retry.isZero();
    }

    /** How long until a sync is due; zero or less if it is. While syncs fail, a change does not bring it forward. */
    synchronized long dueIn(long now) {
        long byTimer = timer - now;
        return changed && retry.isZero()
                ? Math.min(
                        byTimer,
                        Math.min(lastChange - now + QUIET.toNanos(), firstChange - now + LONGEST_DELAY.toNanos()))
                : byTimer;
    }
}
