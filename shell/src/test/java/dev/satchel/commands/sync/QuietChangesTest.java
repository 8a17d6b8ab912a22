package dev.satchel.commands.sync;

import static java.nio.charset.StandardCharsets.UTF_8;
import static org.assertj.core.api.Assertions.assertThat;

import dev.satchel.app.Main;
import dev.satchel.base.Json;
import dev.satchel.console.Console;
import dev.satchel.console.Screen;
import dev.satchel.testing.Machine;
import java.io.ByteArrayOutputStream;
import java.io.IOException;
import java.io.InputStream;
import java.io.OutputStream;
import java.io.PipedInputStream;
import java.io.PipedOutputStream;
import java.nio.file.Files;
import java.nio.file.Path;
import java.nio.file.attribute.FileTime;
import java.util.List;
import java.util.Map;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

/** Changes and mistakes that are easy to overlook. */
class QuietChangesTest {
    private static final FileTime LONG_AGO = FileTime.fromMillis(1_000_000_000_000L);

    @TempDir
    Path world;

    @Test
    void anEditThatKeepsSizeAndTimeIsSentFoundAndBriefed() throws IOException {
        Machine a = Machine.joined(world, "a");
        Path vault = Files.createDirectories(a.home.resolve("vault"));
        List<Path> files = List.of(a.store.resolve("memory/domain/pet.md"), vault.resolve("pet.md"));
        for (String text : List.of("The pet is a zebra.\n", "The pet is a koala.\n")) {
            for (Path file : files) {
                Files.createDirectories(file.getParent());
                Files.setLastModifiedTime(Files.writeString(file, text), LONG_AGO);
            }
            if (text.contains("zebra")) {
                a.ok("link", vault.toString());
                a.ok("sync");
                Files.setLastModifiedTime(a.store.resolve("workspaces/vault/pet.md"), LONG_AGO);
            }
            assertThat(a.ok("search", "pet").out()).contains(text.strip());
            assertThat(a.ok("brief").out()).contains(text.strip());
            a.ok("sync");
        }
        Machine b = Machine.joined(world, "b");
        assertThat(b.read("memory/domain/pet.md")).contains("koala");
        assertThat(b.read("workspaces/vault/pet.md")).contains("koala");
    }

    @Test
    void chmodTravelsBothWaysAndMergesWithAnEdit() throws IOException {
        Machine a = Machine.joined(world, "a");
        Machine b = Machine.joined(world, "b");
        Path here = a.write("tools/run.txt", "one\n");
        Path there = b.store.resolve("tools/run.txt");
        a.ok("sync");
        b.ok("sync");
        for (boolean executable : List.of(true, false, true, false)) {
            assertThat(here.toFile().setExecutable(executable)).isTrue();
            b.write(Files.size(there) < 8 ? "tools/run.txt" : "notes/other.md", Files.readString(there) + "x\n");
            b.ok("sync");
            a.ok("sync");
            b.ok("sync");
            assertThat(List.of(Files.isExecutable(here), Files.isExecutable(there)))
                    .containsOnly(executable);
            assertThat(here).hasSameTextualContentAs(there);
        }
    }

    @Test
    void chmodTravelsThroughALink() throws IOException {
        Machine a = Machine.joined(world, "a");
        Machine b = Machine.joined(world, "b");
        Path here = Files.writeString(
                Files.createDirectories(a.home.resolve("tools")).resolve("run.sh"), "echo hi\n");
        Path there = Files.writeString(
                Files.createDirectories(b.home.resolve("tools")).resolve("run.sh"), "echo hi\n");
        for (Machine machine : List.of(a, b)) {
            machine.ok("sync");
            machine.ok("link", machine.home.resolve("tools").toString());
            machine.ok("sync");
        }
        for (boolean executable : List.of(true, false)) {
            assertThat(here.toFile().setExecutable(executable)).isTrue();
            a.ok("sync");
            b.ok("sync");
            assertThat(Files.isExecutable(there)).isEqualTo(executable);
        }
    }

    @Test
    void undoBringsALinkBack() throws IOException {
        Machine a = Machine.alone(world);
        Path note = Files.writeString(
                Files.createDirectories(a.home.resolve("vault")).resolve("n.md"), "One.\n");
        a.ok("link", note.getParent().toString());
        a.ok("unlink", "vault");
        a.ok("undo", "--dry-run");
        assertThat(a.ok("links").out()).doesNotContain("vault");
        assertThat(a.ok("undo").out()).contains("Undid: unlink vault.");
        assertThat(a.ok("links").out()).contains("vault");
        Files.writeString(note, "One.\nTwo.\n");
        a.ok("sync");
        assertThat(a.read("workspaces/vault/n.md")).isEqualTo("One.\nTwo.\n");
    }

    @Test
    void controlCharactersReachNeitherTheIndexFileNorTheBriefing() throws IOException {
        Machine a = Machine.alone(world);
        String fields =
                "---\nname: \"a\033[31mb\\n## Forged\"\ndescription: \"c\033]0;title\007\u2028## Forged\u0085\"\n---\n";
        a.write("memory/core/one.md", fields + "Body \033[2J text.\n");
        a.write("memory/domain/two.md", fields + "Text.\n");
        a.write("memory/domain/x\033[1m\n## Forged\u009b.md", "No \033[31mdescription\033[0m here.\n");
        a.ok("sync");
        String index = a.read("memory/MEMORY.md");
        Map<String, Object> answer =
                Json.parseObject(a.pipe("{}", "hook", "session-start").out(), "The answer");
        String briefing =
                Json.asString(Json.asObject(answer.get("hookSpecificOutput")).get("additionalContext"));
        for (String text : List.of(index, briefing)) {
            assertThat(text)
                    .contains("description")
                    .doesNotContain("\n## Forged", "[31m")
                    .doesNotContainPattern("[\\p{Cc}\u2028&&[^\n]]");
        }
        a.ok("sync");
        assertThat(a.read("memory/MEMORY.md")).isEqualTo(index);
    }

    @Test
    void doctorNamesSettingsThatNothingReads() throws IOException {
        Machine a = Machine.alone(world);
        a.ok("config", "model.enabled", "true");
        a.ok("config", "hook.deadline", "2");
        a.ok("doctor");
        a.write("satchel.json", """
                {"format": 1, "settings": {"hook.dedline": 2, "search": {"limit": 5}, "model.enabled": true},
                 "sync.timeout": 9, "rules": []}
                """);
        assertThat(a.run("doctor").exits(3).out())
                .contains(
                        "Did you mean \"settings\": {\"hook.deadline\"}?",
                        "Did you mean \"settings\": {\"search.limit\"}?",
                        "Did you mean \"settings\": {\"sync.timeout\"}?",
                        "Did you mean \"gate\": {\"rules\"}?",
                        "`satchel config model.enabled VALUE`");
        assertThat(a.ok("config").err()).contains("hook.dedline");
    }

    @Test
    void addSaysThatItWaitsForInput() throws IOException {
        Machine a = Machine.alone(world);
        PipedOutputStream typing = new PipedOutputStream();
        ByteArrayOutputStream err = new ByteArrayOutputStream() {
            @Override
            public void flush() throws IOException {
                if (toString(UTF_8).contains("Waiting for the text on standard input")) {
                    typing.close();
                }
            }
        };
        InputStream input = new PipedInputStream(typing);
        typing.write("Typed slowly.".getBytes(UTF_8));
        Console console = new Console(OutputStream.nullOutputStream(), err, new Screen(false, false, false, false));
        assertThat(Main.run(List.of("add", "slow"), a.environment(), input, console))
                .isZero();
        assertThat(a.read("memory/domain/slow.md")).contains("Typed slowly.");
    }
}
