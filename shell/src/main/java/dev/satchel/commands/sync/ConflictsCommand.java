package dev.satchel.commands.sync;

import dev.satchel.command.Action;
import dev.satchel.command.Call;
import dev.satchel.command.Spec;
import dev.satchel.internal.handlers.StatusHandler;
import java.io.IOException;

/** {@code conflicts}: the files that hold two versions of something. */
public final class ConflictsCommand implements Action {
    @Override
    public Spec spec() {
        return new Spec("conflicts", "List the places where two devices changed the same words")
                .answers("`conflicts[]{path,places,copy}`")
                .like("");
    }

    @Override
    public void run(Call call) throws IOException {
        StatusHandler.conflicts(call);
    }
}
