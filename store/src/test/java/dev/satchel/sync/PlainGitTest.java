package dev.satchel.sync;

import static org.assertj.core.api.Assertions.assertThat;

import dev.satchel.base.Progress;
import dev.satchel.history.Undo;
import dev.satchel.testing.Git;
import dev.satchel.testing.TwoDevices;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.attribute.FileTime;
import java.time.Instant;
import java.util.List;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

/** People and agents use plain git in a store too, and leave it in any state. */
class PlainGitTest extends TwoDevices {
    private static final String LIST = "notes/list.md";

    @ParameterizedTest
    @ValueSource(strings = {"--rebase", "--no-rebase"})
    void aPullThatStoppedAtAConflictIsFinishedWithAllWorkKept(String how) throws IOException {
        laptop.write("notes/logo.png", new byte[] {0, 1}).write("notes/draft.md", "Draft.\n");
        share(LIST, "- one\n");
        laptop.append(LIST, "- from the laptop\n")
                .write("notes/logo.png", new byte[] {0, 2})
                .sync();
        Git git = desktop.append(LIST, "- from the desktop\n")
                .write("notes/logo.png", new byte[] {0, 3})
                .git();
        git.commitAll("first").write("notes/later.md", "A later commit.\n").commitAll("second");
        desktop.append("notes/draft.md", "Never committed.\n");
        assertThat(git.attempt("pull", how, "--autostash").output()).contains("CONFLICT");

        assertThat(desktop.sync().outcome()).isEqualTo(new SyncOutcome.Synced());

        exchange();
        assertThat(laptop.read(LIST).lines())
                .containsExactlyInAnyOrder("- one", "- from the laptop", "- from the desktop");
        assertThat(laptop.files()).containsValues("A later commit.\n", "Draft.\nNever committed.\n", "\0\2", "\0\3");
        assertThat(git.run("status", "--porcelain", "--branch")).isEqualTo("## main...origin/main");
    }

    @Test
    void finishingAMergeIsNotThisDevicesOwnChangeToUndo() throws IOException {
        desktop.write(LIST, "- one\n").sync();
        laptop.sync();
        laptop.append(LIST, "- from the laptop\n").sync();
        desktop.append(LIST, "- from the desktop\n").git().commitAll("mine").attempt("pull", "--no-rebase");
        desktop.sync();

        assertThat(desktop.with(Undo::last).summary()).isEqualTo("add " + LIST);
    }

    @Test
    void locksLeftByACrashAreCleared() throws IOException {
        for (String name : List.of("index", "refs/heads/main", "refs/remotes/origin/main")) {
            Files.setLastModifiedTime(
                    Files.createFile(desktop.file(".git/" + name + ".lock")), FileTime.from(Instant.EPOCH));
        }
        laptop.write(LIST, "- one\n");
        desktop.write("notes/other.md", "Other.\n");

        assertThat(exchange().outcome()).isEqualTo(new SyncOutcome.Synced());
    }

    @Test
    void aLockThatALiveProcessHoldsIsWaitedFor() throws IOException {
        var lock = laptop.file(".git/index.lock");
        Process holder = new ProcessBuilder("cat").redirectOutput(lock.toFile()).start();
        try {
            Files.setLastModifiedTime(lock, FileTime.from(Instant.EPOCH));
            laptop.write(LIST, "- one\n").sync(SyncOptions.SYNC, new Progress() {
                private int waits;

                @Override
                public void pulse() {
                    if (++waits == 2) {
                        assertThat(lock).exists();
                        holder.destroy();
                    }
                }
            });
            assertThat(holder.isAlive()).isFalse();
            assertThat(world.remote().paths()).contains(LIST);
        } finally {
            holder.destroy();
        }
    }

    @Test
    void aDamagedGitIndexIsRebuilt() throws IOException {
        laptop.write(".git/index", "DIRC and then nonsense").write(LIST, "- one\n");

        exchange();
        assertThat(laptop.git().run("status", "--porcelain")).isEmpty();
    }

    @Test
    void aDeviceWhoseClockIsYearsOutBringsNoDeletedLineBack() throws IOException {
        share(LIST, "- one\n- two\n");
        Git slow = world.device("slow")
                .set("GIT_COMMITTER_DATE", "2001-01-01T00:00:00Z")
                .gitIn(world.plainClone("slow").directory());
        for (int i = 0; i < 8; i++) {
            slow.write(LIST, slow.read(LIST) + "- late " + i + "\n").commitAll("late " + i);
        }
        slow.run("push");
        exchange();
        laptop.replace(LIST, "- late 3\n", "");
        desktop.replace(LIST, "- late 5\n", "");

        assertThat(exchange().needsPerson()).isFalse();
        assertThat(laptop.read(LIST)).contains("late 4").doesNotContain("late 3", "late 5");
    }
}
