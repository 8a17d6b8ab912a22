package dev.satchel.sync;

import static java.nio.charset.StandardCharsets.UTF_8;
import static org.assertj.core.api.Assertions.assertThat;

import dev.satchel.memory.Layout;
import dev.satchel.testing.Moments;
import dev.satchel.testing.SyncProcess;
import dev.satchel.testing.TwoDevices;
import java.io.IOException;
import java.time.Duration;
import java.util.ArrayList;
import java.util.List;
import java.util.concurrent.FutureTask;
import java.util.concurrent.locks.LockSupport;
import org.junit.jupiter.api.Test;

class CrowdsTest extends TwoDevices {
    private static final String LOG = "notes/log.md";

    @Test
    void processesOnTwoDevicesAllGetTheirTurn() throws IOException {
        List<Process> processes = new ArrayList<>();
        for (int i = 0; i < 4; i++) {
            List<String> command = SyncProcess.command(i == 0 ? desktop : laptop, -1, "a" + i, "b" + i);
            processes.add(new ProcessBuilder(command).redirectErrorStream(true).start());
        }
        for (Process process : processes) {
            assertThat(new String(process.getInputStream().readAllBytes(), UTF_8))
                    .isEmpty();
        }

        assertThat(world.remote().paths()).filteredOn(Layout::isMemory).hasSize(8);
        exchange();
        assertThat(laptop.read(Layout.INDEX).lines())
                .filteredOn(line -> line.startsWith("- "))
                .hasSize(8);
    }

    @Test
    void aLostPushRaceIsRunAgain() throws IOException {
        share(LOG, "- one\n");
        laptop.append(LOG, "- from the laptop\n");
        desktop.append(LOG, "- from the desktop\n");

        SyncReport report = desktop.sync(SyncOptions.SYNC, Moments.before("Pushing", laptop::sync));

        assertThat(report.outcome()).isEqualTo(new SyncOutcome.Synced());
        assertThat(world.remote().run("show", "HEAD:" + LOG)).contains("from the laptop", "from the desktop");
    }

    @Test
    void aBranchThatStaysLockedOnTheRemoteIsReported() throws IOException {
        world.remote().write("refs/heads/main.lock", "");

        SyncOutcome outcome = laptop.write(LOG, "- one\n").sync().outcome();

        assertThat(((SyncOutcome.Failed) outcome).failure().message()).contains("main.lock");
    }

    @Test
    void anAgentThatKeepsAppendingLosesNoLineToSyncsOfTheSameFile() throws Exception {
        share(LOG, "# Laptop\n\n- first\n\n# Agent\n\n");
        List<String> written = new ArrayList<>();
        FutureTask<Void> syncs = new FutureTask<>(() -> {
            for (int i = 0; i < 4; i++) {
                laptop.replace(LOG, "- first\n", "- first\n- laptop " + i + "\n")
                        .sync();
                desktop.sync();
            }
            return null;
        });
        new Thread(syncs).start();
        while (!syncs.isDone()) {
            written.add("- agent " + written.size());
            desktop.append(LOG, written.get(written.size() - 1) + "\n");
            LockSupport.parkNanos(Duration.ofMillis(3).toNanos());
        }
        syncs.get();

        exchange();
        List<String> lines = laptop.read(LOG).lines().toList();
        assertThat(lines).filteredOn(line -> line.startsWith("- laptop")).hasSize(4);
        assertThat(lines).filteredOn(line -> line.startsWith("- agent")).containsExactlyInAnyOrderElementsOf(written);
    }
}
