package dev.satchel.setup;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import dev.satchel.base.Progress;
import dev.satchel.doctor.Check;
import dev.satchel.doctor.Diagnosis;
import dev.satchel.doctor.SetupChecks;
import dev.satchel.files.PrivateFiles;
import dev.satchel.sync.SyncOutcome;
import dev.satchel.sync.SyncReport;
import dev.satchel.testing.Device;
import dev.satchel.testing.Git;
import dev.satchel.testing.Moments;
import dev.satchel.testing.World;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.api.parallel.Execution;
import org.junit.jupiter.api.parallel.ExecutionMode;

/** The laptop moves over; the desktop goes on as bobusang's hook would, with plain git. */
@Execution(ExecutionMode.CONCURRENT)
class BobusangTest {
    private static final String ME = "memory/core/me.md";
    private static final String TOKEN = "ghp_" + "Zq8Lm3Xv7Rt2Kp9Wd4Hs6Bn1Yc5Jf0GaUe2T";
    private static final String SETTINGS = """
            {"model": "opus", "hooks": {"SessionStart": [
              {"type": "command", "command": "bash ~/.claude/hooks/sync-memory.sh"},
              {"type": "command", "command": "say hello"}]}}
            """;
    private static final String INSTRUCTIONS = """
            Be brief.
            <!-- bobusang:sync:start -->
            Push after each change.
            <!-- bobusang:sync:end -->
            """;

    private World world;
    private Device laptop;
    private Git old;
    private Git desktop;

    @BeforeEach
    void setUp(@TempDir Path directory) throws IOException {
        world = new World(directory, "master");
        desktop = world.plainClone("desktop");
        desktop.write("CLAUDE.md", INSTRUCTIONS)
                .write("settings.json", SETTINGS)
                .write(ME, "- likes tea\n");
        desktop.write("hooks/sync-memory.sh", "#!/bin/sh\n").write("notes/shared.md", "# Shared\n");
        desktop.write("memory/MEMORY.md", "- [Me](core/me.md) — who I am\n");
        autoSync(desktop, "desktop").run("push", "-u", "origin", "HEAD:master");
        laptop = world.device("laptop");
        laptop.gitIn(laptop.userHome()).run("clone", world.url(), ".claude");
        old = laptop.gitIn(laptop.userHome().resolve(".claude"));
        old.write(".credentials.json", "{\"private\": 1}").write("projects/x/talk.jsonl", "{\"private\": 2}\n");
    }

    @Test
    void historyAndUnsyncedWorkAreCarriedAndWhatLiesBesideThemIsNot() throws IOException {
        autoSync(old.write("memory/domain/unpushed.md", "Committed only.\n"), "laptop");
        old.write(ME, "- likes tea\n- not committed\n").write("memory/domain/new.md", "Untracked.\n");
        String before = old.run("status", "--porcelain") + old.head();

        Init.Result result = laptop.init(old.directory(), null);

        assertThat(result.kind()).isEqualTo(Init.Kind.MIGRATED);
        assertThat(result.root().startsWith(old.directory())).isFalse();
        assertThat(world.remote().history())
                .contains(old.head(), "Committed only.", "not committed", "Untracked.")
                .doesNotContain("private");
        assertThat(old.run("status", "--porcelain") + old.head()).isEqualTo(before);
        assertThat(laptop.init(old.directory(), null).report().sent()).isEmpty();
    }

    @Test
    void aJamOfMarkersAndStashesIsCarriedWithBothSides() throws IOException {
        old.write("notes/shared.md", "# Shared\n\nForgotten in a stash.\n")
                .run("stash", "push", "-m", "bobusang-auto-stash");
        autoSync(desktop.write(ME, "- likes tea\n- from the desktop\n"), "desktop")
                .run("push");
        old.write(ME, "- likes tea\n- from the laptop\n").run("stash", "push", "-m", "bobusang-auto-stash");
        old.run("pull", "--rebase");
        assertThat(old.attempt("stash", "pop").output()).contains("CONFLICT");
        old.write(ME, old.read(ME) + "- written while jammed\n");

        assertThat(laptop.init(old.directory(), null).report().needsPerson()).isFalse();

        desktop.run("pull", "--rebase");
        assertThat(desktop.read(ME).lines())
                .containsExactlyInAnyOrder(
                        "- likes tea", "- from the desktop", "- from the laptop", "- written while jammed");
        assertThat(desktop.read("notes/shared.md")).contains("Forgotten in a stash.");
    }

    @Test
    void aRebaseThatStoppedIsCarriedWithoutTheSecretInItsCommits() throws IOException {
        autoSync(desktop.write(ME, "- likes tea\n- from the desktop\n"), "desktop")
                .run("push");
        autoSync(old.write(ME, "- likes tea\n- from the laptop\n"), "laptop");
        autoSync(old.write("memory/domain/ci.md", "Use " + TOKEN + "\n").write("notes/later.md", "Later.\n"), "laptop");
        assertThat(old.attempt("pull", "--rebase").output()).contains("CONFLICT");

        SyncReport report = laptop.init(old.directory(), null).report();

        assertThat(report.outcome()).isEqualTo(new SyncOutcome.Synced());
        assertThat(report.holds()).hasSize(1);
        assertThat(laptop.read("memory/domain/ci.md")).contains(TOKEN);
        assertThat(world.remote().history()).contains("Later.").doesNotContain(TOKEN, "<<<<<<<");
        assertThat(world.remote().run("show", "HEAD:" + ME).lines())
                .containsExactlyInAnyOrder("- likes tea", "- from the desktop", "- from the laptop");
    }

    @Test
    void aMoveThatWasInterruptedStillCarriesTheUnsyncedWork() throws IOException {
        old.write("memory/domain/new.md", "Untracked.\n");
        Init init = new Init(laptop.home(), old.directory(), null, null);
        // A folder that is not empty is not cleared away on failure, so it is left as a kill would leave it.
        Files.writeString(PrivateFiles.createDirectories(init.root()).resolve(".DS_Store"), "");
        assertThatThrownBy(() -> init.run(Moments.failingAt(16))).isInstanceOf(Moments.DiskFull.class);
        assertThat(init.root().resolve(ME)).exists();

        laptop.init(old.directory(), null);

        assertThat(world.remote().paths()).contains("memory/domain/new.md");
    }

    @Test
    void aStoreClonedFromItsRemoteWorksBesideDevicesThatStillRunIt() throws IOException {
        laptop.init(world.url());
        laptop.append(ME, "- from the laptop\n")
                .append("CLAUDE.md", "Use metric units.\n")
                .sync();
        assertThat(world.remote().run("log", "-1", "--format=%s")).startsWith("sync: [구조변경] ");

        desktop.write("memory/domain/db.md", "Postgres.\n").run("pull", "--rebase");
        autoSync(desktop, "desktop").run("push");

        assertThat(laptop.sync().senders()).containsExactly("desktop");
        assertThat(desktop.read(ME)).contains("from the laptop");
        assertThat(laptop.read("memory/MEMORY.md")).contains("who I am", "domain/db.md");
    }

    @Test
    void retiringTheOldHooksChangesThisDeviceOnly() throws IOException {
        laptop.init(old.directory(), null);

        List<Diagnosis.State> states = laptop.with(store -> {
            Check check = new SetupChecks(store, Progress.NONE)
                    .all().stream()
                            .filter(each -> each.name().equals("old sync hooks"))
                            .findFirst()
                            .orElseThrow();
            return List.of(check.examine(false).state(), check.examine(true).state());
        });
        laptop.sync();

        assertThat(states).containsExactly(Diagnosis.State.PROBLEM, Diagnosis.State.FIXED);
        assertThat(old.read("settings.json"))
                .contains("hook session-start", "say hello")
                .doesNotContain("sync-memory");
        assertThat(old.read("CLAUDE.md")).isEqualTo("Be brief.\n");
        assertThat(world.remote().run("show", "HEAD:settings.json")).isEqualTo(SETTINGS.strip());
    }

    private static Git autoSync(Git git, String host) throws IOException {
        git.run("add", "memory", "notes", "hooks", "settings.json", "CLAUDE.md");
        git.run("commit", "-m", "sync: auto-sync (" + host + " 2026-03-01 09:00:00)");
        return git;
    }
}
