package dev.satchel.commands.agent;

import static java.nio.charset.StandardCharsets.UTF_8;
import static org.assertj.core.api.Assertions.assertThat;

import dev.satchel.base.Json;
import dev.satchel.base.Progress;
import dev.satchel.files.FileMutex;
import dev.satchel.files.PrivateFiles;
import dev.satchel.home.Environment;
import dev.satchel.home.Home;
import dev.satchel.store.Store;
import dev.satchel.store.Stores;
import dev.satchel.testing.Machine;
import dev.satchel.testing.Result;
import dev.satchel.testing.Tokens;
import dev.satchel.usage.Usage;
import java.io.IOException;
import java.net.InetAddress;
import java.net.ServerSocket;
import java.nio.file.Files;
import java.nio.file.Path;
import java.nio.file.attribute.FileTime;
import java.time.Duration;
import java.util.List;
import java.util.Map;
import java.util.concurrent.CompletableFuture;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.api.parallel.Execution;
import org.junit.jupiter.api.parallel.ExecutionMode;

@Execution(ExecutionMode.CONCURRENT)
class HookTest {
    @TempDir
    Path world;

    @Test
    void theBriefingHasCoreWholeDomainByDescriptionAndOnlyThisDevicesNotes() throws IOException {
        Machine laptop = Machine.joined(world, "laptop");
        Machine desktop = Machine.joined(world, "desktop");
        laptop.pipe("""
                add me --tier core --text 'Core body.'
                add deploy --description 'How we release' --text 'Domain body.'
                add old --tier archive --description 'Archived words' --text x
                note 'For all.'
                note 'For the desktop.' --to desktop
                note 'For the laptop.' --to laptop
                sync
                """).exits(0);
        desktop.ok("config", "hook.deadline", "15");
        String context = desktop.pipe("{\"source\":\"startup\"}", "hook", "session-start")
                .exits(0)
                .context();
        assertThat(context)
                .contains("Core body.", "deploy", "How we release", "For all.", "For the desktop.")
                .doesNotContain("Domain body.", "Archived words", "For the laptop.");
        assertThat(desktop.ok("brief").out()).isEqualTo(context);
    }

    @Test
    void coreThatOutgrowsTheBudgetIsLeftOutWholeAndTheUserIsTold() throws IOException {
        Machine machine = Machine.alone(world);
        machine.ok("add", "small", "--tier", "core", "--text", "Short and kept.");
        assertThat(machine.ok("add", "huge", "--tier", "core", "--text", "verbose ".repeat(1500))
                        .err())
                .contains("Core does not fit");
        Result result = machine.ok("hook", "session-start");
        assertThat(result.context())
                .contains("Short and kept.", "memory/core/huge.md")
                .doesNotContain("verbose");
        assertThat(result.json().get("systemMessage").toString()).contains("huge");
    }

    @Test
    void aRemoteThatNeverAnswersGivesABriefingMarkedStale() throws IOException {
        Machine machine = Machine.alone(world);
        try (ServerSocket silent = new ServerSocket(0, 5, InetAddress.getLoopbackAddress())) {
            machine.ok("add", "me", "--tier", "core", "--text", "Core body.");
            machine.ok("config", "remote", "http://localhost:" + silent.getLocalPort() + "/memory.git");
            machine.ok("config", "hook.deadline", "1");
            machine.ok("config", "sync.timeout", "3600");
            assertThat(machine.ok("hook", "session-start").context()).contains("Core body.", "possibly stale");
        }
    }

    @Test
    void theHookExitsZeroWhateverIsWrong() throws IOException {
        Machine machine = new Machine(world, "laptop");
        assertThat(machine.pipe("not json", "hook", "session-start").exits(0).context())
                .contains("satchel init");
        assertThat(machine.ok("hook", "session-start", "--store", "missing").context())
                .contains("no store `missing`");
        for (String event : List.of("prompt", "tool-use", "session-end")) {
            String input = "{\"prompt\":\"staging database\",\"tool_name\":7,\"tool_input\":[],\"cwd\":\"\\u0000\"}";
            assertThat(machine.pipe(input, "hook", event).exits(0).json()).isEmpty();
        }
        assertThat(machine.ok("hook", "nonsense").out()).isEmpty();
        assertThat(machine.ok("hook", "--nonsense").out()).isEmpty();
    }

    @Test
    void eachAgentIsAnsweredInItsOwnFormatAndWithinItsCap() throws IOException {
        Machine machine = Machine.alone(world);
        for (int i = 0; i < 90; i++) {
            machine.write(
                    "memory/domain/m" + i + ".md", "---\ndescription: " + "배포는 금요일에 하지 않는다 ".repeat(8) + "\n---\n");
        }
        Result codex = machine.ok("hook", "session-start", "--agent", "codex");
        Map<String, Object> cursor =
                machine.ok("hook", "session-start", "--agent", "cursor").json();
        Map<String, Object> copilot =
                machine.ok("hook", "session-start", "--agent", "copilot").json();

        assertThat(machine.ok("hook", "session-start", "--agent", "gemini").context())
                .hasSizeBetween(9_000, 10_000);
        assertThat(codex.json()).containsOnlyKeys("hookSpecificOutput");
        assertThat(codex.context()).contains("Left out for space", "satchel search");
        assertThat(codex.context().getBytes(UTF_8)).hasSizeBetween(7_000, 9_000);
        assertThat(cursor).containsOnlyKeys("additional_context");
        assertThat(copilot).containsOnlyKeys("additionalContext");
        assertThat(copilot.get("additionalContext").toString().getBytes(UTF_8)).hasSizeBetween(8_000, 10_000);
    }

    @Test
    void aSessionIsBriefedOnceAndAgainAfterEachCompaction() throws IOException {
        Machine machine = Machine.alone(world);

        assertThat(briefs(machine, "claude", "one", "startup")).isTrue();
        assertThat(briefs(machine, "claude", "one", "startup")).isFalse();
        assertThat(briefs(machine, "cursor", "one", "")).isFalse();
        for (String source : List.of("compact", "compact", "clear")) {
            assertThat(briefs(machine, "claude", "one", source)).isTrue();
            machine.variables.put("CLAUDE_PLUGIN_ROOT", "/plugin");
            assertThat(briefs(machine, "claude", "one", source)).isFalse();
            machine.variables.remove("CLAUDE_PLUGIN_ROOT");
        }
        assertThat(briefs(machine, "claude", "../two", "startup")).isTrue();
        assertThat(briefs(machine, "claude", "", "startup")).isTrue();
        assertThat(briefs(machine, "claude", "", "startup")).isTrue();
    }

    @Test
    void ofHooksThatFireTogetherOneAnswersInAFormatThatCursorReads() throws IOException {
        Machine machine = Machine.alone(world);
        String input = "{\"conversation_id\":\"c\",\"cursor_version\":\"2.4\"}";

        List<CompletableFuture<Result>> hooks = Stream.of("claude", "cursor", "claude", "cursor")
                .map(agent -> CompletableFuture.supplyAsync(
                        () -> machine.pipe(input, "hook", "session-start", "--agent", agent),
                        task -> new Thread(task).start()))
                .toList();

        assertThat(hooks.stream().map(hook -> hook.join().json()))
                .filteredOn(answer -> !answer.isEmpty())
                .singleElement()
                .satisfies(answer -> assertThat(answer).containsKey("additional_context"));
        assertThat(machine.pipe("{\"cursor_version\":\"2.4\"}", "hook", "session-start")
                        .json())
                .containsKeys("additional_context", "hookSpecificOutput");
    }

    @Test
    void theLogsOfOldSessionsArePruned() throws IOException {
        Machine machine = Machine.alone(world);
        briefs(machine, "claude", "first", "startup");
        Path sessions;
        try (Stream<Path> files = Files.walk(machine.home.resolve("satchel/cache"))) {
            sessions =
                    files.filter(file -> file.endsWith("sessions")).findFirst().orElseThrow();
        }
        for (int i = 0; i < 500; i++) {
            Files.setLastModifiedTime(Files.createFile(sessions.resolve(i + ".json")), FileTime.fromMillis(i));
        }

        assertThat(briefs(machine, "claude", "second", "startup")).isTrue();

        assertThat(PrivateFiles.children(sessions)).hasSizeLessThan(400);
        assertThat(briefs(machine, "claude", "first", "startup")).isFalse();
    }

    @Test
    void aPromptGetsOnlyWhatClearlyBearsOnItMaskedAndOnceASession() throws IOException {
        Machine machine = Machine.alone(world);
        String token = Tokens.github(2);
        machine.write(
                "memory/domain/staging.md",
                "---\ndescription: Staging database migrations\n---\nRun flyway with " + token + ".\n");
        machine.write("memory/domain/tests.md", "---\ndescription: Flaky browser tests\n---\nRetry them once.\n");
        machine.write("memory/archive/배포.md", "배포는 금요일에 하지 않는다.\n");
        machine.write("memory/core/me.md", "I own the staging database migrations.\n");
        String asked = "How do I migrate the \"staging database (again)? Thanks.";

        assertThat(prompt(machine, "one", asked))
                .contains("UserPromptSubmit", "memory/domain/staging.md", "flyway")
                .doesNotContain(token, "tests.md", "me.md");
        assertThat(prompt(machine, "one", asked)).isEqualTo("{}\n");
        assertThat(prompt(machine, "two", asked)).contains("staging.md");
        assertThat(prompt(machine, "one", "금요일에 배포해도 돼?")).contains("memory/archive/");
        for (String other : List.of("", "yes, go on", "run the tests", "Write a poem about a database of cats")) {
            assertThat(prompt(machine, "three", other)).as(other).isEqualTo("{}\n");
        }
    }

    @Test
    void readsOfAMemoryAreCountedWhicheverToolMadeThem() throws IOException {
        Machine machine = Machine.alone(world);
        String file = machine.write("memory/domain/db.md", "Postgres.\n").toString();
        Path link = Files.createSymbolicLink(machine.home.resolve("linked"), machine.store.resolve("memory"));
        Map<String, Object> twice = tool("Read", "file_path", file);
        twice.putAll(Json.object("session_id", "s", "tool_use_id", "t1"));

        use(machine, "claude", twice);
        use(machine, "cursor", twice);
        use(machine, "gemini", tool("read_file", "file_path", link.resolve("domain/db.md")));
        use(machine, "codex", tool("Bash", "command", "cd store/memory && sed -n '1,80p' domain/db.md | head"));
        use(machine, "copilot", Json.object("toolName", "view", "toolArgs", Json.line(Json.object("path", file))));
        use(machine, "claude", tool("Edit", "file_path", file));
        use(machine, "claude", tool("Bash", "command", "ls '" + file + "'"));
        use(machine, "claude", tool("Read", "file_path", Files.writeString(machine.home.resolve("db.md"), "")));

        try (Store store = new Stores(Home.of(new Environment(machine.variables, machine.home))).open(null)) {
            assertThat(Usage.of(store).reads("memory/domain/db.md").count()).isEqualTo(4);
        }
    }

    @Test
    void anAgentThatWritesASecretIntoAMemoryIsToldAtOnceWithoutTheValue() throws IOException {
        Machine machine = Machine.alone(world);
        String token = Tokens.github(3);
        Path file = machine.write("memory/domain/ci.md", "# CI\nUse " + token + "\n");
        Map<String, Object> large = tool("Write", "file_path", file);
        large.put("tool_response", "x".repeat(3 << 20));

        for (String answer : List.of(
                use(machine, "claude", large),
                use(machine, "gemini", tool("replace", "file_path", file)),
                use(machine, "cursor", tool("Shell", "command", "echo x >>\"" + file + "\"")),
                use(
                        machine,
                        "codex",
                        tool("apply_patch", "command", "*** Begin Patch\n*** Add File: " + file + "\n+x")))) {
            assertThat(answer)
                    .contains("memory/domain/ci.md", "line 2", "GitHub")
                    .doesNotContain(token);
        }
        Path elsewhere = Files.writeString(machine.home.resolve("ci.md"), token);
        assertThat(use(machine, "claude", tool("Write", "file_path", elsewhere)))
                .isEqualTo("{}\n");
        Files.writeString(file, "The token is in the vault.\n");
        assertThat(use(machine, "claude", tool("Write", "file_path", file))).isEqualTo("{}\n");
    }

    private static boolean briefs(Machine machine, String agent, String session, String source) {
        String input = Json.line(Json.object("session_id", session, "source", source));
        return machine.pipe(input, "hook", "session-start", "--agent", agent)
                .exits(0)
                .out()
                .contains("# Satchel briefing");
    }

    private static String prompt(Machine machine, String session, String text) {
        return machine.pipe(Json.line(Json.object("session_id", session, "prompt", text)), "hook", "prompt")
                .exits(0)
                .out();
    }

    private static Map<String, Object> tool(String name, String key, Object value) {
        return Json.object("tool_name", name, "tool_input", Json.object(key, value));
    }

    private static String use(Machine machine, String agent, Map<String, Object> input) {
        return machine.pipe(Json.line(input), "hook", "tool-use", "--agent", agent)
                .exits(0)
                .out();
    }

    @Test
    void aQuietStoreStillSendsAndReceivesAtTheNextStart() throws IOException {
        Machine laptop = Machine.joined(world, "laptop");
        Machine desktop = Machine.joined(world, "desktop");
        desktop.pipe("config hook.deadline 15\nsync\nhook session-start\n").exits(0);
        Files.writeString(
                desktop.home.resolve(".gitconfig"),
                "[core]\nexcludesFile = ~/ignored\n[status]\nshowUntrackedFiles = no\n");
        Files.writeString(desktop.home.resolve("ignored"), "*.md\n");
        desktop.write("memory/domain/here.md", "Written by hand.\n");
        desktop.ok("hook", "session-start");
        assertThat(desktop.allObjects(Machine.remote(world))).contains("Written by hand.");
        laptop.pipe("add there --tier core --text 'Pushed just now.'\nsync\n").exits(0);
        assertThat(desktop.ok("hook", "session-start").context()).contains("Pushed just now.");
    }

    @Test
    void aQuietStoreNoticesAnotherSharedBranchAndCopesWithPackedRefs() throws IOException {
        Machine laptop = Machine.joined(world, "laptop");
        Machine desktop = Machine.joined(world, "desktop");
        desktop.pipe("config hook.deadline 15\nsync\nhook session-start\n").exits(0);
        desktop.git("pack-refs", "--all").exits(0);
        assertThat(desktop.ok("hook", "session-start").context()).doesNotContain("stale");

        laptop.git("pull", "-q", "--no-rebase", "--no-edit").exits(0);
        laptop.write("memory/core/there.md", "On the other branch.\n");
        laptop.git("add", "-A").exits(0);
        laptop.git("commit", "-qm", "by hand").exits(0);
        laptop.git("push", "-q", "--no-verify", "origin", "HEAD:refs/heads/other")
                .exits(0);
        assertThat(desktop.ok("hook", "session-start").context()).doesNotContain("On the other branch.");
        String branch = desktop.git("branch", "--show-current").out().strip();
        desktop.git("config", "branch." + branch + ".merge", "refs/heads/other").exits(0);
        assertThat(desktop.ok("hook", "session-start").context()).contains("On the other branch.");
    }

    @Test
    void coreThatIsFetchedIsBriefedEvenIfThePullCannotFinishInTime() throws IOException {
        Machine laptop = Machine.joined(world, "laptop");
        Machine desktop = Machine.joined(world, "desktop");
        String token = Tokens.github(9);
        laptop.write("memory/core/me.md", "Fetched words, " + token + "\n");
        laptop.git("add", "-A").exits(0);
        laptop.git("commit", "-qm", "by hand").exits(0);
        laptop.git("pull", "-q", "--no-rebase", "--no-edit").exits(0);
        laptop.git("push", "-q", "--no-verify").exits(0);
        desktop.git("fetch", "-q").exits(0);
        desktop.ok("config", "hook.deadline", "0");
        Path lock = desktop.store.resolve(".git/satchel/store.mutex");
        try (FileMutex unused =
                FileMutex.acquire(lock, Duration.ZERO, Progress.NONE).orElseThrow()) {
            assertThat(desktop.ok("hook", "session-start").context())
                    .contains("Fetched words", "possibly stale")
                    .doesNotContain(token);
        }
        assertThat(desktop.store.resolve("memory/core/me.md")).doesNotExist();
    }
}
