package dev.satchel.commands.team;

import dev.satchel.base.SatchelException;
import dev.satchel.command.Action;
import dev.satchel.command.Call;
import dev.satchel.command.Option;
import dev.satchel.command.Spec;
import dev.satchel.command.Values;
import dev.satchel.commands.Fields;
import dev.satchel.commands.Plans;
import dev.satchel.internal.scope.Place;
import dev.satchel.team.member.Membership;
import dev.satchel.team.member.TeamRepo;
import dev.satchel.team.member.Teams;
import dev.satchel.team.share.Habits;
import dev.satchel.team.share.Outbox;
import dev.satchel.team.share.Selection;
import dev.satchel.team.share.ShareFilter;
import dev.satchel.team.share.SharePlan;
import dev.satchel.team.share.Sharing;
import dev.satchel.text.Words;
import java.io.IOException;
import java.time.Duration;
import java.util.ArrayList;
import java.util.List;
import java.util.Locale;
import java.util.Optional;

/** {@code share}: previews what would go to a team, and sends it once that is agreed. */
public final class ShareCommand implements Action {
    private static final Option TYPE =
            new Option("type", "TYPE", Values.TYPE, "Memories of this type; may be repeated");
    private static final Option MATCH = Option.text("match", "WORD", "Memories that have this word; may be repeated");
    private static final Option PROJECT =
            Option.text("project", "NAME", "Only this project's; alone, all of them. May be repeated");
    private static final Option FILTER = Option.text("filter", "NAME", "A saved filter; may be repeated");
    private static final Option SAVE = Option.text("save", "NAME", "Save the filter under this name");
    private static final Option UNSAVE = Option.text("unsave", "NAME", "Remove a saved filter");
    private static final Option UPDATE = Option.flag("update", "Send the changes to all that you have shared");
    private static final Option WITHDRAW = Option.flag("withdraw", "Take them back instead");
    private static final Option ALL =
            Option.flag("all", "With a filter: in every project. With --withdraw: all that you have shared");
    private static final Option SCHEDULE =
            Option.text("schedule", "WHEN", "Repeat it with a sync: hourly, daily, weekly, minutes, or off");

    @Override
    public Spec spec() {
        return new Spec("share", "Send chosen memories to your team, after a preview")
                .answers(
                        "`shared`, `withdrawn`, `unchanged`, `memories[]{path,name,action,id,project}`, `skipped[]`, `pullRequest`")
                .takesMany("NAME", Values.MEMORY, false)
                .with(TYPE, Fields.TAG, MATCH, PROJECT, FILTER, SAVE, UNSAVE)
                .with(UPDATE, WITHDRAW, ALL, SCHEDULE)
                .with(TeamOptions.TEAM, TeamOptions.PULL_REQUEST, TeamOptions.DIRECT, Option.DRY_RUN)
                .explained(
                        "A memory goes if it has any of the types, tags or words. Inside a project, no other project's goes unless you say so. With none given, the saved filters apply; with none saved, nothing is shared. Encrypted memories never go, and the rest pass the gate.")
                .like("--tag team --type decision", "deploy --withdraw", "--tag team --schedule daily");
    }

    @Override
    public void run(Call call) throws IOException {
        ShareFilter typed = typedFilter(call);
        Optional<Duration> every = call.value(SCHEDULE).flatMap(ShareCommand::period);
        Teams teams = new Teams(call.store());
        Membership team = TeamOptions.team(call);
        Habits habits = new Habits(teams.state(team));
        boolean byPullRequest = TeamOptions.byPullRequest(call).orElse(team.pullRequests());
        call.field("team", team.name());
        if (call.has(UNSAVE) || (call.has(SCHEDULE) && every.isEmpty())) {
            drop(call, habits);
            return;
        }
        Selection selection = selection(call, typed, habits);
        if (every.isPresent() && selection.filters().isEmpty()) {
            throw SatchelException.usage(
                    "A schedule needs a filter.", "Give one, such as `satchel share --tag team --schedule daily`.");
        } else if (selection.isEmpty()) {
            ShareView.nothingChosen(call);
            return;
        }
        try (TeamRepo repo = teams.open(team, call.progress())) {
            Sharing sharing = new Sharing(repo, byPullRequest, call.progress());
            SharePlan plan = sharing.plan(selection);
            ShareView.preview(call, team, plan);
            if (call.has(SAVE)) {
                Plans.write(call, () -> habits.save(call.value(SAVE).orElseThrow(), typed));
                call.done("Saved the filter. `satchel share` alone uses all that are saved.");
            }
            boolean idle = plan.items().isEmpty() && every.isEmpty();
            boolean agreed = !call.isDryRun() && (idle || call.confirm(question(team, plan, every.isPresent())));
            if (idle || !agreed) {
                sharing.obstacle().ifPresent(obstacle -> call.warn(obstacle.getMessage() + " " + obstacle.hint()));
            }
            if (!agreed) {
                ShareView.notSent(call);
                return;
            }
            if (every.isPresent()) {
                habits.setSchedule(new Habits.Schedule(every.get(), selection.filters(), byPullRequest));
                call.say("From now on, a sync shares what matches, at most every "
                                + every.get().toMinutes() + " min.")
                        .hint("`satchel service install` keeps syncs running.");
            }
            if (withdrawsAll(call)) {
                int cancelled = new Outbox(teams.state(team)).cancelShares();
                if (cancelled > 0) {
                    call.say("Cancelled " + Words.count(cancelled, "share") + " that waited for the next sync.");
                }
            }
            sharing.send(plan);
            ShareView.sent(call, team, plan, sharing.request());
        }
    }

    private static ShareFilter typedFilter(Call call) throws IOException {
        List<String> projects = new ArrayList<>();
        for (String project : call.values(PROJECT)) {
            // A folder means another project wherever a saved filter runs.
            projects.add(
                    project.matches("[.~/].*")
                            ? Place.named(call.store(), project).name().label()
                            : project);
        }
        ShareFilter given = new ShareFilter(call.values(TYPE), call.values(Fields.TAG), call.values(MATCH), projects);
        checkUsage(call, given);
        ShareFilter filter = call.has(ALL) ? given : given.inCurrentProject(call.store());
        if (!filter.equals(given)) {
            call.hint("The filter is for " + Place.of(call.store()).name().label()
                    + " and what holds everywhere. --project NAME chooses another project"
                    + (call.has(WITHDRAW) ? "." : ", and --all every one."));
        }
        return filter;
    }

    private static boolean withdrawsAll(Call call) {
        return call.has(ALL) && call.has(WITHDRAW);
    }

    private static void checkUsage(Call call, ShareFilter typed) {
        call.oneOf(UPDATE, WITHDRAW);
        call.oneOf(WITHDRAW, SCHEDULE);
        call.oneOf(WITHDRAW, SAVE, UNSAVE);
        boolean choosesMore =
                call.has(FILTER) || call.has(UPDATE) || !call.arguments().isEmpty();
        if (typed.isOnlyProjects() && call.has(ALL) && !call.has(WITHDRAW)) {
            throw SatchelException.usage(
                    "--all needs a filter, or --withdraw.", "Choose what to share with --type, --tag or --match.");
        } else if (typed.isEmpty() && call.has(SAVE)) {
            throw SatchelException.usage(SAVE + " needs a filter.", "Add --type, --tag, --match or --project.");
        } else if (typed.isOnlyProjects() && call.has(PROJECT) && (choosesMore || call.has(ALL))) {
            throw SatchelException.usage(
                    PROJECT + " does not narrow names, --filter, --update or --all.",
                    "Give it alone for all of that project's memories, or with --type, --tag or --match.");
        }
    }

    private static Selection selection(Call call, ShareFilter typed, Habits habits) throws IOException {
        List<ShareFilter> filters = new ArrayList<>(typed.isEmpty() ? List.of() : List.of(typed));
        for (String name : call.values(FILTER)) {
            filters.add(habits.filter(name));
        }
        if (filters.isEmpty() && call.arguments().isEmpty() && !call.has(UPDATE) && !call.has(WITHDRAW)) {
            filters.addAll(habits.filters().values());
        }
        return new Selection(filters, call.arguments(), call.has(UPDATE) || withdrawsAll(call), call.has(WITHDRAW));
    }

    private static void drop(Call call, Habits habits) throws IOException {
        for (String name : call.values(UNSAVE)) {
            habits.filter(name);
            if (!Plans.onlyShows(call, "remove the filter " + name)) {
                habits.save(name, null);
                call.say("Removed the filter " + name + ".");
            }
        }
        if (call.has(SCHEDULE) && !Plans.onlyShows(call, "end the schedule")) {
            habits.setSchedule(null);
            call.say("Nothing is shared on a schedule any more.");
        } else if (!call.has(SCHEDULE) && habits.schedule().isPresent()) {
            call.hint("The schedule keeps its own filters; `satchel share --schedule off` ends it.");
        }
    }

    private static String question(Membership team, SharePlan plan, boolean scheduled) {
        String later = scheduled ? "whatever matches later, without asking" : "";
        return "Send the team " + team.name() + " "
                + (plan.items().isEmpty() ? later : "this" + (scheduled ? ", and " + later : "")) + "?";
    }

    private static Optional<Duration> period(String when) {
        return switch (when.toLowerCase(Locale.ROOT)) {
            case "off", "never" -> Optional.empty();
            case "hourly" -> Optional.of(Duration.ofHours(1));
            case "daily" -> Optional.of(Duration.ofDays(1));
            case "weekly" -> Optional.of(Duration.ofDays(7));
            default -> {
                if (!when.matches("\\d{1,6}")) {
                    throw SatchelException.usage(
                            "`" + when + "` is no schedule.",
                            "Give hourly, daily, weekly, a number of minutes, or off.");
                }
                yield Optional.of(Duration.ofMinutes(Integer.parseInt(when)));
            }
        };
    }
}
