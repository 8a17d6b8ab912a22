package dev.satchel.commands.conversations;

import static org.assertj.core.api.Assertions.assertThat;

import dev.satchel.agents.ClaudeFolders;
import dev.satchel.base.Json;
import dev.satchel.base.Progress;
import dev.satchel.files.PrivateFiles;
import dev.satchel.home.Environment;
import dev.satchel.home.Home;
import dev.satchel.round.Round;
import dev.satchel.store.Store;
import dev.satchel.store.Stores;
import dev.satchel.testing.Machine;
import dev.satchel.testing.Tokens;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.nio.file.StandardOpenOption;
import java.util.HexFormat;
import java.util.List;
import java.util.Map;
import java.util.Random;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

class ConversationsTest {
    private static final String ID = "3f2a91c0-0000-4000-8000-000000000001";
    private static final String OTHER = "77770000-0000-4000-8000-000000000002";

    @TempDir
    Path world;

    Path remote;
    Machine laptop;
    Machine desktop;

    @BeforeEach
    void twoDevices() throws IOException {
        remote = world.resolve("talk.git");
        laptop = Machine.alone(world);
        desktop = new Machine(world, "desktop");
        desktop.ok("init", desktop.store.toString());
        laptop.process("", "git", "init", "-q", "--bare", remote.toString()).exits(0);
    }

    private void linkBoth() {
        laptop.ok("link", "conversations", "--remote", remote.toString());
        laptop.ok("key", "export", world.resolve("key").toString());
        desktop.ok("key", "import", world.resolve("key").toString());
        desktop.ok("link", "conversations", "--remote", remote.toString());
    }

    private static Map<String, Object> sync(Machine machine) {
        return machine.ok("conversations", "sync", "--json").json();
    }

    private static Path file(Machine machine, String path) {
        return machine.home.resolve(".claude").resolve(path);
    }

    private static Path transcript(Machine machine, String project, String id) {
        return file(machine, "projects/" + ClaudeFolders.nameOf(machine.home.resolve(project)) + "/" + id + ".jsonl");
    }

    private static String said(Machine machine, String project, String text) {
        return Json.line(Json.object(
                        "type", "user", "cwd", machine.home.resolve(project), "message", Json.object("content", text)))
                + "\n";
    }

    private static String prompt(Machine machine, String project, String text) {
        return Json.line(Json.object("display", text, "project", machine.home.resolve(project))) + "\n";
    }

    private static Path append(Path file, String text) throws IOException {
        Files.createDirectories(file.getParent());
        return Files.writeString(file, text, StandardOpenOption.CREATE, StandardOpenOption.APPEND);
    }

    @Test
    void aSessionResumesUnderAnotherHomeAndNothingOfItIsReadableOnTheRemote() throws IOException {
        String title = "{\"type\":\"custom-title\",\"title\":\"same\"}\n";
        Path mine = append(
                transcript(laptop, "walrus", ID), title + said(laptop, "walrus/src", "hello é") + "not json\n" + title);
        append(mine.resolveSibling(ID + "/subagents/agent-a.jsonl"), said(laptop, "walrus", "helper"));
        append(mine.resolveSibling("memory/note.md"), "not a conversation");
        append(file(laptop, "file-history/" + ID + "/abc@v1"), "old text");
        append(file(laptop, "history.jsonl"), prompt(laptop, "walrus", "hello"));
        append(file(desktop, "history.jsonl"), prompt(desktop, "seal", "earlier"));
        linkBoth();

        Path theirs = transcript(desktop, "walrus", ID);
        assertThat(theirs).hasContent(title + said(desktop, "walrus/src", "hello é") + "not json\n" + title);
        assertThat(theirs.resolveSibling(ID + "/subagents/agent-a.jsonl"))
                .hasContent(said(desktop, "walrus", "helper"));
        assertThat(theirs.resolveSibling("memory")).doesNotExist();
        assertThat(file(desktop, "file-history/" + ID + "/abc@v1")).hasContent("old text");
        assertThat(file(desktop, "history.jsonl"))
                .hasContent(prompt(desktop, "seal", "earlier") + prompt(desktop, "walrus", "hello"));
        assertThat(laptop.allObjects(remote)).doesNotContain("walrus", "hello", "laptop", "3f2a91c0", "old text");

        append(mine, said(laptop, "walrus", "from one"));
        append(theirs, said(desktop, "walrus", "from two"));
        List.of(laptop, desktop, laptop).forEach(ConversationsTest::sync);
        assertThat(mine)
                .content()
                .endsWith(said(laptop, "walrus", "from one") + said(laptop, "walrus", "from two"))
                .hasLineCount(6);
        assertThat(theirs)
                .content()
                .endsWith(said(desktop, "walrus", "from one"))
                .hasLineCount(6);
        assertThat(sync(desktop)).containsEntry("sent", 0).containsEntry("received", 0);
    }

    @Test
    void unlinkingStopsTheCarryingAndDeletesNothing() throws IOException {
        Path mine = append(transcript(laptop, "p", ID), said(laptop, "p", "before"));
        linkBoth();
        laptop.ok("unlink", "conversations", "--dry-run");
        assertThat(laptop.ok("sync", "--json").json()).containsKey("conversations");

        Path copy = Path.of(Json.asString(
                laptop.ok("unlink", "conversations", "--json").json().get("copy")));
        append(mine, said(laptop, "p", "after"));
        assertThat(laptop.ok("sync", "--json").json()).doesNotContainKey("conversations");
        sync(desktop);

        assertThat(copy).isNotEmptyDirectory();
        assertThat(mine).content().contains("before", "after");
        assertThat(transcript(desktop, "p", ID)).hasContent(said(desktop, "p", "before"));
        laptop.ok("link", "conversations", "--remote", remote.toString());
        sync(desktop);
        assertThat(transcript(desktop, "p", ID)).content().contains("after").hasLineCount(2);
    }

    @Test
    void aGrowingTranscriptSendsOnlyItsNewWholeLines() throws IOException {
        byte[] noise = new byte[300_000];
        new Random(1).nextBytes(noise);
        String first = said(laptop, "p", HexFormat.of().formatHex(noise));
        String next = said(laptop, "p", "next");
        Path mine = append(transcript(laptop, "p", ID), first + next.substring(0, 20));
        linkBoth();
        Path theirs = transcript(desktop, "p", ID);
        assertThat(theirs).content().hasLineCount(1);

        append(theirs, said(desktop, "p", "meanwhile"));
        sync(desktop);
        assertThat(sync(laptop)).containsEntry("waiting", 1);
        append(mine, next.substring(20));
        assertThat((Integer) sync(laptop).get("sentBytes")).isBetween(1, 2000);
        assertThat(mine).hasContent(first + next + said(laptop, "p", "meanwhile"));
    }

    @Test
    void anExpiredSessionStaysElsewhereAndComesBackOnlyOnRequestOrWhenItGoesOn() throws IOException {
        Path mine = append(transcript(laptop, "p", ID), said(laptop, "p", "the walrus key is " + Tokens.github(1)));
        Path todos = append(file(laptop, "todos/" + ID + "-agent-" + ID + ".json"), "[]");
        linkBoth();
        Files.delete(mine);
        Files.delete(todos);
        List.of(laptop, desktop, laptop).forEach(ConversationsTest::sync);
        assertThat(mine).doesNotExist();
        assertThat(transcript(desktop, "p", ID)).exists();

        assertThat(laptop.ok("search", "walrus", "--keyword", "--json").each("results", "path"))
                .isEmpty();
        assertThat(laptop.ok("search", "walrus", "--conversations", "--project", "p", "--json")
                        .each("results", "snippet"))
                .singleElement()
                .asString()
                .contains("walrus", "REDACTED");
        assertThat(laptop.ok("conversations", "show", "3f2a").out())
                .contains("walrus")
                .doesNotContain(Tokens.github(1));
        laptop.ok("conversations", "restore", "3f2a");
        assertThat(mine).content().contains(Tokens.github(1));

        Files.delete(mine);
        Files.delete(todos);
        append(transcript(desktop, "p", ID), said(desktop, "p", "more"));
        List.of(desktop, laptop).forEach(ConversationsTest::sync);
        assertThat(mine).content().hasLineCount(2);
        assertThat(todos).hasContent("[]");
    }

    @Test
    void sessionsFollowTheirProjectAndNeverGetATwin() throws IOException {
        for (Path checkout : List.of(laptop.home.resolve("가나"), desktop.home.resolve("work/api"))) {
            append(checkout.resolve(".git/config"), "[remote \"origin\"]\nurl = git@example.com:acme/api.git\n");
        }
        desktop.directory = desktop.home.resolve("work/api");
        Path one = append(transcript(laptop, "가나", ID), said(laptop, "가나", "one"));
        Path two = append(transcript(laptop, "다라", OTHER), said(laptop, "다라", "two"));
        append(file(laptop, "history.jsonl"), prompt(laptop, "가나", "one"));
        assertThat(one).hasParent(two.getParent());
        linkBoth();

        assertThat(transcript(desktop, "다라", OTHER)).hasContent(said(desktop, "다라", "two"));
        assertThat(file(desktop, "history.jsonl")).hasContent(prompt(desktop, "work/api", "one"));
        append(transcript(desktop, "work/api", ID), said(desktop, "work/api", "back"));
        List.of(desktop, laptop).forEach(ConversationsTest::sync);
        assertThat(one).hasContent(said(laptop, "가나", "one") + said(laptop, "가나", "back"));
        assertThat(PrivateFiles.children(file(laptop, "projects"))).hasSize(1);
    }

    @Test
    void aLostRemoteIsOnlyAWarningAndAnEmptiedOneIsFilledAgain() throws IOException {
        Path todos = append(file(laptop, "todos/" + ID + "-agent-" + ID + ".json"), "[1]");
        linkBoth();
        PrivateFiles.deleteTree(remote);
        Files.writeString(todos, "[2]");
        assertThat(laptop.ok("sync").err()).contains("Not synced, conversations");
        laptop.run("conversations", "sync").exits(4);

        laptop.process("", "git", "init", "-q", "--bare", remote.toString()).exits(0);
        laptop.ok("sync");
        desktop.ok("sync");
        assertThat(file(desktop, "todos/" + todos.getFileName())).hasContent("[2]");
    }

    @Test
    void aDeviceWithoutTheKeyIsToldAndMakesNoSecondOne() {
        laptop.run("link", "conversations").exits(2);
        laptop.ok("link", "conversations", "--remote", remote.toString());
        assertThat(desktop.run("link", "conversations", "--remote", remote.toString())
                        .exits(1)
                        .err())
                .contains("key import");
        desktop.run("key", "export", world.resolve("none").toString()).exits(1);

        desktop.ok("encrypt", "memory/domain/private");
        assertThat(desktop.run("link", "conversations", "--remote", remote.toString())
                        .exits(1)
                        .err())
                .contains("another key");
        assertThat(desktop.ok("conversations", "--json").json()).containsEntry("linked", false);
    }

    @Test
    void anotherToolsCopyIsTakenInOnceAndMappedByRule() throws IOException {
        Path copy = world.resolve("porkchop/conversations/projects");
        append(copy.resolve("C--Users-ann-app/" + ID + ".jsonl"), "{\"cwd\":\"C:\\\\Users\\\\ann\\\\app\"}\n");
        append(copy.resolve("-srv-code-x/" + OTHER + ".jsonl"), "{\"cwd\":\"/srv/code/x\"}\n");
        laptop.ok("link", "conversations", "--remote", remote.toString(), "--map", "/srv/code=~/code");
        for (int imported : List.of(2, 0)) {
            assertThat(laptop.ok(
                                    "conversations",
                                    "import",
                                    world.resolve("porkchop").toString(),
                                    "--json")
                            .json())
                    .containsEntry("imported", imported);
        }
        sync(laptop);
        assertThat(transcript(laptop, "app", ID)).content().contains(laptop.home + "/app");
        assertThat(transcript(laptop, "code/x", OTHER)).exists();
    }

    @Test
    void aLineTooLongToHoldIsNotSentBackAsNew() throws IOException {
        String image = "x".repeat(9 << 20);
        Path mine = append(transcript(laptop, "p", ID), said(laptop, "p", image));
        linkBoth();

        assertThat(sync(desktop)).containsEntry("sent", 0);
        assertThat(sync(laptop)).containsEntry("received", 0);
        assertThat(mine).hasSize(said(laptop, "p", image).length());
        assertThat(transcript(desktop, "p", ID))
                .hasSize(said(desktop, "p", image).length());
    }

    @Test
    void filesPlantedOnTheRemoteAreNamedAndStopNoSession() throws IOException {
        Path mine = append(transcript(laptop, "p", ID), said(laptop, "p", "one"));
        linkBoth();
        String plant = """
                git clone -q -b "$(git -C "$0" for-each-ref --format='%(refname:short)')" "$0" clone && cd clone/*/*/transcript &&
                echo x > 00000000-$1.json.gz && echo x > 99999999-$1.gz &&
                git add . && git -c user.name=a -c user.email=a@b commit -qm. && git push -q""";
        laptop.process("", "sh", "-c", plant, remote.toString(), "0".repeat(24)).exits(0);
        append(mine, said(laptop, "p", "two"));

        assertThat(laptop.run("conversations", "sync").exits(3).err()).contains("00000000-");
        desktop.run("conversations", "sync").exits(3);

        assertThat(transcript(desktop, "p", ID)).content().hasLineCount(2);
    }

    @Test
    void aRemoteThatCannotBeUsedIsToldOfAfterAnUnseenSyncAndLosesNoSession() throws IOException {
        laptop.ok("link", "conversations", "--remote", remote.toString());
        PrivateFiles.deleteTree(remote);
        laptop.process("", "git", "init", "-q", "--bare", remote.toString()).exits(0);
        desktop.ok("link", "conversations", remote.toString());
        assertThat(desktop.ok("links", "--json").json()).containsEntry("conversations", true);
        Path mine = append(transcript(laptop, "p", ID), said(laptop, "p", "walrus"));

        try (Store store = new Stores(Home.of(new Environment(laptop.variables, laptop.home))).open(null)) {
            Round.errandsUnseen(store, Progress.NONE);
        }
        Files.delete(mine);

        assertThat(laptop.ok("brief").out()).contains("another key");
        assertThat(laptop.ok("conversations", "show", ID).out()).contains("walrus");
    }
}
