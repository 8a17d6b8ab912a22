package dev.satchel.resident;

import dev.satchel.base.Progress;
import dev.satchel.command.Failures;
import dev.satchel.command.Option;
import dev.satchel.commands.Background;
import dev.satchel.commands.Daemon;
import dev.satchel.commands.Stoppable;
import dev.satchel.commands.agent.StandingBriefing;
import dev.satchel.dashboard.Dashboard;
import dev.satchel.dashboard.api.Host;
import dev.satchel.edit.OpenConflicts;
import dev.satchel.files.FileMutex;
import dev.satchel.round.LinkedSync;
import dev.satchel.round.Round;
import dev.satchel.store.LocalState;
import dev.satchel.store.Setting;
import dev.satchel.store.Store;
import dev.satchel.sync.Sync;
import dev.satchel.sync.SyncOptions;
import dev.satchel.sync.SyncOutcome;
import dev.satchel.sync.SyncReport;
import java.io.IOException;
import java.nio.file.ClosedWatchServiceException;
import java.time.Duration;
import java.util.ArrayList;
import java.util.List;
import java.util.Optional;
import java.util.concurrent.atomic.AtomicBoolean;
import java.util.function.Consumer;
import org.jspecify.annotations.Nullable;

/** Keeps one store synced, and its index and the model warm, on threads of its own. */
final class Keeper implements AutoCloseable {
    /** A watcher can miss changes, as on a network drive, so the short way is not trusted for longer. */
    private static final Duration TRUSTED_FOR = Duration.ofMinutes(10);

    private static final Duration LINKS_EVERY = Duration.ofSeconds(2);

    private final Store store;
    private final FileMutex lock;
    private final Runner runner;
    private final Dashboard page;
    private final Consumer<String> log;
    private final TreeWatch watch;
    private final Schedule schedule = new Schedule(System.nanoTime());
    private final Stoppable progress = new Stoppable();
    private final Thread thread = new Thread(this::keep, "satchel-keeper");
    private final AtomicBoolean staleIndex = new AtomicBoolean(true);
    private @Nullable Daemon<Boolean> errands;
    private long errandsBegan;
    private long linksDue = System.nanoTime() + LINKS_EVERY.toNanos();
    private volatile @Nullable Level level;
    private volatile String state = "starting";
    private volatile Host.Condition condition = Host.Condition.STARTING;

    /** A whole sync that left nothing to do or to say, and how many changes had been heard of when it began. */
    private record Level(long changes, long time) {}

    Keeper(Store store, FileMutex lock, Runner runner, Dashboard page, Consumer<String> log) throws IOException {
        this.store = store;
        this.lock = lock;
        this.runner = runner;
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

    /** Asks the watcher itself, since this keeper's thread may be waiting for the remote. */
    Host.Kept standing() {
        try {
            watch.await(0);
        } catch (InterruptedException e) {
            Thread.currentThread().interrupt();
        } catch (ClosedWatchServiceException stopped) {
            // What was heard until then stands.
        }
        return new Host.Kept(store.name(), store.root(), condition, state, watch.heard());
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
            return SyncReport.nothing();
        }
        level = null;
        SyncReport report = Sync.run(own, SyncOptions.SYNC, stoppable);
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
            state = "stopped";
        }
    }

    /**
     * Linked folders are looked at, not watched: agents write into theirs all the time, and a drive may come and go.
     * What this puts into the store, the watcher hears of. The pause keeps it to half a percent of a core.
     */
    private void lookAtLinks() {
        long start = System.nanoTime();
        boolean idle;
        try (Store own = store.reopen()) {
            idle = LinkedSync.carry(own, false, progress).done().isEmpty();
        } catch (RuntimeException toldByTheNextSync) {
            idle = true;
        }
        long now = System.nanoTime();
        linksDue = now
                + Math.max(LINKS_EVERY.toNanos(), idle ? Math.min(200 * (now - start), 15 * LINKS_EVERY.toNanos()) : 0);
    }

    private void syncOnSchedule() {
        try (Store own = store.reopen()) {
            LinkedSync synced = LinkedSync.run(own, false, progress, () -> sync(own, progress));
            SyncReport report = synced.report();
            own.state().addAll(LocalState.NOTICES, StandingBriefing.refresh(own));
            if (!report.warnings().isEmpty()) {
                own.state().addAll(LocalState.NOTICES, report.warnings());
            }
            if (!report.received().isEmpty() || !report.sent().isEmpty()) {
                log.accept(store.name() + ": received " + report.received().size() + ", sent "
                        + report.sent().size());
            }
            runErrands(own.settings().seconds(Setting.SERVE_INTERVAL));
            if (report.outcome() instanceof SyncOutcome.Failed failed) {
                throw failed.failure().toException();
            }
            schedule.succeeded(System.nanoTime(), own.settings().seconds(Setting.SERVE_INTERVAL));
            boolean needsPerson = report.needsPerson()
                    || synced.links().needsPerson()
                    || !OpenConflicts.known(own).isEmpty();
            condition = report.outcome() instanceof SyncOutcome.DeletionWaiting
                    ? Host.Condition.DELETION_WAITING
                    : needsPerson ? Host.Condition.NEEDS_PERSON : Host.Condition.LEVEL;
            become(needsPerson ? "something needs you; see `satchel status` and `satchel conflicts`" : "up to date");
        } catch (IOException | RuntimeException e) {
            schedule.failed(System.nanoTime());
            condition = Host.Condition.FAILED;
            become(Failures.explain(e, store.environment()).getMessage());
        }
    }

    /** On a thread of their own, since a slow one must not hold memory back, and no more often than the timer. */
    private void runErrands(Duration interval) {
        long now = System.nanoTime();
        if (errands == null || (errands.finishes(Duration.ZERO) && now - errandsBegan >= interval.toNanos())) {
            errandsBegan = now;
            errands = Daemon.start(() -> {
                try (Store own = store.reopen()) {
                    return Round.errandsUnseen(own, progress) && !staleIndex.getAndSet(true);
                }
            });
        }
    }

    private void become(String now) {
        if (!now.equals(state)) {
            state = now;
            log.accept(store.name() + ": " + state);
        }
    }

    private boolean warm() {
        // It makes a briefing, so it warms the start hook too.
        page.prepare(standing());
        for (String command : List.of("search warm up --keyword", "rebuild " + Background.MARK, "search warm up")) {
            List<String> arguments = new ArrayList<>(List.of(command.split(" ", -1)));
            arguments.addAll(List.of(Option.STORE.toString(), store.root().toString()));
            runner.runUnseen(arguments, store.environment());
        }
        // Only a full collection gives the heap that this work needed back to the system.
        System.gc();
        return true;
    }
}
