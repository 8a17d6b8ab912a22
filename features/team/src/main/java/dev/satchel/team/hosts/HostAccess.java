package dev.satchel.team.hosts;

import dev.satchel.base.Progress;
import dev.satchel.base.Proxies;
import dev.satchel.base.SatchelException;
import dev.satchel.git.RemoteUrls;
import dev.satchel.home.Environment;
import dev.satchel.internal.io.Http;
import dev.satchel.text.Text;
import java.io.IOException;
import java.io.InputStream;
import java.net.URI;
import java.net.URISyntaxException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.time.Duration;
import java.util.ArrayList;
import java.util.List;
import java.util.Locale;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import java.util.stream.Stream;

/**
 * How this device reaches a host's API. What is empty is worked out from the repository's address.
 *
 * @param repository such as {@code acme/memory}
 * @param tokenFile for a scheduled share, which has no environment of the user's
 */
public record HostAccess(String host, String api, String repository, String tokenFile) {
    private static final String TOKEN = "SATCHEL_TEAM_TOKEN";
    private static final int MAX_TOKEN_BYTES = 4096;

    /** Refuses what cannot work, before anything is pushed. */
    public void check(String url) {
        base(kind(url), url);
        repositoryOf(url);
        if (!tokenFile.isEmpty()) {
            readToken();
        }
    }

    public PullRequests connect(String url, Environment environment, Duration timeout, Progress progress) {
        Host kind = kind(url);
        URI base = base(kind, url);
        String token = token(kind, url, environment);
        String name = repositoryOf(url);
        String email = environment.get("BITBUCKET_EMAIL").orElse("");
        boolean dataCenter = base.getPath().contains("/rest/api/");
        Dialect dialect = switch (kind) {
            case GITHUB -> new GitHub(name);
            case GITLAB -> new GitLab(name);
            case BITBUCKET -> dataCenter ? new BitbucketServer(name) : new BitbucketCloud(name, email);
            case GITEA, FORGEJO -> new Gitea(name);
        };
        String server = base.getHost().toLowerCase(Locale.ROOT);
        Http http = new Http(
                Proxies.of(environment.variables(), base.toString(), server),
                GitCertificates.trusting(base, environment, timeout),
                timeout);
        return new PullRequests(dialect, new HostApi(base, http, dialect.headers(token), token, timeout, progress));
    }

    private Host kind(String url) {
        return !host.isEmpty()
                ? Host.parse(host)
                : Host.guess(server(url))
                        .orElseThrow(() -> SatchelException.usage(
                                "The team's address does not show which kind of host it is on.",
                                "Run `satchel team join URL --host github`, or gitlab, bitbucket, gitea or forgejo."));
    }

    private URI base(Host kind, String url) {
        if (api.isEmpty() && server(url).isEmpty()) {
            throw SatchelException.usage(
                    "The team's repository is a local folder, which has no API.",
                    "Name one with `satchel team join URL --api ADDRESS`, or push with --direct.");
        }
        // Bitbucket, Gitea and Forgejo may be served below a path.
        String below = kind == Host.GITEA || kind == Host.FORGEJO ? "(/.*(?=/[^/]+/[^/]+/?$))?" : "(/.*?(?=/scm/))?";
        Matcher web = Pattern.compile("(?i)(https?://[^/]+)" + below).matcher(RemoteUrls.withoutCredentials(url));
        String site = web.lookingAt() ? web.group() : "https://" + server(url);
        try {
            URI base = new URI((api.isEmpty() ? kind.api(server(url), site) : api).replaceFirst("/$", ""));
            String name = String.valueOf(base.getHost());
            boolean local = name.matches("localhost|127(\\.\\d+){3}|\\[::1]");
            boolean safe = "https".equals(base.getScheme()) || (local && "http".equals(base.getScheme()));
            if (safe && base.getHost() != null && base.getUserInfo() == null && base.getQuery() == null) {
                return base;
            }
        } catch (URISyntaxException e) {
            // Refused below.
        }
        throw SatchelException.usage(
                "The host's API needs a plain https address, since the token goes there.",
                "Give one such as --api https://git.example.com/api/v4.");
    }

    private String repositoryOf(String url) {
        String path = repository.isEmpty()
                ? url.replaceFirst("^\\w[\\w+.-]*://[^/]*/|^[^/]+:/?", "").replaceFirst("(\\.git)?/?$", "")
                : repository;
        if (!path.contains("/") || path.endsWith("/")) {
            throw SatchelException.usage(
                    "The repository's owner and name are not known.", "Run `satchel team join URL --repo OWNER/NAME`.");
        }
        return path;
    }

    private String token(Host kind, String url, Environment environment) {
        List<String> variables = new ArrayList<>(List.of(TOKEN));
        // A token for the public host must not go to a server that merely has "github" in its name.
        if (!host.isEmpty() || !api.isEmpty() || kind.isPublic(server(url))) {
            variables.addAll(kind.tokenVariables());
        }
        Stream<String> values = variables.stream().flatMap(name -> environment.get(name).stream());
        String token = tokenFile.isEmpty() ? values.findFirst().orElse("").strip() : readToken();
        if (!token.matches("[!-~]+")) {
            throw SatchelException.failed(
                    token.isEmpty()
                            ? "A pull request needs a token for the host, and there is none."
                            : "The token holds characters that no token has.",
                    "Set " + String.join(" or ", variables) + ", or run `satchel team join URL --token-file FILE`.");
        }
        return token;
    }

    private String readToken() {
        try (InputStream in = Files.newInputStream(Path.of(tokenFile))) {
            return Text.decode(in.readNBytes(MAX_TOKEN_BYTES)).content().strip();
        } catch (IOException e) {
            throw SatchelException.failed(
                    "The token file " + tokenFile + " cannot be read.",
                    "Put the token there, or run `satchel team join URL --token-file FILE` with another.");
        }
    }

    private static String server(String url) {
        return RemoteUrls.isLocalPath(url) ? "" : RemoteUrls.identity(url).replaceFirst("/.*", "");
    }
}
