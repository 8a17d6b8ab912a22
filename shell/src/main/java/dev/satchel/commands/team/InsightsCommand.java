package dev.satchel.commands.team;

import dev.satchel.base.SatchelException;
import dev.satchel.command.Action;
import dev.satchel.command.Call;
import dev.satchel.command.Option;
import dev.satchel.command.Spec;
import dev.satchel.command.Values;
import dev.satchel.files.Folder;
import dev.satchel.internal.handlers.InsightsHandler;
import dev.satchel.team.TeamFiles;
import dev.satchel.team.merge.TeamMerge;
import java.io.IOException;
import java.nio.file.Path;
import java.util.Optional;

/** {@code team insights}: a member's profile beside the team's mean, and what only one member knows. */
public final class InsightsCommand implements Action {
    private static final Option ENABLE = Option.flag("enable", "Opt in: the team may see your profile");
    private static final Option DISABLE = Option.flag("disable", "Opt out again");
    private static final Option MEMBER = Option.text("member", "NAME", "Another member who has opted in");

    @Override
    public Spec spec() {
        return new Spec("team insights", "Compare your profile with the team's mean, and find knowledge gaps")
                .answers("`enabled`, `member`, `members[]`, `mean`, `gaps[]{concept,member,memories}`")
                .mayTake("DIR", Values.FILE)
                .with(ENABLE, DISABLE, MEMBER, TeamOptions.TEAM, TeamOptions.OFFLINE, Option.DRY_RUN)
                .explained(
                        "Off until you, or the whole team, opt in. It counts what was shared, uses no model, and ranks nobody. With DIR it reads a clone, and needs no store.")
                .like("--enable", "");
    }

    @Override
    public void run(Call call) throws IOException {
        Optional<Option> choice = call.oneOf(ENABLE, DISABLE);
        call.oneOf(ENABLE, DISABLE, TeamOptions.OFFLINE);
        if (!call.arguments().isEmpty()) {
            Path directory = call.environment().path(call.argument(0));
            if (choice.isPresent() || !TeamMerge.isTeam(directory)) {
                throw SatchelException.usage(
                        "DIR must be a team's folder, and is only read.",
                        "Leave it out to use the team that you have joined.");
            }
            InsightsHandler.show(call, TeamFiles.in(new Folder(directory)), call.value(MEMBER), "");
            return;
        }
        InsightsHandler.ofTeam(
                call,
                call.value(TeamOptions.TEAM),
                choice.map(ENABLE::equals),
                call.has(TeamOptions.OFFLINE),
                call.value(MEMBER));
    }
}
