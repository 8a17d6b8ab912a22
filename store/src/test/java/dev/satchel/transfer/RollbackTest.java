package dev.satchel.transfer;

import static org.assertj.core.api.Assertions.assertThat;

import dev.satchel.base.Progress;
import dev.satchel.testing.Device;
import dev.satchel.testing.Moments;
import dev.satchel.testing.World;
import java.io.IOException;
import java.nio.file.Path;
import java.util.Map;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

class RollbackTest {
    @Test
    void aCopyThatFailsAtAnyMomentLeavesItsTargetAsItWas(@TempDir Path directory) throws IOException {
        World world = new World(directory);
        Device source = world.device("source");
        Device target = world.device("target");
        source.init(null);
        target.init(null);
        source.write("toolkit/claude/CLAUDE.md", "New.\n")
                .write("toolkit/claude/commands/b.md", "Renamed.\n")
                .write("toolkit/codex/AGENTS.md", "Made.\n");
        target.write("toolkit/claude/CLAUDE.md", "Old.\n")
                .write("toolkit/claude/commands/a.md", "Renamed.\n")
                .write("toolkit/gemini/GEMINI.md", "Gone.\n");
        Map<String, String> before = target.files();
        Copy.Options options = new Copy.Options(Selection.TOOLKIT, true, true, false, RenameAdvisor.NONE);

        for (int moment = 0; ; moment++) {
            Progress failing = Moments.failingAt(moment);
            try {
                source.with(from -> target.with(to -> new Copy(from, options, failing).applyTo(to)));
                assertThat(moment).isGreaterThan(8);
                break;
            } catch (Moments.DiskFull e) {
                assertThat(target.files()).as("failing at %d", moment).isEqualTo(before);
            }
        }
        assertThat(target.read("toolkit/claude/CLAUDE.md")).isEqualTo("New.\n");
        assertThat(target.has("toolkit/claude/commands/b.md")).isTrue();
    }
}
