package dev.satchel.hosts;

import dev.satchel.testing.Machine;
import java.io.IOException;
import java.nio.file.Path;
import org.junit.jupiter.api.Tag;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

/** Checks the workflows that Satchel writes, and its own, with actionlint. */
@Tag("clients")
class WorkflowsIT {
    @TempDir
    Path world;

    @ParameterizedTest
    @ValueSource(strings = {"github", "gitea", "forgejo"})
    void theJobsOfATeamAndOfAStoreAreValid(String host) throws IOException {
        Machine.needs("actionlint");
        Machine laptop = Machine.joined(world, "laptop");
        laptop.process("", "git", "init", "-q", "app").exits(0);
        laptop.ok("team", "init", "app/docs/team memory", "--host", host);
        laptop.ok("synthesize", "ci", host, "--yes");

        String workflows = "/." + host + "/workflows/satchel-";
        laptop.process("", "actionlint", "app" + workflows + "team.yml", "store" + workflows + "synthesis.yml")
                .exits(0);
    }

    @Test
    void satchelsOwnWorkflowIsValid() throws IOException {
        Machine.needs("actionlint");
        Path workflow = Machine.LAUNCHER.resolveSibling(".github/workflows/test.yml");
        new Machine(world, "laptop")
                .process("", "actionlint", workflow.toString())
                .exits(0);
    }
}
