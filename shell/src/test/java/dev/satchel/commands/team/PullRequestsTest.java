package dev.satchel.commands.team;

import static java.nio.charset.StandardCharsets.UTF_8;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import dev.satchel.base.Progress;
import dev.satchel.base.SatchelException;
import dev.satchel.home.Environment;
import dev.satchel.team.hosts.HostAccess;
import dev.satchel.team.hosts.PullRequest;
import dev.satchel.team.hosts.PullRequests;
import java.io.BufferedReader;
import java.io.IOException;
import java.io.InputStreamReader;
import java.net.InetAddress;
import java.net.ServerSocket;
import java.net.Socket;
import java.net.URLDecoder;
import java.nio.file.Path;
import java.time.Duration;
import java.time.Instant;
import java.util.Base64;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.concurrent.FutureTask;
import java.util.concurrent.TimeUnit;
import java.util.stream.Stream;
import org.junit.jupiter.api.AfterEach;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.Test;

class PullRequestsTest {
    private FakeHost host;

    @BeforeEach
    void start() throws IOException {
        host = new FakeHost();
    }

    @AfterEach
    void stop() {
        host.close();
    }

    @Test
    void gitHubsDuplicateIsFoundOnALaterPage() throws IOException {
        host.then(422, "{'errors':[{'message':'A pull request already exists for acme:b.'}]}")
                .then(
                        200,
                        "[{'number':1,'head':{'ref':'other'}}]",
                        "Link",
                        "<" + host.address() + "/last>; rel=\"last\", <" + host.address() + "/two>; rel=\"next\"")
                .then(200, "[{'number':7,'html_url':'u','head':{'ref':'b'}}]");

        assertThat(open("github", "/acme/mem.git", Map.of("GITHUB_TOKEN", "t")))
                .isEqualTo(new PullRequest("7", "u", "b"));

        assertThat(host.lines())
                .containsExactly(
                        "POST /api/v3/repos/acme/mem/pulls",
                        "GET /api/v3/repos/acme/mem/pulls?head=acme%3Ab&state=open&per_page=100",
                        "GET /two");
        FakeHost.Request post = host.requests.get(0);
        assertThat(post.body()).isEqualTo("{'title':'T','head':'b','base':'main','body':'B'}");
        assertThat(Stream.of("Authorization", "X-GitHub-Api-Version", "User-Agent")
                        .map(post::header))
                .containsExactly("Bearer t", "2022-11-28", "satchel");
    }

    @Test
    void gitLabTakesNestedGroupsAndItsDuplicateIsFoundOrReadFromTheRefusal() throws IOException {
        String duplicate = "{'message':['Another open merge request already exists for this source branch: !12']}";
        host.then(409, duplicate)
                .then(200, "[]", "X-Next-Page", "2")
                .then(200, "[{'iid':12,'web_url':'u','source_branch':'b'}]");
        host.then(409, duplicate).then(200, "[]", "X-Next-Page", "");

        assertThat(open("gitlab", "/acme/ops/mem.git", Map.of("GITLAB_TOKEN", "t")))
                .isEqualTo(new PullRequest("12", "u", "b"));
        assertThat(open("gitlab", "/acme/ops/mem.git", Map.of("GITLAB_TOKEN", "t"))
                        .number())
                .isEqualTo("12");

        assertThat(host.lines().get(2))
                .isEqualTo(
                        "GET /api/v4/projects/acme%2Fops%2Fmem/merge_requests?source_branch=b&state=opened&per_page=100&page=2");
        assertThat(host.requests.get(0).header("PRIVATE-TOKEN")).isEqualTo("t");
        assertThat(host.requests.get(0).body())
                .isEqualTo(
                        "{'title':'T','source_branch':'b','target_branch':'main','description':'B','remove_source_branch':true}");
    }

    @Test
    void bitbucketCloudTakesAnEmailWithTheTokenAndPagesByItsBody() throws IOException {
        String request = "{'id':3,'links':{'html':{'href':'u'}},'source':{'branch':{'name':'b'}}}";
        host.then(201, request)
                .then(200, "{'values':[],'next':'" + host.address() + "/two'}")
                .then(200, "{'values':[" + request + "]}");
        PullRequests requests = connect(
                new HostAccess("", host.address() + "/2.0", "", ""),
                "git@bitbucket.org:acme/mem.git",
                Map.of("BITBUCKET_TOKEN", "t", "BITBUCKET_EMAIL", "a@example.com"));

        assertThat(requests.find(requests.open("b", "main", "T", "B").branch()))
                .contains(new PullRequest("3", "u", "b"));

        assertThat(host.lines().get(0)).isEqualTo("POST /2.0/repositories/acme/mem/pullrequests");
        assertThat(URLDecoder.decode(host.lines().get(1), UTF_8)).contains("?q=source.branch.name=\"b\"");
        assertThat(host.requests.get(0).body())
                .contains("'source':{'branch':{'name':'b'}},'destination':{'branch':{'name':'main'}}");
        assertThat(host.requests.get(0).header("Authorization"))
                .isEqualTo("Basic " + Base64.getEncoder().encodeToString("a@example.com:t".getBytes(UTF_8)));
    }

    @Test
    void aBitbucketOfOnesOwnIsSpokenToInItsOwnApi() throws IOException {
        host.then(409, "{'errors':[{'exceptionName':'com.atlassian.bitbucket.pull.DuplicatePullRequestException'}]}")
                .then(200, "{'values':[],'isLastPage':false,'nextPageStart':100}")
                .then(
                        200,
                        "{'values':[{'id':4,'fromRef':{'id':'refs/heads/b'},'links':{'self':[{'href':'u'}]}}],'isLastPage':true}");

        assertThat(open("bitbucket", "/git/scm/OPS/mem.git", Map.of("BITBUCKET_TOKEN", "t")))
                .isEqualTo(new PullRequest("4", "u", "b"));

        assertThat(host.lines().get(0)).isEqualTo("POST /git/rest/api/1.0/projects/OPS/repos/mem/pull-requests");
        assertThat(host.lines().get(2)).endsWith("&start=100");
    }

    @Test
    void giteaAndForgejoMayLieBelowAPathAndAForksBranchIsNotOurs() throws IOException {
        for (String kind : List.of("gitea", "forgejo")) {
            host.requests.clear();
            host.then(409, "{'message':'pull request already exists for these targets'}")
                    .then(
                            200,
                            "[{'number':1,'head':{'ref':'b','repo_id':9},'base':{'repo_id':2}},"
                                    + "{'number':5,'html_url':'u','head':{'ref':'b','repo_id':2},'base':{'repo_id':2}}]");

            assertThat(open(kind, "/git/acme/mem.git", Map.of(kind.toUpperCase(Locale.ROOT) + "_TOKEN", "t")))
                    .isEqualTo(new PullRequest("5", "u", "b"));
            assertThat(host.lines().get(0)).isEqualTo("POST /git/api/v1/repos/acme/mem/pulls");
            assertThat(host.requests.get(0).header("Authorization")).isEqualTo("token t");
        }
    }

    @Test
    void aShortRateLimitAndAPassingFaultAreWaitedOut() throws IOException {
        host.then(502, "<html>")
                .then(403, "{}", "x-ratelimit-remaining", "0", "x-ratelimit-reset", "1")
                .then(429, "{}", "Retry-After", "0")
                .then(201, "{'number':1}");

        assertThat(gitHub().number()).isEqualTo("1");
    }

    @Test
    void aLongRateLimitIsReportedAndNotWaitedFor() {
        host.then(429, "{}", "RateLimit-Reset", String.valueOf(Instant.now().getEpochSecond() + 3600))
                .then(403, "{'message':'secondary rate limit'}");

        assertThatThrownBy(this::gitHub)
                .hasMessageMatching(".*rate limit.* 3[56]\\d\\d seconds.")
                .extracting("kind")
                .isEqualTo(SatchelException.Kind.UNREACHABLE);
        assertThatThrownBy(this::gitHub).hasMessageContaining("60 seconds");
        assertThat(host.requests).hasSize(2);
    }

    @Test
    void aRefusalIsExplainedWithoutTheTokenAndNotRepeated() {
        host.then(401, "{'message':'Bad credentials: own-token'}")
                .then(403, "{}")
                .then(422, "{'message':'Validation Failed'}")
                .then(201, "<html>");

        assertThatThrownBy(this::gitHub)
                .hasMessageContaining("401")
                .hasMessageContaining("Bad credentials")
                .hasMessageNotContaining("own-token");
        assertThatThrownBy(this::gitHub).hasMessageContaining("403");
        assertThatThrownBy(this::gitHub).hasMessageContaining("Validation Failed");
        assertThatThrownBy(this::gitHub).hasMessageContaining("not what its API would give");
    }

    @Test
    void theTokenFollowsNoRedirectAndNoLinkToAnotherServer() throws IOException {
        try (FakeHost other = new FakeHost()) {
            host.then(307, "", "Location", other.address() + "/x")
                    .then(422, "A pull request already exists")
                    .then(200, "[]", "Link", "<" + other.address() + "/x>; rel=\"next\"");

            assertThatThrownBy(this::gitHub).hasMessageContaining("307");
            assertThatThrownBy(this::gitHub).hasMessageContaining("another server");
            assertThat(other.requests).isEmpty();
        }
    }

    @Test
    void theTokenIsNotOfferedInTheClearOrToALookAlikeHost() {
        HostAccess guessed = new HostAccess("", "", "", "");

        assertThatThrownBy(() -> guessed.check("http://gitlab.invalid/acme/mem.git"))
                .hasMessageContaining("https");
        assertThatThrownBy(() -> connect(guessed, "git@github.invalid:acme/mem.git", Map.of("GITHUB_TOKEN", "t")))
                .hasMessageContaining("needs a token");
    }

    private PullRequest gitHub() throws IOException {
        return open("github", "/acme/mem", Map.of("SATCHEL_TEAM_TOKEN", "own-token"));
    }

    @Test
    void theApiIsReachedThroughTheProxyThatTheUserNamed() throws Exception {
        String secure = host.address().replace("http:", "https:");
        try (ServerSocket proxy = new ServerSocket(0, 1, InetAddress.getLoopbackAddress())) {
            FutureTask<String> asked = new FutureTask<>(() -> {
                try (Socket client = proxy.accept()) {
                    String line = new BufferedReader(new InputStreamReader(client.getInputStream(), UTF_8)).readLine();
                    client.getOutputStream().write("HTTP/1.1 403 Forbidden\r\n\r\n".getBytes(UTF_8));
                    return line;
                }
            });
            new Thread(asked).start();
            Map<String, String> variables =
                    Map.of("GITHUB_TOKEN", "t", "HTTPS_PROXY", "http://localhost:" + proxy.getLocalPort());

            assertThatThrownBy(() -> connect(new HostAccess("github", "", "", ""), secure + "/acme/mem.git", variables)
                            .open("b", "main", "T", "B"))
                    .hasMessageContaining("could not be reached");

            assertThat(asked.get(30, TimeUnit.SECONDS)).startsWith("CONNECT " + secure.substring("https://".length()));
        }
    }

    private PullRequest open(String kind, String path, Map<String, String> variables) throws IOException {
        return connect(new HostAccess(kind, "", "", ""), host.address() + path, variables)
                .open("b", "main", "T", "B");
    }

    private static PullRequests connect(HostAccess access, String url, Map<String, String> variables)
            throws IOException {
        return access.connect(url, new Environment(variables, Path.of("")), Duration.ofSeconds(30), Progress.NONE);
    }
}
