package dev.satchel.sync;

import static org.assertj.core.api.Assertions.assertThat;

import dev.satchel.base.Progress;
import dev.satchel.files.PrivateFiles;
import dev.satchel.gate.Hold;
import dev.satchel.git.Delta;
import dev.satchel.git.RemoteFailure;
import dev.satchel.memory.Layout;
import dev.satchel.memory.Tier;
import dev.satchel.testing.TwoDevices;
import dev.satchel.testing.World;
import java.io.IOException;
import java.nio.file.Files;
import java.util.List;
import org.junit.jupiter.api.Test;

class EverydaySyncTest extends TwoDevices {
    private static final String CI = "memory/domain/ci.md";

    @Test
    void anIdleSyncCommitsNothing() throws IOException {
        share(CI, "Builds run on push.\n");
        String tip = world.remote().head();

        laptop.write(CI, laptop.read(CI));
        SyncReport report = exchange();

        assertThat(List.of(report.committed(), report.received(), report.sent()))
                .allMatch(List::isEmpty);
        assertThat(List.of(
                        laptop.git().head(),
                        desktop.git().head(),
                        world.remote().head()))
                .containsOnly(tip);
    }

    @Test
    void offlineWorkGoesOutWithTheNextSyncThoughNothingWasEditedSince() throws IOException {
        World.Outage outage = world.outage();
        try (outage) {
            SyncReport report = laptop.write(CI, "Written on a train.\n").sync();
            assertThat(((SyncOutcome.Failed) report.outcome()).failure().reason())
                    .isEqualTo(RemoteFailure.Reason.UNREACHABLE);
            assertThat(laptop.git().paths()).contains(CI);
            assertThat(laptop.status().unreached()).isNotNull();
        }

        assertThat(laptop.sync().sent()).extracting(Delta::path).containsExactly(CI);
        assertThat(world.remote().paths()).contains(CI);
    }

    @Test
    void statusShowsDriftBothWaysAndAPullSendsNothing() throws IOException {
        laptop.write(CI, "From the laptop.\n").sync();
        desktop.write("notes/desktop.md", "From the desktop.\n");

        Status status = desktop.status();
        assertThat(status.incoming()).containsExactly(CI);
        assertThat(status.outgoing()).containsExactly("notes/desktop.md");
        assertThat(status.lastSync()).isNotEmpty();
        assertThat(desktop.has(CI)).isFalse();

        desktop.sync(SyncOptions.PULL, Progress.NONE);
        assertThat(desktop.status().incoming()).isEmpty();
        assertThat(desktop.status().outgoing()).containsExactly("notes/desktop.md");
        assertThat(world.remote().paths()).doesNotContain("notes/desktop.md");
    }

    @Test
    void aStructuralChangeIsTaggedAndAnnouncedOnceOnTheOtherDevice() throws IOException {
        laptop.write("toolkit/claude/CLAUDE.md", "Be brief.\n").sync();
        assertThat(world.remote().run("log", "-1", "--format=%s")).startsWith("sync: [structural] ");

        desktop.sync();
        assertThat(desktop.takeNotices()).singleElement().asString().contains("laptop", "CLAUDE.md");
        laptop.write(CI, "An ordinary memory.\n");
        exchange();
        assertThat(desktop.takeNotices()).isEmpty();
        assertThat(laptop.takeNotices()).isEmpty();
    }

    @Test
    void databasesKeysAndCredentialsStayHereEvenWithoutAnIgnoreFileOrThroughPlainGit() throws IOException {
        List<String> local = List.of(
                ".env",
                "memory/.env.local",
                "a/main.sqlite",
                "id_rsa",
                "x.pem",
                ".credentials.json",
                "g/oauth_creds.json");
        laptop.delete(".gitignore").write(CI, "Goes out.\n");
        for (String path : local) {
            laptop.write(path, "stays-here\n");
        }
        laptop.sync();
        assertThat(laptop.status().neverSynced()).containsExactlyInAnyOrderElementsOf(local);
        laptop.write("notes/by-hand.md", "Goes out too.\n").git().commitAll("add everything");

        assertThat(laptop.sync().outcome()).isEqualTo(new SyncOutcome.Synced());
        assertThat(world.remote().history())
                .contains("Goes out.", "Goes out too.")
                .doesNotContain("stays-here");
        assertThat(local).allMatch(laptop::has);
    }

    @Test
    void aFileWithASecretStaysHereAndStillReceivesEdits() throws IOException {
        String token = "ghp_" + "Zq8Lm3Xv7Rt2Kp9Wd4Hs6Bn1Yc5Jf0GaUe2T";
        share(CI, "First.\n\nSecond.\n");
        laptop.replace(CI, "First", "Opening");
        laptop.sync();

        SyncReport report = desktop.append(CI, "\nUse " + token + "\n").sync();

        assertThat(report.holds()).extracting(Hold::path).containsExactly(CI);
        assertThat(desktop.read(CI)).contains("Opening", token);
        assertThat(world.remote().history()).doesNotContain(token);
    }

    @Test
    void theStoreAndPulledFilesArePrivate() throws IOException {
        share("memory/domain/team/kim.md", "First.\n");
        laptop.append("memory/domain/team/kim.md", "Second.\n");
        exchange();

        for (String path : List.of("", "memory/domain/team", "memory/domain/team/kim.md", Layout.INDEX)) {
            assertThat(PrivateFiles.isPrivate(desktop.file(path))).as(path).isTrue();
        }
        assertThat(Files.isExecutable(desktop.file(Layout.INDEX))).isFalse();
    }

    @Test
    void theIndexFollowsFilesThatOthersAddDescribeMoveAndDelete() throws IOException {
        laptop.append(Layout.INDEX, "\nMy own words.\n").add("ci", Tier.DOMAIN, "Old words", "Text.");
        laptop.write("memory/core/tea.md", "Green tea.\n").write("memory/core/gone.md", "Soon gone.\n");
        laptop.sync();
        world.plainClone("other")
                .write("memory/core/vim.md", "No mouse.\n")
                .commitAll("vim")
                .run("push");

        laptop.replace(CI, "Old words", "New words").delete("memory/core/gone.md");
        laptop.move("memory/core/tea.md", "memory/domain/tea.md");
        exchange();

        assertThat(desktop.read(Layout.INDEX).lines().filter(line -> !line.isEmpty()))
                .containsExactlyInAnyOrder(
                        "# Memory",
                        "My own words.",
                        "- [ci](domain/ci.md) — New words",
                        "- [tea](domain/tea.md) — Green tea.",
                        "- [vim](core/vim.md) — No mouse.");
    }

    @Test
    void aFileOverTheLimitIsHeldBackWithAMessageAndTheRestGoesOut() throws IOException {
        laptop.write("memory/archive/huge.md", "word\n".repeat((int) Layout.MAX_FILE_BYTES / 5 + 1));

        SyncReport report = laptop.write(CI, "Small.\n").sync();

        assertThat(report.holds())
                .singleElement()
                .extracting(Hold::reason)
                .asString()
                .contains("10 MB");
        assertThat(report.needsPerson()).isTrue();
        assertThat(world.remote().paths()).contains(CI).doesNotContain("memory/archive/huge.md");
    }
}
