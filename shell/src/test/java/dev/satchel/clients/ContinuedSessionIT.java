package dev.satchel.clients;

import static org.assertj.core.api.Assertions.assertThat;

import dev.satchel.agents.Agent;
import dev.satchel.agents.ClaudeFolders;
import dev.satchel.testing.Machine;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import org.junit.jupiter.api.Tag;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

/** Claude Code goes on with one session on two devices that have not synced in between. */
@Tag("clients")
class ContinuedSessionIT {
    @TempDir
    Path world;

    @Test
    void eachDeviceResumesItsOwnTurnsWithItsOwnMemoryFolder() throws IOException {
        Machine laptop = machine("laptop");
        Machine desktop = machine("desktop");
        String remote = world.resolve("talk.git").toString();
        laptop.process("", "git", "init", "-q", "--bare", remote).exits(0);
        Files.writeString(Files.createDirectories(memoryOf(laptop)).resolve("MEMORY.md"), "- Tea is green.\n");
        try (Client first = Client.of(Agent.CLAUDE, laptop);
                Client second = Client.of(Agent.CLAUDE, desktop)) {
            assertThat(first.run("Plan the walrus.").first())
                    .contains(memoryOf(laptop).toString());
            laptop.ok("link", "conversations", "--remote", remote);
            laptop.ok("key", "export", world.resolve("key").toString());
            desktop.ok("key", "import", world.resolve("key").toString());
            desktop.ok("link", "conversations", "--remote", remote);

            first.resume("Paint it red.");
            assertThat(second.resume("Paint it blue.").first())
                    .contains("Plan the walrus.", memoryOf(desktop).toString())
                    .doesNotContain(memoryOf(laptop).toString());
            laptop.ok("conversations", "sync");
            String told = desktop.run("conversations", "sync").exits(3).err();
            laptop.run("conversations", "sync").exits(3);

            assertThat(first.resume("Go on.").first()).contains("Paint it red.").doesNotContain("Paint it blue.");
            laptop.ok("conversations", "sync");
            desktop.ok("conversations", "sync");
            assertThat(second.resume("Carry on.").first())
                    .contains("Paint it blue.")
                    .doesNotContain("Paint it red.");

            String session = told.replaceFirst("(?s).*claude --resume ([\\w-]+).*", "$1");
            assertThat(second.play(List.of("-p", "And this?", "--resume", session), "And this?")
                            .first())
                    .contains(
                            "Plan the walrus.",
                            "Paint it red.",
                            "Go on.",
                            memoryOf(desktop).toString())
                    .doesNotContain("Paint it blue.", memoryOf(laptop).toString());
        }
    }

    private Machine machine(String name) throws IOException {
        Machine machine = new Machine(world, name);
        machine.ok("init", machine.store.toString());
        machine.directory = Files.createDirectories(machine.home.resolve("shop"));
        return machine;
    }

    private static Path memoryOf(Machine machine) {
        return machine.home.resolve(".claude/projects/" + ClaudeFolders.nameOf(machine.directory) + "/memory");
    }
}
