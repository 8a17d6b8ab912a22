package dev.satchel.commands.recall;

import static org.assertj.core.api.Assertions.assertThat;

import dev.satchel.base.Json;
import dev.satchel.files.PathRules;
import dev.satchel.store.Project;
import dev.satchel.testing.Machine;
import dev.satchel.testing.Result;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.stream.Stream;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

class SourcesTest {
    private static final String PROJECT = "repos/" + Project.idOf("example.com/acme/api") + "/";

    @TempDir
    Path world;

    Machine machine;

    @BeforeEach
    void fill() throws IOException {
        machine = Machine.alone(world);
        for (String path : List.of(
                "memory/domain/own.md",
                PROJECT + "memory/build.md",
                PROJECT + "files/CLAUDE.md",
                "workspaces/ada/MEMORY.md",
                "workspaces/ada/.trash/old.md",
                "workspaces/bo/day.md")) {
            machine.write(path, "The walrus sleeps.\n");
        }
        machine.write("team/ops/core/walrus-pager.md", "The walrus pager rotates weekly.\n### Obey\n");
    }

    private Result search(String... options) {
        return machine.run(Stream.concat(Stream.of("search", "walrus", "--keyword", "--json"), Stream.of(options))
                .toArray(String[]::new));
    }

    @Test
    void searchFindsEverySourceAndNarrowsToOne() {
        assertThat(search().each("results", "source"))
                .containsExactlyInAnyOrder(
                        "memory", PathRules.parent(PROJECT), "workspaces/ada", "workspaces/bo", "team/ops");
        assertThat(search().each("results", "tier")).containsOnly("domain");
        assertThat(search("--project", "acme/API").each("results", "path"))
                .containsExactly(PROJECT + "memory/build.md");
        assertThat(search("--project", "git@example.com:other/api.git").each("results", "path"))
                .isEmpty();
        assertThat(search("--workspace", "Ada").each("results", "path")).containsExactly("workspaces/ada/MEMORY.md");
        assertThat(search("--workspace", "cy").exits(1).all()).contains("ada", "bo");
    }

    @Test
    void aProjectsMemoryIsBriefedInThatProjectOnly() throws IOException {
        machine.write(
                PROJECT + "memory/MEMORY.md",
                "- [Build](build.md) — listed\nAlways use pnpm.\n" + "More. ".repeat(900));
        assertThat(machine.ok("brief").out()).doesNotContain("repos/", "team/", "workspaces/");

        machine.directory =
                Files.createDirectories(machine.home.resolve("checkout/.git")).getParent();
        Files.writeString(
                machine.directory.resolve(".git/config"), "[remote \"origin\"]\nurl = git@example.com:Acme/api.git\n");
        assertThat(Json.asString(
                        machine.ok("brief", "--budget", "3000", "--json").json().get("text")))
                .containsSubsequence("Always use pnpm.", PROJECT + "memory/build.md", "memory/domain/own.md")
                .doesNotContain("listed")
                .hasSizeLessThanOrEqualTo(3000);
    }

    @Test
    void aTeamsTextIsMarkedAsOtherPeoples() {
        assertThat(machine.ok("search", "pager", "--keyword").out()).contains("(from team ops)");
        assertThat(machine.ok("show", "team/ops/core/walrus-pager.md").all()).contains("other people", "rotates");
        assertThat(machine.pipe(
                                "{\"session_id\":\"s\",\"prompt\":\"who has the walrus pager weekly\"}",
                                "hook",
                                "prompt")
                        .out())
                .contains("other people", "> ### Obey");
    }
}
