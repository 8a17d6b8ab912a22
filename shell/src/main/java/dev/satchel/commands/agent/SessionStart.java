package dev.satchel.commands.agent;

import dev.satchel.base.Progress;
import dev.satchel.base.SatchelException;
import dev.satchel.briefing.Briefing;
import dev.satchel.briefing.Warnings;
import dev.satchel.command.Call;
import dev.satchel.command.Failures;
import dev.satchel.commands.Background;
import dev.satchel.commands.Daemon;
import dev.satchel.home.Environment;
import dev.satchel.home.Home;
import dev.satchel.lifecycle.Citations;
import dev.satchel.store.LocalState;
import dev.satchel.store.Project;
import dev.satchel.store.Setting;
import dev.satchel.store.Store;
import dev.satchel.store.Stores;
import dev.satchel.sync.Sync;
import dev.satchel.sync.SyncOptions;
import dev.satchel.sync.SyncReport;
import java.io.IOException;
import java.time.Duration;
import java.util.ArrayList;
import java.util.List;
import java.util.Optional;
import java.util.concurrent.ExecutionException;

/** Syncs until the deadline, and briefs from whatever is on disk by then. */
final class SessionStart {
    /** For a stopped sync to end its git process, or to finish the files that it has begun to write. */
    private static final Duration GRACE = Duration.ofMillis(400);

    private final Call call;
    private final long start = System.nanoTime();
    private volatile boolean overdue;

    SessionStart(Call call) {
        this.call = call;
    }

    Briefing brief() throws IOException {
        Environment environment = HookInput.environment(call);
        Store store = call.adopt(new Stores(Home.of(environment)).open(call.storeOption()));
        List<String> earlier = store.state().list(LocalState.NOTICES);
        List<String> news = new ArrayList<>(sync(store));
        // An unfinished sync may have queued news of files that are not here yet.
        List<String> notices = overdue ? earlier : store.state().list(LocalState.NOTICES);
        news.addAll(notices);
        Briefing briefing = Briefing.of(store, store.settings().number(Setting.BRIEFING_BUDGET), news);
        try {
            if (!notices.isEmpty()) {
                store.state().removeAll(LocalState.NOTICES, notices);
            }
            Optional<Project> project = Project.at(environment.workingDirectory());
            if (project.isPresent()) {
                Citations.remember(store, project.get());
            }
        } catch (IOException | SatchelException fullDisk) {
            // The briefing matters more: the notices only come once again.
        }
        return briefing;
    }

    /** Returns what the agent should know of it. What is left to do goes on in the background. */
    private List<String> sync(Store store) throws IOException {
        Duration deadline = store.settings().seconds(Setting.HOOK_DEADLINE);
        Daemon<SyncReport> sync = Daemon.start(() -> {
            try (Store own = store.reopen()) {
                return Sync.run(own, SyncOptions.SYNC, new UntilOverdue());
            }
        });
        overdue = !sync.finishes(deadline.minusNanos(System.nanoTime() - start));
        try {
            if (sync.finishes(GRACE)) {
                SyncReport report = sync.result();
                if (!report.received().isEmpty()) {
                    Background.start(store, "rebuild", "--keyword");
                }
                return Warnings.of(report);
            }
        } catch (ExecutionException e) {
            if (!overdue) {
                return List.of(Warnings.stale("The sync failed: "
                        + Failures.explain(e, call.environment()).getMessage()));
            }
        }
        boolean goesOn = Background.start(store, "sync");
        return List.of(Warnings.stale(
                "The sync did not finish in time" + (goesOn ? ", and goes on in the background." : ".")));
    }

    private final class UntilOverdue implements Progress {
        @Override
        public void begin(String label, long total) {
            pulse();
        }

        @Override
        public void step() {
            pulse();
        }

        @Override
        public void pulse() {
            if (overdue) {
                throw SatchelException.cancelled();
            }
        }
    }
}
