package dev.satchel.dashboard;

import static java.nio.charset.StandardCharsets.UTF_8;
import static org.assertj.core.api.Assertions.assertThat;
import static org.junit.jupiter.api.Assumptions.assumeTrue;

import dev.satchel.testing.Machine;
import dev.satchel.testing.Tokens;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

/** The real launcher and its page in Chromium. {@code src/test/browser/flows.mjs} has the steps. */
class BrowserIT {
    private static final Path BROWSER = Path.of("src/test/browser").toAbsolutePath();

    @TempDir
    Path world;

    @Test
    void theMainFlowsWorkWithNoErrorInTheConsole() throws IOException {
        Machine.needs("node");
        Machine.needs("chromium");
        assumeTrue(
                Files.isDirectory(BROWSER.resolve("node_modules")) || System.getenv("CI") != null,
                "Playwright is not installed: run `npm ci` in " + BROWSER);
        Machine laptop = withWorkWaiting();
        ProcessBuilder builder = new ProcessBuilder(Machine.LAUNCHER.toString(), "dashboard", "--port", "0")
                .redirectError(world.resolve("log").toFile());
        builder.environment().clear();
        builder.environment().putAll(laptop.variables);
        builder.environment().put("SATCHEL_JAVA_OPTS", "-XX:TieredStopAtLevel=1");
        Process server = builder.start();
        try {
            String url = server.inputReader(UTF_8).readLine();
            assertThat(laptop.ok("dashboard", "--no-open").out()).startsWith(url);

            laptop.process(
                            "",
                            "node",
                            BROWSER.resolve("flows.mjs").toString(),
                            Dashboard.forOneUse(url),
                            laptop.store.toString())
                    .exits(0);
        } finally {
            server.destroyForcibly().onExit().join();
        }
    }

    /** With a conflict, a held-back secret and a change that awaits approval. */
    private Machine withWorkWaiting() throws IOException {
        Machine laptop = Machine.joined(world, "laptop");
        laptop.write(
                "satchel.json",
                "{\"format\": 1, \"gate\": {\"rules\": [{\"id\": \"badge\", \"pattern\": \"badge-[0-9]{6}\"}]}}");
        laptop.write("memory/domain/deploy.md", "We deploy on Mondays.\n\nTag the release first.\n");
        laptop.ok("sync");
        Machine desktop = Machine.joined(world, "desktop");
        desktop.write("satchel.json", "{\"format\": 1}");
        desktop.write("memory/domain/deploy.md", "We deploy on Fridays.\n\nTag the release first.\n");
        desktop.run("sync").exits(3);
        laptop.write("memory/domain/deploy.md", "We deploy on Tuesdays.\n\nTag the release first.\n");
        laptop.write("memory/domain/ci.md", "CI uses " + Tokens.github(1) + " before [[deploy]].\n");
        laptop.run("sync").exits(3);
        return laptop;
    }
}
