package dev.satchel.bench;

import dev.satchel.base.Progress;
import dev.satchel.files.PrivateFiles;
import dev.satchel.simulation.Simulation;
import dev.satchel.testing.World;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;

/** Usage: {@code SimulationBench [OPERATIONS [SEED [MEMORIES]]]}. On a fault, exits with 1 and keeps the devices. */
public final class SimulationBench {
    private SimulationBench() {}

    public static void main(String[] arguments) throws IOException {
        int operations = argument(arguments, 0, 10_000);
        int seed = argument(arguments, 1, 1);
        int memories = argument(arguments, 2, 40);
        Path directory = Files.createTempDirectory("satchel-simulation");
        System.out.printf("%d operations, seed %d, about %d memories, in %s%n", operations, seed, memories, directory);
        World world = new World(directory);
        Simulation.Result result = new Simulation(world, seed, memories).run(operations, new Progress() {
            private int done;

            @Override
            public void step() {
                if (++done % 500 == 0) {
                    System.err.println(done + " done");
                }
            }
        });
        result.counts().forEach((what, count) -> System.out.printf("%7d %s%n", count, what));
        System.out.printf("%7d words written%n", result.words());
        System.out.printf("%7d lost %s%n", result.lost().size(), result.lost());
        System.out.printf("%7d returned %s%n", result.returned().size(), result.returned());
        System.out.printf("%7d jams %s%n", result.jams().size(), result.jams());
        System.out.printf("%7d doubled %s%n", result.doubled().size(), result.doubled());
        System.out.println("Converged: " + result.converged());
        System.out.println(MergeReplay.of(world));
        if (!result.isFaultless()) {
            System.exit(1);
        }
        PrivateFiles.deleteTree(directory);
    }

    private static int argument(String[] arguments, int index, int otherwise) {
        return index < arguments.length ? Integer.parseInt(arguments[index]) : otherwise;
    }
}
