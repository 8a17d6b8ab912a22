package dev.satchel.internal.handlers;

import dev.satchel.base.Json;
import dev.satchel.command.Call;
import dev.satchel.command.ShellWords;
import dev.satchel.console.Style;
import dev.satchel.console.Table;
import dev.satchel.console.Times;
import dev.satchel.team.Contribution;
import dev.satchel.team.hosts.PullRequest;
import dev.satchel.team.member.Membership;
import dev.satchel.team.member.TeamRepo;
import dev.satchel.team.member.Teams;
import dev.satchel.team.share.Habits;
import dev.satchel.team.share.ShareFilter;
import dev.satchel.team.share.Standing;
import dev.satchel.text.Words;
import java.io.IOException;
import java.time.Instant;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.TreeMap;
import java.util.TreeSet;
import java.util.function.BiFunction;
import java.util.stream.Collectors;
import java.util.stream.Stream;

/** Shows the store's teams as they were last fetched. */
public final class TeamHandler {
    private static final int MOST_LISTED = 20;

    private TeamHandler() {}

    public static void status(Call call, Optional<String> only) throws IOException {
        Teams teams = new Teams(call.store());
        List<Map<String, Object>> json = new ArrayList<>();
        for (Membership team : only.isPresent() ? List.of(teams.choose(only.get())) : teams.all()) {
            try (TeamRepo repo = teams.open(team, call.progress())) {
                Standing standing = Standing.of(repo, call.progress());
                Habits habits = new Habits(teams.state(team));
                json.add(json(team, standing, habits));
                call.say(team.name(), Style.STRONG).table(table(team, standing, habits));
            }
        }
        call.field("teams", json);
        if (json.isEmpty()) {
            call.say("This store has joined no team on this device.").hint("`satchel team join URL` joins one.");
        }
    }

    public static void report(Call call, Optional<PullRequest> open) {
        open.ifPresent(request -> call.field(
                        "pullRequest",
                        Json.object("number", request.number(), "url", request.url(), "branch", request.branch()))
                .say("It waits in the pull request "
                        + (request.url().isEmpty() ? "from " + request.branch() : request.url())));
    }

    private static Table table(Membership team, Standing standing, Habits habits) throws IOException {
        String way = team.pullRequests() ? "pull request" : "direct push";
        Set<String> members = standing.contributions().keySet();
        List<String> shared = standing.shared().stream().map(Contribution::id).toList();
        String fetched = standing.fetched();
        Table table = new Table()
                .row("Repository", team.shownUrl() + (team.folder().isEmpty() ? "" : ", in " + team.folder()))
                .row("You", standing.member() + ", sharing by " + way)
                .row("Projects", team.projects().isEmpty() ? "all" : String.join(", ", team.projects()))
                .row("Members", members.isEmpty() ? "nobody has shared yet" : Words.some(members, MOST_LISTED))
                .row("Memories", sum(standing.active()) + " active, " + sum(standing.archived()) + " archived")
                .row("Shared", shared.isEmpty() ? "nothing" : Words.some(shared, MOST_LISTED))
                .row("Fetched", fetched.isEmpty() ? "never" : Times.local(Instant.parse(fetched)));
        if (!team.access().api().isEmpty()) {
            table.row("API", team.access().api());
        }
        if (standing.waiting() > 0) {
            table.row("Waiting", Words.count(standing.waiting(), "memory") + ", for the next sync");
        }
        habits.filters().forEach((name, filter) -> table.row("Filter", name + ": " + describe(filter)));
        habits.schedule().ifPresent(schedule -> {
            List<String> filters =
                    schedule.filters().stream().map(TeamHandler::describe).toList();
            table.row("Schedule", "every " + schedule.every().toMinutes() + " min: " + String.join("; ", filters));
        });
        return table;
    }

    private static Map<String, Object> json(Membership team, Standing standing, Habits habits) throws IOException {
        Set<String> projects = new TreeSet<>(standing.active().keySet());
        projects.addAll(standing.archived().keySet());
        Map<String, Object> filters = new TreeMap<>();
        habits.filters().forEach((name, filter) -> filters.put(name, filter.json()));
        return Json.object(
                "name", team.name(),
                "url", team.shownUrl(),
                "folder", team.folder(),
                "member", standing.member(),
                "onlyProjects", team.projects(),
                "pullRequests", team.pullRequests(),
                "fetched", standing.fetched(),
                "waiting", standing.waiting(),
                "active", sum(standing.active()),
                "archived", sum(standing.archived()),
                "members",
                        standing.contributions().entrySet().stream()
                                .map(member -> Json.object("name", member.getKey(), "contributions", member.getValue()))
                                .toList(),
                "projects",
                        projects.stream()
                                .map(name -> Json.object(
                                        "name",
                                        name,
                                        "active",
                                        standing.active().getOrDefault(name, 0),
                                        "archived",
                                        standing.archived().getOrDefault(name, 0)))
                                .toList(),
                "shared",
                        standing.shared().stream()
                                .map(own -> Json.object(
                                        "id", own.id(), "name", own.content().name(), "project", own.project()))
                                .toList(),
                "filters", filters,
                "scheduleMinutes",
                        habits.schedule()
                                .map(schedule -> schedule.every().toMinutes())
                                .orElse(0L));
    }

    private static String describe(ShareFilter filter) {
        BiFunction<String, List<String>, Stream<String>> typed =
                (option, values) -> values.stream().map(value -> option + " " + ShellWords.quote(value));
        return Stream.of(
                        typed.apply("--type", filter.types()),
                        typed.apply("--tag", filter.tags()),
                        typed.apply("--match", filter.words()),
                        typed.apply("--project", filter.projects()))
                .flatMap(words -> words)
                .collect(Collectors.joining(" "));
    }

    private static int sum(Map<String, Integer> counts) {
        return counts.values().stream().mapToInt(count -> count).sum();
    }
}
