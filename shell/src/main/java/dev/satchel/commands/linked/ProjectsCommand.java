package dev.satchel.commands.linked;

import dev.satchel.command.Action;
import dev.satchel.command.Call;
import dev.satchel.command.Spec;
import dev.satchel.internal.handlers.LinksHandler;
import java.io.IOException;

/** {@code projects}: those that the store has, on any device. */
public final class ProjectsCommand implements Action {
    @Override
    public Spec spec() {
        return new Spec("projects", "List the store's projects, and where each is on this device")
                .answers("`projects[]{id,remote,paths}`")
                .like("");
    }

    @Override
    public void run(Call call) throws IOException {
        LinksHandler.projects(call);
    }
}
