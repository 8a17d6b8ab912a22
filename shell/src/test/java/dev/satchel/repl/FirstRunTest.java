package dev.satchel.repl;

import static java.nio.charset.StandardCharsets.UTF_8;
import static org.assertj.core.api.Assertions.assertThat;

import dev.satchel.agents.ClaudeFolders;
import dev.satchel.command.Dispatcher;
import dev.satchel.command.Group;
import dev.satchel.command.Indexes;
import dev.satchel.command.Session;
import dev.satchel.command.Syncer;
import dev.satchel.commands.agent.ConnectCommand;
import dev.satchel.commands.linked.ClaudeMemoryCommand;
import dev.satchel.commands.memory.ImportCommand;
import dev.satchel.commands.recall.BriefCommand;
import dev.satchel.commands.setup.InitCommand;
import dev.satchel.commands.sync.SyncCommand;
import dev.satchel.console.Console;
import dev.satchel.console.Screen;
import dev.satchel.testing.Machine;
import java.io.ByteArrayOutputStream;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Iterator;
import java.util.List;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.springframework.shell.core.InputReader;

class FirstRunTest {
    @TempDir
    Path world;

    private final List<String> questions = new ArrayList<>();
    private String remote;

    @BeforeEach
    void makeRemote() throws IOException {
        remote = Machine.remote(world).toString();
        new Machine(world, "host")
                .process("", "git", "init", "-q", "--bare", "-b", "main", remote)
                .exits(0);
    }

    /** After the last answer, the user presses Ctrl-D. */
    private String firstRun(Machine machine, String... answers) throws IOException {
        ByteArrayOutputStream screen = new ByteArrayOutputStream();
        Iterator<String> next = List.of(answers).iterator();
        Console console = new Console(screen, screen, new Screen(false, false, false, false));
        try (Indexes indexes = new Indexes()) {
            Session session = new Session(machine.environment(), console, indexes, Syncer.ALONE);
            session.attend(new InputReader() {
                @Override
                public String readInput(String question) {
                    questions.add(question);
                    return next.next();
                }
            });
            Group steps = Group.of(
                    "Steps",
                    new InitCommand(),
                    new ImportCommand(),
                    new ClaudeMemoryCommand(true),
                    new ConnectCommand(true),
                    SyncCommand.SYNC,
                    new BriefCommand());
            new FirstRun(session, new Dispatcher(session, List.of(steps))).run();
        }
        console.flush();
        return screen.toString(UTF_8);
    }

    private static Path claudeMemory(Machine machine, String project) throws IOException {
        return machine.home.resolve(
                ".claude/projects/" + ClaudeFolders.nameOf(machine.enterProject(project)) + "/memory");
    }

    private Machine withClaude(String name) throws IOException {
        Machine machine = new Machine(world, name);
        Files.writeString(
                Files.createDirectories(machine.home.resolve(".claude")).resolve("settings.json"),
                "{\"model\": \"opus\"}\n");
        return machine;
    }

    private Machine withMemories() throws IOException {
        Machine machine = withClaude("laptop");
        Files.writeString(
                Files.createDirectories(claudeMemory(machine, "blog")).resolve("theme.md"), "The theme is Papermod.\n");
        Path shop = Files.createDirectories(claudeMemory(machine, "shop"));
        Files.writeString(shop.resolve("db.md"), "The database is Postgres.\n");
        Files.writeString(shop.resolve("ci.md"), "CI runs on Buildkite.\n");
        Files.writeString(machine.directory.resolve("CLAUDE.md"), "Not committed yet.\n");
        machine.directory = machine.home;
        return machine;
    }

    @Test
    void itEndsWithABriefedAgentAndTheNextMachineNeedsOnlyTheUrl() throws IOException {
        Machine laptop = withMemories();
        assertThat(firstRun(laptop, "", "", "", remote))
                .containsSubsequence(
                        "Found Claude Code.",
                        "blog (1), shop (2)",
                        "Imported 3 memories",
                        "Connected Claude Code",
                        "Synced",
                        "will get in shop",
                        "The database is Postgres.")
                .doesNotContain("Papermod", "Warning");
        assertThat(questions).hasSize(4);
        assertThat(laptop.home.resolve(".claude/settings.json")).content().contains("hook prompt", "opus");

        Path later = claudeMemory(laptop, "later");
        laptop.pipe("{}", "hook", "session-start");
        Files.writeString(Files.createDirectories(later).resolve("queue.md"), "The queue is NATS.\n");
        laptop.directory = laptop.home;
        laptop.ok("sync");
        assertThat(laptop.allObjects(Machine.remote(world))).contains("NATS").doesNotContain("Not committed yet.");

        Machine desktop = withClaude("desktop");
        assertThat(firstRun(desktop, remote, "", "")).contains("Cloned your store");
        Path arrived = claudeMemory(desktop, "later");
        assertThat(desktop.pipe("{}", "hook", "session-start").out())
                .contains("NATS")
                .doesNotContain("Postgres");
        assertThat(arrived.resolve("queue.md")).exists();
    }

    @Test
    void oneUndoTakesItBack() throws IOException {
        Machine laptop = withMemories();
        firstRun(laptop, "y", "y", "y", "");
        assertThat(laptop.ok("undo").all()).contains("Undid the first run").doesNotContain("Warning");

        assertThat(laptop.home.resolve(".claude/settings.json")).hasContent("{\"model\": \"opus\"}");
        assertThat(laptop.home.resolve(".claude.json")).doesNotExist();
        Path shop = claudeMemory(laptop, "shop");
        laptop.ok("sync");
        assertThat(shop.resolve("db.md")).exists();
        assertThat(laptop.ok("list", "--json").each("memories", "path")).isEmpty();
        assertThat(laptop.ok("links", "--json").each("links", "path")).isEmpty();
    }

    @Test
    void leavingAtAnyQuestionOrAWrongUrlChangesNothing() throws IOException {
        Machine laptop = withMemories();
        assertThat(firstRun(laptop, "n")).contains("Nothing was changed");
        assertThat(firstRun(laptop, "", "", "")).contains("Nothing was changed");
        assertThat(firstRun(laptop, remote + "-typo", "", "")).contains("Nothing was changed");
        assertThat(laptop.ok("stores", "--json").each("stores", "name")).isEmpty();
        assertThat(laptop.home.resolve(".claude/settings.json")).hasContent("{\"model\": \"opus\"}");
    }
}
