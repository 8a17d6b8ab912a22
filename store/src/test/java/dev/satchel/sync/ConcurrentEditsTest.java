package dev.satchel.sync;

import static org.assertj.core.api.Assertions.assertThat;

import dev.satchel.base.Progress;
import dev.satchel.edit.Moves;
import dev.satchel.edit.OpenConflicts;
import dev.satchel.files.PathRules;
import dev.satchel.memory.Layout;
import dev.satchel.memory.Tier;
import dev.satchel.testing.Moments;
import dev.satchel.testing.TwoDevices;
import java.io.IOException;
import org.junit.jupiter.api.Test;

class ConcurrentEditsTest extends TwoDevices {
    private static final String CI = "memory/domain/ci.md";
    private static final String LIST = "# Builds\n\n- compile with maven\n- run the unit tests\n- publish the jar\n";

    @Test
    void linesAppendedOnBothDevicesAreBothKept() throws IOException {
        share(CI, LIST);
        laptop.append(CI, "- sign it\n").add("tea", Tier.CORE, "Drinks", "Green.");
        desktop.append(CI, "- announce the release\n").add("vim", Tier.CORE, "Editor", "No mouse.");

        assertThat(exchange().needsPerson()).isFalse();
        assertThat(laptop.read(CI).lines()).containsOnlyOnce("- sign it", "- announce the release");
        assertThat(laptop.read(Layout.INDEX).lines())
                .containsOnlyOnce("- [tea](core/tea.md) — Drinks", "- [vim](core/vim.md) — Editor");
    }

    @Test
    void aDeletedItemStaysDeletedBesideAnAddedOne() throws IOException {
        share(CI, LIST);
        laptop.replace(CI, "- run the unit tests\n", "");
        desktop.replace(CI, "- publish", "- lint\n- publish");

        assertThat(exchange().conflicts()).isEmpty();
        assertThat(laptop.read(CI)).isEqualTo(LIST.replace("run the unit tests", "lint"));
    }

    @Test
    void restampedTimesAndOtherLineEndsAreNoConflict() throws IOException {
        String stamped = "---\nmodified: 2026-01-01T10:00:00Z\n---\n" + LIST;
        share(CI, stamped);
        laptop.replace(CI, "01-01T", "03-01T").replace(CI, "maven", "gradle");
        desktop.replace(CI, "01-01T", "02-01T").replace(CI, "jar", "image").replace(CI, "\n", "\r\n");

        assertThat(exchange().conflicts()).isEmpty();
        assertThat(laptop.read(CI))
                .isEqualToNormalizingNewlines(stamped.replace("01-01T", "03-01T")
                        .replace("maven", "gradle")
                        .replace("jar", "image"));
    }

    @Test
    void editOnOneDeviceFollowsArchivingOnAnother() throws IOException {
        share(CI, LIST);
        laptop.apply(store -> Moves.toTier(store, CI, Tier.ARCHIVE));
        desktop.append(CI, "- sign it\n");

        assertThat(exchange().needsPerson()).isFalse();
        assertThat(laptop.has(CI)).isFalse();
        assertThat(laptop.read("memory/archive/ci.md")).isEqualTo(LIST + "- sign it\n");
        assertThat(laptop.read(Layout.INDEX)).doesNotContain("ci.md");
    }

    @Test
    void anEditFollowsAFileThatWasRenamedAndThenGrewBeyondRecognition() throws IOException {
        share(CI, LIST);
        laptop.append(CI, "- sign it\n");
        desktop.apply(store -> Moves.rename(store, CI, "builds"));
        String rewritten = "# Builds\n\nOur pipeline moved to another host last spring.\n\n- publish the jar\n";
        desktop.write("memory/domain/builds.md", rewritten);

        assertThat(exchange().conflicts()).isEmpty();
        assertThat(laptop.has(CI)).isFalse();
        assertThat(laptop.read("memory/domain/builds.md")).isEqualTo(rewritten + "- sign it\n");
    }

    @Test
    void anEditOutlivesADeletionAndBothDevicesAreTold() throws IOException {
        share(CI, LIST);
        laptop.apply(store -> Moves.forget(store, CI));
        desktop.append(CI, "- sign it\n");

        exchange();
        assertThat(laptop.read(CI)).isEqualTo(LIST + "- sign it\n");
        assertThat(laptop.read(Layout.INDEX)).containsOnlyOnce("domain/ci.md");
        assertThat(laptop.takeNotices()).singleElement().asString().contains("kept", CI);
        assertThat(desktop.takeNotices()).singleElement().asString().contains("kept", CI);
    }

    @Test
    void aFileThatTwoDevicesKeptFromDeletionIsStillMergedAgainstItsOldText() throws IOException {
        share(CI, LIST);
        var server = world.join("server");
        laptop.delete(CI).sync();
        desktop.replace(CI, "- compile with maven\n", "").sync(SyncOptions.PULL, Progress.NONE);
        server.replace(CI, "jar", "image").sync();

        assertThat(exchange().conflicts()).isEmpty();
        assertThat(laptop.read(CI)).isEqualTo("# Builds\n\n- run the unit tests\n- publish the image\n");
    }

    @Test
    void aFileKeptFromDeletionByARenameHereAndAnEditThereStaysOneFile() throws IOException {
        share(CI, "---\nname: ci\n---\n" + LIST);
        var server = world.join("server");
        laptop.delete(CI).sync();
        desktop.apply(store -> Moves.rename(store, CI, "builds"));
        desktop.sync(SyncOptions.PULL, Progress.NONE);
        server.replace(CI, "jar", "image").sync();

        exchange();
        assertThat(laptop.has(CI)).isFalse();
        assertThat(laptop.read("memory/domain/builds.md")).endsWith(LIST.replace("jar", "image"));
    }

    @Test
    void otherLineEndsAloneDoNotBringADeletedFileBack() throws IOException {
        share(CI, LIST);
        laptop.delete(CI);
        desktop.replace(CI, "\n", "\r\n");

        exchange();
        assertThat(laptop.has(CI)).isFalse();
    }

    @Test
    void onePathCreatedTwiceHoldsBothTexts() throws IOException {
        laptop.add("ci", Tier.DOMAIN, "", "Builds run on push.");
        desktop.add("ci", Tier.DOMAIN, "", "Ask Kim about the runners.");
        laptop.write("notes/logo.png", new byte[] {0, 1});
        desktop.write("notes/logo.png", new byte[] {0, 2});

        exchange();
        assertThat(laptop.read(CI)).contains("Builds run on push.", "Ask Kim about the runners.");
        assertThat(laptop.read(Layout.INDEX)).containsOnlyOnce("domain/ci.md");
        assertThat(laptop.files()).containsValues("\0\1", "\0\2");
    }

    @Test
    void aTrueConflictKeepsBothVersionsAndBlocksNothing() throws IOException {
        share(CI, "---\ndescription: Built weekly\n---\n" + LIST);
        laptop.replace(CI, "maven", "gradle").replace(CI, "weekly", "daily");
        desktop.replace(CI, "maven", "bazel").replace(CI, "weekly", "hourly").write("notes/new.md", "Hello.\n");

        assertThat(exchange().conflicts()).containsExactly(CI);
        assertThat(laptop.read(CI)).contains("gradle", "bazel", "daily", "hourly", "laptop", "desktop");
        assertThat(laptop.has("notes/new.md")).isTrue();
        assertThat(laptop.with(OpenConflicts::known))
                .extracting(OpenConflicts.Open::path)
                .containsExactly(CI);
        assertThat(laptop.sync().needsPerson()).isFalse();

        laptop.apply(store ->
                OpenConflicts.resolve(store, CI, conflict -> conflict.first().text()));
        exchange();
        assertThat(desktop.with(OpenConflicts::known)).isEmpty();
    }

    @Test
    void aFileSavedWhileItIsBeingReceivedKeepsBothChanges() throws IOException {
        share(CI, LIST);
        laptop.replace(CI, "maven", "gradle").sync();

        desktop.sync(SyncOptions.SYNC, Moments.before("Receiving", () -> desktop.append(CI, "- sign it\n")));

        desktop.sync();
        exchange();
        assertThat(laptop.read(CI)).isEqualTo(LIST.replace("maven", "gradle") + "- sign it\n");
    }

    @Test
    void aFileSavedWhileItsRenameIsBeingReceivedIsNotLeftBehind() throws IOException {
        share(CI, "---\nname: ci\n---\n" + LIST);
        laptop.apply(store -> Moves.rename(store, CI, "builds"));
        laptop.sync();

        desktop.sync(SyncOptions.SYNC, Moments.before("Receiving", () -> desktop.append(CI, "- sign it\n")));

        assertThat(desktop.has(CI)).isFalse();
        assertThat(desktop.read("memory/domain/builds.md")).endsWith(LIST + "- sign it\n");
    }

    @Test
    void aSaveOfTheOldTextJustAfterAFileWasReceivedKeepsBothChanges() throws IOException {
        share(CI, LIST);
        laptop.replace(CI, "maven", "gradle")
                .write("notes/later.md", "Written after ci.md.\n")
                .sync();

        desktop.sync(SyncOptions.SYNC, new Progress() {
            private boolean saved;

            @Override
            public void checkpoint() throws IOException {
                if (!saved && desktop.read(CI).contains("gradle")) {
                    saved = true;
                    desktop.write(CI, LIST + "- sign it\n");
                }
            }
        });

        assertThat(desktop.read(CI)).isEqualTo(LIST.replace("maven", "gradle") + "- sign it\n");
    }

    @Test
    void aFileMovedDuringTheFetchTakesTheIncomingEditAlong() throws IOException {
        share(CI, LIST);
        laptop.replace(CI, "maven", "gradle").sync();

        desktop.sync(SyncOptions.SYNC, Moments.before("Fetching", () -> desktop.move(CI, "memory/core/ci.md")));

        assertThat(desktop.has(CI)).isFalse();
        assertThat(desktop.read("memory/core/ci.md")).contains("gradle");
    }

    @Test
    void oneNameInTwoSpellingsBecomesOneFile() throws IOException {
        laptop.write("memory/core/a.md", "Small letter.\n").write("memory/core/caf\u00e9.md", "Composed.\n");
        desktop.write("memory/core/A.md", "Shouting here.\n").write("memory/core/cafe\u0301.md", "From a Mac.\n");

        exchange();
        assertThat(laptop.files().keySet())
                .filteredOn(Layout::isMemory)
                .containsExactly("memory/core/a.md", "memory/core/caf\u00e9.md");
        assertThat(laptop.read("memory/core/a.md")).contains("Small letter.", "Shouting here.");
        assertThat(laptop.read("memory/core/caf\u00e9.md")).contains("Composed.", "From a Mac.");
        assertThat(laptop.read(Layout.INDEX).lines().filter(line -> line.startsWith("- ")))
                .hasSize(2);
    }

    @Test
    void twinsMadeOnOneDeviceAndAFileNamedLikeAFolderAreSeparated() throws IOException {
        laptop.write("notes/x.md", "small\n").write("notes/X.md", "big\n").write("notes/plans", "a file\n");
        desktop.write("notes/plans/may.md", "in a folder\n");

        assertThat(laptop.sync().warnings()).singleElement().asString().contains("twin");
        exchange();
        assertThat(laptop.files()).containsValues("small\n", "big\n", "a file\n", "in a folder\n");
        assertThat(laptop.files().keySet().stream().map(PathRules::fold)).doesNotHaveDuplicates();
    }

    @Test
    void namesThatWindowsCannotHoldSyncWithAWarning() throws IOException {
        laptop.write("memory/core/a:b.md", "Colon.\n").write("memory/core/CON.md", "Device.\n");

        assertThat(laptop.sync().warnings()).hasSize(2).allMatch(warning -> warning.contains("Windows"));
        assertThat(desktop.sync().warnings()).hasSize(2).allMatch(warning -> warning.contains("Windows"));
        assertThat(desktop.files()).isEqualTo(laptop.files());
        assertThat(laptop.add("con: what?", Tier.CORE, "", "Text.").warnings()).isEmpty();
    }
}
