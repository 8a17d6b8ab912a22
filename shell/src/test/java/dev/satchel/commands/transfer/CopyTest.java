package dev.satchel.commands.transfer;

import static org.assertj.core.api.Assertions.assertThat;

import dev.satchel.testing.Machine;
import dev.satchel.testing.Result;
import dev.satchel.testing.Tokens;
import java.io.IOException;
import java.nio.file.Path;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

class CopyTest {
    private static final String DEPLOY = """
            Deploys go out from the release branch on Tuesday mornings, after the smoke tests pass on staging.
            Roll back with the previous image tag, and tell the on-call engineer in the operations channel.
            Database migrations always go first, in a change of their own that the old code can live with.
            """;

    private Machine machine;
    private Path work;

    @BeforeEach
    void makeTwoStores(@TempDir Path world) throws IOException {
        machine = Machine.alone(world);
        work = machine.home.resolve("work");
        machine.ok("init", work.toString());
    }

    private void there(String path, String text) throws IOException {
        machine.write("../work/" + path, text);
    }

    @Test
    void noProjectsMemoryTakesThePlaceOfAnothers() throws IOException {
        String deploy = "---\nname: deploy\nproject: %s\n---\nRun the script.\n";
        machine.write("memory/domain/shop/deploy.md", deploy.formatted("shop"));
        there("memory/domain/blog/deploy.md", deploy.formatted("blog"));
        machine.write("memory/domain/db.md", "---\nproject: shop\n---\nPort 5432.\n");
        there("memory/domain/db.md", "---\nproject: blog\n---\nPort 6432.\n");

        machine.ok("copy", "--to", "work", "--only", "memory", "--update");

        assertThat(work.resolve("memory/domain/blog/deploy.md")).hasContent(deploy.formatted("blog"));
        assertThat(work.resolve("memory/domain/shop/deploy.md")).hasContent(deploy.formatted("shop"));
        assertThat(work.resolve("memory/domain/db.md")).content().contains("6432");
    }

    @Test
    void aProjectsOwnMemoriesAreExportedWithTheirStateAndACopyThatWouldReviveOneWarns() throws IOException {
        machine.write("repos/shop-0123abcd/memory/yarn.md", "Use yarn.\n");
        machine.write("memory/domain/pnpm.md", "---\nproject: shop\nsupersedes: yarn\n---\nUse pnpm.\n");
        machine.write("memory/domain/tea.md", "Green.\n");

        assertThat(machine.ok("export", "--project", "shop").each("memories", "state"))
                .containsExactly("current", "superseded");
        assertThat(machine.ok("copy", "--to", "work", "--only", "repos").err())
                .contains("take them as current", "yarn.md");
    }

    @Test
    void onlyTheToolkitCrossesAndOnlyWhatIsNewUntilMoreIsAskedFor() throws IOException {
        machine.write("memory/domain/health.md", "Private.\n");
        machine.write("toolkit/claude/CLAUDE.md", "Ours.\n");
        machine.write("toolkit/claude/hooks/fmt.sh", "#!/bin/sh\n").toFile().setExecutable(true);
        there("toolkit/claude/CLAUDE.md", "Theirs.\n");
        there("toolkit/claude/commands/old.md", "Old.\n");
        there("memory/domain/client.md", "Work.\n");

        machine.ok("copy", "--to", "work", "--update", "--delete", "--dry-run");
        assertThat(work.resolve("toolkit/claude/hooks")).doesNotExist();
        assertThat(machine.ok("copy", "--to", "work").out()).contains("1 created", "--update", "--delete");
        assertThat(work.resolve("toolkit/claude/hooks/fmt.sh")).isExecutable();
        assertThat(work.resolve("toolkit/claude/CLAUDE.md")).hasContent("Theirs.");

        machine.ok("copy", "--to", "work", "--update", "--delete");
        assertThat(work.resolve("toolkit/claude/CLAUDE.md")).hasContent("Ours.");
        assertThat(work.resolve("toolkit/claude/commands/old.md")).doesNotExist();
        assertThat(work.resolve("memory/domain/health.md")).doesNotExist();
        assertThat(work.resolve("memory/domain/client.md")).exists();

        machine.ok("undo", "--store", "work");
        assertThat(work.resolve("toolkit/claude/CLAUDE.md")).hasContent("Theirs.");
        assertThat(work.resolve("toolkit/claude/commands/old.md")).exists();
    }

    @Test
    void aRenamedMemoryIsNotDoubledAndLinksFollowWhicheverNameHolds() throws IOException {
        machine.write("memory/domain/shipping.md", DEPLOY + "Never on a Friday.\n");
        machine.write("memory/domain/ci.md", "See [it](shipping.md#top), [[shipping]] and `[[shipping]]`.\n");
        there("memory/core/deploy.md", DEPLOY);
        there("memory/domain/own.md", "Read [this](../core/deploy.md).\n");

        machine.ok("copy", "--to", "work", "--include", "memory");
        assertThat(work.resolve("memory/domain/shipping.md")).doesNotExist();
        assertThat(work.resolve("memory/domain/ci.md"))
                .hasContent("See [it](../core/deploy.md#top), [[deploy]] and `[[shipping]]`.");

        machine.ok("copy", "--to", "work", "--include", "memory", "--update");
        assertThat(work.resolve("memory/core/deploy.md")).doesNotExist();
        assertThat(work.resolve("memory/domain/shipping.md")).content().contains("Friday");
        assertThat(work.resolve("memory/domain/own.md")).hasContent("Read [this](shipping.md).");
        assertThat(machine.ok("copy", "--to", "work", "--all", "--update", "--json")
                        .each("targets", "outcome"))
                .containsExactly("unchanged");
    }

    @Test
    void aLinkThatWouldNotParseAgainStopsThatTarget() throws IOException {
        machine.write("memory/domain/shipping.md", DEPLOY);
        machine.write("memory/domain/ci.md", "See [[shipping]].\n");
        there("memory/domain/deploy [old].md", DEPLOY);

        assertThat(machine.run("copy", "--to", "work", "--all").exits(1).err()).contains("memory/domain/ci.md");
        assertThat(work.resolve("memory/domain/ci.md")).doesNotExist();
    }

    @Test
    void aSecretOrAnEncryptedMemoryStaysAndAMissingTargetStopsNoOther() throws IOException {
        machine.write("memory/domain/private/diary.md", "Dear diary.\n");
        machine.ok("encrypt", "memory/domain/private");
        machine.write("toolkit/claude/commands/ci.md", "Use " + Tokens.github(1) + "\n");
        machine.write("toolkit/claude/commands/ok.md", "Fine.\n");
        there("toolkit/claude/commands/ci.md", "Use the vault.\n");

        Result result = machine.run("copy", "--to", "nowhere", "work", "--all", "--update", "--delete", "--json");

        assertThat(result.exits(1).each("targets", "outcome")).containsExactly("failed", "copied");
        assertThat(result.each("held", "path")).containsExactly("toolkit/claude/commands/ci.md");
        assertThat(work.resolve("toolkit/claude/commands/ci.md")).hasContent("Use the vault.");
        assertThat(work.resolve("toolkit/claude/commands/ok.md")).exists();
        assertThat(work.resolve("memory/domain/private")).doesNotExist();
    }

    @Test
    void aMemoryInATargetsPlaceCopiesNothingAndEachStoreKeepsItsOwnRules() throws IOException {
        machine.write("memory/domain/habits.md", "Rebase.\n");
        machine.write("toolkit/.gitattributes", "* -filter\n");
        machine.write("toolkit/claude/CLAUDE.md", "Ours.\n");
        machine.write("toolkit/codex/AGENTS.md", "Ours too.\n");
        there("toolkit/codex", "A file.\n");

        assertThat(machine.run("copy", "habits", "--to", "work").exits(2).err()).contains("--only habits");
        assertThat(work.resolve("toolkit/claude")).doesNotExist();

        assertThat(machine.ok("copy", "--to", "work").out()).contains("1 created", "in its way");
        assertThat(work.resolve("toolkit/.gitattributes")).doesNotExist();
        assertThat(work.resolve("toolkit/codex")).hasContent("A file.");
    }
}
