package dev.satchel.simulation;

import static org.assertj.core.api.Assertions.assertThat;

import dev.satchel.base.Progress;
import dev.satchel.testing.World;
import java.io.IOException;
import java.nio.file.Path;
import java.util.List;
import java.util.Random;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.api.parallel.Execution;
import org.junit.jupiter.api.parallel.ExecutionMode;

@Execution(ExecutionMode.CONCURRENT)
class SimulationTest {
    @Test
    void fiveDevicesLoseNothingBringNothingBackAndConverge(@TempDir Path directory) throws IOException {
        Simulation.Result result = new Simulation(new World(directory), 1, 12).run(150, Progress.NONE);

        assertThat(result).matches(Simulation.Result::isFaultless);
        assertThat(result.counts()).containsKeys("moves", "outages", "syncs with an I/O failure");
    }

    @Test
    void theModelNoticesALostWordAndOneThatReturns() {
        Model model = new Model();
        Random random = new Random(1);
        String kept = model.newWord("m0", random);
        String deleted = model.newWord("m0", random);
        model.changed("laptop", "m0", kept + " " + deleted, kept);

        model.synced("desktop", List.of(deleted));
        assertThat(model.returned()).isEmpty();
        model.synced("laptop", List.of(kept));
        model.synced("desktop", List.of(deleted));

        assertThat(model.returned()).containsExactly("m0:" + deleted);
        assertThat(model.lost(List.of(deleted))).containsExactly("m0:" + kept);
    }
}
