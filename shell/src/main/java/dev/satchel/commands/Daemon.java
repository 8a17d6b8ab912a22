package dev.satchel.commands;

import java.time.Duration;
import java.util.concurrent.Callable;
import java.util.concurrent.ExecutionException;
import java.util.concurrent.FutureTask;
import java.util.concurrent.TimeUnit;
import java.util.concurrent.TimeoutException;
import org.jspecify.annotations.Nullable;

/** Work on a thread that the process does not wait for, so that its caller can keep a deadline. */
public final class Daemon<T extends @Nullable Object> {
    private final FutureTask<T> task;

    private Daemon(Callable<T> work) {
        task = new FutureTask<>(work);
    }

    public static <T extends @Nullable Object> Daemon<T> start(Callable<T> work) {
        Daemon<T> daemon = new Daemon<>(work);
        Thread thread = new Thread(daemon.task, "satchel-daemon");
        thread.setDaemon(true);
        thread.start();
        return daemon;
    }

    /** Waits at most this long, and says whether the work has ended, well or badly. */
    public boolean finishes(Duration patience) {
        try {
            task.get(patience.toNanos(), TimeUnit.NANOSECONDS);
        } catch (ExecutionException | TimeoutException reportedByResult) {
            return task.isDone();
        } catch (InterruptedException e) {
            Thread.currentThread().interrupt();
        }
        return task.isDone();
    }

    /** Waits for the result. */
    public T result() throws ExecutionException {
        try {
            return task.get();
        } catch (InterruptedException e) {
            Thread.currentThread().interrupt();
            throw new ExecutionException(e);
        }
    }
}
