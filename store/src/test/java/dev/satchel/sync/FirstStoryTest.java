package dev.satchel.sync;

import static org.assertj.core.api.Assertions.assertThat;

import dev.satchel.git.Delta;
import dev.satchel.memory.Tier;
import dev.satchel.setup.Init;
import dev.satchel.testing.Device;
import dev.satchel.testing.World;
import java.io.IOException;
import java.nio.file.Path;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

class FirstStoryTest {
    private static final String CI = "memory/domain/ci.md";

    @Test
    void aMemoryTravelsToASecondDeviceAndItsEditTravelsBack(@TempDir Path directory) throws IOException {
        World world = new World(directory);
        Device laptop = world.device("laptop");
        assertThat(laptop.init(world.url()).kind()).isEqualTo(Init.Kind.CREATED);
        laptop.add("ci", Tier.DOMAIN, "How we build", "Builds run on push.");
        assertThat(laptop.sync().sent()).extracting(Delta::path).containsExactly(CI);

        Device desktop = world.device("desktop");
        assertThat(desktop.init(world.url()).kind()).isEqualTo(Init.Kind.CLONED);
        assertThat(desktop.read("memory/MEMORY.md")).contains("- [ci](domain/ci.md) — How we build\n");
        desktop.append(CI, "Releases run on tags.\n").sync();

        SyncReport report = laptop.sync();
        assertThat(report.outcome()).isEqualTo(new SyncOutcome.Synced());
        assertThat(report.senders()).containsExactly("desktop");
        assertThat(report.needsPerson()).isFalse();
        assertThat(report.warnings()).isEmpty();
        assertThat(laptop.read(CI)).endsWith("Builds run on push.\nReleases run on tags.\n");
        assertThat(laptop.files()).isEqualTo(desktop.files());
        assertThat(laptop.git().run("status", "--porcelain", "--branch")).isEqualTo("## main...origin/main");
        assertThat(world.remote().run("fsck", "--strict", "--no-progress")).isEmpty();
        assertThat(world.remote().run("log", "-1", "--format=%s"))
                .matches("sync: edit ci \\(desktop \\d{4}-\\d\\d-\\d\\d \\d\\d:\\d\\d:\\d\\d\\)");
    }
}
