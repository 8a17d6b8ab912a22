package dev.satchel.commands.recall;

import static java.nio.charset.StandardCharsets.UTF_8;
import static org.assertj.core.api.Assertions.assertThat;

import dev.satchel.base.Json;
import dev.satchel.files.PathRules;
import dev.satchel.store.Project;
import dev.satchel.testing.Machine;
import dev.satchel.testing.Result;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.HashSet;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.Random;
import java.util.Set;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

/**
 * Over random stores and every door: nothing of another project, and nothing superseded or expired, is given as
 * current. Each memory has a word of its own, by which it is known in any answer.
 */
class RightMemoryPropertyTest {
    private static final List<String> PROJECTS = List.of("shop", "blog", "shop-api");
    private static final List<String> SUBJECTS = List.of(
            "walrus harbour",
            "zeppelin hangar",
            "quince orchard",
            "marmot burrow",
            "obelisk quarry",
            "lantern festival");
    private static final int MEMORIES = 14;

    @TempDir
    Path world;

    /** What the test knows of a memory, without asking Satchel. */
    private static final class Known {
        final int number;
        final String project;
        final String subject;
        final Set<Known> replaces = new HashSet<>();
        String path = "";
        boolean expired;

        Known(int number, String project, String subject) {
            this.number = number;
            this.project = project;
            this.subject = subject;
        }

        String word() {
            return "fact" + (char) ('a' + number) + "q";
        }

        String text() {
            return "The " + subject + " has " + word() + ", see src/f" + number + ".py.";
        }
    }

    private final List<Known> known = new ArrayList<>();
    private Machine machine;
    private Random random;
    private int sessions;

    @ParameterizedTest
    @ValueSource(longs = {1, 2, 3})
    void onlyWhatHoldsHereAndNowIsGivenAsCurrent(long seed) throws Exception {
        random = new Random(seed);
        machine = Machine.alone(world);
        Path rules = Files.createDirectories(machine.home.resolve(".codeium/windsurf/memories"))
                .resolve("global_rules.md");
        machine.ok("connect", "windsurf");
        for (String project : PROJECTS) {
            Path sources = Files.createDirectories(machine.enterProject(project).resolve("src"));
            for (int i = 0; i < MEMORIES; i++) {
                Files.writeString(sources.resolve("f" + i + ".py"), "");
            }
            machine.ok("note", "--project", ".", "Note of " + project + ".");
        }
        for (int i = 0; i < MEMORIES; i++) {
            write(new Known(i, random.nextInt(3) == 0 ? "" : any(PROJECTS), any(SUBJECTS)));
        }
        checkEveryDoor(any(PROJECTS));
        for (int i = 0; i < 5; i++) {
            rearrange(any(known));
        }
        machine.ok("sync");
        assertBriefs(Files.readString(rules), "");
        checkEveryDoor(any(PROJECTS));
        checkEveryDoor("");
    }

    private void write(Known memory) throws IOException {
        List<Known> replaceable = known.stream()
                .filter(old -> old.project.isEmpty() || memory.project.isEmpty() || old.project.equals(memory.project))
                .toList();
        Known old = replaceable.isEmpty() || random.nextInt(3) > 0 ? null : any(replaceable);
        memory.expired = random.nextInt(6) == 0;
        String expires = memory.expired ? "2020-01-01" : "2999-01-01";
        String tier = any(List.of("core", "domain", "domain", "archive"));
        // Few names, so that projects share them.
        String name =
                known.stream().anyMatch(other -> other.project.equals(memory.project)) ? "m" + memory.number : "deploy";
        machine.directory = memory.project.isEmpty() ? machine.home : machine.enterProject(memory.project);
        switch (random.nextInt(3)) {
            case 0 ->
                memory.path = (String) machine.ok(
                                "add",
                                name,
                                "--json",
                                "--tier",
                                tier,
                                "--project",
                                memory.project,
                                "--expires",
                                expires,
                                "--supersedes",
                                old == null ? "" : old.path,
                                "--path",
                                "lib/f" + memory.number + "/**",
                                "--text",
                                memory.text())
                        .json()
                        .get("path");
            case 1 ->
                memory.path = machine.mcpTool(
                                "remember",
                                Json.line(Json.object(
                                        "name",
                                        name,
                                        "tier",
                                        tier,
                                        "text",
                                        memory.text(),
                                        "expires",
                                        expires,
                                        "supersedes",
                                        old == null ? "" : old.path,
                                        "scope",
                                        memory.project.isEmpty() ? "everywhere" : "project")))
                        .out()
                        .replaceFirst("(?s).*?Added (\\S+\\.md).*", "$1");
            default -> {
                boolean inFolder = !memory.project.isEmpty() && random.nextBoolean();
                String top = inFolder ? "repos/" + Project.idOf("example.com/me/" + memory.project) + "/" : "";
                memory.path = top + "memory/" + tier + "/typed" + memory.number + ".md";
                String project = any(List.of(
                        memory.project.toUpperCase(Locale.ROOT),
                        memory.project.isEmpty() ? "" : "me/" + memory.project));
                String text = "---\nproject: " + (inFolder ? "" : project) + "\nexpires: " + expires + "\n"
                        + (old == null ? "" : "supersedes:\n  - " + old.path + "\n") + "---\n" + memory.text() + "\n";
                machine.write(
                        memory.path,
                        any(List.of(text, "\uFEFF" + text.replace("\n", "\r\n")))
                                .getBytes(UTF_8));
            }
        }
        if (old != null) {
            memory.replaces.add(old);
        }
        known.add(memory);
    }

    private void rearrange(Known memory) {
        switch (random.nextInt(4)) {
            case 0 ->
                memory.path = (String) machine.ok("rename", memory.path, "new" + random.nextInt(1_000_000), "--json")
                        .json()
                        .get("path");
            case 1 -> {
                machine.ok("forget", memory.path);
                known.remove(memory);
                known.stream()
                        .filter(newer -> newer.replaces.remove(memory))
                        .forEach(newer -> memory.replaces.stream()
                                .filter(old -> old.project.isEmpty()
                                        || newer.project.isEmpty()
                                        || old.project.equals(newer.project))
                                .forEach(newer.replaces::add));
            }
            default ->
                memory.path =
                        (String) machine.ok("move", memory.path, any(List.of("core", "domain", "archive")), "--json")
                                .json()
                                .get("path");
        }
    }

    private void checkEveryDoor(String project) throws Exception {
        machine.directory = project.isEmpty() ? machine.home : machine.enterProject(project);
        assertBriefs(machine.ok("brief").out(), project);
        assertBriefs(machine.mcpBriefing().out(), project);
        assertBriefs(
                hook("session-start", any(List.of("claude", "codex", "gemini", "cursor", "copilot")), Map.of()),
                project);
        for (String subject : SUBJECTS) {
            assertGivesNothingWrong(
                    hook("prompt", "claude", Map.of("prompt", "What about the " + subject + "?")), project);
        }
        for (Known memory : known) {
            Path file = machine.directory.resolve(
                    any(List.of("src/f" + memory.number + ".py", "lib/f" + memory.number + "/a.py")));
            assertGivesNothingWrong(
                    hook(
                            "tool-use",
                            "claude",
                            Map.of("tool_name", "Read", "tool_input", Map.of("file_path", file.toString()))),
                    project);
        }
        List<String> states = known.stream()
                .map(memory -> memory.path + " " + state(memory) + " " + memory.project)
                .toList();
        assertThat(states(machine.ok("list", "--json"), "memories")).containsExactlyInAnyOrderElementsOf(states);
        assertThat(states(machine.ok("search", "see", "--keyword", "--limit", "50", "--json"), "results"))
                .containsExactlyInAnyOrderElementsOf(states);
        Known one = any(known);
        if (!state(one).equals("current")) {
            assertThat(machine.mcpTool("read", "{\"name\":\"" + one.path + "\"}")
                            .out())
                    .containsPattern("about: .*" + state(one));
        }
    }

    private static List<String> states(Result result, String list) {
        return Json.asList(result.json().get(list)).stream()
                .map(Json::asObject)
                .map(row -> row.get("path") + " " + row.get("state") + " "
                        + PathRules.fold(PathRules.fileName((String) row.get("project"))))
                .toList();
    }

    private String hook(String event, String agent, Map<String, Object> fields) {
        Map<String, Object> input = Json.object("session_id", "s" + sessions++, "cwd", machine.directory);
        input.putAll(fields);
        return machine.pipe(Json.line(input), "hook", event, "--agent", agent)
                .exits(0)
                .out();
    }

    private void assertBriefs(String text, String project) {
        for (Known memory : known) {
            assertThat(text.contains(memory.word()))
                    .as("%s in %s:%n%s", memory.path, project, text)
                    .isEqualTo(holdsIn(memory, project) && state(memory).equals("current"));
        }
        PROJECTS.forEach(
                each -> assertThat(text.contains("Note of " + each + ".")).isEqualTo(each.equals(project)));
    }

    private void assertGivesNothingWrong(String text, String project) {
        for (Known memory : known) {
            if (text.contains(memory.word())) {
                assertThat(holdsIn(memory, project))
                        .as("%s in %s:%n%s", memory.path, project, text)
                        .isTrue();
                assertThat(state(memory)).as(text).isIn("current", text.contains("archived") ? "archived" : "current");
            }
        }
    }

    private static boolean holdsIn(Known memory, String project) {
        return memory.project.isEmpty() || memory.project.equals(project);
    }

    private String state(Known memory) {
        if (known.stream().anyMatch(other -> other.replaces.contains(memory))) {
            return "superseded";
        }
        return memory.expired ? "expired" : memory.path.contains("/archive/") ? "archived" : "current";
    }

    private <T> T any(List<T> choices) {
        return choices.get(random.nextInt(choices.size()));
    }
}
