package dev.satchel.commands.team;

import dev.satchel.command.Action;
import dev.satchel.command.Call;
import dev.satchel.command.Spec;
import dev.satchel.internal.handlers.TeamHandler;
import java.io.IOException;

/** {@code team status}: the store's teams as last fetched. */
public final class TeamStatusCommand implements Action {

    @Override
    public Spec spec() {
        return new Spec("team status", "Show your teams, and what you have shared")
                .answers("`teams[]{name,url,member,members,projects,shared,filters,waiting}`")
                .with(TeamOptions.TEAM)
                .explained("It contacts nothing; `sync` brings it up to date.")
                .like("");
    }

    @Override
    public void run(Call call) throws IOException {
        TeamHandler.status(call, call.value(TeamOptions.TEAM));
    }
}
