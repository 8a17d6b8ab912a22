package dev.satchel.commands.protect;

import static java.nio.charset.StandardCharsets.ISO_8859_1;
import static java.nio.charset.StandardCharsets.UTF_16;
import static org.assertj.core.api.Assertions.assertThat;

import dev.satchel.testing.Result;
import java.io.ByteArrayOutputStream;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.stream.Stream;
import java.util.zip.GZIPOutputStream;
import org.junit.jupiter.api.Test;

/** What a sync lets out, whoever wrote or committed it. */
class GateTest extends TwoDevices {

    @Test
    void plainGitCommitsGoOutCleanAndTheOriginalStaysUnderALocalRef() throws IOException {
        laptop.write(CI, "Use " + TOKEN + " here.\n");
        laptop.write("memory/domain/" + TOKEN + ".md", "Named badly.\n");
        laptop.write("memory/domain/clean.md", "Goes out.\n");
        commit("Add three");
        commit("Rotate " + TOKEN);
        laptop.git("commit", "--allow-empty", "-qm", "By a bot", "--author", "bot <" + TOKEN + "@example.com>")
                .exits(0);
        String original = laptop.head();

        Result sync = laptop.run("sync").exits(3);

        assertThat(sync.all()).contains(CI, "its name", "refs/satchel/kept/").doesNotContain(PART);
        assertThat(pushed())
                .contains("Goes out.", "Add three", "Rotate [REDACTED:", "By a bot")
                .doesNotContain(PART);
        assertThat(pushed("memory/MEMORY.md")).contains("clean.md").doesNotContain("ci.md", "Named badly");
        assertThat(laptop.git("for-each-ref", "--contains", original.strip()).out())
                .hasLineCount(1)
                .contains("refs/satchel/kept/");
        assertThat(laptop.read(CI)).contains(TOKEN);
    }

    @Test
    void aFindingShowsItsLineWithEverySecretMaskedEvenAnAllowedOne() throws IOException {
        laptop.write(CI, "DB_PASSWORD=marzipanotter\n");
        String id = laptop.run("scan").exits(3).out().replaceAll("(?s).*\\[(\\w{12})].*", "$1");
        laptop.ok("allow", id);
        laptop.write(CI, "Use " + TOKEN + " with DB_PASSWORD=marzipanotter here.\n");

        for (String command : List.of("sync", "status", "scan")) {
            for (Result result : List.of(laptop.run(command), laptop.run(command, "--json"))) {
                assertThat(result.all())
                        .contains("Use [REDACTED:github-token] with DB_PASSWORD=[REDACTED:password] here.")
                        .doesNotContain(PART, "marzipan");
            }
        }
    }

    @Test
    void aSecretThatALaterCommitRemovedStaysHereThroughAMerge() throws IOException {
        laptop.git("switch", "-qc", "side").exits(0);
        laptop.write(CI, "Use " + TOKEN + " here.\n");
        commit("Add it");
        laptop.write(CI, "Use the vault.\n");
        commit("Take it out");
        laptop.git("switch", "-q", "main").exits(0);
        laptop.git("merge", "-q", "--no-ff", "--no-commit", "side").exits(0);
        laptop.write("notes/shared.md", "Slipped into the merge: " + TOKEN + "\n");
        commit("Merge side");

        laptop.run("sync").exits(3);

        assertThat(pushed()).contains("Take it out", "Merge side").doesNotContain(PART);
        assertThat(pushed(CI)).isEqualTo("Use the vault.\n");
    }

    @Test
    void aSecretInAnyHeaderOfACommitStaysHere() throws IOException {
        String commit = laptop.git("cat-file", "commit", "HEAD")
                .out()
                .replaceAll("(?m)^parent .*\n", "")
                .replaceFirst("\n", "\nparent " + laptop.head())
                .replaceFirst("\n\n", "\nmergetag tag v1\n \n Built with " + TOKEN + "\n\n");
        String id = laptop.process(
                        commit, "git", "-C", laptop.store.toString(), "hash-object", "-w", "-t", "commit", "--stdin")
                .exits(0)
                .out();
        laptop.git("reset", "-q", id.strip()).exits(0);

        assertThat(laptop.run("sync").err()).contains("refs/satchel/kept/");
        assertThat(pushed()).doesNotContain(PART);
    }

    @Test
    void aMemoryThatIsRenamedAndHeldBackIsNotDeletedForOthers() throws IOException {
        String text = "Builds run on every push.\nReleases are cut on Mondays.\nThe runner is called ada.\n";
        laptop.write(CI, text);
        laptop.write("memory/domain/other.md", "Quite another matter, and a long one at that.\n");
        laptop.ok("sync");
        Files.delete(laptop.store.resolve(CI));
        laptop.write("memory/archive/ci.md", text + "Use " + TOKEN + " here.\n");
        commit("Archive it");

        laptop.run("sync").exits(3);
        assertThat(pushed(CI)).isEqualTo(text);

        laptop.ok("redact");
        laptop.ok("sync");
        assertThat(desktop().store.resolve(CI)).doesNotExist();
        assertThat(desktop().read("memory/archive/ci.md")).startsWith(text);
    }

    @Test
    void addWarnsAtOnceAndNoDerivedTextCarriesTheSecret() throws IOException {
        assertThat(laptop.run("add", "ci", "--description", "Token " + TOKEN, "--text", "x")
                        .exits(3)
                        .err())
                .contains("Held back " + CI, "satchel redact");
        laptop.run("add", TOKEN, "--text", "Named badly.").exits(3);
        laptop.run("note", "Use " + TOKEN).exits(3);
        laptop.run("devices", "--purpose", "Runs " + TOKEN).exits(3);
        laptop.ok("add", "clean", "--text", "Goes out.");
        laptop.ok("show", TOKEN);
        laptop.ok("show", "clean");

        laptop.run("sync").exits(3);

        assertThat(pushed()).contains("\"reads\"").doesNotContain(PART);
        assertThat(pushed("memory/MEMORY.md")).contains("clean.md").doesNotContain("ci.md");
    }

    @Test
    void binariesAreScannedAndArchivesAndLargeFilesWaitToBeAllowed() throws IOException {
        String png = "\u0089PNG\r\n\u001a\n\0\0\0\rIHDR\0\0";
        laptop.write("memory/domain/plain.png", (png + "pixels\0").getBytes(ISO_8859_1));
        laptop.write("memory/domain/tagged.png", (png + "tEXt\0" + TOKEN + "\0").getBytes(ISO_8859_1));
        ByteArrayOutputStream packed = new ByteArrayOutputStream();
        try (GZIPOutputStream out = new GZIPOutputStream(packed)) {
            out.write(new byte[100]);
        }
        laptop.write("memory/domain/packed.md", packed.toByteArray());
        laptop.write("notes/huge.log", ".\n".repeat(5 << 20) + "The end.\n");

        Result held = laptop.run("sync", "--json").exits(3);

        assertThat(held.each("held", "path"))
                .containsExactly("memory/domain/packed.md", "memory/domain/tagged.png", "notes/huge.log");
        assertThat(held.json()).containsEntry("sent", List.of("memory/domain/plain.png"));
        laptop.ok("allow", held.each("held", "id").get(0));
        laptop.ok("allow", held.each("held", "id").get(2));
        assertThat(laptop.run("sync", "--json").exits(3).json())
                .containsEntry("sent", List.of("memory/domain/packed.md", "notes/huge.log"));

        laptop.write("notes/huge.log", ".\n".repeat(5 << 20) + TOKEN);
        assertThat(laptop.run("sync", "--json").exits(3).each("findings", "path"))
                .contains("notes/huge.log");
    }

    @Test
    void aHeldBackFileStillReceivesTheEditsOfOthers() throws IOException {
        laptop.write(CI, "First.\n\nSecond.\n");
        laptop.ok("sync");
        desktop().write(CI, "First, edited.\n\nSecond.\n");
        desktop().ok("sync");
        laptop.write(CI, "First.\n\nSecond.\n\nUse " + TOKEN + " here.\n");
        commit("With plain git");

        laptop.run("sync").exits(3);

        assertThat(laptop.read(CI)).isEqualTo("First, edited.\n\nSecond.\n\nUse " + TOKEN + " here.\n");
        assertThat(pushed()).doesNotContain(PART);
    }

    @Test
    void noCommandPrintsASecretAndTheCacheHoldsNone() throws IOException {
        laptop.write(CI, "Deploy with " + TOKEN + " here.\n");
        commit("Deploy with " + TOKEN);
        laptop.write("memory/core/wide.md", ("Deploy with " + TOKEN + "\n").getBytes(UTF_16));
        Path named = laptop.write("memory/domain/" + TOKEN + ".md", "Deploy, see [[ci]].\n");
        laptop.write("notes/shared.md", "Deploy with " + TOKEN + "\n");
        // Wherever a summary or a snippet is cut, one of these has the token across the cut.
        for (int words = 5; words < 70; words += 4) {
            laptop.write("memory/domain/cut" + words + ".md", "Deploy " + "word ".repeat(words) + TOKEN + " end\n");
        }
        List<String> commands = List.of(
                "show ci",
                "show wide",
                "show " + TOKEN + "x",
                "list",
                "search deploy --keyword --limit 50",
                "search --keyword " + TOKEN,
                "brief",
                "hook session-start",
                "status",
                "diff",
                "log",
                "log --journal",
                "scan",
                "scan --history",
                "scan --sarif -",
                "redact --dry-run",
                "forget ci --dry-run",
                "doctor",
                "sync",
                TOKEN);
        for (String command : commands) {
            for (String line : List.of(command, command + " --json")) {
                assertThat(laptop.run(line.split(" ", -1)).all())
                        .as(line)
                        .isNotBlank()
                        .doesNotContainIgnoringCase(PART);
            }
        }
        // The index has to know each file's path, so this one is taken out first.
        Files.delete(named);
        laptop.ok("rebuild", "--full", "--keyword");
        try (Stream<Path> files = Files.walk(laptop.home.resolve("satchel/cache"))) {
            List<Path> cached = files.filter(Files::isRegularFile).toList();
            assertThat(cached).isNotEmpty();
            for (Path file : cached) {
                assertThat(Files.readString(file, ISO_8859_1)).as("%s", file).doesNotContainIgnoringCase(PART);
            }
        }
    }
}
