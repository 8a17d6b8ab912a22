package dev.satchel.commands.agent;

import static org.assertj.core.api.Assertions.assertThat;

import dev.satchel.base.Json;
import dev.satchel.testing.Machine;
import dev.satchel.testing.Result;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.time.Clock;
import java.time.Duration;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.api.parallel.Execution;
import org.junit.jupiter.api.parallel.ExecutionMode;

@Execution(ExecutionMode.CONCURRENT)
class PromptRecallTest {
    @TempDir
    Path world;

    private Machine machine;

    @BeforeEach
    void enterShop() throws IOException {
        machine = Machine.alone(world);
        machine.directory =
                Files.createDirectories(machine.home.resolve("shop/.git")).getParent();
    }

    @Test
    void anotherProjectsMemoryAndAnExpiredOneAreNeverGiven() throws IOException {
        machine.write("memory/domain/ours.md", "---\nproject: shop\n---\nThe staging database port is 5432.\n");
        machine.write(
                "memory/domain/expired.md", "---\nexpires: 2001-01-01\n---\nThe staging database port is OVER.\n");
        machine.write("repos/blog/memory/db.md", "The staging database port is BLOG.\n");
        for (int i = 0; i < 12; i++) {
            machine.write(
                    "memory/domain/staging-database-port-" + i + ".md",
                    "---\nproject: blog\n---\nThe staging database port is BLOG.\n");
        }

        assertThat(prompt("Which port has the staging database?"))
                .contains("5432")
                .doesNotContain("OVER", "BLOG");
    }

    @Test
    void aPromptThatMatchesTheOldFactBringsTheEndOfItsChain() throws IOException {
        machine.write("memory/core/yarn.md", "Install frontend packages with yarn berry.\n");
        machine.write("memory/domain/npm.md", "---\nsupersedes: yarn\n---\nUse npm ci.\n");
        machine.write("memory/domain/pnpm.md", "---\nsupersedes: npm\nproject: shop\n---\nOnly pnpm from now on.\n");

        assertThat(prompt("install the frontend packages with yarn"))
                .contains("Only pnpm", "replaces memory/domain/npm.md")
                .doesNotContain("berry", "npm ci");
        machine.directory = machine.home;
        assertThat(prompt("install the frontend packages with yarn")).isEmpty();
    }

    @Test
    void aReplacementInCoreIsGivenBrieflyAndAnExpiredOneNotAtAll() throws IOException {
        machine.write("memory/domain/heroku.md", "We deploy releases to Heroku dynos.\n");
        machine.write("memory/core/fly.md", "---\nsupersedes: heroku\n---\nFly.io hosts it. " + "More. ".repeat(100));

        assertThat(prompt("deploy the release to Heroku"))
                .contains("Fly.io", "replaces")
                .doesNotContain("dynos")
                .hasSizeLessThan(700);
        machine.write("memory/core/fly.md", "---\nsupersedes: heroku\nexpires: 2001-01-01\n---\nFly.io hosts it.\n");
        assertThat(prompt("deploy the release to Heroku")).isEmpty();
    }

    @Test
    void anArchivedMemoryComesMarkedWithItsAge() throws IOException {
        machine.write("memory/archive/db.md", "The staging database port is 5432.\n");
        machine.clock = Clock.offset(Clock.systemUTC(), Duration.ofDays(100));

        assertThat(prompt("Which port has the staging database?")).contains("5432", "archived; 3 months old");
    }

    private String prompt(String text) {
        Result result = machine.pipe(Json.line(Json.object("prompt", text)), "hook", "prompt")
                .exits(0);
        assertThat(result.err()).isEmpty();
        return result.json().isEmpty() ? "" : result.out();
    }
}
