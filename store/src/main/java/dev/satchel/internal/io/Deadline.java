package dev.satchel.internal.io;

import dev.satchel.base.Progress;
import dev.satchel.base.SatchelException;
import java.time.Duration;
import java.util.concurrent.CountDownLatch;
import java.util.concurrent.TimeUnit;

/** Limits one wait, from the moment it is made. The user can cancel that wait through {@link Progress}. */
public final class Deadline {
    private static final long POLL_MILLIS = 50;

    private final long nanos;
    private final boolean silence;
    private final Progress progress;
    private volatile long start = System.nanoTime();

    /** Waits at most so long for some work, and says whether it has ended. */
    interface Work {
        boolean endsWithin(long time, TimeUnit unit) throws InterruptedException;
    }

    private Deadline(Duration limit, boolean silence, Progress progress) {
        this.nanos = limit.toNanos();
        this.silence = silence;
        this.progress = progress;
    }

    /** For work that must end within {@code limit}. */
    public static Deadline after(Duration limit, Progress progress) {
        return new Deadline(limit, false, progress);
    }

    /** For work that may take any time, as long as some bytes arrive within each {@code limit}. */
    public static Deadline afterSilence(Duration limit, Progress progress) {
        return new Deadline(limit, true, progress);
    }

    /** Sleeps, unless the user cancels. */
    public static void pause(Duration length, Progress progress) {
        after(length, progress).await(new CountDownLatch(1)::await);
    }

    boolean isForSilence() {
        return silence;
    }

    /** Any thread may call it. */
    void bytesArrived() {
        if (silence) {
            start = System.nanoTime();
        }
    }

    /** Says whether the work ended in time. */
    boolean await(Work work) {
        try {
            while (true) {
                boolean ended = work.endsWithin(POLL_MILLIS, TimeUnit.MILLISECONDS);
                // Also when it has ended: Ctrl-C reaches a subprocess too, and its death is then no failure.
                progress.pulse();
                if (ended || System.nanoTime() - start > nanos) {
                    return ended;
                }
            }
        } catch (InterruptedException e) {
            Thread.currentThread().interrupt();
            throw SatchelException.cancelled();
        }
    }
}
