package dev.satchel.commands.agent;

import static org.assertj.core.api.Assertions.assertThat;

import dev.satchel.agents.Agent;
import dev.satchel.base.Json;
import dev.satchel.internal.agents.KnownAgent;
import dev.satchel.testing.Machine;
import dev.satchel.testing.Result;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.time.Clock;
import java.time.Duration;
import java.util.List;
import java.util.Map;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.api.parallel.Execution;
import org.junit.jupiter.api.parallel.ExecutionMode;

/** What a session is told after its start: on a resume, after a compaction, and in a subagent. */
@Execution(ExecutionMode.CONCURRENT)
class SessionBriefingTest {
    private static final String ASKED = "How do I migrate the staging database?";

    @TempDir
    Path world;

    private Machine machine;

    @BeforeEach
    void aStore() throws IOException {
        machine = Machine.alone(world);
        machine.write("memory/core/style.md", "Small commits.\n\n## Tests\n- Name the promise.\n");
        machine.write("memory/core/tea.md", "Green tea.\n");
        machine.write(
                "memory/domain/staging.md",
                "---\ndescription: Staging database migrations\n---\nPass a List<String> to flyway.\n");
    }

    @Test
    void aResumeAddsOnlyWhatChanged() throws IOException {
        start("codex", "startup");
        machine.clock = Clock.offset(machine.clock, Duration.ofDays(3));
        assertThat(start("codex", "resume")).isEmpty();

        machine.write("memory/core/style.md", "Small commits.\n\n## Tests\n- Name the promise.\n- No sleeping.\n");
        machine.pipe("add deploy --description 'How we release' --text x\narchive staging\nnote 'CI is down.'")
                .exits(0);

        assertThat(start("codex", "resume"))
                .contains("## Core memories", "Small commits.", "No sleeping.", "How we release", "CI is down.")
                .contains("No longer in the briefing: memory/domain/staging.md.")
                .doesNotContain("Green tea.", "This device is");
        assertThat(start("codex", "resume")).isEmpty();
        assertThat(start("codex", "compact")).contains("Green tea.");
    }

    @Test
    void aResumeGetsAllWhereTheEarlierBriefingIsUnknownOrReplaced() throws IOException {
        assertThat(start("claude", "resume")).contains("Green tea.");
        assertThat(start("copilot", "new")).contains("Green tea.");
        assertThat(start("copilot", "resume")).contains("Green tea.");
    }

    @Test
    void aMemoryIsRecalledAgainAfterACompactionOrAClear() {
        for (String source : List.of("startup", "compact", "clear")) {
            start("claude", source);
            assertThat(hook("claude", "prompt", "prompt", ASKED)).contains("flyway");
            start("claude", "resume");
            assertThat(hook("claude", "prompt", "prompt", ASKED)).isEmpty();
        }
    }

    @Test
    void copilotGetsItsBriefingBackOnceFromWhicheverHookFollowsACompaction() {
        for (String next : List.of("rebrief", "prompt", "tool-use")) {
            assertThat(hook("copilot", next)).isEmpty();
            hook("copilot", "compact");
            assertThat(hook("copilot", next)).contains("Green tea.");
        }
    }

    @Test
    void geminisTranscriptTellsThatAMemoryMayBeRecalledAgain() throws IOException {
        Path transcript = Files.writeString(machine.home.resolve("session.jsonl"), "{}\n");
        Object[] input = {"prompt", ASKED, "transcript_path", transcript};
        assertThat(hook("gemini", "prompt", input)).contains("flyway");
        assertThat(hook("gemini", "prompt", input)).isEmpty();

        Files.writeString(transcript, "{}\n{\"text\":\"<state_snapshot>\"}\n");

        assertThat(hook("gemini", "prompt", input)).contains("flyway");
        assertThat(hook("gemini", "prompt", input)).isEmpty();
    }

    @Test
    void aSubagentIsBriefedOnceThoughThePluginAsksToo() {
        start("claude", "startup");
        assertThat(hook("claude", "subagent-start", "agent_id", "a")).contains("Green tea.");
        machine.variables.put("CLAUDE_PLUGIN_ROOT", "/plugin");
        assertThat(hook("claude", "subagent-start", "agent_id", "a")).isEmpty();
        assertThat(hook("claude", "subagent-start", "agent_id", "b")).contains("Green tea.");
    }

    @Test
    void aSubagentGetsCoreAndThisProjectsMemoriesAndNothingElse() throws IOException {
        machine.process("", "git", "init", "-q", "shop").exits(0);
        machine.directory = machine.home.resolve("shop");
        machine.pipe("""
        add prices --project shop --description 'Prices are in cents' --text x
        add posts --project blog --tier core --text 'Posts are drafts.'
        note 'CI is down.'
        """).exits(0);

        assertThat(hook("codex", "subagent-start", "agent_id", "a"))
                .contains("Green tea.", "Prices are in cents")
                .doesNotContain("Posts", "CI is down.", "staging", "Left out");
    }

    @Test
    void theBriefingNamesTheToolsThatItsReaderHas() {
        assertThat(start("gemini", "clear")).contains("`satchel add ", "Worth saving", "--supersedes");

        machine.ok("connect", "gemini");

        assertThat(start("gemini", "clear"))
                .contains("`mcp_satchel_remember`", "`mcp_satchel_search`", "Worth saving", "`supersedes`")
                .doesNotContain("`satchel ");
        assertThat(machine.mcpBriefing().out()).contains("`remember`").doesNotContain("`satchel ");
    }

    @Test
    void geminisPromptIsSearchedWithoutTheBriefingAndItsAnswerHasNothingToEscape() {
        String before = "<hook_context>" + start("gemini", "startup") + "</hook_context>\n\n";

        assertThat(hook("gemini", "prompt", "prompt", before + "Good morning.")).isEmpty();
        assertThat(hook("gemini", "prompt", "prompt", before + ASKED))
                .contains("Pass a […] to flyway.", "mcp_satchel_read")
                .doesNotContain("<", ">");
    }

    @Test
    void copilotIsAllowedSatchelsOwnToolsAndNoOthers() {
        List<Object> tools =
                Json.asList(Json.asObject(machine.mcp("tools/list", "{}").json().get("result"))
                        .get("tools"));
        assertThat(tools).extracting(tool -> Json.asObject(tool).get("name")).containsAll(KnownAgent.TOOLS);
        for (String tool : List.of("satchel/remember", "satchel/other", "satchel-2/remember", "bash", "")) {
            assertThat(machine.pipe(
                                    Json.line(Json.object("toolName", tool)),
                                    "hook",
                                    "permission",
                                    "--agent",
                                    "copilot")
                            .json())
                    .isEqualTo(tool.equals("satchel/remember") ? Map.of("behavior", "allow") : Map.of());
        }
    }

    private String start(String agent, String source) {
        return hook(agent, "session-start", "source", source);
    }

    private String hook(String agent, String event, Object... fields) {
        Map<String, Object> input = Json.object(fields);
        input.put("session_id", agent);
        Result result =
                machine.pipe(Json.line(input), "hook", event, "--agent", agent).exits(0);
        return Agent.named(agent).hooks().orElseThrow().contextOf(result.json());
    }
}
