package dev.satchel.commands.team;

import static java.nio.charset.StandardCharsets.UTF_8;

import dev.satchel.base.Json;
import dev.satchel.command.Call;
import dev.satchel.command.Reply;
import dev.satchel.commands.Holds;
import dev.satchel.commands.Skips;
import dev.satchel.console.Style;
import dev.satchel.console.Table;
import dev.satchel.internal.handlers.TeamHandler;
import dev.satchel.team.Contribution;
import dev.satchel.team.TeamLayout;
import dev.satchel.team.hosts.PullRequest;
import dev.satchel.team.member.Membership;
import dev.satchel.team.share.SharePlan;
import dev.satchel.text.Words;
import java.util.List;
import java.util.Map;
import java.util.Optional;

/** What {@code share} prints. Every memory that would leave is listed, however many there are. */
final class ShareView {
    private static final int MOST_SKIPPED = 20;
    private static final int LONGEST_DESCRIPTION = 100;

    private ShareView() {}

    static void nothingChosen(Call call) {
        counts(call, List.of()).field("memories", List.of()).field("dryRun", call.isDryRun());
        call.say("No filter was given or saved, so nothing is shared.")
                .hint("Name a memory, or choose with --type, --tag or --match.");
    }

    static void preview(Call call, Membership team, SharePlan plan) {
        Reply reply = counts(call, List.of())
                .field("member", plan.member().name())
                .field("dryRun", call.isDryRun())
                .list("memories", plan.items(), ShareView::json)
                .field("unchanged", plan.unchanged().size())
                .field("skipped", Skips.json(plan.skipped()));
        if (!plan.items().isEmpty()) {
            Table table = new Table("Action", "Memory", "Project", "Description");
            plan.items()
                    .forEach(item -> table.row(
                            item.action().label(),
                            item.label(),
                            item.contribution().project(),
                            Words.shorten(item.contribution().content().description(), LONGEST_DESCRIPTION)));
            reply.say("For the team " + team.name() + ", as " + plan.member().name() + ":")
                    .table(table);
        }
        if (call.isDryRun()) {
            plan.items().stream()
                    .filter(item -> item.action() != SharePlan.Action.WITHDRAW)
                    .map(SharePlan.Item::contribution)
                    .forEach(sent -> reply.say("\n" + sent.pathIn(TeamLayout.CONTRIBUTIONS), Style.STRONG)
                            .say(new String(sent.bytes(), UTF_8)));
        }
        plan.skipped().entrySet().stream()
                .limit(MOST_SKIPPED)
                .forEach(file ->
                        reply.remark("Left out " + file.getKey() + ": " + file.getValue() + ".", Style.WARNING));
        if (plan.skipped().size() > MOST_SKIPPED) {
            reply.hint("More were left out; --json lists all.");
        }
        plan.warnings().forEach(reply::warn);
        Holds.report(call, plan.holds());
    }

    static void notSent(Call call) {
        if (call.isDryRun()) {
            call.say("Dry run: nothing was sent.");
        } else {
            call.say("Nothing was sent.").hint("--yes sends it; --dry-run shows the whole text.");
        }
    }

    static void sent(Call call, Membership team, SharePlan plan, Optional<PullRequest> request) {
        Reply reply = counts(call, plan.items());
        if (!plan.items().isEmpty()) {
            reply.say("Sent to the team " + team.name() + ": " + plan.summary()
                    + ". Members get it after the team's next merge.");
            if (plan.items().get(0).action() == SharePlan.Action.WITHDRAW) {
                reply.hint("The text stays in the history of the team's repository.");
            }
        } else if (plan.unchanged().isEmpty()) {
            reply.say(plan.holds().isEmpty() && plan.skipped().isEmpty() ? "No memory matches." : "Nothing was sent.");
        } else {
            reply.say("Nothing new to send: " + Words.count(plan.unchanged().size(), "memory") + " shared already.");
        }
        TeamHandler.report(call, request);
    }

    private static Reply counts(Call call, List<SharePlan.Item> sent) {
        long withdrawn = sent.stream()
                .filter(item -> item.action() == SharePlan.Action.WITHDRAW)
                .count();
        return call.field("shared", sent.size() - withdrawn).field("withdrawn", withdrawn);
    }

    private static Map<String, Object> json(SharePlan.Item item) {
        Contribution contribution = item.contribution();
        return Json.object(
                "path",
                item.path(),
                "name",
                contribution.content().name(),
                "action",
                item.action().label(),
                "id",
                contribution.id(),
                "project",
                contribution.project());
    }
}
