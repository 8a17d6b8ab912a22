package dev.satchel.commands.team;

import dev.satchel.command.Call;
import dev.satchel.command.Option;
import dev.satchel.git.RemoteUrls;
import dev.satchel.team.member.Membership;
import dev.satchel.team.member.Teams;
import java.io.IOException;
import java.nio.file.Files;
import java.util.Optional;

/** What several of the team commands take. */
final class TeamOptions {
    static final Option TEAM = Option.text("team", "NAME", "Which team, if the store has joined several");
    static final Option PULL_REQUEST = Option.flag("pr", "Open a pull request");
    static final Option DIRECT = Option.flag("direct", "Push to the team's branch");
    static final Option HOST = Option.text("host", "KIND", "github, gitlab, bitbucket, gitea or forgejo");
    static final Option OFFLINE = Option.flag("offline", "Use what was last fetched");

    private TeamOptions() {}

    static Membership team(Call call) throws IOException {
        return new Teams(call.store()).choose(call.value(TEAM).orElse(null));
    }

    static Optional<Boolean> byPullRequest(Call call) {
        return call.oneOf(PULL_REQUEST, DIRECT).map(PULL_REQUEST::equals);
    }

    /** Whether a remote's address was typed in place of DIR. */
    static boolean isAddress(Call call) {
        return call.optionalArgument(0)
                .filter(typed -> !RemoteUrls.isLocalPath(typed)
                        && !Files.exists(call.environment().path(typed)))
                .isPresent();
    }
}
