package dev.satchel.clients;

import static org.assertj.core.api.Assertions.assertThat;

import dev.satchel.agents.Agent;
import dev.satchel.testing.Machine;
import java.io.IOException;
import java.lang.annotation.Retention;
import java.lang.annotation.RetentionPolicy;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import org.junit.jupiter.api.Tag;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.api.parallel.Execution;
import org.junit.jupiter.api.parallel.ExecutionMode;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.EnumSource;

/** What holds for every agent after {@code connect}. A run takes seconds, so each one is asked several things. */
@Tag("clients")
@Execution(ExecutionMode.CONCURRENT)
class AgentsIT {
    private static final String CORE = "Return List<String> && never null.";
    private static final String TITLE = "# Satchel briefing\n";
    private static final String ASKED = "How do I migrate the staging database?";
    private static final String RECALLED = "Run flyway from the bastion.";

    @TempDir
    Path world;

    @Retention(RetentionPolicy.RUNTIME)
    @ParameterizedTest
    @EnumSource(
            value = Agent.class,
            names = {"CLAUDE", "CODEX", "GEMINI", "COPILOT", "OPENCODE"})
    @interface EveryClient {}

    @EveryClient
    void itAndItsSubagentAreBriefedAndWhatItRemembersReachesTheRemote(Agent agent) throws IOException {
        Machine machine = machine();
        try (Client client = Client.of(agent, machine)) {
            client.connect();

            Requests sent = client.run(
                    "Good morning.",
                    Turn.subagent("Count the sheep."),
                    Turn.tool("search", "query", "flyway"),
                    Turn.tool("read", "name", "staging"),
                    Turn.tool("archive", "name", "browsers"),
                    Turn.tool("remember", "name", "tea", "text", "Green, at four."));
            client.awaitSyncs();

            assertThat(sent.first())
                    .containsOnlyOnce(TITLE)
                    .containsOnlyOnce(CORE)
                    .doesNotContain(RECALLED);
            assertThat(sent.first())
                    .contains("`" + agent.toolPrefix() + "remember`")
                    .doesNotContain("satchel add");
            assertThat(sent.ofSubagent()).containsOnlyOnce(CORE);
            assertThat(sent.last())
                    .contains(
                            "line 5: ", "path: memory/domain/staging.md", "Moved memory/domain/browsers.md", "Added ");
            assertThat(machine.allObjects(Machine.remote(world))).contains("Green, at four.");
        }
    }

    @EveryClient
    void aResumeAddsWhatChangedAndACompactionLosesNeitherBriefingNorRecall(Agent agent) throws IOException {
        Machine machine = machine();
        try (Client client = Client.of(agent, machine)) {
            client.connect("--prompt");

            assertThat(client.run(ASKED).first()).containsOnlyOnce(RECALLED).doesNotContain("Retry them once.");
            client.awaitSyncs();
            Machine.joined(world, "desktop")
                    .pipe("add tabs --tier core --text 'Indent with tabs.'\nsync")
                    .exits(0);
            String resumed = client.resume(ASKED).first();
            String compacted = client.compactAndResume(ASKED).last();

            assertThat(resumed)
                    .containsOnlyOnce(CORE)
                    .containsOnlyOnce(RECALLED)
                    .containsOnlyOnce("Indent with tabs.");
            assertThat(compacted).contains(ScriptedModel.SUMMARY, RECALLED, "Indent with tabs.", CORE);
        }
    }

    /** These two start no session after a compaction, and Gemini drops its start hook's answer after a clear. */
    @ParameterizedTest
    @CsvSource({
        "GEMINI, Type your message, /compress, compressed from",
        "COPILOT, commands, /compact, Compaction completed"
    })
    void inATerminalTheBriefingIsBackAfterACompactionAndAfterAClear(
            Agent agent, String ready, String compact, String compacted) throws IOException {
        try (Client client = Client.of(agent, machine())) {
            client.connect();
            try (Terminal terminal = new Terminal(client, ready)) {
                assertThat(terminal.ask("Good morning.")).contains(TITLE, "never null.");
                terminal.compact(compact, compacted);
                assertThat(terminal.ask("Go on."))
                        .contains(ScriptedModel.SUMMARY)
                        .containsOnlyOnce(CORE);
                terminal.clear();
                assertThat(terminal.ask("Start over.")).doesNotContain("Go on.").containsOnlyOnce(CORE);
            }
        }
    }

    @ParameterizedTest
    @EnumSource(names = {"CLAUDE", "COPILOT"})
    void withAskNothingIsWrittenUnasked(Agent agent) throws IOException {
        Machine machine = machine();
        try (Client client = Client.of(agent, machine)) {
            client.connect();
            client.connect("--ask");

            Requests sent = client.run("Good morning.", Turn.tool("remember", "name", "tea", "text", "Green."));

            assertThat(sent.last()).contains(CORE).containsPattern("haven't granted it|Permission denied");
            assertThat(machine.store.resolve("memory/domain/tea.md")).doesNotExist();
        }
    }

    @Test
    void doctorAgreesWithCodexOnWhichHooksItTrusts() throws IOException {
        Machine machine = machine();
        try (Client codex = Client.of(Agent.CODEX, machine)) {
            codex.connect("--prompt");
            assertThat(machine.run("doctor").out()).containsPattern("ok +codex");

            machine.ok("connect", "codex", "--store", machine.store.toString());

            assertThat(codex.run("Good morning.").first()).doesNotContain(CORE);
            assertThat(machine.run("doctor").exits(3).out()).contains("Codex skips Satchel's hooks for SessionStart");
        }
    }

    @Test
    void thePluginIsValidAndBesideConnectNothingComesTwice() throws IOException {
        Path repository = Machine.LAUNCHER.getParent();
        String plugin = repository.resolve("hooks/claude-plugin").toString();
        List<String> withPlugin = List.of("-p", "Good morning.", "--plugin-dir", plugin);
        try (Client claude = Client.of(Agent.CLAUDE, machine())) {
            claude.start(List.of("plugin", "validate", "--strict", plugin));
            claude.start(List.of("plugin", "validate", "--strict", repository.toString()));

            String alone = claude.play(withPlugin, "Good morning.").first();
            claude.connect();
            String beside = claude.play(withPlugin, "Good morning.").first();

            assertThat(alone)
                    .containsOnlyOnce(CORE)
                    .contains("mcp__plugin_satchel_satchel__archive")
                    .doesNotContain("mcp__satchel__");
            assertThat(beside)
                    .containsOnlyOnce(CORE)
                    .contains("mcp__satchel__archive")
                    .doesNotContain("mcp__plugin_satchel");
        }
    }

    private Machine machine() throws IOException {
        Machine machine = Machine.joined(world, "laptop");
        machine.write("memory/core/style.md", CORE + "\n");
        machine.write(
                "memory/domain/staging.md", "---\ndescription: Staging database migrations\n---\n\n" + RECALLED + "\n");
        machine.write("memory/domain/browsers.md", "---\ndescription: Flaky browser tests\n---\n\nRetry them once.\n");
        // No machine is too busy for the start's sync.
        machine.pipe("config hook.deadline 15\nsync\nrebuild --keyword").exits(0);
        machine.directory = Files.createDirectories(machine.home.resolve("shop"));
        return machine;
    }
}
