package dev.satchel.sync;

import static org.assertj.core.api.Assertions.assertThat;

import dev.satchel.base.Progress;
import dev.satchel.files.PrivateFiles;
import dev.satchel.sync.SyncOptions.Deletions;
import dev.satchel.testing.Git;
import dev.satchel.testing.TwoDevices;
import java.io.IOException;
import java.util.Map;
import org.junit.jupiter.api.Test;

class DangerousChangesTest extends TwoDevices {
    private static final SyncOptions REJOIN = new SyncOptions(true, Deletions.WAIT, true, SyncOptions.SYNC.patience());

    @Test
    void aForcePushDeletesNothingHereAndRejoiningKeepsBothSides() throws IOException {
        share("memory/core/me.md", "Likes tea.\n");
        String oldTip = world.remote().head();
        Git other = world.plainClone("other");
        other.run("checkout", "--orphan", "fresh");
        other.run("rm", "-rf", ".");
        other.write("memory/core/new.md", "Another history.\n").commitAll("start again");
        other.run("push", "--force", "origin", "fresh:main");
        Map<String, String> before = laptop.files();

        SyncReport report = laptop.sync();

        assertThat(report.needsPerson()).isTrue();
        assertThat(laptop.files()).isEqualTo(before);
        assertThat(laptop.git().run("rev-parse", ((SyncOutcome.Rewritten) report.outcome()).keptAs()))
                .isEqualTo(oldTip);
        assertThat(laptop.sync().outcome()).isInstanceOf(SyncOutcome.Rewritten.class);

        assertThat(laptop.sync(REJOIN, Progress.NONE).outcome()).isEqualTo(new SyncOutcome.Synced());
        assertThat(desktop.sync(REJOIN, Progress.NONE).conflicts()).isEmpty();
        exchange();
        assertThat(world.remote().paths()).contains("memory/core/me.md", "memory/core/new.md");
        assertThat(world.remote().run("rev-list", "HEAD")).doesNotContain(oldTip);
    }

    @Test
    void aRemoteThatWasEmptiedIsFilledAgain() throws IOException {
        share("memory/core/me.md", "Likes tea.\n");
        world.remote().run("update-ref", "-d", "refs/heads/main");

        assertThat(exchange().outcome()).isEqualTo(new SyncOutcome.Synced());
        assertThat(world.remote().paths()).contains("memory/core/me.md");
    }

    @Test
    void deletingMostOfTheStoreWaitsAndCanBeTakenBack() throws IOException {
        Map<String, String> before = shareEightMemories();
        PrivateFiles.deleteTree(laptop.file("memory"));

        SyncOutcome outcome = laptop.sync().outcome();

        assertThat(((SyncOutcome.DeletionWaiting) outcome).deletion().paths()).hasSize(8);
        assertThat(world.remote().paths()).containsAll(before.keySet());
        assertThat(laptop.sync(Deletions.KEEP_FILES).outcome()).isEqualTo(new SyncOutcome.Synced());
        assertThat(laptop.files()).isEqualTo(before);
    }

    @Test
    void aConfirmedMassDeletionWaitsAgainOnEachOtherDevice() throws IOException {
        Map<String, String> before = shareEightMemories();
        PrivateFiles.deleteTree(laptop.file("memory/domain"));
        assertThat(laptop.sync(Deletions.CONFIRM).outcome()).isEqualTo(new SyncOutcome.Synced());

        assertThat(((SyncOutcome.DeletionWaiting) desktop.sync().outcome()).incoming())
                .isTrue();
        assertThat(desktop.files()).isEqualTo(before);

        desktop.sync(Deletions.CONFIRM);
        assertThat(desktop.files()).isEqualTo(laptop.files()).doesNotContainKey("memory/domain/m1.md");
    }

    @Test
    void keepingTheFilesPutsBackAllThatAWipeOfTheRemoteDeleted() throws IOException {
        Map<String, String> before = shareEightMemories();
        Git other = world.plainClone("other");
        other.run("rm", "-r", ".");
        other.commitAll("oops").run("push");

        laptop.sync(Deletions.KEEP_FILES);

        exchange();
        assertThat(desktop.files()).isEqualTo(before);
    }

    @Test
    void archivingEverythingIsNoDeletion() throws IOException {
        shareEightMemories();
        laptop.move("memory/domain", "memory/archive/old");

        assertThat(exchange().needsPerson()).isFalse();
        assertThat(desktop.has("memory/archive/old/m1.md")).isTrue();
    }

    private Map<String, String> shareEightMemories() throws IOException {
        for (int i = 0; i < 8; i++) {
            laptop.write("memory/domain/m" + i + ".md", "Memory " + i + ".\n");
        }
        exchange();
        return laptop.files();
    }
}
