package dev.satchel.commands.recall;

import static org.assertj.core.api.Assertions.assertThat;

import dev.satchel.store.Project;
import dev.satchel.testing.Machine;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

/** Whether what the briefing says is worth its room. */
class BriefingTextTest {
    @TempDir
    Path world;

    private Machine machine;

    @BeforeEach
    void start() throws IOException {
        machine = Machine.alone(world);
        machine.enterProject("shop");
    }

    private void git(String arguments) throws IOException {
        machine.process("", ("git -c user.name=T -c user.email=t@example.com " + arguments).split(" ", -1))
                .exits(0);
    }

    @Test
    void aDescriptionIsTheFirstProse() throws IOException {
        List<String> openings = List.of(
                "**Date**: 2026-01-05\n**Status**: Accepted",
                "| Keywords | File |\n|---|---|\n| a | b |",
                "tags:: [[Ops]]",
                "<!--\nA template's advice.\n-->",
                "```sh\nmake all\n```",
                "![logo](logo.png)\n#ops #db\n\n---",
                "Title\n=====");
        for (int i = 0; i < openings.size(); i++) {
            machine.write(
                    "memory/domain/n" + i + ".md",
                    "# Note\n\n" + openings.get(i) + "\n\nWe **restart** [[Workers|workers]] nightly.\n");
        }
        machine.write("memory/core/me.md", "---\nName: Ada\nShell: zsh\n---\n");
        machine.write("memory/core/empty.md", "---\nname: empty\n---\n");
        String text = machine.ok("brief").out();
        assertThat(text.lines().filter(line -> line.startsWith("- memory/")))
                .hasSize(openings.size())
                .allMatch(line -> line.contains(".md: We restart workers nightly. ["));
        assertThat(text).contains("Name: Ada\nShell: zsh").doesNotContain("empty");
    }

    @Test
    void theWorkAtHandComesFirstAndTheRestIsSummedUp() throws IOException {
        List<String> topics = List.of("auth", "cache", "docker", "email", "kafka");
        for (int i = 0; i < 300; i++) {
            machine.write(
                    "memory/domain/" + topics.get(i % 5) + "-" + i + ".md",
                    "Entry " + i + " says a little about one more detail of it.\n");
        }
        machine.write("memory/domain/x.md", "Round invoices half up.\n");
        machine.write("memory/domain/y.md", "---\nproject: shop\n---\nDo not reorder src/ledger.py.\n");
        machine.write("memory/domain/z.md", "Webhooks are signed.\n");
        machine.ok("sync");
        Files.writeString(
                Files.createDirectories(machine.directory.resolve("src")).resolve("ledger.py"), "");
        git("add -A");
        git("commit -qm Retry-webhooks");
        git("checkout -qb fix/invoice-total");
        Files.writeString(machine.directory.resolve("src/ledger.py"), "pass\n");

        String text = machine.ok("brief", "--budget", "3000").out();
        List<String> lines = text.lines()
                .filter(line -> line.startsWith("- memory/domain/"))
                .map(line -> line.substring(16).replaceFirst("[-.].*", ""))
                .toList();
        assertThat(lines.subList(0, 3)).containsExactlyInAnyOrder("x", "y", "z");
        assertThat(lines.subList(3, 8)).containsExactlyInAnyOrderElementsOf(topics);
        assertThat(text).containsPattern("Not listed, by topic: .*kafka \\(5\\d\\)");

        git("rm -qf src/ledger.py");
        assertThat(machine.ok("brief").out()).contains("cites a file that is gone: src/ledger.py");
        assertThat(machine.ok("search", "reorder", "--keyword").out()).contains("gone: src/ledger.py");
    }

    @Test
    void aProjectsListUsesTheFreeRoomAndKeepsItsNewestLines() throws IOException {
        String lines = IntStream.range(0, 110)
                .mapToObj(i -> "- Fact " + i + " is one that took a while to learn, in this project.\n")
                .collect(Collectors.joining());
        machine.write(
                "repos/" + Project.idOf("example.com/me/shop") + "/memory/MEMORY.md",
                "## Links\n- [A](a.md)\n\n## Facts\n" + lines);
        assertThat(machine.ok("brief").out()).contains("## Facts\n" + lines).doesNotContain("## Links");
        assertThat(machine.ok("brief", "--budget", "3000").out())
                .contains("Fact 0 ", "Fact 109 ", "left out here")
                .doesNotContain("Fact 50 ");
    }
}
