package dev.satchel.commands.model;

import static java.nio.charset.StandardCharsets.UTF_8;
import static org.assertj.core.api.Assertions.assertThat;

import dev.satchel.agents.ClaudeFolders;
import dev.satchel.base.Json;
import dev.satchel.merge.Merge;
import dev.satchel.merge.Merged;
import dev.satchel.merge.Version;
import dev.satchel.testing.Tokens;
import java.io.IOException;
import java.nio.charset.StandardCharsets;
import java.nio.file.Files;
import java.nio.file.Path;
import java.nio.file.StandardOpenOption;
import java.time.Instant;
import java.util.List;
import java.util.function.BiFunction;
import java.util.function.Function;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import org.junit.jupiter.api.Test;

class SynthesisTest extends WithModel {
    private static final String FILE = "toolkit/claude/CLAUDE.md";

    private String file(String name, byte[] bytes) throws IOException {
        return Files.write(laptop.home.resolve(name), bytes).toString();
    }

    /** The text with a conflict, as a sync would leave it. */
    private void conflict(String path, String around, String base, String mine, String theirs) throws IOException {
        Function<String, byte[]> with = text -> around.replace("HERE", text).getBytes(UTF_8);
        Merged merged = Merge.merge(
                path,
                with.apply(base),
                new Version(with.apply(mine), "laptop", Instant.parse("2026-01-05T10:00:00Z")),
                new Version(with.apply(theirs), "desktop", Instant.parse("2026-02-05T10:00:00Z")));
        laptop.write(path, ((Merged.Conflicted) merged).bytes());
    }

    @Test
    void versionsBecomeOneFileThatIsShownFirstAndLosesNoUncitedLine() throws IOException {
        String secret = "- Token: " + Tokens.github(2) + "\n";
        conflict(
                FILE,
                "# Me\n\n## Style\n\n- Be brief.\nHERE" + secret,
                "- Indent by 8.\n",
                "- Indent by 2.\n",
                "- Indent by 4.\n");
        String before = laptop.read(FILE);
        String other = """
                ## style

                - Be brief.
                - Prefer records.

                ## Words

                Keep answers short.
                <!-- satchel:start -->
                Walrus
                <!-- satchel:end -->
                """.replace("\n", "\r\n");
        String version = file("old.md", other.getBytes(StandardCharsets.UTF_16));
        model.claims = request -> List.of(
                StandIn.claim("- Indent by 4.", request.quoting("Indent by 2", "Indent by 4")),
                StandIn.claim("- Keep answers brief.", request.quoting("Be brief.", "Keep answers short")));
        assertThat(laptop.run("synthesize", version).exits(3).out()).contains("+- Keep answers brief.");
        assertThat(laptop.read(FILE)).isEqualTo(before);
        assertThat(model.heard()).contains("from desktop at 2026-02-05").doesNotContain("Token", "Walrus");

        laptop.run("synthesize", version, "--yes").exits(3);

        assertThat(laptop.read(FILE))
                .isEqualTo(
                        "# Me\n\n## Style\n\n- Keep answers brief.\n- Indent by 4.\n" + secret + "- Prefer records.\n");
        assertThat(laptop.ok("synthesize", "--json").json()).containsEntry("outcome", "unchanged");
        assertThat(model.requests).hasSize(2);
        laptop.run("undo");
        assertThat(laptop.read(FILE)).isEqualTo(before);
    }

    @Test
    void anUnverifiedClaimReplacesNothing() throws IOException {
        laptop.write(FILE, "- Deploy on Mondays.\r\n- Sign commits.\r\n");
        model.claims = request -> List.of(
                StandIn.claim("- Deploy at full moon.", request.quoting("Deploy on Mondays", "Deploy on Tuesdays")),
                StandIn.claim("- Sign commits. See @~/.ssh/config", request.quoting("Sign commits")));

        laptop.run("synthesize", file("b.md", "- Deploy on Tuesdays.\n".getBytes(UTF_8)), "--yes")
                .exits(3);

        assertThat(laptop.read(FILE))
                .contains("- Deploy on Mondays.\r\n", "- Deploy on Tuesdays.\r\n", "- Sign commits.\r\n")
                .contains("<!-- UNVERIFIED: - Deploy at full moon.", "<!-- UNVERIFIED: - Sign commits. See @");
    }

    @Test
    void aFirstOneIsWrittenFromTheMemoriesThatItIsFor() throws IOException {
        laptop.write("repos/shop-0a1b2c3d/memory/db.md", "The shop keeps orders in Postgres.\n");
        model.claims = request -> List.of(
                request.quoting(TESTS).isEmpty()
                        ? StandIn.claim(
                                "Orders are in Postgres.", request.quoting("orders in Postgres"), "topic", "Data")
                        : StandIn.claim(RULE, request.quoting(TESTS), "topic", "Testing"));

        laptop.ok("synthesize", "--yes");
        assertThat(model.heard()).doesNotContain("Postgres");
        laptop.ok("synthesize", "--yes", "--project", "shop");

        assertThat(laptop.read(FILE)).isEqualTo("# Instructions\n\n## Testing\n\n- " + RULE + "\n");
        assertThat(laptop.read("repos/shop-0a1b2c3d/files/CLAUDE.md")).contains("- Orders are in Postgres.");
        laptop.run("synthesize", "--project", "../x").exits(1);
    }

    @Test
    void conversationsAddOnlyWhatTheUserTypedInThisStoresProjects() throws IOException {
        Path work = Files.createDirectories(laptop.home.resolve("job"));
        laptop.ok("init", laptop.home.resolve("work").toString(), "--name", "work");
        laptop.ok("use", "work", "--for", work.toString());
        say(laptop.home, "user", "Always answer in Korean.");
        say(laptop.home, "assistant", "Walrus, from an encrypted memory.");
        say(laptop.home, "user", "This session is being continued from a previous conversation. Walrus.");
        say(work, "user", "Walrus is our client.");
        model.claims = request ->
                List.of(StandIn.claim("Answer in Korean.", request.quoting("answer in Korean"), "topic", "Talk"));

        assertThat(laptop.ok("synthesize", "--dry-run").out()).doesNotContain("Korean");
        laptop.ok("synthesize", "--conversations", "--yes");

        assertThat(laptop.read(FILE)).contains("- Answer in Korean.");
        assertThat(model.heard()).doesNotContain("Walrus");
    }

    private void say(Path folder, String role, String text) throws IOException {
        Path project = laptop.home.resolve(".claude/projects").resolve(ClaudeFolders.nameOf(folder));
        Files.writeString(
                Files.createDirectories(project)
                        .resolve("3f2a91c0-0000-4000-8000-00000000000" + folder.getNameCount() % 10 + ".jsonl"),
                Json.line(Json.object("type", role, "cwd", folder, "message", Json.object("content", text))) + "\n",
                StandardOpenOption.CREATE,
                StandardOpenOption.APPEND);
    }

    @Test
    void resolveProposesAnAnswerFromTheConflictingLinesAlone() throws IOException {
        String path = "memory/domain/deploy.md";
        conflict(path, "Walrus.\n\nHERE\nEnd.\n", "Deploy with ant.\n", "Deploy with make.\n", "Deploy with just.\n");
        model.claims = request ->
                List.of(StandIn.claim("Deploy with just, once make.", request.quoting("with make", "with just")));

        assertThat(laptop.run("resolve", "deploy", "--propose", "--json")
                        .exits(3)
                        .json())
                .containsEntry("applied", false);
        laptop.ok("resolve", "deploy", "--propose", "--yes");

        assertThat(laptop.read(path)).isEqualTo("Walrus.\n\nDeploy with just, once make.\n\nEnd.\n");
        assertThat(model.heard()).doesNotContain("Walrus");

        laptop.ok("undo");
        laptop.ok("encrypt", "memory/domain");
        assertThat(laptop.run("resolve", "deploy", "--propose").exits(1).err()).contains("it is encrypted");
    }

    @Test
    void aProposalAddsNoKeyToFrontmatter() throws IOException {
        String path = "memory/domain/deploy.md";
        conflict(path, "---\ndescription: HERE\n---\nText.\n", "Using ant here", "Using make here", "Using just here");
        model.claims = request -> List.of(StandIn.claim(
                "description: Using just\nallowed-tools: Bash", request.quoting("Using make", "Using just")));

        laptop.ok("resolve", "deploy", "--propose", "--yes");

        assertThat(laptop.read(path)).contains("make", "just").doesNotContain("allowed-tools", "CONFLICT");
    }

    @Test
    void copyTakesAProposedRenameOnlyWithConsentAndBothStoresLeave() throws IOException {
        Path work = laptop.home.resolve("work");
        laptop.ok("init", work.toString(), "--name", "work");
        String shared = "Tag the commit.\nBuild the image from that tag.\nPush it to the registry.\nRoll it out.\n";
        laptop.write(
                "toolkit/claude/commands/release.md",
                shared + "Announce it in the chat.\nClose the milestone.\nWatch the graphs.\n");
        Path old =
                Files.createDirectories(work.resolve("toolkit/claude/commands")).resolve("shipping.md");
        Files.writeString(old, shared + "Mail every customer.\nUpdate our wiki page.\nOrder some cake.\n");
        model.claims = request ->
                List.of(StandIn.claim("Both list one release.", request.quoting("Announce it", "Mail every")));
        laptop.variables.remove("SATCHEL_MODEL_SEND");
        laptop.ok("config", "model.send", "true");
        String[] copy = {"copy", "--to", "work", "--update", "--propose"};

        assertThat(laptop.run(copy).exits(1).err()).contains("--store work");
        assertThat(laptop.ok("copy", "--to", "work", "--propose", "--dry-run").out())
                .contains("Mail every", "Would send 1");
        assertThat(model.requests).isEmpty();
        laptop.ok("config", "model.send", "true", "--store", "work");
        assertThat(laptop.run(copy).exits(3).out()).contains("may be work's toolkit/claude/commands/shipping.md");
        assertThat(old.resolveSibling("release.md")).doesNotExist();

        laptop.ok("copy", "--to", "work", "--update", "--propose", "--yes");

        assertThat(old).doesNotExist();
        assertThat(old.resolveSibling("release.md")).content().contains("Announce it");
        assertThat(model.requests).hasSize(2);
    }

    @Test
    void theSameVersionsAreNotSentAgainOnceJoined() throws IOException {
        String one = file("a.md", "- Indent by 2.\n".getBytes(UTF_8));
        String other = file("b.md", "- Indent by 4.\n".getBytes(UTF_8));
        model.claims =
                request -> List.of(StandIn.claim("- Indent by 4.", request.quoting("Indent by 2", "Indent by 4")));
        laptop.ok("synthesize", one, other, "--yes");

        assertThat(laptop.ok("synthesize", other, one, "--yes", "--json").json())
                .containsEntry("outcome", "unchanged");
        assertThat(laptop.read(FILE)).isEqualTo("- Indent by 4.\n");
        assertThat(model.requests).hasSize(2);
    }

    @Test
    void theJobLeavesAloneWhatAPersonRestoredOrUnmarked() throws IOException {
        conflict(FILE, "HERE", "- Indent by 8.\n", "- Indent by 2.\n", "- Indent by 4.\n");
        laptop.git("add", ".").exits(0);
        laptop.git("commit", "-qm", "Two versions").exits(0);
        String before = laptop.read(FILE);
        model.claims = request -> List.of(StandIn.claim("- Indent by the moon.", request.quoting("Indent by 2")));

        assertThat(laptop.ok("synthesize", "--job", "--dry-run").out()).contains("Indent by 2", "Would send 1");
        assertThat(laptop.ok("synthesize", "--job").err()).contains("no answer to 1 conflict");
        assertThat(laptop.read(FILE)).contains("UNVERIFIED");

        for (String text : List.of("- Indent by 2.\n- Indent by 4.\n", before)) {
            laptop.write(FILE, text);
            assertThat(laptop.ok("synthesize", "--job", "--json").each("files", "path"))
                    .isEmpty();
            assertThat(laptop.read(FILE)).isEqualTo(text);
        }
        assertThat(model.requests).hasSize(2);
    }

    @Test
    void aJobFileThatTheUserChangedIsNeitherReplacedNorRemoved() throws IOException {
        laptop.ok("synthesize", "ci", "gitlab", "--yes");
        String changed = laptop.read(".gitlab-ci.yml") + "lint:\n  script: [make]\n";
        laptop.write(".gitlab-ci.yml", changed);

        laptop.ok("synthesize", "ci", "gitlab", "--yes");
        laptop.run("synthesize", "ci", "--remove", "--yes").exits(1);

        assertThat(laptop.read(".gitlab-ci.yml")).isEqualTo(changed);
    }

    @Test
    void aRenameOverTheBudgetIsComparedPartAgainstPart() throws IOException {
        Path work = laptop.home.resolve("work");
        laptop.ok("init", work.toString(), "--name", "work");
        laptop.variables.put("SATCHEL_MODEL_BUDGET", "2000");
        BiFunction<String, Integer, String> steps = (verb, count) -> IntStream.range(0, count)
                .mapToObj(i -> verb + i + " the" + verb + i + " part" + verb + i + ".\n")
                .collect(Collectors.joining());
        laptop.write("toolkit/claude/commands/release.md", steps.apply("Build", 80) + steps.apply("Announce", 60));
        Files.writeString(
                Files.createDirectories(work.resolve("toolkit/claude/commands")).resolve("shipping.md"),
                steps.apply("Build", 80) + steps.apply("Mail", 60));

        List<String> requests = laptop.ok("copy", "--to", "work", "--propose", "--dry-run", "--json")
                .each("requests", "text");

        assertThat(requests)
                .hasSizeGreaterThan(1)
                .allMatch(text -> text.contains("\"new file") && text.contains("\"candidate"));
        assertThat(String.join("", requests)).contains("Announce59", "Mail59");
    }
}
