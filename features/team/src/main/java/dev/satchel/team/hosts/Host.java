package dev.satchel.team.hosts;

import dev.satchel.base.SatchelException;
import java.util.List;
import java.util.Locale;
import java.util.Optional;
import java.util.stream.Stream;

/** The kinds of git host. */
public enum Host {
    GITHUB("github.com", "https://api.github.com", "/api/v3", "GITHUB_TOKEN GH_TOKEN"),
    GITLAB("gitlab.com", "https://gitlab.com/api/v4", "/api/v4", "GITLAB_TOKEN"),
    BITBUCKET("bitbucket.org", "https://api.bitbucket.org/2.0", "/rest/api/1.0", "BITBUCKET_TOKEN"),
    GITEA("gitea.com", "https://gitea.com/api/v1", "/api/v1", "GITEA_TOKEN"),
    FORGEJO("codeberg.org", "https://codeberg.org/api/v1", "/api/v1", "FORGEJO_TOKEN GITEA_TOKEN");

    /** GitHub Enterprise Cloud gives each customer a name below this. */
    private static final String GITHUB_TENANTS = ".ghe.com";

    private final String publicName;
    private final String publicApi;
    private final String ownApiPath;
    private final String tokenVariables;

    Host(String publicName, String publicApi, String ownApiPath, String tokenVariables) {
        this.publicName = publicName;
        this.publicApi = publicApi;
        this.ownApiPath = ownApiPath;
        this.tokenVariables = tokenVariables;
    }

    public static Host parse(String label) {
        return Stream.of(values())
                .filter(host -> host.label().equalsIgnoreCase(label))
                .findFirst()
                .orElseThrow(() -> SatchelException.usage(
                        "`" + label + "` is no kind of host that Satchel knows.",
                        "Give github, gitlab, bitbucket, gitea or forgejo."));
    }

    public String label() {
        return name().toLowerCase(Locale.ROOT);
    }

    public static Optional<Host> guess(String serverName) {
        return Stream.of(values())
                .filter(host -> host.isPublic(serverName))
                .findFirst()
                .or(() -> Stream.of(values())
                        .filter(host -> serverName.contains(host.label()))
                        .findFirst());
    }

    boolean isPublic(String serverName) {
        return serverName.equals(publicName) || serverName.endsWith("." + publicName) || isTenant(serverName);
    }

    /** {@code site} is the server's web address, without a final slash. */
    String api(String serverName, String site) {
        if (isTenant(serverName)) {
            return "https://api." + serverName;
        }
        return isPublic(serverName) ? publicApi : site + ownApiPath;
    }

    private boolean isTenant(String serverName) {
        return this == GITHUB && serverName.endsWith(GITHUB_TENANTS);
    }

    List<String> tokenVariables() {
        return List.of(tokenVariables.split(" "));
    }
}
