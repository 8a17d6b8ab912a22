package dev.satchel.commands.team;

import dev.satchel.base.Json;
import dev.satchel.base.SatchelException;
import dev.satchel.command.Action;
import dev.satchel.command.Call;
import dev.satchel.command.Option;
import dev.satchel.command.ShellWords;
import dev.satchel.command.Spec;
import dev.satchel.command.Values;
import dev.satchel.commands.Plans;
import dev.satchel.git.RemoteUrls;
import dev.satchel.team.TeamLayout;
import dev.satchel.team.TeamSettings;
import dev.satchel.team.hosts.Host;
import dev.satchel.team.setup.Checkout;
import dev.satchel.team.setup.TeamInit;
import dev.satchel.text.Words;
import java.io.IOException;
import java.nio.file.Path;
import java.util.List;

/** {@code team init}: writes a team's repository, or its folder in a project's. */
public final class TeamInitCommand implements Action {
    private static final Option NAME = Option.text("name", "NAME", "The team's name; the folder's unless told");
    private static final Option FROM =
            Option.text("from", "URL", "Where the CI jobs get Satchel: a git URL, or a package");
    private static final Option REMOTE = Option.text("remote", "URL", "Push the new repository to this empty one");
    private static final Option CAP =
            Option.text("cap", "N", "Active memories a project; " + TeamSettings.USUAL_CAP + " unless told");
    private static final Option INSIGHTS = Option.flag("insights", "Opt the whole team in to `team insights`");

    @Override
    public Spec spec() {
        return new Spec("team init", "Write a team's repository, with its CI jobs")
                .answers("`root`, `committed`")
                .takes("DIR", Values.FILE)
                .with(NAME, FROM, REMOTE, TeamOptions.HOST, CAP, INSIGHTS, Option.DRY_RUN)
                .explained(
                        "A folder inside a project's repository becomes a part of it. No file is replaced. Without --host, there is a job for each kind of host.")
                .like("team-memory --remote git@example.com:acme/team-memory.git", "docs/memory --host gitlab");
    }

    @Override
    public void run(Call call) throws IOException {
        Path directory = call.environment().path(call.argument(0));
        if (TeamOptions.isAddress(call)) {
            throw SatchelException.usage(
                    "`team init` takes a folder, not an address.", "Run `satchel team init DIR --remote URL`.");
        }
        List<Host> hosts = call.values(TeamOptions.HOST).stream()
                .map(Host::parse)
                .distinct()
                .toList();
        TeamInit.Request request = new TeamInit.Request(
                call.value(NAME).orElse(TeamLayout.project(String.valueOf(directory.getFileName()))),
                call.value(FROM).orElse(""),
                hosts.isEmpty() ? List.of(Host.values()) : hosts,
                call.number(CAP, 1).orElse(TeamSettings.USUAL_CAP),
                call.has(INSIGHTS));
        String remote = call.value(REMOTE)
                .map(typed -> RemoteUrls.resolve(typed, call.environment()))
                .orElse(null);
        call.field("root", directory.toString());
        if (Checkout.isBare(directory)) {
            try (Checkout clone = Checkout.cloned(directory.toString(), "", call.environment(), call.progress())) {
                TeamInit init = TeamInit.plan(clone.folder(), request);
                if (show(call, init)) {
                    init.applyAndPush(call.environment(), call.progress());
                    call.say("Started the team in " + directory + ".")
                            .hint("`satchel team join " + ShellWords.quote(directory.toString()) + "` joins it.");
                }
            }
            return;
        }
        TeamInit init = TeamInit.plan(directory, request);
        if (!show(call, init) && (remote == null || call.isDryRun())) {
            return;
        }
        boolean committed = init.apply(call.environment(), call.progress());
        call.field("committed", committed).field("folder", init.folder());
        call.say("Wrote " + Words.count(init.files().size(), "file") + " for the team in " + directory
                + (committed ? ", and committed them." : "."));
        if (remote != null) {
            init.publish(remote, call.environment(), call.progress());
            call.say("Pushed them.")
                    .hint("Each member runs `satchel team join "
                            + ShellWords.quote(RemoteUrls.withoutCredentials(remote)) + "`.");
        } else {
            call.hint((committed ? "Push it to your git host" : "Commit and push them in " + init.root())
                    + "; then each member runs `satchel team join URL`.");
        }
    }

    /** Says whether there is something to write. */
    private static boolean show(Call call, TeamInit init) {
        call.list("changes", init.files().keySet(), path -> Json.object("path", path, "action", "add"));
        init.notes().forEach(call::warn);
        if (init.files().isEmpty()) {
            call.field("dryRun", call.isDryRun()).say("The team's files are all there.");
            return false;
        }
        return !Plans.onlyShows(call, "write " + String.join(", ", init.files().keySet()));
    }
}
