package dev.satchel.commands.sync;

import dev.satchel.command.Action;
import dev.satchel.command.Call;
import dev.satchel.command.Option;
import dev.satchel.command.Spec;
import dev.satchel.internal.handlers.StatusHandler;
import java.io.IOException;

/** {@code status}: how far the store and its remote are apart. */
public final class StatusCommand implements Action {
    private static final Option OFFLINE = Option.flag("offline", "Do not ask the remote; use what the last fetch saw");

    @Override
    public Spec spec() {
        return new Spec("status", "Show what is waiting to go out and to come in")
                .answers("`outgoing`, `incoming`, `lastSync`, `lastProblem`, `fetched`")
                .with(OFFLINE)
                .like("", "--offline");
    }

    @Override
    public void run(Call call) throws IOException {
        StatusHandler.status(call, !call.has(OFFLINE));
    }
}
