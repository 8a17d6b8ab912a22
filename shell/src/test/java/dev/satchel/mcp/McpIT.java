package dev.satchel.mcp;

import static org.assertj.core.api.Assertions.assertThat;
import static org.junit.jupiter.api.Assumptions.assumeTrue;

import dev.satchel.testing.Machine;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.time.Duration;
import java.time.Instant;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

/** The real launcher, with the official TypeScript SDK as its client. */
class McpIT {
    private static final Path CLIENT = Path.of("src/test/mcp-client").toAbsolutePath();
    private static final Duration PATIENCE = Duration.ofMinutes(1);

    @TempDir
    Path world;

    @Test
    void theOfficialClientUsesEveryToolAndItsLastWriteReachesTheRemote() throws Exception {
        Machine.needs("node");
        assumeTrue(
                Files.isDirectory(CLIENT.resolve("node_modules")) || System.getenv("CI") != null,
                "The TypeScript SDK is not installed: run `npm ci` in " + CLIENT);
        Machine laptop = Machine.joined(world, "laptop");
        laptop.variables.remove("SATCHEL_NO_BACKGROUND");
        laptop.variables.put("LANG", "C");

        laptop.process("", "node", CLIENT.resolve("session.mjs").toString(), Machine.LAUNCHER.toString())
                .exits(0);

        // The detached sync also has to end, or its folder could not be cleared away.
        Instant deadline = Instant.now().plus(PATIENCE);
        while ((isUsed(laptop.store)
                        || !laptop.allObjects(Machine.remote(world)).contains("The last word."))
                && Instant.now().isBefore(deadline)) {
            Thread.sleep(100);
        }
        assertThat(laptop.allObjects(Machine.remote(world))).contains("The last word.", "add 배포, by typescript-client");
    }

    @Test
    void otherCommandsLoadNothingOfTheSdk() throws IOException {
        Machine machine = Machine.alone(world);
        machine.variables.put("SATCHEL_JAVA_OPTS", "-Xlog:class+load:stderr");

        // Unlike a hook, `status` describes every command.
        assertThat(machine.launch("", "status").err())
                .contains("dev.satchel.mcp.McpCommand")
                .doesNotContain("io.modelcontextprotocol", "tools.jackson.databind", "reactor.core");
    }

    private static boolean isUsed(Path store) {
        return ProcessHandle.allProcesses()
                .anyMatch(process -> process.info().commandLine().orElse("").contains(store.toString()));
    }
}
