package dev.satchel.commands;

import dev.satchel.briefing.Warnings;
import dev.satchel.command.Call;
import dev.satchel.command.Failures;
import dev.satchel.round.LinkedSync;
import dev.satchel.store.Store;
import dev.satchel.sync.SyncReport;
import java.io.IOException;
import java.time.Duration;
import java.util.List;
import java.util.concurrent.ExecutionException;
import java.util.stream.Stream;

/**
 * A sync that an agent waits for, but only until a deadline. What is left to do goes on in the background.
 *
 * @param warnings what the agent should know of it
 */
public record DeadlineSync(List<String> warnings, boolean finished) {
    /** For a stopped sync to end its git process, or to finish the files that it has begun to write. */
    private static final Duration GRACE = Duration.ofMillis(400);

    public static DeadlineSync run(Call call, Duration deadline) throws IOException {
        Store store = call.store();
        Stoppable progress = new Stoppable();
        Daemon<LinkedSync> sync = Daemon.start(() -> {
            try (Store own = store.reopen()) {
                return LinkedSync.hurry(
                        own, progress, () -> call.session().syncer().sync(own, progress));
            }
        });
        boolean overdue = !sync.finishes(deadline);
        if (overdue) {
            progress.stop();
        }
        try {
            if (sync.finishes(GRACE)) {
                SyncReport report = sync.result().report();
                if (!report.received().isEmpty()) {
                    Background.start(store, "rebuild", "--keyword");
                }
                return new DeadlineSync(
                        Stream.concat(Warnings.of(report).stream(), sync.result().links().notices().stream())
                                .toList(),
                        true);
            }
        } catch (ExecutionException e) {
            if (!overdue) {
                return stale("The sync failed: "
                        + Failures.explain(e, call.environment()).getMessage());
            }
        }
        boolean goesOn = Background.start(store, "sync");
        return stale("The sync did not finish in time" + (goesOn ? ", and goes on in the background." : "."));
    }

    private static DeadlineSync stale(String cause) {
        return new DeadlineSync(List.of(Warnings.stale(cause)), false);
    }
}
