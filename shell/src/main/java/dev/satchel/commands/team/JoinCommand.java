package dev.satchel.commands.team;

import dev.satchel.command.Action;
import dev.satchel.command.Call;
import dev.satchel.command.Option;
import dev.satchel.command.Spec;
import dev.satchel.command.Values;
import dev.satchel.commands.Plans;
import dev.satchel.git.RemoteUrls;
import dev.satchel.store.Store;
import dev.satchel.team.hosts.Host;
import dev.satchel.team.hosts.HostAccess;
import dev.satchel.team.member.Joining;
import dev.satchel.team.member.Membership;
import dev.satchel.text.Words;
import java.io.IOException;

/** {@code team join}: ties the store to a team on this device, or changes how. */
public final class JoinCommand implements Action {
    private static final Option NAME =
            Option.text("name", "NAME", "What to call the team here; its own name unless told");
    private static final Option MEMBER =
            Option.text("member", "NAME", "Your folder there; from git's user.name unless told");
    private static final Option FOLDER =
            Option.text("folder", "DIR", "The team's folder, if the repository has several");
    private static final Option PROJECT =
            Option.text("project", "NAME", "Share and receive only this project; may be repeated");
    private static final Option ALL_PROJECTS = Option.flag("all-projects", "Lift the limit to some projects");
    private static final Option API = Option.text("api", "URL", "The host's API, if it is not at the usual address");
    private static final Option REPOSITORY = Option.text("repo", "OWNER/NAME", "The repository's name in that API");
    private static final Option TOKEN_FILE =
            new Option("token-file", "FILE", Values.FILE, "Read the host's token from this file");

    @Override
    public Spec spec() {
        return new Spec("team join", "Receive a team's memories, and be able to share with it")
                .answers("`team`, `member`, `memories`")
                .takes("URL", Values.TEXT)
                .with(NAME, MEMBER, FOLDER, PROJECT, ALL_PROJECTS, TeamOptions.PULL_REQUEST, TeamOptions.DIRECT)
                .with(TeamOptions.HOST, API, REPOSITORY, TOKEN_FILE, Option.DRY_RUN)
                .explained("It sends nothing, and holds for this device only. Run it again to change an option.")
                .like(
                        "git@example.com:acme/team-memory.git",
                        "https://gitlab.example.com/acme/app.git --project app --pr");
    }

    @Override
    public void run(Call call) throws IOException {
        call.oneOf(PROJECT, ALL_PROJECTS);
        Joining.Request request = new Joining.Request(
                RemoteUrls.resolve(call.argument(0), call.environment()),
                call.value(NAME).orElse(""),
                call.value(FOLDER)
                        .map(folder -> folder.replaceAll("^\\.(/|$)|/$", ""))
                        .orElse(null),
                call.value(MEMBER).orElse(""),
                call.has(PROJECT) || call.has(ALL_PROJECTS) ? call.values(PROJECT) : null,
                TeamOptions.byPullRequest(call).orElse(null),
                new HostAccess(
                        call.value(TeamOptions.HOST)
                                .map(label -> Host.parse(label).label())
                                .orElse(""),
                        call.value(API).orElse(""),
                        call.value(REPOSITORY).orElse(""),
                        call.value(TOKEN_FILE)
                                .map(file -> call.environment().path(file).toString())
                                .orElse("")));
        Store store = call.store();
        if (Plans.onlyShows(call, "join the team at " + RemoteUrls.withoutCredentials(request.url()))) {
            return;
        }
        Joining.Joined joined = Joining.join(store, request, call.progress());
        Membership team = joined.team();
        joined.delivery().warnings().forEach(call::warn);
        if (joined.takesOver()) {
            call.warn("Someone shares as " + team.member()
                    + " from another store. Unless that is you, join again with another --member.");
        }
        call.field("team", team.name())
                .field("member", team.member())
                .field("projects", team.projects())
                .field("memories", joined.delivery().memories())
                .say((joined.again() ? "You are in" : "Joined") + " the team " + team.name() + " as " + team.member()
                        + (team.projects().isEmpty() ? "" : ", for " + Words.some(team.projects(), 5))
                        + ". Search finds its " + Words.count(joined.delivery().memories(), "memory") + ".");
        if (!joined.again()) {
            call.hint("Nothing of yours was sent. `satchel share --tag TAG` shows what would be.");
        }
    }
}
