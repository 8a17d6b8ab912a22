package dev.satchel.testing;

import static java.nio.charset.StandardCharsets.UTF_8;

import dev.satchel.base.Progress;
import dev.satchel.files.PrivateFiles;
import dev.satchel.memory.Tier;
import dev.satchel.sync.SyncOptions;
import dev.satchel.sync.SyncOutcome;
import java.io.BufferedReader;
import java.io.File;
import java.io.IOException;
import java.io.InputStreamReader;
import java.nio.file.FileSystem;
import java.nio.file.FileSystems;
import java.nio.file.Files;
import java.nio.file.Path;
import java.nio.file.StandardCopyOption;
import java.time.Duration;
import java.util.ArrayList;
import java.util.List;
import java.util.concurrent.locks.LockSupport;

/** A sync in a process of its own, which can be killed. */
public final class SyncProcess {
    private static final String REACHED = "reached";

    private static String classPath;

    private SyncProcess() {}

    /** Takes the device's name and home folder, a checkpoint to announce, and memories to add first. */
    public static void main(String[] arguments) throws IOException {
        Device device = new Device(arguments[0], Path.of(arguments[1]));
        for (String name : List.of(arguments).subList(3, arguments.length)) {
            device.add(name, Tier.CORE, "", "Added by " + name + ".");
        }
        Progress progress = Moments.atCheckpoint(Integer.parseInt(arguments[2]), () -> System.out.println(REACHED));
        SyncOutcome outcome = device.sync(SyncOptions.SYNC, progress).outcome();
        if (!(outcome instanceof SyncOutcome.Synced)) {
            throw new AssertionError(outcome);
        }
    }

    /** The command that adds these memories and then syncs. */
    public static List<String> command(Device device, int checkpoint, String... memories) throws IOException {
        List<String> command = new ArrayList<>(List.of(
                Path.of(System.getProperty("java.home"), "bin", "java").toString(),
                "-XX:TieredStopAtLevel=1",
                "-XX:+UseSerialGC",
                "-XX:-UsePerfData",
                "-cp",
                classPath(),
                SyncProcess.class.getName(),
                device.name(),
                device.userHome().toString(),
                Integer.toString(checkpoint)));
        command.addAll(List.of(memories));
        return command;
    }

    /** With JGit unsigned, as in the product: checking the signature takes a third of such a process's time. */
    private static synchronized String classPath() throws IOException {
        if (classPath == null) {
            List<String> entries = new ArrayList<>();
            for (String entry : System.getProperty("java.class.path").split(File.pathSeparator, -1)) {
                entries.add(
                        entry.contains("org.eclipse.jgit-")
                                ? unsigned(Path.of(entry)).toString()
                                : entry);
            }
            classPath = String.join(File.pathSeparator, entries);
        }
        return classPath;
    }

    private static Path unsigned(Path jar) throws IOException {
        Path copy = Files.copy(jar, Files.createTempFile("jgit", ".jar"), StandardCopyOption.REPLACE_EXISTING);
        copy.toFile().deleteOnExit();
        try (FileSystem entries = FileSystems.newFileSystem(copy)) {
            PrivateFiles.deleteTree(entries.getPath("META-INF"));
        }
        return copy;
    }

    /**
     * Starts a sync, and sends it {@code kill -9} a little after a checkpoint, so wherever it has got to by then.
     *
     * @return false if the sync ended before it reached that checkpoint
     */
    public static boolean kill(Device device, int checkpoint, Duration after) throws IOException {
        Process process = new ProcessBuilder(command(device, checkpoint))
                .redirectErrorStream(true)
                .start();
        StringBuilder said = new StringBuilder();
        try (BufferedReader out = new BufferedReader(new InputStreamReader(process.getInputStream(), UTF_8))) {
            for (String line = out.readLine(); line != null; line = out.readLine()) {
                if (line.equals(REACHED)) {
                    LockSupport.parkNanos(after.toNanos());
                    process.destroyForcibly().onExit().join();
                    return true;
                }
                said.append(line).append('\n');
            }
        }
        if (process.onExit().join().exitValue() != 0) {
            throw new AssertionError(said);
        }
        return false;
    }
}
