package dev.satchel.internal.operations;

import dev.satchel.base.SatchelException;
import dev.satchel.briefing.Warnings;
import dev.satchel.command.Failures;
import dev.satchel.commands.Daemon;
import dev.satchel.commands.Stoppable;
import java.time.Duration;
import java.util.ArrayList;
import java.util.List;
import java.util.concurrent.ExecutionException;

/**
 * A sync that an agent waits for, but only until a deadline. What is left to do goes on in the background.
 *
 * @param warnings what the agent should know of it
 */
public record TimedSync(List<String> warnings, boolean finished) {
    /** For a stopped sync to end its git process, or to finish the files that it has begun to write. */
    private static final Duration GRACE = Duration.ofMillis(400);

    public static TimedSync run(Context context, Duration deadline) {
        Stoppable progress = new Stoppable();
        Daemon<SyncRound> sync = Daemon.start(() -> {
            try (Context own = context.forThread(progress)) {
                return SyncRound.memoriesOnly(own, true);
            }
        });
        boolean overdue = !sync.finishes(deadline);
        if (overdue) {
            progress.stop();
        }
        try {
            if (sync.finishes(GRACE)) {
                SyncRound round = sync.result();
                if (!round.report().received().isEmpty()) {
                    context.worker().indexLater(context.store(), false);
                }
                List<String> warnings = new ArrayList<>(Warnings.of(round.report()));
                warnings.addAll(round.links().notices());
                return new TimedSync(warnings, true);
            }
        } catch (ExecutionException e) {
            if (!overdue) {
                SatchelException failure = Failures.explain(e, context.store().environment());
                return stale("The sync failed: " + failure.getMessage() + " " + failure.hint());
            }
        }
        boolean goesOn = context.worker().syncLater(context.store());
        return stale("The sync did not finish in time" + (goesOn ? ", and goes on in the background." : "."));
    }

    private static TimedSync stale(String cause) {
        return new TimedSync(List.of(Warnings.stale(cause)), false);
    }
}
