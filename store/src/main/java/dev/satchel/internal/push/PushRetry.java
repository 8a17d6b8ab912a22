package dev.satchel.internal.push;

import dev.satchel.git.Origin;
import dev.satchel.git.RemoteFailure;
import java.time.Duration;
import java.util.ArrayList;
import java.util.Collections;
import java.util.List;
import java.util.Optional;
import java.util.concurrent.ThreadLocalRandom;
import java.util.concurrent.locks.LockSupport;
import org.eclipse.jgit.lib.ObjectId;
import org.jspecify.annotations.Nullable;

/** Decides whether and when a rejected push is tried again. Make one for each operation. */
public final class PushRetry {
    /** If the remote has not moved after so many attempts, no other device is winning: something there is stuck. */
    private static final int ATTEMPTS_ON_ONE_TIP = 6;

    private final int attempts;
    private final Duration pause;
    private final List<@Nullable ObjectId> tips = new ArrayList<>();
    private int lost;

    /** After the nth lost race, it waits for a random time of up to n times {@code pause}. */
    public PushRetry(int attempts, Duration pause) {
        this.attempts = attempts;
        this.pause = pause;
    }

    /**
     * Takes a push that was not accepted, and the remote's tip that it was built on. Returns the failure to report; or
     * waits and returns nothing, and the caller fetches and tries again.
     */
    public Optional<RemoteFailure> failureOrWait(Origin.Pushed rejected, @Nullable ObjectId tip) {
        if (!(rejected instanceof Origin.Pushed.LostRace race)) {
            return Optional.of(((Origin.Pushed.Failed) rejected).failure());
        }
        tips.add(tip);
        return Collections.frequency(tips, tip) < ATTEMPTS_ON_ONE_TIP && waitForNextAttempt()
                ? Optional.empty()
                : Optional.of(race.ifItGoesOn());
    }

    /** Counts a lost race. Returns false at once if that was the last attempt. */
    public boolean waitForNextAttempt() {
        if (++lost >= attempts) {
            return false;
        }
        // Devices that raced once would race again if they all retried at the same moment.
        LockSupport.parkNanos(ThreadLocalRandom.current().nextLong(lost * pause.toNanos()));
        return true;
    }
}
