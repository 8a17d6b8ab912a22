package dev.satchel.commands.recall;

import static org.assertj.core.api.Assertions.assertThat;

import dev.satchel.agents.ClaudeFolders;
import dev.satchel.store.Project;
import dev.satchel.testing.Machine;
import dev.satchel.testing.Result;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

/** Where a memory holds. */
class ScopeTest {
    private static final String SHOP = "repos/" + Project.idOf("example.com/me/shop") + "/memory/";

    @TempDir
    Path world;

    private Machine machine;

    @BeforeEach
    void inTheShop() throws IOException {
        machine = Machine.alone(world);
        machine.enterProject("shop");
    }

    private String brief() {
        return machine.ok("brief").out();
    }

    private String remember(String name, String more) {
        return machine.mcpTool("remember", "{\"name\":\"" + name + "\",\"text\":\"Text of " + name + ".\"" + more + "}")
                .out();
    }

    @Test
    void anAgentRemembersForItsProjectUnlessItSaysOtherwise() throws IOException {
        assertThat(remember("deploy", "")).contains("only in the project shop");
        assertThat(remember("me", ",\"type\":\"user\"")).contains("It holds everywhere.");
        assertThat(remember("git", ",\"scope\":\"everywhere\"")).contains("It holds everywhere.");
        assertThat(remember("deploy", "")).contains("already exists");
        assertThat(machine.ok("add", "plain", "--text", "One.").err())
                .contains("holds in every project", "--project .");

        machine.enterProject("blog");
        assertThat(brief()).contains("me.md", "git.md", "plain.md").doesNotContain("deploy");
        assertThat(remember("deploy", "")).contains("memory/domain/blog/deploy.md");
        assertThat(machine.ok("show", "deploy").out()).contains("project: blog");
        assertThat(machine.ok("brief", "--project", "shop").out())
                .contains("domain/deploy.md")
                .doesNotContain("blog/");
        machine.directory = machine.home;
        assertThat(machine.run("forget", "deploy").exits(1).err()).contains("could be");
    }

    @Test
    void aNamesakeOfAnotherOwnerIsAnotherProject() throws IOException {
        remember("deploy", "");
        machine.mcpTool("note", "{\"text\":\"Staging is down.\",\"scope\":\"project\"}");
        machine.enterProject("elsewhere/shop");
        assertThat(brief()).doesNotContain("deploy", "Staging");
        machine.enterProject("copy");
        machine.process("", "git", "remote", "set-url", "origin", "https://example.com/Me/Shop")
                .exits(0);
        assertThat(brief()).contains("deploy", "Staging is down.");
        machine.ok("note", "--clear", "--project", "shop");
        assertThat(brief()).doesNotContain("Staging");
    }

    @Test
    void aProjectWithNoRemoteIsKnownByItsFirstCommit() throws IOException {
        for (String folder : List.of("play/api", "work/api")) {
            machine.enterProject(folder);
            machine.process("", "git", "remote", "remove", "origin").exits(0);
            machine.process(
                            "",
                            "git",
                            "-c",
                            "user.name=T",
                            "-c",
                            "user.email=t@example.com",
                            "commit",
                            "--allow-empty",
                            "-m",
                            folder)
                    .exits(0);
        }
        remember("deploy", "");
        machine.process("", "git", "remote", "add", "origin", "git@example.com:me/api.git")
                .exits(0);
        assertThat(brief()).contains("deploy");
        machine.enterProject("play/api");
        assertThat(brief()).doesNotContain("deploy");
    }

    @Test
    void aProjectAtAnotherHostGetsTheMemoriesOnlyWhenToldThatItMoved() throws IOException {
        remember("deploy", "");
        machine.process("", "git", "remote", "set-url", "origin", "git@git.example.org:me/shop.git")
                .exits(0);
        assertThat(brief())
                .contains("`satchel projects move example.com/me/shop .`")
                .doesNotContain("deploy");
        machine.ok("projects", "move", "example.com/me/shop", ".");
        assertThat(brief()).contains("deploy").doesNotContain("Warnings");
    }

    @Test
    void twoDevicesThatGiveOneNameToTwoProjectsKeepTwoMemories() throws IOException {
        Machine one = Machine.joined(world, "one");
        Machine two = Machine.joined(world, "two");
        one.ok("add", "deploy", "--project", "shop", "--text", "With Helm.");
        two.ok("add", "deploy", "--project", "blog", "--text", "With Hugo.");
        one.ok("sync");
        two.ok("sync");
        one.ok("sync");
        assertThat(one.ok("brief", "--project", "blog").out()).contains("Hugo").doesNotContain("Helm");
        assertThat(two.ok("brief", "--project", "shop").out()).contains("Helm").doesNotContain("Hugo");
        assertThat(one.read("memory/MEMORY.md"))
                .contains("(domain/deploy.md) — With Helm.", "(domain/blog/deploy.md) — With Hugo.");
    }

    @Test
    void searchFindsEveryProjectsAndPutsThisOnesFirst() {
        machine.ok("add", "port", "--project", "blog", "--text", "The port is 1313. That port is fixed.");
        machine.ok("add", "db", "--project", "shop", "--text", "Among many other things, the database has a port.");
        Result found = machine.ok("search", "port", "--keyword", "--json");
        assertThat(found.each("results", "project")).containsExactly("shop", "blog");
        assertThat(found.each("results", "state")).containsOnly("current");
        assertThat(machine.ok("search", "port", "--keyword", "--project", ".", "--json")
                        .each("results", "name"))
                .containsExactly("db");
    }

    @Test
    void aProjectsOwnFolderHoldsMemoriesLikeAnyOther() throws IOException {
        machine.write(
                SHOP + "MEMORY.md", "# Shop\n\n- [Build](build.md) — How to build\n- [Cache](cache.md) — Redis\n");
        machine.write(SHOP + "build.md", "Build with make. See [the cache](cache.md).\n");
        machine.write(SHOP + "cache.md", "The cache is Redis.\n");
        assertThat(machine.ok("list", "--json").each("memories", "project")).containsExactly("shop", "shop");
        assertThat(machine.ok("show", "build").out()).contains("Build with make.");
        assertThat(machine.ok("related", "cache").out()).contains(SHOP + "build.md");
        machine.ok("pin", "build");
        String version =
                machine.mcpTool("read", "{\"name\":\"cache\"}").out().replaceFirst("(?s).*version: (\\w+).*", "$1");
        machine.mcpTool("update", "{\"name\":\"cache\",\"append\":\"Version 7.\",\"version\":\"" + version + "\"}");

        machine.ok("rename", "cache", "redis");
        assertThat(machine.read(SHOP + "MEMORY.md")).contains("(redis.md)");
        machine.ok("archive", "redis");
        assertThat(machine.read(SHOP + "archive/redis.md")).contains("Version 7.");
        assertThat(machine.read(SHOP + "build.md")).contains("(archive/redis.md)");
        assertThat(machine.read(SHOP + "MEMORY.md")).doesNotContain("redis");
        machine.ok("move", "redis", "core");
        assertThat(brief()).contains("## Core memories", "The cache is Redis.");
        assertThat(machine.ok("brief", "--project", "blog").out()).doesNotContain("Redis");

        machine.ok("edit", "redis", "--project", "");
        assertThat(machine.read("memory/core/redis.md")).contains("The cache is Redis.");
        machine.ok("forget", "build");
        assertThat(machine.read(SHOP + "MEMORY.md")).isEqualTo("# Shop\n\n");
    }

    @Test
    void claudeIsNotToldWhatItLoadsByItself() throws IOException {
        Path own = Files.createDirectories(
                machine.home.resolve(".claude/projects/" + ClaudeFolders.nameOf(machine.directory) + "/memory"));
        Files.writeString(
                own.resolve("MEMORY.md"),
                "## Rules\nNever mock the database.\n- [Build](build.md)\n- [Port](port.md)\n");
        Files.writeString(own.resolve("build.md"), "Build with make.\n");
        Files.writeString(own.resolve("port.md"), "The port is 80.\n");
        machine.ok("import", machine.home.resolve(".claude").toString());
        machine.ok("add", "new-port", "--project", "shop", "--supersedes", "port", "--text", "The port is 8080.");

        assertThat(machine.pipe("{}", "hook", "session-start").out())
                .contains("The port is 8080.", "no longer true", "port.md [superseded")
                .doesNotContain("Never mock", "Build with make", "## Rules");
        assertThat(machine.pipe("{}", "hook", "session-start", "--agent", "codex")
                        .out())
                .contains("Never mock", "Build with make")
                .doesNotContain("The port is 80.");
    }
}
