package dev.satchel.commands.team;

import dev.satchel.base.SatchelException;
import dev.satchel.command.Action;
import dev.satchel.command.Call;
import dev.satchel.command.Option;
import dev.satchel.command.Spec;
import dev.satchel.command.Values;
import dev.satchel.commands.Plans;
import dev.satchel.files.Folder;
import dev.satchel.team.TeamFiles;
import dev.satchel.team.TeamLayout;
import dev.satchel.team.TeamSettings;
import dev.satchel.team.insights.Insights;
import dev.satchel.team.member.Identity;
import dev.satchel.team.member.Membership;
import dev.satchel.team.member.TeamRepo;
import dev.satchel.team.member.Teams;
import dev.satchel.team.merge.TeamMerge;
import dev.satchel.team.share.Sharing;
import java.io.IOException;
import java.nio.file.Path;
import java.time.LocalDate;
import java.time.ZoneOffset;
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
            show(call, TeamFiles.in(new Folder(directory)), "");
            return;
        }
        Membership team = TeamOptions.team(call);
        call.reply().field("team", team.name());
        if (choice.isPresent() && Plans.onlyShows(call, "opt you " + (call.has(ENABLE) ? "in" : "out"))) {
            return;
        }
        try (TeamRepo repo = new Teams(call.store()).open(team, call.progress())) {
            if (!call.has(TeamOptions.OFFLINE)) {
                Sharing sharing = new Sharing(repo, choice.isPresent() && team.pullRequests(), call.progress());
                if (choice.isPresent()) {
                    sharing.setInsights(call.has(ENABLE));
                    call.reply().say(call.has(ENABLE) ? "You have opted in." : "You have opted out.");
                    TeamOptions.report(call, sharing.request());
                }
                sharing.obstacle()
                        .ifPresent(obstacle ->
                                call.reply().warn(obstacle.getMessage() + " This is what was last fetched."));
            }
            if (call.has(DISABLE) && TeamSettings.read(repo.files()).insights()) {
                call.reply()
                        .warn("The team has opted in as a whole, by `insights` in its " + TeamLayout.SETTINGS
                                + ", so you still have a profile.");
            }
            show(call, repo.files(), Identity.of(repo, repo.files()).name());
        }
    }

    private static void show(Call call, TeamFiles files, String self) throws IOException {
        Insights insights = Insights.of(
                files, LocalDate.ofInstant(call.environment().clock().instant(), ZoneOffset.UTC), call.progress());
        String member =
                call.value(MEMBER).map(name -> TeamLayout.slug(name, "")).orElse(self);
        if (call.has(MEMBER) && !insights.profiles().containsKey(member)) {
            throw SatchelException.failed(
                    "No member of that name has opted in.",
                    "Each member does so with `satchel team insights --enable`.");
        }
        InsightsView.show(call, insights, member);
    }
}
