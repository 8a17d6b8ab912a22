package dev.satchel.internal.handlers;

import dev.satchel.base.SatchelException;
import dev.satchel.command.Call;
import dev.satchel.commands.Plans;
import dev.satchel.team.TeamFiles;
import dev.satchel.team.TeamLayout;
import dev.satchel.team.TeamSettings;
import dev.satchel.team.insights.Insights;
import dev.satchel.team.member.Identity;
import dev.satchel.team.member.Membership;
import dev.satchel.team.member.TeamRepo;
import dev.satchel.team.member.Teams;
import dev.satchel.team.share.Sharing;
import java.io.IOException;
import java.time.LocalDate;
import java.time.ZoneOffset;
import java.util.Optional;

/** Shows a team's insights, and opts this member in or out. */
public final class InsightsHandler {

    private InsightsHandler() {}

    /** With {@code optIn}, it first opts this member in or out. */
    public static void ofTeam(
            Call call, Optional<String> name, Optional<Boolean> optIn, boolean offline, Optional<String> member)
            throws IOException {
        Membership team = new Teams(call.store()).choose(name.orElse(null));
        call.field("team", team.name());
        if (optIn.isPresent() && Plans.onlyShows(call, "opt you " + (optIn.get() ? "in" : "out"))) {
            return;
        }
        try (TeamRepo repo = new Teams(call.store()).open(team, call.progress())) {
            if (!offline) {
                Sharing sharing = new Sharing(repo, optIn.isPresent() && team.pullRequests(), call.progress());
                if (optIn.isPresent()) {
                    sharing.setInsights(optIn.get());
                    call.say(optIn.get() ? "You have opted in." : "You have opted out.");
                    TeamHandler.report(call, sharing.request());
                }
                sharing.obstacle()
                        .ifPresent(obstacle -> call.warn(obstacle.getMessage() + " This is what was last fetched."));
            }
            if (!optIn.orElse(true) && TeamSettings.read(repo.files()).insights()) {
                call.warn("The team has opted in as a whole, by `insights` in its " + TeamLayout.SETTINGS
                        + ", so you still have a profile.");
            }
            show(call, repo.files(), member, Identity.of(repo, repo.files()).name());
        }
    }

    public static void show(Call call, TeamFiles files, Optional<String> named, String self) throws IOException {
        Insights insights = Insights.of(
                files, LocalDate.ofInstant(call.environment().clock().instant(), ZoneOffset.UTC), call.progress());
        String member = named.map(name -> TeamLayout.slug(name, "")).orElse(self);
        if (named.isPresent() && !insights.profiles().containsKey(member)) {
            throw SatchelException.failed(
                    "No member of that name has opted in.",
                    "Each member does so with `satchel team insights --enable`.");
        }
        InsightsReport.show(call, insights, member);
    }
}
