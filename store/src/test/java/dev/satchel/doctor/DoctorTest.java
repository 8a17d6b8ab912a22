package dev.satchel.doctor;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatIOException;

import dev.satchel.base.Progress;
import dev.satchel.doctor.Diagnosis.State;
import dev.satchel.memory.Layout;
import dev.satchel.sync.SyncOptions;
import dev.satchel.testing.Moments;
import dev.satchel.testing.TwoDevices;
import dev.satchel.testing.World;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.attribute.FileTime;
import java.nio.file.attribute.PosixFilePermissions;
import java.time.Instant;
import java.util.Map;
import java.util.TreeMap;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;

class DoctorTest extends TwoDevices {
    @Test
    void whatNeedsNoDecisionIsFoundWithoutAChangeAndThenFixed() throws IOException {
        assertThat(examine(false)).isEmpty();
        laptop.delete(Layout.SETTINGS).delete("devices/laptop.json").delete(".git/hooks/pre-push");
        laptop.append(Layout.INDEX, "- [dead](core/dead.md)\n").write("memory/core/new.md", "Unlisted.\n");
        Files.setPosixFilePermissions(laptop.root(), PosixFilePermissions.fromString("rwxr-xr-x"));
        Files.setLastModifiedTime(Files.createFile(laptop.file(".git/index.lock")), FileTime.from(Instant.EPOCH));
        Map<String, String> before = laptop.files();

        assertThat(examine(false))
                .containsOnlyKeys("git state", "settings", "device", "permissions", "push guard", "MEMORY.md");
        assertThat(laptop.files()).isEqualTo(before);

        assertThat(examine(true).values()).isNotEmpty().allMatch(found -> found.state() == State.FIXED);
        assertThat(examine(false)).isEmpty();
        assertThat(laptop.read(Layout.INDEX)).contains("core/new.md").doesNotContain("dead");
    }

    @Test
    void whatNeedsAPersonIsNamedWithItsRepairAndLeftAlone() throws IOException {
        share("notes/day.md", "Meet on Monday.\n");
        laptop.replace("notes/day.md", "Monday", "Tuesday");
        desktop.replace("notes/day.md", "Monday", "Friday");
        exchange();
        laptop.write("memory/core/open.md", "---\nname: never closed\n").write("memory/core/a:b.md", "Colon.\n");
        laptop.write("notes/key.md", "Use ghp_" + "Zq8Lm3Xv7Rt2Kp9Wd4Hs6Bn1Yc5Jf0GaUe2T\n")
                .write(Layout.SETTINGS, "{oops");
        laptop.sync();
        Map<String, String> before = laptop.files();

        World.Outage outage = world.outage();
        try (outage) {
            Map<String, Diagnosis> found = examine(true);

            assertThat(found).containsOnlyKeys("memories", "names", "conflicts", "gate", "settings", "remote");
            assertThat(found.values())
                    .allMatch(each -> each.needsPerson() && !each.repair().isEmpty());
            assertThat(found.get("memories").details())
                    .singleElement()
                    .asString()
                    .contains("memory/core/open.md");
        }
        assertThat(laptop.files()).isEqualTo(before);
    }

    @Test
    void aMemoryThatIsASymbolicLinkIsNamed() throws IOException {
        Files.createSymbolicLink(laptop.file("memory/linked.md"), laptop.file(Layout.INDEX));

        assertThat(examine(false).get("memories").details())
                .containsExactly("memory/linked.md is neither searched nor synced: it is a symbolic link.");
    }

    @Test
    void anInterruptedWriteIsFinished() throws IOException {
        desktop.write("notes/new.md", "New.\n").sync();
        assertThatIOException().isThrownBy(() -> laptop.sync(SyncOptions.SYNC, Moments.failingAt(2)));

        assertThat(examine(true)).containsOnlyKeys("git state");
        assertThat(laptop.has("notes/new.md")).isTrue();
    }

    @Test
    void aRemoteWhoseHistoryWasReplacedIsNotCalledHealthy() throws IOException {
        world.remote().run("update-ref", "HEAD", "HEAD~1");

        assertThat(examine(true).get("remote").repair()).contains("--rejoin");
        assertThat(laptop.status().warnings()).singleElement().asString().contains("--rejoin");
    }

    /** The checks that have something to say. */
    private Map<String, Diagnosis> examine(boolean fix) throws IOException {
        return laptop.with(store -> {
            Map<String, Diagnosis> found = new TreeMap<>();
            Stream.concat(
                            new SetupChecks(store, Progress.NONE).all().stream(),
                            new ContentChecks(store, Progress.NONE).all().stream())
                    .forEach(check -> found.put(check.name(), check.examine(fix)));
            found.values().removeIf(each -> each.state() == State.OK || each.state() == State.SKIPPED);
            return found;
        });
    }
}
