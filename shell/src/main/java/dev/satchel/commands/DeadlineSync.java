package dev.satchel.commands;

import dev.satchel.command.Call;
import dev.satchel.internal.handlers.Calls;
import dev.satchel.internal.operations.TimedSync;
import java.io.IOException;
import java.time.Duration;
import java.util.List;

/**
 * A sync that an agent waits for, but only until a deadline.
 *
 * @deprecated Run {@code hook session-start}, which also briefs.
 */
@Deprecated
public record DeadlineSync(List<String> warnings, boolean finished) {
    public static DeadlineSync run(Call call, Duration deadline) throws IOException {
        TimedSync sync = TimedSync.run(Calls.context(call), deadline);
        return new DeadlineSync(sync.warnings(), sync.finished());
    }
}
