package dev.satchel.commands.memory;

import static java.nio.charset.StandardCharsets.UTF_8;
import static org.assertj.core.api.Assertions.assertThat;

import dev.satchel.files.PrivateFiles;
import dev.satchel.testing.Machine;
import java.io.IOException;
import java.nio.charset.Charset;
import java.nio.charset.StandardCharsets;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.Map;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.api.parallel.Execution;
import org.junit.jupiter.api.parallel.ExecutionMode;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;

@Execution(ExecutionMode.CONCURRENT)
class MemoryCommandsTest {
    @TempDir
    Path world;

    Machine machine;

    @BeforeEach
    void makeStore() throws IOException {
        machine = Machine.alone(world);
    }

    @Test
    void aCommandMayWriteWhereAFileOrFolderWasDeletedByHand() throws IOException {
        machine.write("memory/domain/ops", "A file without an ending.\n");
        machine.write("memory/domain/old.md/inner.md", "In a folder with one.\n");
        machine.ok("sync");
        Files.delete(machine.store.resolve("memory/domain/ops"));
        PrivateFiles.deleteTree(machine.store.resolve("memory/domain/old.md"));

        machine.ok("add", "ops/deploy", "--text", "Tag first.");
        machine.ok("add", "old", "--text", "A file now.");

        assertThat(machine.git("ls-files", "memory/domain/o*").out().lines())
                .containsExactly("memory/domain/old.md", "memory/domain/ops/deploy.md");
        assertThat(machine.git("status", "--porcelain").out()).isEmpty();
    }

    @ParameterizedTest
    @ValueSource(strings = {"Deploy (step: one)", "see PR #12", "*draft*", "{{date}}", "it's \"so\" \\ true", "배포: 방법"})
    void aDescriptionComesBackWhole(String description) throws IOException {
        machine.pipe("body\n", "add", "written", "--description", description, "--tag", "a, b")
                .exits(0);
        machine.write(
                "memory/domain/bare.md", "---\nmetadata:\n  type: user\ndescription: " + description + "\n---\nbody\n");
        assertThat(machine.ok("list", "--json").each("memories", "description"))
                .containsExactly(description, description);
        assertThat(machine.ok("list", "--tag", "A, B", "--json").each("memories", "name"))
                .containsExactly("written");
        assertThat(machine.ok("list", "--type", "user", "--json").each("memories", "name"))
                .containsExactly("bare");
    }

    @Test
    void aFileReadsAlikeHoweverItWasSavedAndIsNeverRewritten() throws IOException {
        String text = "---\nname: 2026-01-05\ndescription: Café menu\n---\nCrème brûlée à volonté.\n";
        Map<String, byte[]> files = Map.of(
                "bom.md", ("\uFEFF" + text).getBytes(UTF_8),
                "crlf.MD", text.replace("\n", "\r\n").getBytes(UTF_8),
                "wide.md", text.getBytes(StandardCharsets.UTF_16),
                "old.md", text.getBytes(Charset.forName("windows-1252")));
        for (Map.Entry<String, byte[]> file : files.entrySet()) {
            machine.write("memory/domain/" + file.getKey(), file.getValue());
        }
        machine.ok("sync");
        assertThat(machine.ok("list", "--json").each("memories", "name"))
                .hasSize(4)
                .containsOnly("2026-01-05");
        assertThat(machine.ok("search", "brulee", "--keyword", "--json").each("results", "snippet"))
                .hasSize(4)
                .containsOnly("Crème brûlée à volonté.");
        files.forEach((name, bytes) -> {
            assertThat(machine.ok("show", name).out()).isEqualTo(text);
            assertThat(machine.store.resolve("memory/domain/" + name)).hasBinaryContent(bytes);
        });
    }

    @ParameterizedTest
    @CsvSource({
        "x-windows-949, 배포는 금요일에 하지 않습니다. 먼저 스테이징에서 확인하고 문제가 없으면 운영 서버에 반영합니다.",
        "Shift_JIS, 金曜日にはデプロイしません。まずステージングで確認してから本番に反映します。",
        "GBK, 我们不在星期五部署。先在测试环境确认，没有问题以后再发布到生产环境。"
    })
    void anEastAsianCodePageIsRead(String charset, String text) throws IOException {
        machine.write("memory/domain/a.md", (text + "\n").getBytes(Charset.forName(charset)));
        assertThat(machine.ok("show", "a").out()).isEqualTo(text + "\n");
    }

    @Test
    void aStrayNulDoesNotHideAMemory() throws IOException {
        machine.write(
                "memory/domain/a.md",
                "# Export\n\nThe zebra crossing is outside the old office.\0\nIt is painted each May.\n");
        assertThat(machine.ok("search", "zebra", "--keyword", "--json").each("results", "name"))
                .containsExactly("a");
    }

    @Test
    void brokenFrontmatterIsSearchedNamedAndLeftAlone() throws IOException {
        String text = "---\nname: open\nThe zebra crossing.\n";
        machine.write("memory/domain/open.md", text);
        machine.write("memory/domain/empty.md", "");
        machine.ok("sync");
        assertThat(machine.ok("search", "zebra", "--keyword", "--json").each("results", "path"))
                .containsExactly("memory/domain/open.md");
        assertThat(machine.run("doctor", "--fix").exits(3).out())
                .contains("memory/domain/open.md")
                .doesNotContain("empty.md");
        assertThat(machine.read("memory/domain/open.md")).isEqualTo(text);
    }

    @Test
    void anEditKeepsEncodingLineEndsAndUnknownKeys() throws IOException {
        String text = "\uFEFF---\r\n# mine\r\nzeta: 1\r\ndescription: old\r\nalpha: 2\r\n---\r\nbody";
        Path file = machine.write("memory/domain/a.md", text.getBytes(StandardCharsets.UTF_16LE));
        machine.ok("edit", "a", "--description", "new", "--append", "more");
        assertThat(Files.readString(file, StandardCharsets.UTF_16LE))
                .isEqualTo(text.replace("old", "new") + "\r\nmore\r\n");
        machine.ok("edit", "a", "--text", "other");
        assertThat(Files.readString(file, StandardCharsets.UTF_16LE)).endsWith("alpha: 2\r\n---\r\nother\r\n");
    }

    @Test
    void whatAnAgentSavesDuringAnEditIsMergedWithIt() throws IOException {
        Path file = machine.write("memory/domain/a.md", "first\n\nsecond\n");
        machine.variables.put("REAL", file.toString());
        machine.variables.put("EDITOR", "printf 'first, by the agent\\n\\nsecond\\n' > \"$REAL\"; echo '\nthird' >>");
        machine.ok("edit", "a");
        assertThat(file).hasContent("first, by the agent\n\nsecond\n\nthird\n");
    }

    @Test
    void theDraftSurvivesAnEditorThatFails() throws IOException {
        machine.ok("add", "a", "--text", "first");
        machine.variables.put("EDITOR", "sh -c 'echo precious >> \"$0\"; exit 1'");
        String kept = machine.run("edit", "a")
                .exits(1)
                .err()
                .lines()
                .findFirst()
                .orElseThrow()
                .replaceFirst(".* kept in ", "");
        assertThat(Path.of(kept)).content().contains("precious");
        assertThat(machine.read("memory/domain/a.md")).doesNotContain("precious");
        machine.variables.put("EDITOR", "vim");
        assertThat(machine.run("edit", "a").exits(2).err()).contains("no terminal");
    }

    @Test
    void linksAndTheListFollowAMemoryAndTheUsersOwnLinesStay() throws IOException {
        machine.write("memory/MEMORY.md", "# Mine\n\nA remark of my own.\n");
        machine.ok("add", "deploy", "--description", "How to", "--text", "See [the team](team.md).");
        machine.ok("add", "team", "--text", "[Steps](deploy.md#top), [[deploy]] and `[code](deploy.md)`.");
        machine.ok("rename", "deploy", "release");
        machine.ok("move", "release", "core");
        assertThat(machine.read("memory/domain/team.md"))
                .contains("[Steps](../core/release.md#top), [[release]] and `[code](deploy.md)`.");
        assertThat(machine.read("memory/core/release.md")).contains("name: release", "(../domain/team.md)");
        assertThat(machine.read("memory/MEMORY.md"))
                .contains("A remark of my own.", "- [release](core/release.md) — How to")
                .doesNotContain("domain/deploy");
        machine.ok("archive", "release");
        assertThat(machine.read("memory/MEMORY.md")).doesNotContain("release.md");
        assertThat(machine.ok("related", "release", "--json").json())
                .containsEntry("backlinks", List.of("memory/domain/team.md"))
                .containsEntry("links", List.of("memory/domain/team.md"));
        assertThat(machine.ok("forget", "release").err()).contains("Links to it remain in memory/domain/team.md");
    }

    @Test
    void noNameOverwritesAMemoryOrLeavesTheStore() throws IOException {
        machine.ok("add", "Deploy", "--tier", "archive", "--text", "first");
        machine.run("add", "deploy", "--text", "second").exits(1);
        machine.run("add", "../../../escaped", "--text", "x").exits(2);
        Files.writeString(machine.home.resolve("private.md"), "outside");
        assertThat(machine.run("show", "../private.md").exits(1).out()).isEmpty();
        assertThat(machine.run("show", ".git/config").exits(1).out()).isEmpty();
        assertThat(machine.ok("add", "CON", "--text", "x", "--json")
                        .json()
                        .get("path")
                        .toString())
                .doesNotEndWith("/CON.md");
        assertThat(machine.ok("add", "a:b?", "--text", "y", "--json")
                        .json()
                        .get("path")
                        .toString())
                .doesNotContain(":", "?");
    }

    @Test
    void inputThatIsNoMemoryIsRefused() {
        assertThat(machine.pipe("x".repeat(11 << 20), "add", "big").exits(1).err())
                .contains("10 MB");
        assertThat(machine.pipe(new byte[] {(byte) 0x89, 'P', 'N', 'G', 0, 0, 0, 1, 2, 0, 0, 0, 3}, "add", "image")
                        .exits(1)
                        .err())
                .contains("not text");
        assertThat(machine.ok("list", "--json").each("memories", "path")).isEmpty();
    }

    @Test
    void aSecondImportAddsNothingAndNoNameIsOverwritten() throws IOException {
        Path source = Files.createDirectories(machine.home.resolve("notes/sub"));
        Files.writeString(source.resolve("b.MD"), "nested\r\n");
        Files.writeString(source.resolveSibling("a.md"), "theirs\n");
        machine.ok("add", "a", "--text", "mine");
        assertThat(machine.ok("import", "~/notes", "--json").json())
                .extractingByKey("imported")
                .hasToString("2");
        assertThat(machine.ok("import", "notes", "--json").json())
                .extractingByKeys("imported", "skipped")
                .hasToString("[0, 2]");
        assertThat(machine.read("memory/domain/a.md")).endsWith("mine\n");
        assertThat(machine.read("memory/domain/a-2.md")).isEqualTo("theirs\n");
        machine.ok("undo");
        assertThat(machine.ok("list", "--json").each("memories", "name")).containsExactly("a");
        machine.run("import", "missing").exits(1);
    }

    @Test
    void addPointsOutANearDuplicate() {
        String text = "Run the database migrations before the deploy, and never on a Friday afternoon.";
        machine.ok("add", "first", "--text", text);
        assertThat(machine.ok("add", "other", "--text", "The office plants need water on Mondays.")
                        .err())
                .isEmpty();
        assertThat(machine.ok("add", "second", "--text", text + " Really.").err())
                .contains("near-duplicate of memory/domain/first.md");
    }

    @Test
    void aMoveLeavesAloneWhatOnlyLooksLikeALink() throws IOException {
        String prose = "[TODO]: ask Bob\n\ncall handlers[name](req, res), [see](www.example.com)\n";
        machine.write("memory/domain/t.md", "target\n");
        machine.write("memory/domain/todo.md", prose + "[d](t.md 'title')\n");
        machine.ok("archive", "todo");
        assertThat(machine.read("memory/archive/todo.md")).isEqualTo(prose + "[d](../domain/t.md 'title')\n");
    }

    @Test
    void aRenameMendsLinksByNameAndLeavesThoseThatMeanAnotherFile() throws IOException {
        machine.write("memory/domain/p1/setup.md", "---\nname: use-worktrees\n---\none\n");
        machine.write("memory/domain/p2/setup.md", "two\n");
        machine.write("memory/domain/p2/readme.md", "[[setup]] and [[use-worktrees]]\n");
        machine.ok("rename", "p1/setup", "memory/core/install");
        assertThat(machine.read("memory/domain/p2/readme.md")).isEqualTo("[[setup]] and [[install]]\n");
        assertThat(machine.read("memory/core/install.md")).contains("name: install");
    }

    @Test
    void aLineOfTheListThatSaysMoreThanOneMemoryStays() throws IOException {
        machine.write("memory/domain/a.md", "one\n");
        machine.write("memory/domain/b.md", "two\n");
        machine.write("memory/MEMORY.md", "- [A](domain/a.md) and [B](domain/b.md): never on Friday\n");
        machine.pipe("sync\narchive a\n").exits(0);
        assertThat(machine.read("memory/MEMORY.md"))
                .isEqualTo("- [A](archive/a.md) and [B](domain/b.md): never on Friday\n");
        machine.pipe("forget a\nsync\n").exits(0);
        assertThat(machine.read("memory/MEMORY.md")).contains("never on Friday");
    }

    @Test
    void aWriteThatCannotHappenFailsAndChangesNothing() throws IOException {
        Path outside = Files.writeString(machine.home.resolve("outside.md"), "mine\n");
        Files.createSymbolicLink(machine.store.resolve("memory/domain/link.md"), outside);
        assertThat(machine.run("add", "link", "--text", "precious").exits(1).err())
                .contains("symbolic link");
        String stray = "---\ndescription: wraps onto\na second line\ntype: user\n---\nbody\n";
        machine.write("memory/domain/stray.md", stray);
        machine.run("edit", "stray", "--text", "new").exits(1);
        assertThat(machine.read("memory/domain/stray.md")).isEqualTo(stray);
        assertThat(outside).hasContent("mine\n");
    }

    @Test
    void aCommentIsNoPartOfATypeAndSurvivesAnEdit() throws IOException {
        machine.write("memory/domain/a.md", "---\ntype: user # why\ndescription: 'old' # keep this\n---\n");
        machine.ok("edit", "a", "--description", "new");
        assertThat(machine.ok("list", "--type", "user", "--json").each("memories", "name"))
                .containsExactly("a");
        assertThat(machine.read("memory/domain/a.md")).contains("# keep this");
    }

    @Test
    void importBringsBackNothingThatWasRenamedOrForgottenUnlessItWasUndone() throws IOException {
        Path source = Files.createDirectories(machine.home.resolve("notes"));
        Files.writeString(source.resolve("a.md"), "---\nname: a\n---\none\n");
        Files.writeString(source.resolve("b.md"), "two\n");
        assertThat(machine.pipe("import notes\nundo\nimport notes\nrename a c\nforget b\nimport notes\n")
                        .exits(0)
                        .out()
                        .lines()
                        .filter(line -> line.startsWith("Imported")))
                .containsExactly(
                        "Imported 2 memories, skipped 0.",
                        "Imported 2 memories, skipped 0.",
                        "Imported 0 memories, skipped 2.");
    }

    @Test
    void aCodeRepositoryIsNotAdopted() throws IOException {
        machine.directory = Files.createDirectory(machine.home.resolve("project"));
        Files.writeString(machine.directory.resolve("wip.c"), "int main;\n");
        machine.process("", "sh", "-c", "git init -q && git remote add origin ../remote.git")
                .exits(0);
        assertThat(machine.run("init", ".").exits(1).err()).contains("looks like a project");
        assertThat(machine.directory.resolve("satchel.json")).doesNotExist();
    }
}
