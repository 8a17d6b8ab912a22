package dev.satchel.mcp;

import dev.satchel.command.Call;
import dev.satchel.command.Failures;
import dev.satchel.commands.Daemon;
import dev.satchel.commands.Stoppable;
import dev.satchel.console.Style;
import dev.satchel.internal.operations.Context;
import dev.satchel.internal.operations.SyncRound;
import dev.satchel.sync.SyncOptions;
import java.io.IOException;
import java.time.Duration;
import java.util.concurrent.TimeUnit;
import org.jspecify.annotations.Nullable;

/**
 * Sends what the agent wrote without making it wait: the first write at once, those that follow it together, and any
 * that are left when the process ends. Where no detached process may be started, this one syncs.
 */
final class SyncAfterWrites implements AutoCloseable {
    private static final Duration PAUSE = Duration.ofSeconds(5);
    private static final Duration AT_THE_END = Duration.ofSeconds(15);
    private static final Duration TO_STOP = Duration.ofSeconds(1);

    private final Call call;
    private final Stoppable progress = new Stoppable();
    private final Daemon<@Nullable Void> sender;
    /** Clients stop a server with a signal as often as by closing its input. */
    private final Thread onSignal = new Thread(this::finish, "satchel-mcp-exit");

    private @Nullable Context unsent;
    private boolean ending;

    SyncAfterWrites(Call call) {
        this.call = call;
        sender = Daemon.<@Nullable Void>start(() -> {
            for (Context written = next(); written != null; written = next()) {
                send(written);
                pause();
            }
            return null;
        });
        Runtime.getRuntime().addShutdownHook(onSignal);
    }

    synchronized void after(Context written) {
        unsent = written.forThread(progress);
        notifyAll();
    }

    @Override
    public void close() {
        finish();
        try {
            Runtime.getRuntime().removeShutdownHook(onSignal);
        } catch (IllegalStateException signalled) {
            // The hook is running, and finds nothing left to do.
        }
    }

    private void finish() {
        synchronized (this) {
            ending = true;
            notifyAll();
        }
        if (!sender.finishes(AT_THE_END)) {
            progress.stop();
            sender.finishes(TO_STOP);
        }
    }

    /** Null once nothing more will come. */
    private synchronized @Nullable Context next() throws InterruptedException {
        while (unsent == null && !ending) {
            wait();
        }
        Context written = unsent;
        unsent = null;
        return written;
    }

    private synchronized void pause() throws InterruptedException {
        long end = System.nanoTime() + PAUSE.toNanos();
        while (!ending && end - System.nanoTime() > 0) {
            TimeUnit.NANOSECONDS.timedWait(this, end - System.nanoTime());
        }
    }

    private void send(Context context) {
        try (context) {
            if (context.store().origin().url().isPresent() && !context.worker().syncLater(context.store())) {
                SyncRound.unattended(context, SyncOptions.SYNC);
            }
        } catch (IOException | RuntimeException e) {
            call.remark(
                    "The agent's changes go out with the next sync. "
                            + Failures.explain(e, call.environment()).getMessage(),
                    Style.WARNING);
        }
    }
}
