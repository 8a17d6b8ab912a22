package dev.satchel.resident;

import static java.util.Objects.requireNonNullElse;

import dev.satchel.base.Progress;
import dev.satchel.base.SatchelException;
import dev.satchel.command.Failures;
import dev.satchel.commands.Daemon;
import dev.satchel.commands.Stoppable;
import dev.satchel.dashboard.Dashboard;
import dev.satchel.dashboard.api.Host;
import dev.satchel.files.FileMutex;
import dev.satchel.internal.operations.Context;
import dev.satchel.internal.operations.Indexing;
import dev.satchel.internal.operations.LastSync;
import dev.satchel.internal.operations.Search;
import dev.satchel.internal.operations.SyncRound;
import dev.satchel.memory.MemoryFilter;
import dev.satchel.store.Setting;
import dev.satchel.store.Store;
import dev.satchel.sync.SyncOptions;
import dev.satchel.sync.SyncOutcome;
import dev.satchel.sync.SyncReport;
import java.io.IOException;
import java.nio.file.ClosedWatchServiceException;
import java.time.Duration;
import java.util.Optional;
import java.util.concurrent.atomic.AtomicBoolean;
import java.util.function.Consumer;
import org.jspecify.annotations.Nullable;

/** Keeps one store synced, and its index and the model warm, on threads of its own. */
final class StoreSyncWorker implements AutoCloseable {
    /** A watcher can miss changes, as on a network drive, so the short way is not trusted for longer. */
    private static final Duration TRUSTED_FOR = Duration.ofMinutes(10);

    private static final Duration LINKS_EVERY = Duration.ofSeconds(2);

    private final Store store;
    private final FileMutex lock;
    private final ThreadWorker threads;
    private final Dashboard page;
    private final Consumer<String> log;
    private final TreeWatch watch;
    private final Schedule schedule = new Schedule(System.nanoTime());
    private final Stoppable progress = new Stoppable();
    private final Thread thread = new Thread(this::keep, "satchel-worker");
    private final AtomicBoolean staleIndex = new AtomicBoolean(true);
    private @Nullable Daemon<Boolean> finishing;
    private long finishingBegan;
    private long linksDue = System.nanoTime() + LINKS_EVERY.toNanos();
    private volatile @Nullable Level level;
    private volatile boolean started;
    private String logged = "";

    /** This worker's last failure if it could not be saved, as on a full disk. */
    private volatile @Nullable LastSync unsaved;

    /** A whole sync that left nothing to do or to say, and how many changes had been heard of when it began. */
    private record Level(long changes, long time) {}

    StoreSyncWorker(Store store, FileMutex lock, ThreadWorker threads, Dashboard page, Consumer<String> log)
            throws IOException {
        this.store = store;
        this.lock = lock;
        this.threads = threads;
        this.page = page;
        this.log = log;
        watch = new TreeWatch(store.root());
    }

    void start() {
        thread.setDaemon(true);
        thread.start();
    }

    boolean isAlive() {
        return thread.isAlive();
    }

    /** The right to keep a store, which one process at a time has. */
    static Optional<FileMutex> lock(Store store) throws IOException {
        return FileMutex.acquire(store.stateDirectory().resolve("resident.mutex"), Duration.ZERO, Progress.NONE);
    }

    /** Asks the watcher itself, since this worker's thread may be waiting for the remote. */
    Host.Kept standing() {
        try {
            watch.await(0);
        } catch (InterruptedException e) {
            Thread.currentThread().interrupt();
        } catch (ClosedWatchServiceException stopped) {
            // What was heard until then stands.
        }
        LastSync last = lastSync();
        Host.Condition condition = started ? Host.Condition.valueOf(last.state().name()) : Host.Condition.STARTING;
        return new Host.Kept(
                store.name(), store.root(), condition, started ? describe(last) : "starting", watch.heard());
    }

    void touch() {
        watch.touch();
    }

    /** A whole sync, unless nothing has changed here and one look shows that the remote has not moved. Thread-safe. */
    SyncReport sync(Store own, Progress stoppable) throws IOException {
        Level known = level;
        long heard = watch.heard();
        boolean unchanged =
                known != null && known.changes() == heard && System.nanoTime() - known.time() < TRUSTED_FOR.toNanos();
        if (unchanged && watch.isComplete() && own.origin().isLevel(stoppable)) {
            LastSync.markLevel(own);
            return SyncReport.nothing();
        }
        level = null;
        SyncReport report = SyncRound.exchange(own, SyncOptions.SYNC, stoppable);
        if (!report.needsPerson() && !(report.outcome() instanceof SyncOutcome.Failed)) {
            level = new Level(heard, System.nanoTime());
        }
        return report;
    }

    @Override
    public void close() throws IOException {
        progress.stop();
        try (lock) {
            watch.close();
            new Address(store).withdraw();
        }
    }

    private void keep() {
        Daemon<Boolean> warming = null;
        long scheduled = 0;
        try {
            // Working on a store that was moved or deleted would make its folders anew.
            while (Store.existsAt(store.root())) {
                // At least once a second, to see whether the warming has ended and is wanted again.
                long heard = watch.await(Math.min(schedule.dueIn(System.nanoTime()), Schedule.QUIET.toNanos()));
                if (heard != scheduled) {
                    scheduled = heard;
                    schedule.changed(System.nanoTime());
                }
                if (schedule.isRetrying() && lastSync().state() != LastSync.State.FAILED) {
                    // A command or the dashboard has got through.
                    schedule.succeeded(System.nanoTime(), Duration.ZERO);
                }
                if (System.nanoTime() - linksDue >= 0 && Store.existsAt(store.root())) {
                    lookAtLinks();
                }
                if (schedule.dueIn(System.nanoTime()) <= 0 && Store.existsAt(store.root())) {
                    if (schedule.begin()) {
                        staleIndex.set(true);
                    }
                    syncOnSchedule();
                }
                if ((warming == null || warming.finishes(Duration.ZERO)) && staleIndex.getAndSet(false)) {
                    warming = Daemon.start(this::warm);
                }
            }
        } catch (InterruptedException | ClosedWatchServiceException stopped) {
            // Closed.

        }
    }

    /**
     * Linked folders are looked at, not watched: agents write into theirs all the time, and a drive may come and go.
     * What this puts into the store, the watcher hears of. The pause keeps it to half a percent of a core.
     */
    private void lookAtLinks() {
        long start = System.nanoTime();
        boolean idle;
        try (Context own = threads.open(store, progress)) {
            idle = !SyncRound.carryLinks(own);
        } catch (IOException | RuntimeException toldByTheNextSync) {
            idle = true;
        }
        long now = System.nanoTime();
        linksDue = now
                + Math.max(LINKS_EVERY.toNanos(), idle ? Math.min(200 * (now - start), 15 * LINKS_EVERY.toNanos()) : 0);
    }

    private void syncOnSchedule() {
        unsaved = null;
        try (Context own = threads.open(store, progress)) {
            SyncReport report = SyncRound.memoriesOnly(own, false).report();
            if (!report.received().isEmpty() || !report.sent().isEmpty()) {
                log.accept(store.name() + ": received " + report.received().size() + ", sent "
                        + report.sent().size());
            }
            Duration interval = store.settings().seconds(Setting.SERVE_INTERVAL);
            finishRound(interval);
            if (report.outcome() instanceof SyncOutcome.Failed) {
                schedule.failed(System.nanoTime());
            } else {
                schedule.succeeded(System.nanoTime(), interval);
            }
            log(describe(lastSync()));
        } catch (IOException | RuntimeException e) {
            schedule.failed(System.nanoTime());
            String problem = Failures.explain(e, store.environment()).getMessage();
            if (lastSync().state() != LastSync.State.FAILED) {
                unsaved = new LastSync(LastSync.State.FAILED, problem);
            }
            log(problem);
        }
        started = true;
    }

    /** On a thread of its own, so that a slow team or conversation remote delays no memory, and once an interval. */
    private void finishRound(Duration interval) {
        long now = System.nanoTime();
        if (finishing == null || (finishing.finishes(Duration.ZERO) && now - finishingBegan >= interval.toNanos())) {
            finishingBegan = now;
            finishing = Daemon.start(() -> {
                try (Context own = threads.open(store, progress)) {
                    return SyncRound.finishUnattended(own) && !staleIndex.getAndSet(true);
                }
            });
        }
    }

    private LastSync lastSync() {
        try {
            return requireNonNullElse(unsaved, LastSync.of(store));
        } catch (IOException | SatchelException e) {
            return new LastSync(LastSync.State.FAILED, SatchelException.of(e).getMessage());
        }
    }

    private static String describe(LastSync last) {
        return switch (last.state()) {
            case LEVEL -> "up to date";
            case NEEDS_PERSON, DELETION_WAITING -> "something needs you; see `satchel status` and `satchel conflicts`";
            case FAILED -> last.problem();
        };
    }

    private void log(String state) {
        if (!state.equals(logged)) {
            logged = state;
            log.accept(store.name() + ": " + state);
        }
    }

    private boolean warm() throws IOException {
        // It makes a briefing, so it warms the start hook too.
        page.prepare(standing());
        try (Context own = threads.open(store, progress)) {
            new Search("warm up", MemoryFilter.ALL, null, null, null, true).run(own);
            // Before the vectors, which may take minutes: prompts can use those that are there.
            own.index().warmUp();
            Indexing.inBackground(own, false, true);
            new Search("warm up", MemoryFilter.ALL, null, null, null, false).run(own);
        } finally {
            // Only a full collection gives the heap that this work needed back to the system.
            System.gc();
        }
        return true;
    }
}
