package dev.satchel.commands.team;

import dev.satchel.base.Json;
import dev.satchel.base.SatchelException;
import dev.satchel.command.Action;
import dev.satchel.command.Call;
import dev.satchel.command.Option;
import dev.satchel.command.Reply;
import dev.satchel.command.Spec;
import dev.satchel.command.Values;
import dev.satchel.commands.Plans;
import dev.satchel.git.RemoteUrls;
import dev.satchel.home.Environment;
import dev.satchel.internal.handlers.JsonViews;
import dev.satchel.team.member.Membership;
import dev.satchel.team.merge.MergeJob;
import dev.satchel.team.merge.MergeReport;
import dev.satchel.team.merge.TeamMerge;
import dev.satchel.team.setup.Checkout;
import dev.satchel.text.Words;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.time.LocalDate;
import java.time.ZoneOffset;
import java.time.format.DateTimeParseException;

/** {@code team merge}: the job that CI runs. Given a team's folder, it touches no store and no Satchel home. */
public final class TeamMergeCommand implements Action {
    private static final Option NO_PUSH = Option.flag("no-push", "Commit, but neither pull nor push");
    private static final Option NO_COMMIT = Option.flag("no-commit", "Only write the files");
    private static final Option TODAY =
            Option.text("today", "DATE", "Merge as on this day, to repeat an earlier result");

    @Override
    public Spec spec() {
        return new Spec("team merge", "Join a team's contributions into its memories")
                .answers(
                        "`contributions`, `joined`, `active`, `archived`, `cleared`, `projects[]`, `committed`, `pushed`")
                .mayTake("DIR", Values.FILE)
                .with(NO_PUSH, NO_COMMIT, TODAY, TeamOptions.TEAM, Option.DRY_RUN)
                .explained(
                        "It pulls, merges, commits and pushes. Without DIR it takes the current folder if that is a team's, and else the team that you have joined. DIR may also be the repository's address.")
                .like("", "team-memory --no-push");
    }

    @Override
    public void run(Call call) throws IOException {
        MergeJob.Reach reach = call.isDryRun()
                ? MergeJob.Reach.PREVIEW
                : call.has(NO_COMMIT)
                        ? MergeJob.Reach.WRITE
                        : call.has(NO_PUSH) ? MergeJob.Reach.COMMIT : MergeJob.Reach.PUSH;
        LocalDate today = call.value(TODAY)
                .map(TeamMergeCommand::day)
                .orElse(LocalDate.ofInstant(call.environment().clock().instant(), ZoneOffset.UTC));
        try (Checkout checkout = checkout(call)) {
            show(call, MergeJob.run(checkout, today, reach, call.progress()));
        }
    }

    private static Checkout checkout(Call call) throws IOException {
        Environment environment = call.environment();
        Path directory = environment.path(call.optionalArgument(0).orElse("."));
        if (call.arguments().isEmpty()
                && (call.has(TeamOptions.TEAM)
                        || (!TeamMerge.isTeam(directory)
                                && !Checkout.isBare(directory)
                                && call.storeIfAny() != null))) {
            Membership team = TeamOptions.team(call);
            return cloned(call, team.url(), team.folder());
        } else if (TeamOptions.isAddress(call)) {
            return cloned(call, RemoteUrls.resolve(call.argument(0), environment), "");
        } else if (Checkout.isBare(directory)) {
            return cloned(call, directory.toString(), "");
        } else if (!Files.isDirectory(directory)) {
            throw SatchelException.failed(
                    "There is no folder " + directory + ".", "Name a clone of the team's repository.");
        }
        return Checkout.at(directory, environment, call.progress());
    }

    private static Checkout cloned(Call call, String url, String folder) throws IOException {
        if (call.has(NO_PUSH) || call.has(NO_COMMIT)) {
            throw SatchelException.usage(
                    "Without a push, the result needs a clone to stay in.", "Name one as DIR, or use --dry-run.");
        }
        return Checkout.cloned(url, folder, call.environment(), call.progress());
    }

    private static void show(Call call, MergeJob job) {
        MergeReport report = job.report();
        Reply reply = call.field("members", report.members())
                .field("contributions", report.contributions())
                .field("joined", report.joined())
                .field("active", report.active())
                .field("archived", report.archived())
                .field("cleared", report.cleared())
                .list("projects", report.projects(), JsonViews::of)
                .list(
                        "changes",
                        report.changes().entrySet(),
                        change -> Json.object("path", change.getKey(), "action", change.getValue()))
                .field("committed", job.committed())
                .field("pushed", job.pushed())
                .say(Words.count(report.contributions(), "contribution") + " from "
                        + Words.count(report.members(), "member") + ": " + report.active() + " active, "
                        + report.archived() + " archived, " + report.joined() + " joined with another.");
        report.problems().forEach(problem -> reply.warn(problem).needsPerson());
        job.warnings().forEach(reply::warn);
        String files = Words.count(report.changes().size(), "file")
                + (report.cleared() == 0 ? "" : ", clearing " + Words.count(report.cleared(), "old contribution"));
        if (!Plans.onlyShows(call, "change " + files)) {
            String ending = job.pushed() ? "; committed and pushed." : job.committed() ? "; committed." : ".";
            reply.say(
                    report.changes().isEmpty() && !job.committed() ? "Nothing changed." : "Changed " + files + ending);
            if (job.pushed()) {
                reply.hint("`satchel sync` brings the result to each member.");
            }
        }
    }

    private static LocalDate day(String typed) {
        try {
            return LocalDate.parse(typed);
        } catch (DateTimeParseException e) {
            throw SatchelException.usage("`" + typed + "` is no date.", "Write it as 2027-01-31.");
        }
    }
}
