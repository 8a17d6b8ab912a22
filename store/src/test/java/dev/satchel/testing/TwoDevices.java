package dev.satchel.testing;

import static org.assertj.core.api.Assertions.assertThat;

import dev.satchel.store.Stores;
import dev.satchel.sync.SyncReport;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.stream.Stream;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.api.parallel.Execution;
import org.junit.jupiter.api.parallel.ExecutionMode;

/** Gives each test a laptop and a desktop that are level with their remote. */
@Execution(ExecutionMode.CONCURRENT)
public abstract class TwoDevices {
    private static World original;

    protected World world;
    protected Device laptop;
    protected Device desktop;

    @BeforeEach
    protected void setUpDevices(@TempDir Path directory) throws IOException {
        world = original().copyTo(directory);
        laptop = world.device("laptop");
        desktop = world.device("desktop");
        for (Device device : List.of(laptop, desktop)) {
            new Stores(device.home()).register("store", device.root());
            device.useRemote(world.url());
        }
    }

    /** Set up once, since a copy takes a fraction of the time. */
    private static synchronized World original() throws IOException {
        if (original == null) {
            original = new World(Files.createTempDirectory("satchel-world"));
            Device first = original.join("laptop");
            original.join("desktop");
            first.sync();
            try (Stream<Path> files = Files.walk(original.directory())) {
                files.forEach(file -> file.toFile().deleteOnExit());
            }
        }
        return original;
    }

    /** Gives both devices the file. */
    protected void share(String path, String text) throws IOException {
        laptop.write(path, text).sync();
        desktop.sync();
    }

    /** Syncs both ways, the laptop first, and returns the report of the sync that merged. */
    protected SyncReport exchange() throws IOException {
        laptop.sync();
        SyncReport merged = desktop.sync();
        laptop.sync();
        assertThat(laptop.files()).isEqualTo(desktop.files());
        return merged;
    }
}
