package dev.satchel.plan;

import static java.nio.charset.StandardCharsets.UTF_8;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import dev.satchel.commit.Editor;
import dev.satchel.edit.Moves;
import dev.satchel.memory.Tier;
import dev.satchel.sync.SyncOptions;
import dev.satchel.sync.SyncOutcome;
import dev.satchel.testing.Moments;
import dev.satchel.testing.Needs;
import dev.satchel.testing.SyncProcess;
import dev.satchel.testing.TwoDevices;
import java.io.IOException;
import java.time.Duration;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

/** Stopped at any moment, a sync loses nothing, and the next one finishes the job. */
class CrashesTest extends TwoDevices {
    private static final String BOTH = "memory/core/both.md";

    /** Every other one of the sync's twenty-odd checkpoints is tried here; the simulation tries the rest. */
    @ParameterizedTest
    @ValueSource(ints = {0, 2, 4, 6, 8, 10, 12, 14, 16, 18})
    void anIoFailureLosesNothing(int checkpoint) throws IOException {
        diverge();

        assertThatThrownBy(() -> desktop.sync(SyncOptions.SYNC, Moments.failingAt(checkpoint)))
                .isInstanceOf(Moments.DiskFull.class);

        assertTheNextSyncFinishes();
    }

    @ParameterizedTest
    @ValueSource(ints = {1, 5, 9, 11, 13, 17})
    void aKillLosesNothing(int checkpoint) throws IOException {
        diverge();

        assertThat(SyncProcess.kill(desktop, checkpoint, Duration.ZERO)).isTrue();

        assertTheNextSyncFinishes();
    }

    @Test
    void aDiskThatTakesNoMoreLeavesEveryFileAsItWas() throws IOException {
        diverge();
        laptop.write("notes/long.md", "A line that packs well.\n".repeat(20_000))
                .sync();
        List<String> command =
                new ArrayList<>(List.of(Needs.program("sh").toString(), "-c", "ulimit -f 100; exec \"$@\"", "-"));
        command.addAll(SyncProcess.command(desktop, 0));

        Process process = new ProcessBuilder(command).redirectErrorStream(true).start();

        assertThat(new String(process.getInputStream().readAllBytes(), UTF_8)).contains("File too large");
        assertThat(desktop.read(BOTH)).contains("desktop").doesNotContain("laptop");
        assertTheNextSyncFinishes();
        assertThat(desktop.has("notes/long.md")).isTrue();
    }

    @Test
    void aCommandThatIsStoppedHappensWhollyOrNotAtAll() throws IOException {
        laptop.write("memory/core/b.md", "See [a](a.md).\n");
        share("memory/core/a.md", "Text.\n");
        Map<String, String> before = laptop.files();

        for (int checkpoint = 0; laptop.has("memory/core/a.md"); checkpoint++) {
            assertThat(laptop.files()).isEqualTo(before);
            var failing = Moments.failingAt(checkpoint);
            assertThatThrownBy(() -> laptop.with(store -> new Editor(store, failing)
                            .apply(() -> Moves.toTier(store, "memory/core/a.md", Tier.ARCHIVE))))
                    .isInstanceOf(Moments.DiskFull.class);
            laptop.sync();
        }

        assertThat(laptop.read("memory/core/b.md")).isEqualTo("See [a](../archive/a.md).\n");
    }

    /** Gives the desktop something to commit, merge, move, delete, add and push. */
    private void diverge() throws IOException {
        laptop.write("memory/core/moves.md", "Will move.\n").write("memory/core/goes.md", "Will go.\n");
        share(BOTH, "- one\n- two\n");
        laptop.replace(BOTH, "- two\n", "").append(BOTH, "- from the laptop\n").delete("memory/core/goes.md");
        laptop.move("memory/core/moves.md", "memory/archive/moves.md")
                .write("notes/new.md", "New.\n")
                .sync();
        desktop.append(BOTH, "- from the desktop\n").write("memory/core/mine.md", "Mine.\n");
    }

    private void assertTheNextSyncFinishes() throws IOException {
        desktop.append(BOTH, "- after the crash\n");
        assertThat(desktop.sync().outcome()).isEqualTo(new SyncOutcome.Synced());
        assertThat(desktop.read(BOTH).lines())
                .containsExactlyInAnyOrder("- one", "- from the laptop", "- from the desktop", "- after the crash");
        assertThat(world.remote().paths())
                .containsExactlyInAnyOrderElementsOf(desktop.files().keySet())
                .contains("memory/archive/moves.md", "notes/new.md", "memory/core/mine.md")
                .doesNotContain("memory/core/moves.md", "memory/core/goes.md");
        assertThat(desktop.git().run("status", "--porcelain")).isEmpty();
    }
}
