package dev.satchel.testing;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.nio.file.StandardCopyOption;
import java.nio.file.StandardOpenOption;
import java.util.stream.Stream;

/** One person's devices, and the bare repository that they share. */
public final class World {
    private final Path directory;
    private final Git remote;

    public World(Path directory) throws IOException {
        this(directory, "main");
    }

    /** A world whose empty remote expects {@code branch}. */
    public World(Path directory, String branch) throws IOException {
        this.directory = Files.createDirectories(directory).toRealPath();
        this.remote = device("host").gitIn(Files.createDirectories(this.directory.resolve("remote.git")));
        if (!Files.exists(remote.directory().resolve("HEAD"))) {
            remote.run("init", "--bare", "--template=", "--initial-branch=" + branch);
            // Spares each push a process.
            Files.writeString(
                    remote.directory().resolve("config"), "[receive]\nautogc = false\n", StandardOpenOption.APPEND);
        }
    }

    /** Copies the remote and the stores, but not Satchel's own folders, which name their old places. */
    World copyTo(Path target) throws IOException {
        try (Stream<Path> files = Files.walk(directory)) {
            for (Path file : files.skip(1).map(directory::relativize).toList()) {
                if (file.getNameCount() < 2 || !file.getName(1).toString().equals("satchel")) {
                    Files.copy(directory.resolve(file), target.resolve(file), StandardCopyOption.COPY_ATTRIBUTES);
                }
            }
        }
        return new World(target);
    }

    public Path directory() {
        return directory;
    }

    /** Plain git in the bare repository. */
    public Git remote() {
        return remote;
    }

    public String url() {
        return remote.directory().toString();
    }

    /** A device that has no store yet. The space in its home folder's name is on purpose. */
    public Device device(String name) throws IOException {
        return new Device(name, Files.createDirectories(directory.resolve("home of " + name)));
    }

    /** A device that has run {@code init --remote}. */
    public Device join(String name) throws IOException {
        Device device = device(name);
        device.init(url());
        return device;
    }

    /** A clone made with plain git, by someone who has no Satchel. */
    public Git plainClone(String name) throws IOException {
        Device owner = device(name);
        owner.gitIn(owner.userHome()).run("clone", url(), "clone");
        return owner.gitIn(owner.userHome().resolve("clone"));
    }

    /** Makes the remote unreachable until the result is closed. */
    public Outage outage() throws IOException {
        Path away = Files.move(remote.directory(), directory.resolve("away"));
        return () -> Files.move(away, remote.directory());
    }

    /** Ends when closed. */
    public interface Outage extends AutoCloseable {
        @Override
        void close() throws IOException;
    }

    /** Syncs the devices in turn until each has what the others had. */
    public static void settle(Device... devices) throws IOException {
        for (int i = 0; i < 2 * devices.length - 1; i++) {
            devices[i % devices.length].sync();
        }
    }
}
