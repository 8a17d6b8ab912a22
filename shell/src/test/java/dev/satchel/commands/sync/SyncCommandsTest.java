package dev.satchel.commands.sync;

import static org.assertj.core.api.Assertions.assertThat;

import dev.satchel.testing.Machine;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.time.Instant;
import java.util.List;
import java.util.Map;
import java.util.stream.Stream;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.api.parallel.Execution;
import org.junit.jupiter.api.parallel.ExecutionMode;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

@Execution(ExecutionMode.CONCURRENT)
class SyncCommandsTest {
    private static final String PATH = "memory/domain/plan.md";

    @TempDir
    Path world;

    Machine laptop;
    Machine desktop;

    @BeforeEach
    void joinTwoDevices() throws IOException {
        laptop = Machine.joined(world, "laptop");
        laptop.write(PATH, "We deploy on Monday.\n");
        laptop.ok("sync");
        desktop = Machine.joined(world, "desktop");
    }

    private void conflict() throws IOException {
        laptop.write(PATH, "We deploy on Tuesday.\n");
        desktop.write(PATH, "We deploy on Friday.\n");
        laptop.ok("sync");
        assertThat(desktop.run("sync").exits(3).err()).contains(PATH, "satchel resolve");
    }

    @Test
    void statusShowsDriftBothWaysAndPullSendsNothing() throws IOException {
        laptop.ok("add", "there", "--text", "x");
        laptop.ok("push");
        desktop.write("memory/domain/here.md", "y\n");
        Map<String, Object> status = desktop.ok("status", "--json").json();
        assertThat(status)
                .containsEntry("incoming", List.of("memory/domain/there.md"))
                .containsEntry("outgoing", List.of("memory/domain/here.md"));
        assertThat(Instant.parse((String) status.get("lastSync"))).isInThePast();
        assertThat(desktop.ok("pull").out()).isEqualTo("Received 1 change from laptop.\n");
        assertThat(desktop.ok("sync").out()).isEqualTo("Sent 1 change.\n");
        assertThat(desktop.ok("sync").out()).isEqualTo("Up to date.\n");
    }

    @Test
    void offlineExitsFourAndTheWorkGoesOutLater() throws IOException {
        Path away = Files.move(Machine.remote(world), world.resolve("away"));
        desktop.write("memory/domain/train.md", "Written on the train.\n");
        assertThat(desktop.run("sync", "--json").exits(4).json()).containsEntry("outcome", "unreachable");
        Files.move(away, Machine.remote(world));
        desktop.ok("sync");
        laptop.ok("sync");
        assertThat(laptop.read("memory/domain/train.md")).contains("train");
        assertThat(laptop.ok("log", "train", "--json").each("commits", "device"))
                .containsExactly("desktop");
    }

    @ParameterizedTest
    @CsvSource({
        "--mine, Friday",
        "--theirs, Tuesday",
        "--keep=laptop, Tuesday",
        "--both, Friday Tuesday",
        "--edit, Sunday"
    })
    void aConflictIsSettledByOption(String option, String days) throws IOException {
        conflict();
        desktop.variables.put("EDITOR", "echo 'We deploy on Sunday.' >");
        desktop.ok("resolve", "plan", option);
        desktop.ok("sync");
        laptop.ok("sync");
        assertThat(laptop.read(PATH).lines())
                .containsExactlyInAnyOrderElementsOf(Stream.of(days.split(" ", -1))
                        .map(day -> "We deploy on " + day + ".")
                        .toList());
        assertThat(laptop.ok("conflicts", "--json").each("conflicts", "path")).isEmpty();
    }

    @Test
    void withoutAChoiceResolveShowsBothSidesAndWaitsForNobody() throws IOException {
        conflict();
        assertThat(desktop.ok("conflicts", "--json").each("conflicts", "path")).containsExactly(PATH);
        assertThat(desktop.run("resolve", "plan").exits(3).out()).containsPattern("Friday\\. +│ We deploy on Tuesday");
        desktop.ok("sync");
        assertThat(desktop.ok("brief").out()).contains("satchel resolve");
    }

    @Test
    void twoCopiesOfABinaryAreSettledToo() throws IOException {
        laptop.write("memory/domain/logo.png", new byte[] {0, 0, 0, 1, 2, 0, 0});
        desktop.write("memory/domain/logo.png", new byte[] {0, 0, 0, 3, 4, 0, 0});
        laptop.ok("sync");
        desktop.run("sync").exits(3);
        desktop.ok("resolve", "memory/domain/logo.png", "--mine");
        assertThat(desktop.store.resolve("memory/domain/logo.png")).hasBinaryContent(new byte[] {0, 0, 0, 3, 4, 0, 0});
        assertThat(desktop.ok("conflicts").out()).isEqualTo("No conflicts.\n");
    }

    @Test
    void aStructuralChangeIsAnnouncedOnce() throws IOException {
        laptop.write("toolkit/claude/CLAUDE.md", "Be brief.\n");
        laptop.ok("sync");
        assertThat(desktop.ok("sync").err()).contains("toolkit/claude/CLAUDE.md");
        assertThat(desktop.ok("sync").err()).isEmpty();
        assertThat(desktop.ok("hook", "session-start").out()).doesNotContain("CLAUDE.md");
    }

    @Test
    void undoRefusesToRemoveAnotherDevicesWork() throws IOException {
        laptop.ok("edit", "plan", "--text", "We deploy on Tuesday.");
        laptop.ok("sync");
        desktop.ok("sync");
        desktop.ok("edit", "plan", "--text", "We deploy on Friday.");
        desktop.ok("sync");
        laptop.ok("sync");
        assertThat(laptop.run("undo").exits(1).err()).contains("--force");
        assertThat(laptop.read(PATH)).contains("Friday");
        laptop.ok("undo", "--force");
        assertThat(laptop.read(PATH)).contains("Monday");
        assertThat(laptop.ok("diff").out()).contains("-We deploy on Friday.\n+We deploy on Monday.");
    }
}
