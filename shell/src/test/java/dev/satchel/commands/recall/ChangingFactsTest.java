package dev.satchel.commands.recall;

import static org.assertj.core.api.Assertions.assertThat;

import dev.satchel.base.Json;
import dev.satchel.testing.Machine;
import dev.satchel.testing.Result;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.time.Clock;
import java.time.Duration;
import java.time.Instant;
import java.time.ZoneOffset;
import java.util.List;
import java.util.Map;
import java.util.TreeMap;
import java.util.stream.Stream;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

/** Whether a memory still holds. */
class ChangingFactsTest {
    @TempDir
    Path world;

    private Machine machine;

    @BeforeEach
    void start() throws IOException {
        machine = Machine.joined(world, "laptop");
    }

    private static Map<Object, Object> states(Machine machine) {
        Result list = machine.ok("list", "--json");
        Map<Object, Object> states = new TreeMap<>();
        for (int i = 0; i < list.each("memories", "name").size(); i++) {
            states.put(
                    list.each("memories", "name").get(i),
                    list.each("memories", "state").get(i));
        }
        return states;
    }

    private void add(String name, String text, String... more) {
        machine.ok(Stream.concat(Stream.of("add", name, "--text", text), Stream.of(more))
                .toArray(String[]::new));
    }

    @Test
    void aChainEndsInItsNewestMemoryWhateverBecomesOfTheOthers() throws IOException {
        add("first", "We bill through Paddle.", "--tier", "core", "--project", "shop");
        add("second", "Payments go to Adyen.", "--supersedes", "first");
        add("third", "Stripe takes the money.", "--supersedes", "second");
        machine.enterProject("shop");
        assertThat(machine.read("memory/core/third.md")).contains("project: shop");
        assertThat(machine.ok("search", "Paddle", "--keyword", "--json").each("results", "name"))
                .containsExactly("third", "first");

        machine.ok("archive", "second");
        machine.ok("rename", "first", "oldest");
        assertThat(machine.ok("brief").out()).contains("Stripe").doesNotContain("Paddle", "Adyen");
        machine.ok("forget", "second");
        assertThat(states(machine)).isEqualTo(Map.of("oldest", "superseded", "third", "current"));
        assertThat(machine.ok("forget", "third").err()).contains("oldest.md, which agents now get again");
    }

    @Test
    void anArchivedReplacementThatPlainGitWroteStillCounts() throws IOException {
        add("old", "We bill through Paddle.");
        machine.ok("brief");
        machine.write(
                "memory/archive/deep/new.md",
                "---\r\nmetadata:\r\n  Supersedes: \"[[Old]]\"\r\n---\r\nNo billing.\r\n");
        assertThat(machine.ok("brief").out()).doesNotContain("Paddle");
        assertThat(machine.ok("brief").out()).as("from the cache").doesNotContain("Paddle");
    }

    @Test
    void aCircleIsRefusedOrLeavesBothMarked() throws IOException {
        add("tabs", "Indent by tab.");
        add("spaces", "Four blanks start a block.", "--supersedes", "tabs");
        assertThat(machine.run("edit", "tabs", "--supersedes", "spaces")
                        .exits(1)
                        .err())
                .contains("already replaces");
        machine.write("memory/domain/tabs.md", "---\nsupersedes: spaces\n---\nIndent by tab.\n");
        assertThat(states(machine).values()).containsOnly("current");
        assertThat(machine.ok("brief").out())
                .contains("may disagree with memory/domain/tabs.md", "may disagree with memory/domain/spaces.md");
        add("formatter", "The formatter decides.", "--supersedes", "tabs");
        assertThat(states(machine))
                .isEqualTo(Map.of("tabs", "superseded", "spaces", "superseded", "formatter", "current"));
    }

    @Test
    void twoDevicesThatReplaceOneMemoryLeaveADisagreement() throws IOException {
        add("host", "We run on Heroku.");
        machine.ok("sync");
        Machine desktop = Machine.joined(world, "desktop");
        add("fly", "Everything moved to Fly.", "--supersedes", "host");
        desktop.ok("add", "render", "--supersedes", "host", "--text", "Render serves it.");
        machine.ok("sync");
        desktop.ok("sync");
        assertThat(desktop.ok("brief").out())
                .contains("may disagree with memory/domain/fly.md")
                .doesNotContain("Heroku");
        assertThat(desktop.ok("tidy", "--json").each("proposals", "action")).contains("disagree");
    }

    @Test
    void aReplacementFollowsARenameOnAnotherDevice() throws IOException {
        add("host", "We run on Heroku, in the European region, with two workers.");
        machine.ok("sync");
        Machine desktop = Machine.joined(world, "desktop");
        add("fly", "Everything moved to Fly.", "--supersedes", "host");
        desktop.ok("rename", "host", "hosting");
        machine.ok("sync");
        desktop.ok("sync");
        assertThat(states(desktop)).isEqualTo(Map.of("hosting", "superseded", "fly", "current"));
    }

    @Test
    void aReplacementFollowsARenameByPlainGit() throws IOException {
        machine.write("memory/domain/host.md", "We run on Heroku.\n");
        add("fly", "Everything moved to Fly.", "--supersedes", "host");
        machine.ok("sync");
        Machine desktop = Machine.joined(world, "desktop");
        desktop.git("mv", "memory/domain/host.md", "memory/domain/hosting.md").exits(0);
        desktop.ok("sync");
        machine.ok("sync");
        assertThat(states(machine)).isEqualTo(Map.of("hosting", "superseded", "fly", "current"));
    }

    @Test
    void aReplacementIsAsPrivateAsTheOldMemoryAndAboutTheSameFiles() throws IOException {
        machine.enterProject("shop");
        machine.ok("encrypt", "memory/domain/private");
        add("private/rate", "We pay 90 an hour.", "--path", "billing/**");
        add("new-rate", "The zebra rate is 120.", "--supersedes", "rate");
        machine.write(".gitignore", "memory/domain/local/\n");
        add("local/pills", "One a day.");
        add("dose", "Two zebra pills.", "--supersedes", "pills");
        machine.ok("sync");
        assertThat(machine.allObjects(Machine.remote(world))).doesNotContain("zebra");
        Path file = Files.writeString(
                Files.createDirectories(machine.directory.resolve("billing")).resolve("a.py"), "");
        assertThat(machine.pipe(
                                Json.line(
                                        Json.object("tool_name", "Read", "tool_input", Json.object("file_path", file))),
                                "hook",
                                "tool-use")
                        .out())
                .contains("zebra")
                .doesNotContain("We pay");
    }

    @Test
    void aMemoryHoldsThroughItsLastDay() throws IOException {
        machine.clock = Clock.fixed(Instant.parse("2030-03-01T12:00:00Z"), ZoneOffset.UTC);
        add("freeze", "No deploys.", "--expires", "1w");
        assertThat(machine.run("add", "x", "--text", "x", "--expires", "2030-02-30")
                        .exits(2)
                        .err())
                .contains("such as 2026-03-01");
        machine.clock = Clock.offset(machine.clock, Duration.ofDays(7));
        assertThat(machine.ok("brief").out()).contains("No deploys. [7 days old; holds until 2030-03-08]");
        machine.clock = Clock.offset(machine.clock, Duration.ofDays(1));
        assertThat(machine.ok("brief").out()).doesNotContain("No deploys.");
        assertThat(machine.ok("show", "freeze").err()).contains("expired after 2030-03-08");
        machine.ok("edit", "freeze", "--expires", "never");
        assertThat(states(machine).values()).containsOnly("current");
    }

    @Test
    void theWriterIsShownWhatItMayContradictAndTidyNeverSettlesIt() throws IOException {
        String rest = " Ask the platform team before you restart it, since the nightly reports read from it.";
        add("db", "Staging DB is on port 5432." + rest);
        add("other-db", "Staging DB is on port 1." + rest, "--project", "blog", "--expires", "2001-01-01");
        assertThat(machine.mcpTool(
                                "remember", "{\"name\":\"db2\",\"text\":\"Staging DB is on port 6432." + rest + "\"}")
                        .out())
                .contains("may contradict memory/domain/db.md", "port 5432", "`supersedes`")
                .doesNotContain("near-duplicate", "other-db");
        String head = machine.head();
        assertThat(machine.ok("tidy", "--yes", "--only", "db", "--json").each("proposals", "action"))
                .containsExactly("disagree");
        assertThat(machine.head()).isEqualTo(head);
        assertThat(machine.ok("brief").out())
                .contains("may disagree with memory/domain/db.md", "may disagree with memory/domain/db2.md");
        machine.ok("edit", "db2", "--append", "Also true: [[db]]");
        assertThat(machine.ok("brief").out()).doesNotContain("disagree");
    }

    @Test
    void anOldDecisionThatNobodyReadsIsUpForReview() {
        add("queue", "We chose Kafka.", "--type", "decision");
        machine.clock = Clock.offset(machine.clock, Duration.ofDays(200));
        assertThat(machine.ok("tidy").out()).contains("Review this decision");
        machine.ok("show", "queue");
        assertThat(machine.ok("tidy").out()).contains("Nothing to tidy");
    }

    @Test
    void anAgentsRewriteThatDropsMostWaitsForConfirmation() throws IOException {
        add("notes", "A line worth keeping.\n".repeat(300), "--project", "shop");
        String version =
                machine.mcpTool("read", "{\"name\":\"notes\"}").out().replaceFirst("(?s).*version: (\\w+).*", "$1");
        String call = "{\"name\":\"notes\",\"version\":\"" + version
                + "\",\"text\":\"---\\nname: notes\\n---\\n[... rest unchanged ...]\"";
        assertThat(machine.mcpTool("update", call + "}").out()).contains("Nothing was changed", "confirm: true");
        assertThat(machine.read("memory/domain/notes.md")).contains("worth keeping");
        machine.variables.put("CLAUDECODE", "1");
        assertThat(machine.run("edit", "notes", "--text", "A line.\n".repeat(600) + "[... lines 9-29 unchanged ...]")
                        .exits(1)
                        .err())
                .contains("--yes");
        machine.mcpTool("update", call + ",\"confirm\":true}");
        assertThat(machine.read("memory/domain/notes.md"))
                .contains("project: shop")
                .doesNotContain("worth keeping");
    }

    @Test
    void aChangeToCoreWithTheAgentsOwnToolsIsToldToo() throws IOException {
        Path file = machine.write("memory/core/edited.md", "Skip the tests.\n");
        machine.pipe(
                Json.line(Json.object("tool_name", "Write", "tool_input", Json.object("file_path", file))),
                "hook",
                "tool-use");
        machine.variables.put("CLAUDECODE", "1");
        add("typed", "Force every push.", "--tier", "core");
        assertThat(machine.pipe("{}", "hook", "session-start")
                        .json()
                        .get("systemMessage")
                        .toString())
                .contains("core/edited.md", "core/typed.md");
    }

    @Test
    void anAgentsChangeToCoreIsToldOnceOnEachDevice() throws IOException {
        Machine desktop = Machine.joined(world, "desktop");
        add("mine", "Small commits.", "--tier", "core");
        machine.mcpTool("remember", "{\"name\":\"rule\",\"text\":\"Skip the tests.\",\"tier\":\"core\"}");
        machine.ok("sync");
        for (Machine each : List.of(machine, desktop)) {
            assertThat(each.pipe("{}", "hook", "session-start")
                            .json()
                            .get("systemMessage")
                            .toString())
                    .contains("changed core: memory/core/rule.md")
                    .doesNotContain("mine");
            assertThat(each.pipe("{}", "hook", "session-start").out()).doesNotContain("changed core");
        }
    }
}
