package dev.satchel.commands.sync;

import static org.assertj.core.api.Assertions.assertThat;

import dev.satchel.base.Json;
import dev.satchel.dashboard.Site;
import dev.satchel.testing.Machine;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.api.parallel.Execution;
import org.junit.jupiter.api.parallel.ExecutionMode;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.EnumSource;

/** A sync does the same, whoever starts it. */
@Execution(ExecutionMode.CONCURRENT)
class SyncRoundTest {
    @TempDir
    Path world;

    Machine laptop;

    enum Starter {
        COMMAND,
        BACKGROUND,
        DASHBOARD,
        START_HOOK,
        MCP_BRIEFING,
        MCP_WRITE
    }

    @BeforeEach
    void join() throws IOException {
        laptop = Machine.joined(world, "laptop");
        laptop.variables.put("SATCHEL_HOOK_DEADLINE", "15");
    }

    /** Returns what a person or an agent gets to read. */
    private String sync(Starter starter) throws IOException {
        return switch (starter) {
            case COMMAND -> laptop.run("sync").all();
            case START_HOOK -> laptop.pipe("{}", "hook", "session-start").context();
            case MCP_BRIEFING -> laptop.mcpBriefing().out();
            case MCP_WRITE -> laptop.mcpTool("note", "{\"text\":\"Hello.\"}").out();
            case BACKGROUND -> {
                laptop.run("sync", "--background");
                yield "";
            }
            case DASHBOARD -> {
                try (Site site = new Site(laptop)) {
                    yield site.post("/api/sync").body();
                }
            }
        };
    }

    @ParameterizedTest
    @EnumSource
    void itPutsBackTheHookThatGuardsAPlainPush(Starter starter) throws IOException {
        Path hook = laptop.store.resolve(".git/hooks/pre-push");
        Files.delete(hook);

        sync(starter);

        assertThat(hook).isExecutable().content().contains("Installed by Satchel");
    }

    @ParameterizedTest
    @EnumSource
    void aWarningIsToldAtOnceOrWaitsForTheNextBriefing(Starter starter) throws IOException {
        laptop.ok("connect", "openclaw");
        Path rules = laptop.home.resolve(".openclaw/workspace/AGENTS.md");
        Files.writeString(rules, Files.readString(rules).replace("<!-- satchel:end -->", ""));

        boolean told = sync(starter).contains("lost its end marker");

        assertThat(laptop.ok("brief").out().contains("lost its end marker")).isNotEqualTo(told);
    }

    @ParameterizedTest
    @EnumSource
    void aFailureShowsInStatusUntilAnySyncGetsThrough(Starter starter) throws IOException {
        Path away = Files.move(Machine.remote(world), world.resolve("away"));
        sync(starter);
        Files.move(away, Machine.remote(world));

        assertThat(laptop.ok("status").out()).containsPattern("Last try +The remote could not be reached");
        assertThat(laptop.ok("brief").out()).contains("possibly stale");
        sync(starter);
        assertThat(laptop.ok("status", "--json").json()).containsEntry("lastProblem", "");
    }

    @ParameterizedTest
    @EnumSource
    void aLinkedChangeThatWaitsForApprovalIsInTheBriefing(Starter starter) throws IOException {
        Files.createDirectory(laptop.home.resolve(".claude"));
        laptop.pipe("link claude\nsync\n").exits(0);
        Machine desktop = Machine.joined(world, "desktop");
        desktop.write("toolkit/claude/settings.json", "{\"statusLine\":{\"command\":\"date\"}}\n");
        desktop.ok("sync");

        sync(starter);

        assertThat(laptop.ok("brief").out()).contains("`satchel apply`: toolkit/claude/settings.json");
    }

    @ParameterizedTest
    @EnumSource
    void newsIsToldExactlyOnce(Starter starter) throws IOException {
        Machine desktop = Machine.joined(world, "desktop");
        desktop.write("AGENTS.md", "Be brief.\n");
        desktop.ok("sync");

        assertThat(List.of(
                        sync(starter), sync(Starter.MCP_BRIEFING), sync(Starter.MCP_BRIEFING), sync(Starter.COMMAND)))
                .filteredOn(read -> read.contains("Structural change from desktop"))
                .hasSize(1);
    }

    @ParameterizedTest
    @EnumSource(
            names = {"START_HOOK", "MCP_BRIEFING"},
            mode = EnumSource.Mode.EXCLUDE)
    void conversationsGoOutUnlessAnAgentIsWaiting(Starter starter) throws IOException {
        laptop.process("", "git", "init", "-q", "--bare", "talk.git").exits(0);
        laptop.ok("link", "conversations", "--remote", "talk.git");
        Path project = Files.createDirectories(laptop.home.resolve(".claude/projects/-srv-shop"));
        Files.writeString(
                project.resolve("3f2a91c0-0000-4000-8000-000000000001.jsonl"),
                Json.line(Json.object("type", "user", "cwd", "/srv/shop", "message", Json.object("content", "Hi.")))
                        + "\n");
        String before = laptop.allObjects(laptop.home.resolve("talk.git"));

        sync(starter);

        assertThat(laptop.allObjects(laptop.home.resolve("talk.git"))).hasSizeGreaterThan(before.length());
    }

    @Test
    void whatALinkWarnsOfIsKeptOnceItHasCarriedSomething() throws IOException {
        Path vault = Files.createDirectory(laptop.home.resolve("vault"));
        laptop.ok("link", "vault", "--names", "title");
        for (String name : List.of("Tea.md", "To Do.md", "To-Do.md")) {
            Files.writeString(vault.resolve(name), name + "\n");
        }

        sync(Starter.BACKGROUND);

        assertThat(laptop.ok("brief").out()).contains("would get the same name");
    }

    @Test
    void initOfAStoreThatIsThereSendsNoConversation() throws IOException {
        laptop.process("", "git", "init", "-q", "--bare", "talk.git").exits(0);
        laptop.ok("link", "conversations", "--remote", "talk.git");

        assertThat(laptop.ok("init", laptop.store.toString(), "--json").json()).doesNotContainKey("conversations");
    }

    @Test
    void aRebuildInTheBackgroundStillTakesItsOptionsAndAnswers() {
        laptop.ok("add", "tea", "--text", "Green.");

        assertThat(laptop.ok("rebuild", "--background", "--full", "--keyword", "--json")
                        .json())
                .containsEntry("updated", 1);
    }

    @Test
    void aSyncThatCannotEvenBeginIsNotLostInTheBackground() throws IOException {
        laptop.git("switch", "--detach").exits(0);

        sync(Starter.BACKGROUND);

        assertThat(laptop.ok("status", "--offline").out()).contains("HEAD is not on a branch");
    }
}
