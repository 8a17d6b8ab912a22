package dev.satchel.bench;

import static java.nio.charset.StandardCharsets.UTF_8;

import java.io.IOException;
import java.nio.file.Files;
import java.time.Duration;
import java.util.Locale;

/** A running {@code satchel serve}. */
final class Resident implements AutoCloseable {
    /** Before a command, makes it fail unless the resident process answers. */
    static final String ONLY = "SATCHEL_JAVA_OPTS=-XX:+ThisJvmMustNotStart ";

    private final PeerHome home;
    private final Process process;

    /** Without {@code vectors} it cannot load the model, and so does not spend its first minutes embedding. */
    Resident(PeerHome home, boolean vectors) throws IOException, InterruptedException {
        this.home = home;
        String noModel = vectors ? "" : " -Donnxruntime.native.path=nowhere";
        process = home.shell("SATCHEL_JAVA_OPTS='-Xmx512m" + noModel + "' exec satchel serve 2>serve.log")
                .start();
        if (process.inputReader(UTF_8).readLine() == null) {
            throw new IOException(Files.readString(home.resolve("serve.log")));
        }
        awaitRest();
    }

    /** Prints what it takes while idle, and how its memory grows with requests. */
    void soak(int requests) throws IOException, InterruptedException {
        Duration before = used();
        Thread.sleep(120_000);
        double percent = used().minus(before).toMillis() / 1200.0;
        System.out.printf(Locale.ROOT, "%nIdle for two minutes: %.2f%% of a core, %s%n", percent, memory());
        for (int n = 1; n <= requests; n++) {
            home.run(
                    switch (n % 4) {
                        case 0 -> "satchel hook session-start <input";
                        case 1 -> "satchel search list the files of folder " + n;
                        default -> "satchel search --keyword archive " + n;
                    });
            if (n % Math.max(1, requests / 5) == 0) {
                System.out.println("After " + n + " requests: " + memory());
            }
        }
    }

    /** Until it has warmed up, and takes under a twentieth of a core. */
    void awaitRest() throws InterruptedException {
        Duration before;
        do {
            before = used();
            Thread.sleep(3000);
        } while (used().minus(before).toMillis() > 150);
    }

    private Duration used() {
        return process.info().totalCpuDuration().orElseThrow();
    }

    private String memory() throws IOException {
        if (!process.isAlive()) {
            throw new IOException("The resident process has ended.");
        }
        return Timing.memory(process, "VmRSS") + " MB resident";
    }

    @Override
    public void close() {
        process.destroy();
        process.onExit().join();
    }
}
