package dev.satchel.commands.conversations;

import static java.util.Objects.requireNonNull;
import static org.assertj.core.api.Assertions.assertThat;

import dev.satchel.agents.ClaudeFolders;
import dev.satchel.base.Json;
import dev.satchel.base.Progress;
import dev.satchel.files.PrivateFiles;
import dev.satchel.home.Home;
import dev.satchel.round.Round;
import dev.satchel.store.Store;
import dev.satchel.store.Stores;
import dev.satchel.testing.Machine;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.nio.file.StandardOpenOption;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import org.jspecify.annotations.Nullable;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

/** One session on several devices. A message's text is also its uuid. */
class ContinuedSessionsTest {
    private static final String ID = "3f2a91c0-0000-4000-8000-000000000001";

    @TempDir
    Path world;

    Machine laptop;
    Machine desktop;

    @BeforeEach
    void bothDevicesHaveTheStart() throws IOException {
        laptop = Machine.alone(world);
        laptop.process(
                        "",
                        "git",
                        "init",
                        "-q",
                        "--bare",
                        world.resolve("talk.git").toString())
                .exits(0);
        say(laptop, ID, null, "start");
        laptop.ok("link", "conversations", "--remote", world.resolve("talk.git").toString());
        laptop.ok("key", "export", world.resolve("key").toString());
        desktop = another("desktop", 0);
    }

    @Test
    void eachDeviceKeepsItsOwnTurnsAndGetsTheOthersAsANewSession() throws IOException {
        say(laptop, ID, "start", "a1");
        say(desktop, ID, "start", "b1");
        laptop.ok("conversations", "sync");
        String told = desktop.run("conversations", "sync").exits(3).err();
        try (Store store = new Stores(Home.of(laptop.environment())).open(null)) {
            Round.errandsUnseen(store, Progress.NONE);
        }

        assertThat(resumed(laptop, ID)).isEqualTo("start a1");
        assertThat(resumed(desktop, ID)).isEqualTo("start b1");
        assertThat(others(laptop)).containsExactly("start b1");
        assertThat(others(desktop)).containsExactly("start a1");
        String copy = otherIds(desktop).get(0);
        assertThat(told).contains("claude --resume " + copy, ID);
        assertThat(laptop.ok("brief").out()).contains(otherIds(laptop).get(0));
        assertThat(transcript(desktop, copy)).content().doesNotContain(ID, laptop.home.toString());

        say(laptop, ID, "a1", "a2");
        say(desktop, ID, "b1", "b2");
        sync(laptop, desktop, laptop, desktop);
        assertThat(resumed(desktop, ID)).isEqualTo("start b1 b2");
        assertThat(others(desktop)).containsExactly("start a1 a2");
        assertThat(Files.getLastModifiedTime(transcript(desktop, copy)))
                .as("`claude --continue` takes the newest")
                .isLessThan(Files.getLastModifiedTime(transcript(desktop, ID)));
        assertThat(others(laptop)).containsExactly("start b1 b2");
        assertThat(laptop.ok("conversations", "sync", "--json").json())
                .containsEntry("sent", 0)
                .containsEntry("received", 0);

        Machine third = another("third", 3);
        assertThat(List.of(resumed(third, ID), others(third).get(0)))
                .containsExactlyInAnyOrder("start a1 a2", "start b1 b2");

        Files.delete(transcript(desktop, ID));
        desktop.ok("conversations", "restore", ID);
        assertThat(resumed(desktop, ID)).isEqualTo("start b1 b2");
    }

    @Test
    void theNewSessionCanBeContinuedWhileItsBranchGoesOn() throws IOException {
        say(laptop, ID, "start", "a1");
        say(desktop, ID, "start", "b1");
        sync(laptop, desktop, laptop);
        String copy = otherIds(desktop).get(0);
        say(desktop, copy, "a1", "c2");
        say(laptop, ID, "a1", "a2");
        sync(laptop, desktop, laptop, desktop);

        assertThat(resumed(desktop, copy)).isEqualTo("start a1 c2");
        assertThat(others(desktop)).containsExactlyInAnyOrder("start a1 c2", "start a1 a2");
        assertThat(resumed(laptop, ID)).isEqualTo("start a1 a2");
        assertThat(others(laptop)).containsExactlyInAnyOrder("start a1 c2", "start b1");
    }

    @Test
    void takingTurnsGoingBackCompactingAndParallelToolsStayOneSession() throws IOException {
        say(desktop, ID, "start", "b1");
        sync(desktop, laptop);
        say(laptop, ID, "b1", "mistake");
        sync(laptop, desktop);
        say(laptop, ID, "b1", "a2");
        add(
                laptop,
                ID,
                "a2",
                "result1",
                "type",
                "user",
                "message",
                Json.object("content", List.of(Json.object("type", "tool_result"))));
        sync(laptop, desktop);
        add(
                laptop,
                ID,
                "a2",
                "result2",
                "type",
                "user",
                "message",
                Json.object("content", List.of(Json.object("type", "tool_result"))));
        sync(laptop, desktop);
        assertThat(resumed(desktop, ID)).isEqualTo("start b1 a2 result2");
        add(
                desktop,
                ID,
                null,
                "boundary",
                "type",
                "system",
                "subtype",
                "compact_boundary",
                "logicalParentUuid",
                "result2");
        say(desktop, ID, "boundary", "b3");
        sync(desktop, laptop);

        assertThat(resumed(laptop, ID)).isEqualTo("boundary b3");
        assertThat(others(laptop)).isEmpty();
        assertThat(others(desktop)).isEmpty();
    }

    @Test
    void aSessionThatWasOnlyOpenedElsewhereHidesNoTurn() throws IOException {
        say(laptop, ID, "start", "a1");
        add(desktop, ID, "start", "hook", "type", "attachment");
        add(
                desktop,
                ID,
                "hook",
                "exit",
                "type",
                "user",
                "message",
                Json.object("content", "<command-name>/exit</command-name>"));
        sync(desktop, laptop, desktop);

        assertThat(List.of(resumed(laptop, ID), resumed(desktop, ID))).containsOnly("start a1");
        assertThat(others(laptop)).isEmpty();
        assertThat(others(desktop)).isEmpty();

        // A window that was open all along goes on from where it was.
        say(desktop, ID, "exit", "b1");
        sync(desktop, laptop);
        assertThat(resumed(laptop, ID)).isEqualTo("start a1");
        assertThat(others(laptop)).containsExactly("start hook exit b1");
    }

    @Test
    void turnsThatArrivedWhileTheSessionWasOpenHereBecomeASessionOnceItGoesOn() throws IOException {
        say(desktop, ID, "start", "b1");
        sync(desktop, laptop);
        say(laptop, ID, "start", "a1");
        assertThat(laptop.run("conversations", "sync").exits(3).err()).contains("claude --resume");
        assertThat(others(laptop)).containsExactly("start b1");

        say(desktop, ID, "b1", "b2");
        sync(desktop, laptop);
        assertThat(resumed(laptop, ID)).isEqualTo("start a1");
        assertThat(others(laptop)).containsExactly("start b1 b2");
        assertThat(others(desktop)).containsExactly("start a1");

        Files.delete(transcript(laptop, otherIds(laptop).get(0)));
        say(laptop, ID, "a1", "a2");
        sync(laptop);
        assertThat(others(laptop)).as("a deleted session stays deleted").isEmpty();
    }

    @Test
    void devicesThatBothHadTheSessionBeforeTheyWereLinkedKeepTheirOwnTurns() throws IOException {
        String copied = "77770000-0000-4000-8000-000000000002";
        for (Machine machine : List.of(laptop, desktop)) {
            String name = machine.variables.get("SATCHEL_DEVICE");
            say(machine, copied, null, "common");
            add(machine, copied, "common", "hook-" + name, "type", "attachment");
            say(machine, copied, "hook-" + name, name);
        }
        sync(laptop, desktop, laptop);

        assertThat(resumed(desktop, copied)).isEqualTo("common hook-desktop desktop");
        assertThat(others(desktop))
                .containsExactlyInAnyOrder("common hook-desktop desktop", "common hook-laptop laptop");
        assertThat(others(laptop)).containsExactlyInAnyOrderElementsOf(others(desktop));
    }

    @Test
    void aResumedSessionIsToldThisDevicesMemoryFolderAndNothingIsSentBack() throws IOException {
        Path theirs = transcript(laptop, ID).resolveSibling("memory");
        add(
                laptop,
                ID,
                "start",
                "index",
                "type",
                "attachment",
                "attachment",
                Json.object("files", List.of(Json.object("path", theirs + "/MEMORY.md", "type", "AutoMem"))));
        add(
                laptop,
                ID,
                "index",
                "prompt",
                "type",
                "attachment",
                "attachment",
                Json.object("type", "prompt_snapshot", "systemPrompt", List.of("Save notes in " + theirs + ", é.")));
        String before = Files.readString(transcript(laptop, ID));
        sync(laptop, desktop);

        Path mine = transcript(desktop, ID).resolveSibling("memory");
        assertThat(transcript(desktop, ID))
                .content()
                .contains(mine + "/MEMORY.md", mine + ", é.")
                .doesNotContain(laptop.home.toString());
        Files.writeString(transcript(desktop, ID), "{}\n", StandardOpenOption.APPEND);
        sync(desktop, laptop);
        assertThat(transcript(laptop, ID)).hasContent(before + "{}\n");
    }

    @Test
    void aMemoryFolderThatTheUserChoseIsFollowedOnBothSides() throws IOException {
        Files.writeString(desktop.home.resolve(".claude/settings.json"), "{\"autoMemoryDirectory\": \"~/notes\"}");
        add(
                laptop,
                ID,
                "start",
                "prompt",
                "type",
                "attachment",
                "attachment",
                Json.object(
                        "type",
                        "prompt_snapshot",
                        "systemPrompt",
                        List.of("You have a memory at `D:\\kept\\`. Use it.")));
        sync(laptop, desktop);

        assertThat(transcript(desktop, ID)).content().contains("memory at `" + desktop.home + "/notes/`. Use it.");
    }

    private Machine another(String name, int exit) throws IOException {
        Machine machine = new Machine(world, name);
        machine.ok("init", machine.store.toString());
        machine.ok("key", "import", world.resolve("key").toString());
        machine.run(
                        "link",
                        "conversations",
                        "--remote",
                        world.resolve("talk.git").toString())
                .exits(exit);
        return machine;
    }

    private static void sync(Machine... machines) {
        for (Machine machine : machines) {
            assertThat(machine.run("conversations", "sync", "--json").json()).containsEntry("waiting", 0);
        }
    }

    private static Path transcript(Machine machine, String session) {
        return machine.home.resolve(
                ".claude/projects/" + ClaudeFolders.nameOf(machine.home.resolve("app")) + "/" + session + ".jsonl");
    }

    private static void say(Machine machine, String session, @Nullable String parent, String text) throws IOException {
        add(machine, session, parent, text, "type", "user", "message", Json.object("content", text));
    }

    private static void add(Machine machine, String session, @Nullable String parent, String uuid, Object... fields)
            throws IOException {
        Map<String, Object> line = Json.object(
                "parentUuid", parent, "uuid", uuid, "sessionId", session, "cwd", machine.home.resolve("app"));
        line.putAll(Json.object(fields));
        String leaf = Json.line(Json.object("type", "last-prompt", "leafUuid", uuid, "sessionId", session));
        Path file = transcript(machine, session);
        Files.createDirectories(file.getParent());
        Files.writeString(
                file, Json.line(line) + "\n" + leaf + "\n", StandardOpenOption.CREATE, StandardOpenOption.APPEND);
    }

    /** The messages that the agent would go on from: the file's last, and its ancestors. */
    private static String resumed(Machine machine, String session) throws IOException {
        Map<String, String> parents = new HashMap<>();
        String last = "";
        for (String line : Files.readAllLines(transcript(machine, session))) {
            Map<String, Object> json = Json.parseObject(line, "line");
            if (json.get("uuid") instanceof String uuid) {
                assertThat(parents.put(uuid, Json.asString(json.get("parentUuid"))))
                        .as("a second " + uuid)
                        .isNull();
                last = uuid;
            } else if (json.get("leafUuid") instanceof String leaf) {
                assertThat(leaf).isEqualTo(last);
            }
        }
        List<String> chain = new ArrayList<>();
        for (String uuid = last; !uuid.isEmpty(); uuid = requireNonNull(parents.get(uuid), uuid)) {
            chain.add(0, uuid);
        }
        return String.join(" ", chain);
    }

    private static List<String> otherIds(Machine machine) throws IOException {
        return PrivateFiles.children(transcript(machine, ID).getParent()).stream()
                .map(file -> file.getFileName().toString().replace(".jsonl", ""))
                .filter(session -> !session.equals(ID))
                .toList();
    }

    private static List<String> others(Machine machine) throws IOException {
        List<String> sessions = new ArrayList<>();
        for (String session : otherIds(machine)) {
            sessions.add(resumed(machine, session));
        }
        return sessions;
    }
}
