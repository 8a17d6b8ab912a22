package dev.satchel.commands.agent;

import static org.assertj.core.api.Assertions.assertThat;

import dev.satchel.base.Json;
import dev.satchel.testing.Machine;
import dev.satchel.testing.Result;
import dev.satchel.testing.Tokens;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.Map;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.api.parallel.Execution;
import org.junit.jupiter.api.parallel.ExecutionMode;

/** The hook, and the script before it, which must pass on every call that the hook has an answer to. */
@Execution(ExecutionMode.CONCURRENT)
class FileRecallTest {
    private static final String SCRIPT = Machine.LAUNCHER
            .resolveSibling("hooks/claude-plugin/scripts/if-memory")
            .toString();

    @TempDir
    Path world;

    private Machine machine;
    private Path shop;
    private int sessions;

    @BeforeEach
    void enterShop() throws IOException {
        machine = Machine.alone(world);
        shop = Files.createDirectories(machine.home.resolve("src/shop/.git")).getParent();
        machine.directory = shop;
    }

    @Test
    void globsAreReadFromTheProjectsRoot() throws IOException {
        machine.write("memory/domain/m.md", """
                ---
                paths: ["src/**/*.{ts,tsx}", "!**/*.gen.ts", db/, "*.tf", "app/[id]/*.[jt]s", ./Makefile, "문서/a b.txt"]
                ---
                Mind the gap.
                """);
        startSession();

        for (String file : List.of(
                "src/a.ts", "src/x/y/B.TSX", "db/x/1.sql", "ops/main.tf", "app/[id]/p.js", "Makefile", "문서/a b.txt")) {
            assertThat(use(read(file))).as(file).contains("Mind the gap.");
        }
        for (String file : List.of(
                "src/a.js", "a.ts", "lib/src/a.ts", "src/a.gen.ts", "dbx/1.sql", "x/Makefile", "../b/db/1.sql")) {
            assertThat(answer(read(file))).as(file).isEmpty();
        }
    }

    @Test
    void anyToolOrCommandThatReadsOrEditsTheFileBringsIt() throws IOException {
        machine.write("memory/domain/m.md", "Mind the gap in `src/my-db/pool.ts`.\n");
        Path file = Files.writeString(
                Files.createDirectories(shop.resolve("src/my-db")).resolve("pool.ts"), "");
        startSession();

        for (Map<String, Object> call : List.of(
                tool("Edit", "file_path", file),
                tool("NotebookEdit", "notebook_path", "src/my-db/pool.ts"),
                tool("read_many_files", "paths", List.of("a.txt", "src/my-db/pool.ts")),
                tool("apply_patch", "command", "*** Begin Patch\n*** Update File: src/my-db/pool.ts\n+x"),
                tool("shell", "command", List.of("bash", "-lc", "sed -n 1,9p src/my-db/pool.ts")),
                tool("Bash", "command", "cd src/web && head ../my-db/pool.ts|wc"),
                tool("Bash", "command", "cd \"" + file.getParent() + "\" && grep -n x pool.ts"),
                tool("Bash", "command", "sh -c 'prettier --write src/my-db/pool.ts'"),
                tool("Bash", "command", "echo x >>" + file.toString().replace(" ", "\\ ")),
                Json.object(
                        "tool_name", "exec", "tool_input", Json.object("cmd", "cat pool.ts", "workdir", "src/my-db")),
                Json.object(
                        "toolName",
                        "bash",
                        "toolArgs",
                        Json.line(Json.object("command", "cd src && cat \"my-db/pool.ts\""))),
                Json.object("toolName", "view", "toolArgs", Json.line(Json.object("path", file))))) {
            assertThat(use(call)).as(call.toString()).contains("Mind the gap");
        }
        assertThat(answer(tool("Bash", "command", "ls src/my-db/pool.ts"))).isEmpty();
    }

    @Test
    void onlyCurrentMemoriesThatHoldHereComeAndNoCommonNameFromEverywhere() throws IOException {
        String paths = "---\npaths: README.md\n";
        machine.write("memory/domain/cites.md", "---\nproject: shop\n---\nRIGHT: README.md is generated.\n");
        machine.write("repos/shop/memory/new.md", paths + "supersedes: old\n---\nREPLACEMENT\n");
        machine.write("memory/domain/old.md", paths + "---\nWRONG\n");
        machine.write("memory/domain/blog.md", paths + "project: blog\n---\nWRONG\n");
        machine.write("memory/domain/over.md", paths + "expires: 2001-01-01\n---\nWRONG\n");
        machine.write("memory/archive/away.md", paths + "---\nWRONG\n");
        machine.write("memory/core/briefed.md", paths + "---\nWRONG\n");
        machine.write("memory/domain/anywhere.md", "WRONG: keep README.md short.\n");

        assertThat(answer(read("README.md"))).contains("RIGHT", "REPLACEMENT").doesNotContain("WRONG");
        assertThat(answer(read("docs/README.md"))).doesNotContain("RIGHT");
    }

    @Test
    void manyMemoriesFitASmallBudgetMaskedAndNoneComesTwice() throws IOException {
        String token = Tokens.github(4);
        for (int i = 0; i < 10; i++) {
            machine.write(
                    "memory/domain/m" + i + ".md",
                    "Filler.\n".repeat(200) + "In pool.ts use " + token + " " + "word ".repeat(200));
        }
        Map<String, Object> call = read("pool.ts");
        call.put("session_id", "s");

        assertThat(answer(call))
                .contains("In pool.ts", "m0.md", "m7.md")
                .doesNotContain(token, "m8.md")
                .hasSizeLessThan(3500);
        assertThat(answer(call)).contains("m8.md", "m9.md").doesNotContain("m0.md", "m7.md");
        assertThat(answer(call)).isEmpty();
    }

    @Test
    void theScriptStopsWhatMatchesNothingAndWhatWasGiven() throws IOException {
        machine.ok("add", "pool", "--text", "Mind src/pool.ts.");
        machine.write("memory/domain/lib.md", "---\npaths: [src/**/*.go, test, 문서]\n---\nOther.\n");
        machine.write("memory/domain/blog.md", "---\npaths: posts/\nproject: blog\n---\nOther.\n");
        machine.ok("sync");
        Map<String, Object> mention = tool("Write", "file_path", shop.resolve("a.md"));
        mention.put("tool_input", Json.object("content", "\"path\": \"src/pool.ts\" \\", "file_path", "a.md"));
        mention.put("tool_response", Json.object("filePath", "memory/a.md", "text", "src/pool.ts\\\"".repeat(99_999)));
        Map<String, Object> pool = read("src/pool.ts");

        assertThat(passes(mention)).isFalse();
        assertThat(passes(tool("Bash", "command", "npm test && git status"))).isFalse();
        assertThat(use(pool)).contains("Mind");
        for (String file : List.of("src/pool.ts", "posts/a.txt", "main.go")) {
            Map<String, Object> again = read(file);
            again.put("session_id", pool.get("session_id"));
            assertThat(passes(again)).as(file).isFalse();
        }
        machine.ok("add", "later", "--text", "Also src/pool.ts.");
        assertThat(use(pool)).contains("Also").doesNotContain("Mind");
    }

    @Test
    void whatAnotherDeviceOrAnAgentHasWrittenReachesTheScript() throws IOException {
        Machine other = Machine.joined(world, "other");
        machine = Machine.joined(world, "desktop");
        machine.directory = shop;
        other.pipe("add a --text 'About one.ts'\nsync\n").exits(0);
        machine.ok("sync");
        assertThat(passes(read("one.ts"))).isTrue();

        machine.mcpTool("remember", "{\"name\":\"b\",\"description\":\"b\",\"text\":\"About two.ts\"}");
        assertThat(passes(read("two.ts"))).isTrue();

        use(tool("Write", "file_path", machine.write("memory/domain/c.md", "About three.ts\n")));
        assertThat(passes(read("three.ts"))).isTrue();
    }

    @Test
    void aPatternIsOnlyDataToTheScript() throws IOException {
        machine.write(
                "memory/domain/m.md",
                "---\npaths:\n- \"$(touch x)`touch x`';(/[z-a]\"\n- \"q" + "*a".repeat(200)
                        + "b\"\n- \"{{[\"\n---\nOdd.\n");
        startSession();

        assertThat(passes(read("src/b.c"))).isFalse();
        assertThat(use(read("q" + "a".repeat(200) + "b"))).contains("Odd.");
        assertThat(shop.resolve("x")).doesNotExist();
    }

    private void startSession() {
        machine.ok("hook", "session-start");
    }

    /** Through the script, in a new session unless the call names one. */
    private String use(Map<String, Object> call) throws IOException {
        call.putIfAbsent("session_id", "s" + sessions++);
        String passed = script(call);
        assertThat(passed).as(call.toString()).startsWith("passed ");
        machine.variables.put(
                "SATCHEL_SESSION_PATTERNS", passed.substring("passed ".length()).strip());
        return answer(call);
    }

    private boolean passes(Map<String, Object> call) throws IOException {
        return !script(call).equals("{}\n");
    }

    private String script(Map<String, Object> call) throws IOException {
        return machine.process(
                        Json.line(call), SCRIPT, "sh", "-c", "cat >/dev/null; echo passed $SATCHEL_SESSION_PATTERNS")
                .exits(0)
                .out();
    }

    private String answer(Map<String, Object> call) {
        Result result = machine.pipe(Json.line(call), "hook", "tool-use").exits(0);
        assertThat(result.err()).isEmpty();
        return result.json().isEmpty() ? "" : result.out();
    }

    private Map<String, Object> read(String file) {
        return tool("Read", "file_path", shop.resolve(file));
    }

    private Map<String, Object> tool(String name, String key, Object value) {
        return Json.object("cwd", shop, "tool_name", name, "tool_input", Json.object(key, value));
    }
}
