package dev.satchel.history;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.assertj.core.api.Assertions.tuple;

import dev.satchel.edit.Moves;
import dev.satchel.gate.Gate;
import dev.satchel.memory.Layout;
import dev.satchel.memory.Tier;
import dev.satchel.plan.Change;
import dev.satchel.testing.TwoDevices;
import java.io.IOException;
import java.util.List;
import org.junit.jupiter.api.Test;

class HistoryTest extends TwoDevices {
    private static final String CI = "memory/domain/ci.md";
    private static final String TOKEN = "ghp_" + "Zq8Lm3Xv7Rt2Kp9Wd4Hs6Bn1Yc5Jf0GaUe2T";

    @Test
    void aMemorysLogAndOlderTextsFollowItThroughMoves() throws IOException {
        share(CI, "Builds run on push.\n");
        desktop.git().run("config", "user.name", "Kim");
        desktop.append(CI, "Releases run on tags.\n").sync();
        desktop.apply(store -> Moves.toTier(store, CI, Tier.ARCHIVE));
        desktop.apply(store -> Moves.rename(store, "memory/archive/ci.md", "builds"));

        List<Log.Entry> log = desktop.with(store -> Log.of(store, "memory/archive/builds.md", 10));

        assertThat(log)
                .extracting(Log.Entry::label)
                .extracting("summary", "author", "device")
                .containsExactly(
                        tuple("rename ci to builds", "Kim", "desktop"),
                        tuple("move ci to archive", "Kim", "desktop"),
                        tuple("edit ci", "Kim", "desktop"),
                        tuple("add ci", "laptop", "laptop"));
        desktop.apply(store ->
                Restore.plan(store, "builds", log.get(3).commit().name().substring(0, 8)));
        assertThat(desktop.read("memory/archive/builds.md")).isEqualTo("Builds run on push.\n");
        desktop.apply(store -> Restore.plan(store, "builds", null));
        assertThat(desktop.read("memory/archive/builds.md")).contains("Releases");
    }

    @Test
    void aMemoryForgottenOnAnotherDeviceIsRestored() throws IOException {
        share(CI, "Builds run on push.\n");
        laptop.apply(store -> Moves.forget(store, CI));
        exchange();

        desktop.apply(store -> Restore.plan(store, "ci", null));

        assertThat(desktop.read(CI)).isEqualTo("Builds run on push.\n");
        assertThat(desktop.read(Layout.INDEX)).contains("domain/ci.md");
    }

    @Test
    void aForgottenMemoryComesBackWithTheTextThatGitNeverSaw() throws IOException {
        laptop.add("ci", Tier.DOMAIN, "", "First.");
        laptop.append(CI, "Never committed.\n").apply(store -> Moves.forget(store, CI));

        laptop.apply(store -> Restore.plan(store, "ci", null));

        assertThat(laptop.read(CI)).endsWith("First.\nNever committed.\n");
    }

    @Test
    void whatCannotBeRestoredIsSaid() throws IOException {
        laptop.add("ci", Tier.DOMAIN, "", "First.");

        assertThatThrownBy(() -> laptop.with(store -> Restore.plan(store, "nope", null)))
                .hasMessageContaining("never had");
        assertThatThrownBy(() -> laptop.with(store -> Restore.plan(store, "ci", null)))
                .hasMessageContaining("no earlier version");
        assertThatThrownBy(() -> laptop.with(store -> Restore.plan(store, "ci", "HEAD~1")))
                .hasMessageContaining("was not in the store");
        for (String revision :
                List.of("abc1234", "", "HEAD~999", "a b", "@{", "HEAD@{9 years}", "HEAD:satchel.json", "^")) {
            assertThatThrownBy(() -> laptop.with(store -> Log.revision(store, revision)), revision)
                    .hasMessageContaining("not one commit");
        }
    }

    @Test
    void theDiffShowsWhatHasNotLeftYetWithSecretsMasked() throws IOException {
        share(CI, "Builds run on push.\n");
        laptop.add("tea", Tier.CORE, "", "Green.");
        laptop.append(CI, "Use " + TOKEN + "\n");

        List<Change> changes = laptop.with(store -> Diffs.since(store, null));

        assertThat(changes).extracting(Change::path).containsExactly(Layout.INDEX, "memory/core/tea.md", CI);
        assertThat(laptop.<String>with(store -> Diffs.unified(changes.get(2), new Gate(store)::mask)))
                .contains(" Builds run on push.\n+Use ")
                .doesNotContain(TOKEN);
    }
}
