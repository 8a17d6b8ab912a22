package dev.satchel.commands.recall;

import static org.assertj.core.api.Assertions.assertThat;

import dev.satchel.base.Json;
import dev.satchel.testing.Machine;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.nio.file.attribute.FileTime;
import java.time.Duration;
import java.time.Instant;
import java.util.Arrays;
import java.util.List;
import java.util.Map;
import java.util.Random;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

class BriefingTest {
    @TempDir
    Path world;

    private static List<String> listed(Machine machine) {
        return machine.ok("brief")
                .out()
                .lines()
                .filter(line -> line.startsWith("- memory/"))
                .map(line -> line.replaceFirst(".*/(\\w+)\\.md.*", "$1"))
                .toList();
    }

    @Test
    void anyStoreFitsAnyBudgetAndCountsWhatIsLeftOut() throws IOException {
        Machine machine = Machine.alone(world);
        Random random = new Random(5);
        for (int i = 0; i < 6; i++) {
            machine.write(
                    "memory/core/c" + i + ".md",
                    "begin" + i + " " + "말 🙂 ".repeat(random.nextInt(500)) + "end" + i + "\n");
        }
        for (int i = 0; i < 150; i++) {
            machine.write(
                    "memory/domain/d" + i + ".md",
                    "---\ndescription: " + "word ".repeat(1 + random.nextInt(90)) + "\n---\n");
        }
        machine.write("notes/shared.md", "- a note that takes some room\n".repeat(60));
        machine.ok("sync");
        for (int budget = 200; budget < 30_000; budget += 1 + budget / 4) {
            Map<String, Object> briefing = machine.ok("brief", "--budget", String.valueOf(budget), "--json")
                    .json();
            String text = (String) briefing.get("text");
            assertThat(text.length()).isLessThanOrEqualTo(budget);
            for (int i = 0; i < 6; i++) {
                boolean leftOut = Json.asStrings(briefing.get("coreLeftOut")).contains("memory/core/c" + i + ".md");
                assertThat(List.of(text.contains("begin" + i), text.contains("end" + i)))
                        .containsOnly(!leftOut);
            }
            long missing = 150
                    - text.lines()
                            .filter(line -> line.startsWith("- memory/domain/"))
                            .count();
            assertThat(text).contains(missing == 0 ? "search" : missing + " domain memor", "satchel search");
        }
    }

    @Test
    void domainLinesAreRankedByProjectThenUse() throws IOException {
        Machine machine = Machine.alone(world);
        machine.pipe("""
                add another --project garden --text one
                add idle --text two
                add ours --project shop --text three
                add used --text four
                show used
                """).exits(0);
        machine.directory = Files.createDirectory(machine.home.resolve("checkout"));
        machine.process("", "git", "init", "-q").exits(0);
        machine.process("", "git", "remote", "add", "origin", "git@example.com:acme/shop.git")
                .exits(0);
        assertThat(listed(machine)).containsExactly("ours", "used", "idle");
    }

    @Test
    void whatIsCachedFollowsEditsNewRulesAndDamage() throws IOException {
        Machine machine = Machine.alone(world);
        FileTime yesterday = FileTime.from(Instant.now().minus(Duration.ofDays(1)));
        Files.setLastModifiedTime(machine.write("memory/domain/a.md", "Ticket acme-1234 here.\n"), yesterday);
        Files.setLastModifiedTime(machine.write("memory/domain/b.md", "Before.\n"), yesterday);
        assertThat(machine.ok("brief").out()).contains("acme-1234", "Before.");
        machine.write("memory/domain/b.md", "Later..\n");
        machine.write("satchel.json", """
                {"format": 1, "gate": {"rules": [{"id": "acme", "keywords": ["acme-"], "pattern": "acme-[0-9]{4}"}]}}
                """);
        assertThat(machine.ok("brief").out()).contains("Ticket [REDACTED:acme]", "Later..");
        try (Stream<Path> caches = Files.list(machine.home.resolve("satchel/cache"))) {
            Path cards = caches.findFirst().orElseThrow().resolve("cards");
            Files.write(cards, Arrays.copyOf(Files.readAllBytes(cards), 30));
        }
        assertThat(machine.ok("brief").out()).contains("Ticket [REDACTED:acme]", "Later..");
    }

    @Test
    void readingMakesNoCommit() throws IOException {
        Machine machine = Machine.joined(world, "laptop");
        machine.pipe("add a --text one\nsync\n").exits(0);
        String head = machine.head();
        machine.pipe("show a\nsearch one --keyword\nbrief\nsync\n").exits(0);
        assertThat(machine.head()).isEqualTo(head);
        assertThat(machine.git("status", "--porcelain").out()).isEmpty();
    }

    @Test
    void readsTravelWithTheNextRealChange() throws IOException {
        Machine laptop = Machine.joined(world, "laptop");
        laptop.pipe("add a --text one\nadd b --text two\nadd c --text three\nshow b\nnote hello\nsync\n")
                .exits(0);
        assertThat(listed(Machine.joined(world, "desktop"))).startsWith("b");
    }
}
