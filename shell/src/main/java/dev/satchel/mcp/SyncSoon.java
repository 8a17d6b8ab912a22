package dev.satchel.mcp;

import dev.satchel.command.Call;
import dev.satchel.command.Failures;
import dev.satchel.commands.Background;
import dev.satchel.commands.Daemon;
import dev.satchel.commands.Stoppable;
import dev.satchel.commands.agent.StandingBriefing;
import dev.satchel.console.Style;
import dev.satchel.round.LinkedSync;
import dev.satchel.store.LocalState;
import dev.satchel.store.Store;
import dev.satchel.sync.Sync;
import dev.satchel.sync.SyncOptions;
import java.io.IOException;
import java.time.Duration;
import java.util.concurrent.TimeUnit;
import org.jspecify.annotations.Nullable;

/**
 * Sends what the agent wrote without making it wait: the first write at once, those that follow it together, and any
 * that are left when the process ends. Where no detached process may be started, this one syncs.
 */
final class SyncSoon implements AutoCloseable {
    private static final Duration PAUSE = Duration.ofSeconds(5);
    private static final Duration AT_THE_END = Duration.ofSeconds(15);
    private static final Duration TO_STOP = Duration.ofSeconds(1);

    private final Call call;
    private final Stoppable progress = new Stoppable();
    private final Daemon<@Nullable Void> sender;
    /** Clients stop a server with a signal as often as by closing its input. */
    private final Thread onSignal = new Thread(this::finish, "satchel-mcp-exit");

    private @Nullable Store unsent;
    private boolean ending;

    SyncSoon(Call call) {
        this.call = call;
        sender = Daemon.<@Nullable Void>start(() -> {
            for (Store store = next(); store != null; store = next()) {
                send(store);
                pause();
            }
            return null;
        });
        Runtime.getRuntime().addShutdownHook(onSignal);
    }

    synchronized void after(Store written) {
        unsent = written.reopen();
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
    private synchronized @Nullable Store next() throws InterruptedException {
        while (unsent == null && !ending) {
            wait();
        }
        Store store = unsent;
        unsent = null;
        return store;
    }

    private synchronized void pause() throws InterruptedException {
        long end = System.nanoTime() + PAUSE.toNanos();
        while (!ending && end - System.nanoTime() > 0) {
            TimeUnit.NANOSECONDS.timedWait(this, end - System.nanoTime());
        }
    }

    private void send(Store store) {
        try (store) {
            if (store.origin().url().isPresent() && !Background.start(store, "sync")) {
                LinkedSync synced =
                        LinkedSync.run(store, false, progress, () -> Sync.run(store, SyncOptions.SYNC, progress));
                store.state().addAll(LocalState.NOTICES, synced.report().warnings());
                store.state().addAll(LocalState.NOTICES, StandingBriefing.refresh(store));
            }
        } catch (IOException | RuntimeException e) {
            call.reply()
                    .remark(
                            "The agent's changes go out with the next sync. "
                                    + Failures.explain(e, call.environment()).getMessage(),
                            Style.WARNING);
        }
    }
}
