package dev.satchel.dashboard;

import static org.assertj.core.api.Assertions.assertThat;

import dev.satchel.base.Json;
import dev.satchel.testing.Machine;
import dev.satchel.testing.Tokens;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import org.junit.jupiter.api.AfterAll;
import org.junit.jupiter.api.BeforeAll;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

/** Listing, reading and saving through the API. Each test has files of its own in one store. */
class MemoriesTest {
    static Machine machine;
    static Site site;

    @BeforeAll
    static void serve(@TempDir Path world) throws IOException {
        machine = Machine.alone(world);
        site = new Site(machine);
    }

    @AfterAll
    static void stop() throws IOException {
        site.close();
    }

    private static String open(String name) throws IOException {
        return site.get("/api/memory?path=" + name).is(200).text("content");
    }

    private static Site.Got save(String path, String base, String content) throws IOException {
        return site.post("/api/save", "path", path, "base", base, "content", content);
    }

    @Test
    void listsArePagedByTierAndSeeTheFilesAsTheyAreNow() throws IOException {
        for (String path : List.of("archive/a", "domain/c", "domain/b", "core/d")) {
            machine.write("memory/" + path + ".md", "---\ntype: paged\n---\nText.\n");
        }
        Site.Got page = site.get("/api/memories?type=paged&offset=1&limit=2");
        assertThat(page.each("memories", "name")).containsExactly("b", "c");
        assertThat(page.text("total")).isEqualTo("4");

        Files.delete(machine.store.resolve("memory/domain/b.md"));
        machine.ok("show", "a");

        assertThat(site.get("/api/memories?type=paged&sort=reads").each("memories", "name"))
                .containsExactly("a", "d", "c");
        assertThat(site.get("/api/memories?type=paged&unused=true").each("memories", "name"))
                .containsExactly("c");
        assertThat(site.get("/api/memories?offset=999").each("memories", "name"))
                .isEmpty();
        assertThat(Json.asObject(site.get("/api/activity").json().get("reads")).values())
                .extracting(Json::asString)
                .containsExactly("1");
    }

    @Test
    void aSaveMergesWithWhatChangedMeanwhileEvenInAnotherTier() throws IOException {
        machine.write("memory/domain/steps.md", "First.\r\n\r\nSecond.\r\n");
        String base = open("steps");
        machine.write("memory/domain/steps.md", "First.\r\n\r\nSecond.\r\n\r\nBy an agent.\r\n");
        machine.ok("archive", "steps");

        save("memory/domain/steps.md", base, base.replace("First.", "First of all."))
                .is(200);

        assertThat(machine.read("memory/archive/steps.md"))
                .isEqualTo("First of all.\r\n\r\nSecond.\r\n\r\nBy an agent.\r\n");
    }

    @Test
    void theSameWordsChangedTwiceAreBothKeptAndSettledOnlyAsShown() throws IOException {
        String path = "memory/domain/day.md";
        machine.write(path, "On Friday.\n");
        assertThat(save(path, "On Monday.\n", "On Sunday.\n").is(200).each("conflicts", "path"))
                .containsExactly(path);
        String stale = site.get("/api/conflict?path=day").text("version");
        machine.write(path, machine.read(path) + "\nMore.\n");

        site.post("/api/resolve", "path", path, "version", stale, "keep", "first")
                .is(422);
        site.post(
                        "/api/resolve",
                        "path",
                        path,
                        "version",
                        site.get("/api/conflict?path=day").text("version"),
                        "keep",
                        "both")
                .is(200);

        assertThat(machine.read(path))
                .contains("On Friday.", "On Sunday.", "More.")
                .doesNotContain("CONFLICT");
    }

    @Test
    void secretsAreNeverShownAndSurviveAnEditThatMovesThem() throws IOException {
        String path = "memory/domain/keys.md";
        String one = "One " + Tokens.github(1) + "\n";
        String two = "Two " + Tokens.github(2) + "\n";
        machine.write(path, one + two);
        List<String> shown = open("keys").lines().toList();
        for (String route : List.of("memory?path=keys", "memories", "search?q=keys&keyword=true", "status", "brief")) {
            assertThat(site.get("/api/" + route).is(200).body())
                    .contains("keys")
                    .doesNotContain(Tokens.github(1), Tokens.github(2));
        }

        save(path, open("keys"), shown.get(1) + "\nBetween.\n" + shown.get(0) + "\n")
                .is(200);

        assertThat(machine.read(path)).isEqualTo(two + "Between.\n" + one);
    }

    @Test
    void noMarkerIsEverWrittenOverASecret() throws IOException {
        String path = "memory/domain/ci.md";
        machine.write(path, "Use " + Tokens.github(3) + "\n");
        String base = open("ci");

        save(path, base, "Use [REDACTED:github-token]\n").is(422);
        save(path, base, base.replace("]", "")).is(422);
        assertThat(machine.read(path)).contains(Tokens.github(3));

        machine.write(path, "Use " + Tokens.github(4) + "\n");
        save(path, base, base + "More.\n").is(422);
        assertThat(machine.read(path)).isEqualTo("Use " + Tokens.github(4) + "\n");
    }

    @Test
    void anEditCannotLeaveASecretWhereItIsNoLongerRecognised() throws IOException {
        String path = "memory/domain/db.md";
        machine.write(path, "password: " + Tokens.github(5).substring(10, 24) + "\n");
        String base = open("db");

        assertThat(save(path, base, base.replace("password: ", "")).is(422).text("error"))
                .contains("would be synced");
    }

    @Test
    void markupStaysTextAndOnlyWebAndStoreLinksLeadAnywhere() throws IOException {
        String markdown = "<b>a</b> [b](javascript:void) [c](../core/me.md) [[d|e]] ![f](https://example.test/f.png)";

        assertThat(site.post("/api/preview", "content", markdown).is(200).body())
                .contains("\"<b>\"", "\"path\":\"memory/core/me.md\"", "\"path\":\"d\"", "\"tag\":\"image\"")
                .doesNotContain("javascript");
        assertThat(site.post("/api/preview", "content", ">".repeat(5000) + "Deep")
                        .is(200)
                        .body())
                .contains("Deep");
    }

    @Test
    void thePreparedAnswerIsGivenOnlyToThoseWhoTakeAStaleOne() throws IOException {
        machine.write("memory/core/early.md", "Before.\n");
        site.prepare();
        Files.delete(machine.store.resolve("memory/core/early.md"));

        assertThat(site.get("/api/brief?stale=true").text("text")).contains("Before.");
        assertThat(site.get("/api/brief").text("text")).doesNotContain("Before.");
    }

    @Test
    void aTypeThatIsWrittenAsAListCountsAsItsFirstItem() throws IOException {
        machine.write("memory/archive/film.md", "---\ntype:\n  - \"Films\"\n  - Seen\n---\n");
        machine.write("memory/archive/blank.md", "---\ntype: []\n---\n");

        assertThat(site.get("/api/activity").each("types", "name"))
                .contains("films")
                .doesNotContain("[]");
    }
}
