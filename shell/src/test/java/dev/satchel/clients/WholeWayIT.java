package dev.satchel.clients;

import static org.assertj.core.api.Assertions.assertThat;

import dev.satchel.agents.Agent;
import dev.satchel.testing.GiteaServer;
import dev.satchel.testing.Machine;
import java.io.IOException;
import java.nio.file.Path;
import org.junit.jupiter.api.Tag;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

/** From one agent on one device, through a git host, to another agent on another device. Only the model is scripted. */
@Tag("clients")
class WholeWayIT {
    private static final String FACT = "Deploy with `make ship`, never from a laptop.";

    @TempDir
    Path world;

    @Test
    void whatClaudeRemembersReachesCodexInThatProjectAndInNoOther() throws IOException {
        try (GiteaServer gitea = new GiteaServer(world)) {
            String remote = gitea.createRepository("memory");
            Machine laptop = device("laptop", gitea, remote);
            Machine desktop = device("desktop", gitea, remote);

            laptop.enterProject("shop");
            try (Client claude = Client.of(Agent.CLAUDE, laptop)) {
                claude.connect("--prompt");
                Requests sent =
                        claude.run("Remember how we deploy.", Turn.tool("remember", "name", "deploy", "text", FACT));
                assertThat(sent.last())
                        .contains("Added memory/domain/deploy.md.", "It holds only in the project shop.");
            }
            assertThat(laptop.allObjects(gitea.onDisk("memory"))).contains(FACT);

            assertThat(toldToCodex(desktop, "shop")).contains("- memory/domain/deploy.md: " + FACT);
            assertThat(toldToCodex(desktop, "blog"))
                    .contains("# Satchel briefing")
                    .doesNotContain("make ship");
        }
    }

    private Machine device(String name, GiteaServer gitea, String remote) throws IOException {
        Machine machine = new Machine(world, name);
        gitea.signIn(machine);
        machine.ok("init", machine.store.toString(), "--remote", remote);
        // No machine is too busy for the start's sync.
        machine.ok("config", "hook.deadline", "15");
        return machine;
    }

    private static String toldToCodex(Machine machine, String project) throws IOException {
        machine.enterProject(project);
        try (Client codex = Client.of(Agent.CODEX, machine)) {
            codex.connect("--prompt");
            return codex.run("How do we deploy with make?").first();
        }
    }
}
