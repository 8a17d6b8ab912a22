package dev.satchel.commands.team;

import dev.satchel.base.SatchelException;
import dev.satchel.command.Action;
import dev.satchel.command.Call;
import dev.satchel.command.Option;
import dev.satchel.command.Spec;
import dev.satchel.command.Values;
import dev.satchel.commands.Plans;
import dev.satchel.team.member.Joining;
import dev.satchel.team.member.Membership;
import dev.satchel.team.member.Teams;
import dev.satchel.team.share.Outbox;
import java.io.IOException;

/** {@code team leave}: removes a team and its memories from this device. */
public final class LeaveCommand implements Action {
    @Override
    public Spec spec() {
        return new Spec("team leave", "Remove a team and its memories from this device")
                .answers("`team`")
                .mayTake("TEAM", Values.TEXT)
                .with(TeamOptions.TEAM, Option.DRY_RUN)
                .explained(
                        "What you shared stays with the team; `share --withdraw --all` takes it back first. What you promoted stays with you.")
                .like("", "platform");
    }

    @Override
    public void run(Call call) throws IOException {
        Membership team =
                call.arguments().isEmpty() ? TeamOptions.team(call) : new Teams(call.store()).choose(call.argument(0));
        call.field("team", team.name());
        int waiting = new Outbox(new Teams(call.store()).state(team)).size();
        if (waiting > 0
                && !Plans.agreed(call, "Leave although the team has not got all your shares and withdrawals?")) {
            throw SatchelException.failed(
                    "The team has not got " + waiting + " of your shares and withdrawals yet.",
                    "`satchel sync` sends them; --yes leaves without.");
        }
        if (!Plans.onlyShows(call, "leave the team " + team.name())) {
            Joining.leave(call.store(), team, call.progress()).forEach(call::warn);
            call.say("Left the team " + team.name() + ". What you shared stays with it.");
        }
    }
}
