package dev.satchel.commands.agent;

import static org.assertj.core.api.Assertions.assertThat;

import dev.satchel.agents.ClaudeHooks;
import dev.satchel.base.Json;
import dev.satchel.home.JsonFile;
import dev.satchel.testing.Machine;
import dev.satchel.testing.Result;
import dev.satchel.testing.Tokens;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.time.Duration;
import java.util.List;
import java.util.Map;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.api.parallel.Execution;
import org.junit.jupiter.api.parallel.ExecutionMode;

/** The commands that {@code connect} and the plugin install, run by a shell as an agent runs them. */
@Execution(ExecutionMode.CONCURRENT)
class InstalledHooksIT {
    private static final Path REPOSITORY = Machine.LAUNCHER.getParent();

    @TempDir
    Path world;

    @Test
    void withNoPathAndNoLocaleASecretIsReportedAndTheSessionsEndSyncs() throws IOException, InterruptedException {
        Machine machine = Machine.joined(world, "laptop");
        machine.ok("connect", "claude");
        List<String> hooks = commands(machine.home.resolve(".claude/settings.json"));
        Path file = machine.write("memory/domain/배포.md", Tokens.github(5) + "\n");
        machine.write("memory/domain/learned.md", "Learned today.\n");
        machine.variables.clear();
        machine.variables.putAll(Map.of("HOME", machine.home.toString(), "PATH", "/nowhere", "LANG", "C"));

        assertThat(run(machine, hooks.get(1), write(file)).out()).contains("PostToolUse", "GitHub");
        assertThat(run(machine, hooks.get(2), "{}").json()).isEmpty();

        long deadline = System.nanoTime() + Duration.ofMinutes(2).toNanos();
        while ((!isPushed(machine) || isSyncing(machine)) && System.nanoTime() < deadline) {
            Thread.sleep(100);
        }
        assertThat(isPushed(machine)).isTrue();
    }

    @Test
    void doctorRunsTheHooksWithoutUsingUpANoticeAndNamesOneThatIsBroken() throws IOException {
        Machine machine = Machine.alone(world);
        machine.ok("connect", "cursor");
        Path state = machine.store.resolve(".git/satchel/state.json");
        new JsonFile(state).update(json -> json.put("notices", List.of("Told once.")));

        assertThat(machine.run("doctor").out()).containsPattern("ok +cursor: hooks, MCP server");
        assertThat(state).content().contains("Told once.");

        machine.variables.put("SATCHEL_LAUNCHER", "/moved/satchel");
        machine.ok("connect", "cursor");
        assertThat(machine.run("doctor").exits(3).out())
                .contains("session-start hook gave no answer", "starts /moved/satchel", "satchel connect cursor");
    }

    @Test
    void doctorNamesTheSettingForWhichAnAgentRunsNoHook() throws IOException {
        Machine machine = Machine.alone(world);
        machine.ok("connect", "copilot");
        machine.directory = Files.createDirectories(machine.home.resolve("shop"));
        Files.writeString(machine.home.resolve(".copilot/settings.json"), "{\"disableAllHooks\": true}");

        assertThat(machine.run("doctor").exits(3).out()).contains("runs no hook, since `disableAllHooks` is true");
    }

    @Test
    void theFilterLetsACallThroughWhileASessionLacksItsBriefing() throws IOException {
        Machine machine = Machine.alone(world);
        machine.ok("connect", "copilot");
        String toolUse =
                commands(machine.home.resolve(".copilot/hooks/satchel.json")).get(1);
        String call = "{\"sessionId\":\"s.1\",\"toolName\":\"bash\",\"toolArgs\":{\"command\":\"date\"}}";
        machine.pipe(call, "hook", "compact", "--agent", "copilot").exits(0);

        assertThat(run(machine, toolUse, call).out()).contains("# Satchel briefing");
        assertThat(run(machine, toolUse, call).json()).isEmpty();
    }

    @Test
    void thePluginFindsSatchelFromItsCopyAndSaysSoWhenItCannot() throws IOException {
        Machine machine = Machine.alone(world);
        Map<String, Object> marketplace = new JsonFile(REPOSITORY.resolve(".claude-plugin/marketplace.json")).read();
        Object source =
                Json.asObject(Json.asList(marketplace.get("plugins")).get(0)).get("source");
        Path copy = machine.home.resolve("plugin copy");
        machine.process("", "cp", "-R", REPOSITORY.resolve(source.toString()).toString(), copy.toString())
                .exits(0);
        List<String> hooks = commands(copy.resolve("hooks/hooks.json"));
        machine.variables.putAll(Map.of("CLAUDE_PLUGIN_ROOT", copy.toString(), "PATH", "/usr/bin:/bin"));
        machine.variables.remove("SATCHEL_LAUNCHER");

        if (Stream.of("/usr/bin", "/usr/local/bin", "/opt/homebrew/bin")
                .noneMatch(bin -> Files.exists(Path.of(bin, "satchel")))) {
            assertThat(run(machine, hooks.get(0), "{}").json().toString()).contains("Satchel was not found");
        }
        Files.createSymbolicLink(
                Files.createDirectories(machine.home.resolve(".local/bin")).resolve("satchel"), Machine.LAUNCHER);
        assertThat(run(machine, hooks.get(0), "{}").context()).startsWith("# Satchel briefing");
    }

    @Test
    void aToolCallThatNamesNoMemoryStartsNothing() throws IOException {
        Machine machine = new Machine(world, "laptop");
        String filter =
                REPOSITORY.resolve("hooks/claude-plugin/scripts/if-memory").toString();
        String memory = write(Path.of("/store/memory/core/A \\ B.MD"));

        assertThat(machine.process(write(Path.of("/app/README.md")), filter, "cat")
                        .out())
                .isEqualTo("{}\n");
        assertThat(machine.process(memory, filter, "cat").out()).isEqualTo(memory + "\n");
    }

    private boolean isPushed(Machine machine) throws IOException {
        return machine.allObjects(Machine.remote(world)).contains("Learned today.");
    }

    /** The temporary folder cannot be removed while the detached sync writes to it. */
    private static boolean isSyncing(Machine machine) {
        return ProcessHandle.allProcesses()
                .anyMatch(process -> process.info().commandLine().orElse("").contains(machine.store.toString()));
    }

    private static List<String> commands(Path settings) throws IOException {
        return ClaudeHooks.commands(Files.readString(settings), settings.toString());
    }

    private static String write(Path file) {
        return Json.line(Json.object("tool_name", "Write", "tool_input", Json.object("file_path", file)));
    }

    private static Result run(Machine machine, String command, String input) throws IOException {
        return machine.process(input, "/bin/sh", "-c", command).exits(0);
    }
}
