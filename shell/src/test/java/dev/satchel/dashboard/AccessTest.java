package dev.satchel.dashboard;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import dev.satchel.testing.Machine;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import org.junit.jupiter.api.AfterAll;
import org.junit.jupiter.api.BeforeAll;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

/** Who gets in, and what a request may be. */
class AccessTest {
    static Machine machine;
    static Site site;

    @BeforeAll
    static void serve(@TempDir Path world) throws IOException {
        machine = Machine.alone(world);
        machine.write("memory/core/me.md", "Private words.\n");
        site = new Site(machine);
    }

    @AfterAll
    static void stop() throws IOException {
        site.close();
    }

    @Test
    void theTokenIsTakenFromTheQueryAHeaderOrThePagesCookie() throws IOException {
        String page = site.send("GET /?token=" + site.token(), "").is(200).headers();
        assertThat(page)
                .contains("HttpOnly", "SameSite=Strict", "default-src 'none'")
                .doesNotContain("unsafe-");
        String cookie = page.replaceFirst("(?s).*Set-Cookie: ([^;]*).*", "Cookie: $1");

        assertThat(site.send("GET /api/memories?token=" + site.token(), "").body())
                .contains("Private words.");
        assertThat(site.send("GET /api/memories", "", cookie).body()).contains("Private words.");
        assertThat(site.get("/api/memories").body()).contains("Private words.");
        site.send("GET /memories?open=me", "", cookie).is(200);
    }

    @Test
    void withoutTheTokenNoRouteIsEvenAdmittedToExist() throws IOException {
        for (String request :
                List.of("GET /api/memories", "GET /api/stores?token=", "POST /api/sync?token=old", "GET /api/none")) {
            site.send(request, "", "Authorization: Bearer old").is(401);
        }
        assertThat(site.send("GET /", "").is(403).body()).contains("satchel dashboard");
    }

    @Test
    void aTicketOpensThePageOnceAndIsNoToken() throws IOException {
        String query = Dashboard.forOneUse(site.url()).replaceFirst(".*\\?", "?");
        assertThat(query).doesNotContain(site.token());

        site.send("GET /api/memories" + query, "").is(401);
        site.send("GET /" + query + "0", "").is(403);
        assertThat(site.send("GET /" + query, "").is(200).headers()).contains(site.token());
        site.send("GET /" + query, "").is(403);
    }

    @ParameterizedTest
    @ValueSource(
            strings = {
                "Host: example.test",
                "Host: localhost.example.test",
                "Origin: http://example.test",
                "Origin: http://127.0.0.1:1",
                "Origin: null",
                "Sec-Fetch-Site: same-site"
            })
    void anotherSiteIsRefusedEvenWithTheToken(String header) throws IOException {
        site.send("POST /api/forget?path=me&token=" + site.token(), "", header).is(403);

        assertThat(machine.store.resolve("memory/core/me.md")).exists();
    }

    @Test
    void aBadRequestIsNamedAndChangesNothing() throws IOException {
        String token = "Authorization: Bearer " + site.token();
        site.send("POST /api/save", "", token, "Content-Length: 50000000").is(413);
        site.send("POST /api/forget", "{\"path\": ", token).is(400);
        site.get("/api/forget?path=me").is(405);
        site.get("/api/memories?limit=many").is(400);
        site.get("/api/memories?name=%zz").is(400);
        site.get("/api/memories?store=other").is(404);
        assertThat(site.post("/api/forget", "path", "me", "dryRun", true)
                        .is(400)
                        .text("hint"))
                .contains("dry-run");
        site.post("/api/forget", "path", "me", "dry-run", true).is(200);
        assertThat(site.post("/api/forget", "path", "--help").is(422).text("error"))
                .contains("no memory `--help`");

        assertThat(machine.store.resolve("memory/core/me.md")).exists();
    }

    @ParameterizedTest
    @ValueSource(strings = {"../outside.md", "memory/../../outside.md", ".git/config", "satchel.json"})
    void onlyTheStoresMarkdownIsWithinReach(String path) throws IOException {
        Path outside = Files.writeString(machine.home.resolve("outside.md"), "Outside.\n");

        site.get("/api/memory?path=" + path).is(422);
        site.post("/api/save", "path", path, "base", "Outside.\n", "content", "Changed.\n")
                .is(400);

        assertThat(outside).hasContent("Outside.");
    }

    @Test
    void aPortThatIsTakenFailsOnlyIfItWasAskedFor() throws IOException {
        assertThatThrownBy(() -> new Dashboard(site.port(), 0, site, problem -> {}))
                .hasMessageContaining("cannot be used");
        try (Dashboard second = new Dashboard(0, site.port(), site, problem -> {})) {
            assertThat(second.port()).isNotEqualTo(site.port());
        }
    }

    @Test
    void aScriptFindsTheRoutesAndIsToldOfAParameterThatDoesNothing() throws IOException {
        assertThat(site.get("/api/").is(200).each("routes", "path")).contains("/api/memories", "/api/search");
        assertThat(site.get("/api/memories?page=2").is(200).body())
                .contains("Private words.", "no parameter `page`", "offset");
        site.send("HEAD /api/memories?token=" + site.token(), "").is(200);
    }

    @Test
    void aBlankChoiceDoesNotAcceptEveryProposal() throws IOException {
        site.post("/api/tidy", "only", "").is(400);
    }
}
