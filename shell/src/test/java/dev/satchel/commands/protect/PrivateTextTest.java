package dev.satchel.commands.protect;

import static org.assertj.core.api.Assertions.assertThat;

import dev.satchel.base.Progress;
import dev.satchel.gate.Hold;
import dev.satchel.home.Home;
import dev.satchel.protect.PushGuard;
import dev.satchel.store.Store;
import dev.satchel.store.Stores;
import dev.satchel.testing.Machine;
import java.io.IOException;
import java.nio.charset.StandardCharsets;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

/** Text that was encrypted or ignored stays private wherever it is moved. Each such text has "Quokka" in it. */
class PrivateTextTest extends TwoDevices {
    private static final String LOCAL = "memory/domain/local/health.md";
    private static final String SENTENCE =
            "the doctor said that the quokka trouble should ease by the end of next spring";
    private static final String TEXT = "---\ndescription: Quokka results\n---\n# Health\n\nIn short, " + SENTENCE
            + ".\n\n- rest a lot\n- come back when the tablets run out\n";

    private void keep(String path, String text) throws IOException {
        if (path.startsWith(PRIVATE)) {
            laptop.ok("encrypt", PRIVATE);
        }
        laptop.write(".gitignore", "memory/domain/local/\n");
        laptop.write(path, text);
        laptop.ok("sync");
    }

    private void move(String from, String to) throws IOException {
        Files.move(laptop.store.resolve(from), laptop.store.resolve(to));
    }

    private void assertNothingLeaked() throws IOException {
        assertThat(pushed()).doesNotContainIgnoringCase("quokka");
    }

    @Test
    void anIgnoredMemoryStaysHereWhenACommandOrAnAgentMovesIt() throws IOException {
        keep(LOCAL, TEXT);
        laptop.write("memory/MEMORY.md", "- [Health](domain/local/health.md) — Quokka, says an agent\n");

        assertThat(laptop.mcpTool("archive", "{\"name\":\"health\"}").out()).doesNotContain("\"isError\":true");
        laptop.ok("sync");
        assertThat(laptop.ok("rename", "health", "memory/core/well.md").err()).contains("stays on this device");
        laptop.ok("sync");
        laptop.ok("undo");
        laptop.ok("sync");

        assertThat(laptop.read("memory/archive/local/health.md")).isEqualTo(TEXT);
        assertNothingLeaked();
        assertThat(pushed()).doesNotContain("health", "well.md");
    }

    @Test
    void anEncryptedFolderThatIsRenamedByHandWaitsUntilTheNewOneIsEncrypted() throws IOException {
        keep(DIARY, TEXT);
        desktop().ok("key", "import", exportKey());
        desktop().write(PRIVATE + "/new.md", "A quokka that no sync has seen.\n");
        Files.move(desktop().store.resolve(PRIVATE), desktop().store.resolve("memory/domain/mine"));

        assertThat(desktop().run("sync").exits(3).err()).contains("mine/diary.md", "has text from " + DIARY);
        assertThat(pushed(DIARY)).contains("GITCRYPT");
        desktop().ok("encrypt", "memory/domain/mine");
        desktop().ok("sync");
        laptop.ok("sync");

        assertThat(laptop.read("memory/domain/mine/diary.md")).isEqualTo(TEXT);
        assertNothingLeaked();
    }

    @ParameterizedTest
    @ValueSource(strings = {LOCAL, DIARY})
    void copiesQuotesAndOldVersionsAreHeldBack(String source) throws IOException {
        keep(source, TEXT);
        keep(source, "Account quokka-4471-9920 is new.\nNothing else is.\n");
        laptop.write("memory/domain/copy.md", TEXT.replace("\n", "\r\n").getBytes(StandardCharsets.UTF_16));
        laptop.write(
                "memory/domain/quote.md", "# Plans\n\n> As I noted, " + SENTENCE.replace("ease ", "ease\n> ") + "!\n");
        laptop.write("notes/account.txt", "Account quokka-4471-9920 is new, so use that.\n");
        laptop.write("memory/domain/fine.md", "Unrelated.\n");

        assertThat(laptop.run("sync", "--json").exits(3).each("held", "path"))
                .containsExactly("memory/domain/copy.md", "memory/domain/quote.md", "notes/account.txt");
        assertThat(pushed("memory/domain/fine.md")).isEqualTo("Unrelated.\n");
        assertNothingLeaked();
    }

    @Test
    void aMoveThatPlainGitCommittedIsStoppedByThePushHookAndBySync() throws IOException {
        keep(LOCAL, TEXT);
        move(LOCAL, CI);
        laptop.write("memory/MEMORY.md", "- [Health](domain/ci.md) — Quokka\n");
        commit("tidy up");

        String line = "refs/heads/main " + laptop.head().strip() + " refs/heads/main " + "0".repeat(40) + "\n";
        try (Store store = new Stores(Home.of(laptop.environment())).open(null)) {
            assertThat(PushGuard.check(store, "origin", List.of(line.strip()), Progress.NONE))
                    .extracting(Hold::path)
                    .contains(CI);
        }
        laptop.run("sync").exits(3);

        assertThat(laptop.read(CI)).isEqualTo(TEXT);
        assertNothingLeaked();
    }

    @Test
    void theStartHookNotesAnIgnoredFileThoughItHasNothingToSync() throws IOException {
        keep(LOCAL, "Other words.\n");
        age(laptop.write(LOCAL, TEXT));
        laptop.mcpBriefing();
        move(LOCAL, CI);

        laptop.run("sync").exits(3);
        assertNothingLeaked();
    }

    @Test
    void allowLetsThatTextOutAndNoOther() throws IOException {
        keep(DIARY, TEXT);
        keep(LOCAL, "The wombat password hint is my first street and the name of the old dog.\n");
        move(DIARY, CI);

        laptop.ok(
                "allow",
                laptop.run("sync", "--json").exits(3).each("held", "id").get(0));
        laptop.ok("edit", "ci", "--append", "One more line.");
        laptop.ok("sync");
        assertThat(pushed(CI)).contains(SENTENCE, "One more line.");
        assertThat(pushed("memory/MEMORY.md")).contains("Quokka results");

        laptop.write(CI, laptop.read(CI) + laptop.read(LOCAL));
        laptop.run("sync").exits(3);
        assertThat(pushed()).doesNotContain("wombat");
    }

    @Test
    void aFileThatIsNoLongerIgnoredWaitsForApproval() throws IOException {
        keep(LOCAL, TEXT);
        laptop.ok("undo");

        assertThat(laptop.run("sync").exits(3).err()).contains(LOCAL, "satchel approve");
        assertNothingLeaked();
        laptop.ok("approve", "--yes");
        laptop.ok("sync");
        assertThat(pushed(LOCAL)).isEqualTo(TEXT);
    }

    @Test
    void templatesStockPhrasesAndBackupCopiesHoldNothingBack() throws IOException {
        String template = """
                ---
                type: project
                originSessionId: 7c1f0a52-93be-4d11-a0c4-5e2f6b8d9a10
                ---
                # Meeting notes

                Fill in each section below, and remember to send the notes to everyone who was invited to the meeting.

                ## Decisions
                %s

                Always run the tests before you push.
                """;
        laptop.write("memory/domain/weekly.md", template.formatted("We ship on Monday."));
        laptop.write("memory/domain/habits.md", "Use small commits. Always run the tests before you push.\n");
        laptop.write("memory/domain/local/habits.md.bak", laptop.read("memory/domain/habits.md"));
        laptop.write(LOCAL, template.formatted("Quokka is leaving us."));
        keep(DIARY, template.formatted("Quokka gets a raise."));

        assertThat(pushed("memory/domain/weekly.md")).contains("Monday");
        assertNothingLeaked();
    }

    @ParameterizedTest
    @ValueSource(strings = {LOCAL, DIARY})
    void anEditedCopyIsNotTakenForATemplate(String source) throws IOException {
        String top = "# Health\n\nIn short, " + SENTENCE + ".\n\n";
        keep(source, top + "Next visit is on Monday.\n");
        keep(source.replace(".md", "-old.md"), top + "Next visit is on Sunday.\n");
        laptop.write("memory/domain/a.md", top + "Next visit is on Friday.\nBring the forms.\n");
        laptop.write("memory/domain/b.md", top + "Bring the forms.\n");

        assertThat(laptop.run("sync", "--json").exits(3).each("held", "path"))
                .containsExactly("memory/domain/a.md", "memory/domain/b.md");
        assertNothingLeaked();
    }

    @ParameterizedTest
    @ValueSource(strings = {LOCAL, DIARY})
    void aTinyFileHoldsBackItsOwnLineButNoSentenceWithItsWords(String source) throws IOException {
        keep(source, "Quokka\n");
        List<String> tiny = List.of("TODO", "test", "use pnpm", "# PROJ-1234", "OPS-56789");
        for (int i = 0; i < tiny.size(); i++) {
            laptop.write(source.replace(".md", i + ".md"), tiny.get(i) + "\n");
        }
        laptop.ok("sync");
        Files.delete(laptop.store.resolve(source.replace(".md", "0.md")));
        Files.delete(laptop.store.resolve(source.replace(".md", "2.md")));
        laptop.write(CI, """
                # PROJ-1234
                Clear every TODO before a release.
                Run the unit test suite first.
                In this repo we use pnpm and never yarn.
                The login fix shipped in PROJ-1234 last week, after OPS-56789 did.
                """);
        laptop.ok("sync");
        assertThat(pushed(CI)).contains("pnpm");

        laptop.write(CI, laptop.read(CI) + laptop.read(source));
        assertThat(laptop.run("sync").exits(3).err()).contains("line 6 has text from " + source);
        assertNothingLeaked();
    }

    @Test
    void aLinkedFoldersGeneratedFilesHoldNothingBackAndTakeNoRoom() throws IOException {
        Path vault = Files.createDirectories(laptop.home.resolve("vault"));
        String guide = "To set the project up, clone it, install what it needs, and then run all of its tests once.\n";
        Files.writeString(vault.resolve(".gitignore"), "www/\ndiary.md\n");
        Files.writeString(vault.resolve("diary.md"), TEXT);
        Files.writeString(vault.resolve("guide.md"), guide);
        Path www = Files.createDirectories(vault.resolve("www"));
        Files.writeString(www.resolve("guide.html"), "<p>" + guide + "</p>");
        for (int i = 0; i < 5; i++) {
            Files.writeString(www.resolve(i + ".txt"), filler(i, 120_000));
        }

        assertThat(laptop.ok("link", "vault").all() + laptop.ok("sync").all()).contains("MB of ignored text");
        assertThat(pushed("workspaces/vault/guide.md")).isEqualTo(guide);
        assertThat(Files.size(laptop.store.resolve(".git/satchel/private-text")))
                .isLessThan(10_000);
        Files.move(vault.resolve("diary.md"), vault.resolve("open.md"));
        laptop.run("sync").exits(3);
        assertNothingLeaked();
    }

    @Test
    void ignoredOutputThatKeepsChangingGivesWayToNotes() throws IOException {
        keep(LOCAL, TEXT);
        laptop.write(".gitignore", "memory/domain/local/\nreports/\n");
        for (int i = 0; i < 4; i++) {
            Path report = laptop.write("reports/" + i + ".txt", filler(i, 350_000));
            laptop.ok("sync");
            Files.delete(report);
        }

        assertThat(Files.size(laptop.store.resolve(".git/satchel/private-text")))
                .isLessThan(8_100_000);
        move(LOCAL, CI);
        laptop.run("sync").exits(3);
        assertNothingLeaked();
    }

    /** Words that no other seed gives. */
    private static String filler(int seed, int words) {
        StringBuilder text = new StringBuilder();
        for (int i = 1; i <= words; i++) {
            text.append('w').append(seed).append('x').append(i).append(i % 100 == 0 ? '\n' : ' ');
        }
        return text.toString();
    }

    @ParameterizedTest
    @ValueSource(booleans = {true, false})
    void anEditFollowsAMoveThatIsHeldBack(boolean byCommand) throws IOException {
        String pipeline = "memory/domain/pipeline.md";
        laptop.write(CI, "Builds run nightly.\n");
        laptop.ok("sync");
        laptop.write(CI, "Builds run nightly.\n" + TOKEN + "\n");
        if (byCommand) {
            laptop.run("rename", "ci", "pipeline").exits(3);
        } else {
            move(CI, pipeline);
        }
        laptop.run("sync").exits(3);
        desktop().write(CI, desktop().read(CI) + "Caches last a week.\n");
        desktop().ok("sync");

        assertThat(laptop.run("sync").exits(3).all()).contains("went into " + pipeline);
        laptop.ok("redact");
        for (Machine machine : List.of(laptop, desktop())) {
            machine.ok("sync");
            assertThat(machine.store.resolve(CI)).doesNotExist();
            assertThat(machine.read(pipeline))
                    .contains("nightly", "REDACTED", "Caches last a week.")
                    .doesNotContain("<<<");
        }
        assertThat(pushed()).doesNotContain(PART);
    }

    @Test
    void anEditFollowsAnEncryptedFolderThatWasRenamedByHand() throws IOException {
        keep(DIARY, TEXT);
        desktop().ok("key", "import", exportKey());
        move(PRIVATE, "memory/domain/mine");
        laptop.run("sync").exits(3);
        desktop().write(DIARY, TEXT + "- feed the quokka\n");
        desktop().ok("sync");

        laptop.run("sync").exits(3);
        laptop.run("sync").exits(3);
        laptop.ok("encrypt", "memory/domain/mine");
        for (Machine machine : List.of(laptop, desktop())) {
            machine.ok("sync");
            assertThat(machine.store.resolve(DIARY)).doesNotExist();
            assertThat(machine.read("memory/domain/mine/diary.md")).isEqualTo(TEXT + "- feed the quokka\n");
        }
        assertNothingLeaked();
    }

    @Test
    void aDamagedListIsMadeAgainFromTheHistory() throws IOException {
        keep(DIARY, TEXT);
        laptop.write(".git/satchel/private-text", "cut");
        move(DIARY, CI);

        laptop.run("sync").exits(3);
        assertNothingLeaked();
    }

    @Test
    void aLinkedFoldersOwnIgnoreRulesHold() throws IOException {
        Path vault = Files.createDirectories(laptop.home.resolve("vault/diary")).getParent();
        Files.writeString(vault.resolve(".gitignore"), "diary/\n");
        Files.writeString(vault.resolve("diary/monday.md"), TEXT);
        Files.writeString(vault.resolve("open.md"), "Open.\n");
        laptop.ok("link", "vault");
        laptop.ok("sync");
        assertThat(pushed("workspaces/vault/open.md")).isEqualTo("Open.\n");

        Files.move(vault.resolve("diary/monday.md"), vault.resolve("monday.md"));
        laptop.run("sync").exits(3);
        assertNothingLeaked();
    }

    @Test
    void theRemoteOfAnotherStoreNeedsAYes() throws IOException {
        laptop.ok("add", "deploy", "--text", "Deploy on Monday.");
        laptop.ok("sync");
        Machine personal = new Machine(world, "personal");
        personal.ok("init", personal.store.toString());
        personal.ok("add", "diary", "--text", TEXT);
        personal.ok("config", "remote", Machine.remote(world).toString());

        personal.run("pull").exits(3);
        assertThat(personal.run("sync", "--rejoin").exits(3).all()).contains("send 1 memory");
        assertThat(personal.mcpBriefing().out()).contains("another store");
        assertThat(personal.run("sync").exits(3).all())
                .contains("send 1 memory (memory/domain/diary.md)", "receive 1 memory (memory/domain/deploy.md)");
        assertThat(personal.store.resolve("memory/domain/deploy.md")).doesNotExist();
        assertNothingLeaked();

        personal.ok("sync", "--yes");
        assertThat(pushed("memory/domain/diary.md")).contains("Quokka");
    }

    @Test
    void anEmptyStoreJoinsAnyRemoteUnasked() throws IOException {
        laptop.ok("add", "deploy", "--text", "Deploy on Monday.");
        laptop.ok("sync");
        Machine fresh = new Machine(world, "fresh");
        fresh.ok("init", fresh.store.toString());
        fresh.ok("config", "remote", Machine.remote(world).toString());

        fresh.ok("sync");
        assertThat(fresh.read("memory/domain/deploy.md")).contains("Monday");
    }

    @ParameterizedTest
    @ValueSource(booleans = {true, false})
    void aHeldBackFileThatIsRenamedStaysOnTheOtherDevices(boolean byCommand) throws IOException {
        laptop.write(CI, "Builds run nightly.\n");
        laptop.ok("sync");
        if (byCommand) {
            laptop.write(CI, "All new: " + TOKEN + "\n");
            laptop.run("rename", "ci", "pipeline").exits(3);
        } else {
            laptop.write(CI, "Builds run nightly.\n" + TOKEN + "\n");
            move(CI, "memory/domain/pipeline.md");
        }
        laptop.run("sync").exits(3);
        assertThat(desktop().read(CI)).isEqualTo("Builds run nightly.\n");

        laptop.ok("redact");
        laptop.ok("sync");
        desktop().ok("sync");
        assertThat(desktop().store.resolve(CI)).doesNotExist();
        assertThat(desktop().read("memory/domain/pipeline.md")).contains("REDACTED");
    }

    @ParameterizedTest
    @ValueSource(booleans = {true, false})
    void aMemoryThatOneDeviceArchivesWhileAnotherEncryptsItIsReadableAndEncrypted(boolean archiveFirst)
            throws IOException {
        String archived = "memory/archive/private/diary.md";
        laptop.write(DIARY, "Old plan.\n");
        laptop.ok("sync");
        desktop().ok("archive", "diary");
        laptop.ok("encrypt", PRIVATE);
        laptop.write(DIARY, "Old plan.\n\nQuokka.\n");

        for (Machine machine : archiveFirst ? List.of(desktop(), laptop) : List.of(laptop, desktop(), laptop)) {
            assertThat(machine.run("sync").exit()).isIn(0, 3);
        }
        desktop().ok("sync");
        desktop().ok("key", "import", exportKey());

        for (Machine machine : List.of(laptop, desktop())) {
            machine.ok("sync");
            assertThat(machine.read(archived)).isEqualTo("Old plan.\n\nQuokka.\n");
            assertThat(machine.store.resolve(DIARY)).doesNotExist();
        }
        assertNothingLeaked();
    }

    @Test
    void aHarmlessLookingKeyInAHookFileWaits() throws IOException {
        laptop.enterProject("shop");
        Path file = Files.createDirectories(laptop.directory.resolve(".claude/hooks"))
                .resolve("guard.json");
        Files.writeString(file, "{\"verbose\": false}\n");
        laptop.ok("link", ".");
        String stored = "repos/" + laptop.store.resolve("repos").toFile().list()[0] + "/files/.claude/hooks/guard.json";
        laptop.write(stored, "{\"verbose\": true}\n");

        laptop.run("sync").exits(3);
        assertThat(file).content().contains("false");
    }
}
