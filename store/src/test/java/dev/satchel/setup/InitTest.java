package dev.satchel.setup;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import dev.satchel.base.SatchelException;
import dev.satchel.internal.agents.KnownAgent;
import dev.satchel.memory.Layout;
import dev.satchel.memory.Tier;
import dev.satchel.store.Store;
import dev.satchel.sync.SyncOutcome;
import dev.satchel.testing.Device;
import dev.satchel.testing.World;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.api.parallel.Execution;
import org.junit.jupiter.api.parallel.ExecutionMode;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.EnumSource;

@Execution(ExecutionMode.CONCURRENT)
class InitTest {
    @TempDir
    Path directory;

    @Test
    void aStoreNeedsNoRemoteAndNoGitIdentityAndASecondInitChangesNothing() throws IOException {
        Device laptop = new World(directory).device("laptop");

        assertThat(laptop.init(null).report().outcome()).isEqualTo(new SyncOutcome.NoRemote());
        laptop.add("me", Tier.CORE, "", "Likes tea.");
        String head = laptop.git().head();

        assertThat(laptop.git().run("log", "-1", "--format=%an")).isEqualTo("laptop");
        assertThat(laptop.init(null).kind()).isEqualTo(Init.Kind.EXISTING);
        assertThat(laptop.git().head()).isEqualTo(head);
    }

    @Test
    void anEmptyRemoteThatExpectsMasterGetsMaster() throws IOException {
        World world = new World(directory, "master");

        world.join("laptop");
        Device desktop = world.join("desktop");

        assertThat(world.remote().run("for-each-ref", "--format=%(refname)")).isEqualTo("refs/heads/master");
        assertThat(desktop.git().run("status", "--porcelain", "--branch")).isEqualTo("## master...origin/master");
    }

    @Test
    void aFolderOfMemoriesIsAdoptedAndJoinedWithARemoteThatHasOthers() throws IOException {
        World world = new World(directory);
        world.join("laptop").write("memory/core/me.md", "Likes tea.\n").sync();
        Device desktop = world.device("desktop").write("memory/core/me.md", "Works in Lisbon.\n");

        assertThat(desktop.init(world.url()).kind()).isEqualTo(Init.Kind.ADOPTED);

        assertThat(world.remote().run("show", "HEAD:memory/core/me.md")).contains("Likes tea.", "Works in Lisbon.");
        assertThat(desktop.read(Layout.INDEX)).containsOnlyOnce("core/me.md");
    }

    @Test
    void devicesWithOneHostNameGetDifferentNamesEvenIfTheyMeetLater() throws IOException {
        World world = new World(directory);
        world.join("pc");
        Device cloned = world.device("wsl").set("COMPUTERNAME", "pc");
        Device late = world.device("vm").set("COMPUTERNAME", "PC");

        assertThat(cloned.init(world.url()).device()).isEqualTo("pc-2");
        late.init(null);
        late.init(world.url());

        assertThat(late.with(Store::device)).isEqualTo("PC-3");
        assertThat(Layout.devicesAmong(world.remote().paths())).containsExactly("PC-3", "pc", "pc-2");
    }

    @Test
    void aCloneThatCannotReachItsRemoteLeavesNothingBehind() throws IOException {
        Device laptop = new World(directory).device("laptop");

        assertThatThrownBy(() -> laptop.init(directory.resolve("nowhere.git").toString()))
                .isInstanceOfSatisfying(
                        SatchelException.class, e -> assertThat(e.kind()).isEqualTo(SatchelException.Kind.UNREACHABLE));

        assertThat(laptop.root()).doesNotExist();
    }

    @Test
    void anInitThatWasKilledWhileMakingTheRepositoryCanBeRunAgain() throws IOException {
        Device laptop = new World(directory).device("laptop");
        Files.createDirectories(laptop.file(".git/refs/heads"));

        assertThat(laptop.init(null).kind()).isEqualTo(Init.Kind.CREATED);
    }

    @Test
    void theHomeFolderAndAnAgentsFolderAreRefused() throws IOException {
        Device laptop = new World(directory).device("laptop");
        Path claude = Files.createDirectory(laptop.userHome().resolve(".claude"));

        assertThatThrownBy(() -> laptop.init(laptop.userHome(), null)).hasMessageContaining("whole home folder");
        assertThatThrownBy(() -> laptop.init(claude, null)).hasMessageContaining("agent's own folder");
        assertThat(claude).isEmptyDirectory();
    }

    @ParameterizedTest
    @EnumSource
    void everyFolderOfAnAgentIsRefusedBeforeItExistsAndThroughALink(KnownAgent agent) throws IOException {
        Device laptop = new World(directory).device("laptop");
        KnownAgent.folderVariables().forEach(name -> laptop.set(name, "~/moved/" + name));
        Path homeByLink = Files.createSymbolicLink(directory.resolve("link"), laptop.userHome());

        for (String typed : agent.possibleFolders(laptop.home().environment().variables())
                .distinct()
                .toList()) {
            Path folder = laptop.home().environment().path(typed);
            assertRefused(laptop, folder);
            assertRefused(laptop, homeByLink.resolve(laptop.userHome().relativize(folder)));
            assertThat(folder).doesNotExist();

            Files.createDirectories(folder);
            assertRefused(
                    laptop,
                    Files.createSymbolicLink(
                            Files.createTempDirectory(directory, "").resolve("store"), folder));
            assertThat(folder).isEmptyDirectory();
        }
    }

    @Test
    void aFolderThatHoldsAnAgentsFolderOrThatOneLeadsToIsRefused() throws IOException {
        Device laptop = new World(directory).device("laptop");
        Path home = laptop.userHome();
        Files.createSymbolicLink(home.resolve(".codex"), home.resolve("dotfiles/codex"));

        for (String folder : List.of(".codeium", "dotfiles", "dotfiles/codex", "code/shop/.windsurf")) {
            assertRefused(laptop, home.resolve(folder));
        }
        assertThat(laptop.init(home.resolve("notes/windsurf"), null).kind()).isEqualTo(Init.Kind.CREATED);
    }

    @Test
    void onlyClaudeCodesFolderIsTakenForBobusangsRepository() throws IOException {
        Device laptop = new World(directory).device("laptop").set("CLAUDE_CONFIG_DIR", "~/work");
        for (String name : List.of(".codex", "work")) {
            laptop.gitIn(Files.createDirectory(laptop.userHome().resolve(name))).run("init");
        }

        assertRefused(laptop, laptop.userHome().resolve(".codex"));
        assertThat(laptop.init(laptop.userHome().resolve("work"), null).kind()).isEqualTo(Init.Kind.MIGRATED);
    }

    private static void assertRefused(Device device, Path folder) {
        assertThatThrownBy(() -> device.init(folder, null), "init %s", folder)
                .hasMessageContaining("agent's own folder");
    }
}
