package dev.satchel.bench;

import static java.nio.charset.StandardCharsets.UTF_8;

import java.io.IOException;
import java.lang.ProcessBuilder.Redirect;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.concurrent.TimeUnit;

/** What a whole process took. The peak is 0 on systems other than Linux. */
record Timing(double millis, long peakMegabytes) {

    static Timing of(ProcessBuilder command) throws IOException, InterruptedException {
        long start = System.nanoTime();
        Process process = command.redirectOutput(Redirect.DISCARD).start();
        long peak = 0;
        while (!process.waitFor(10, TimeUnit.MILLISECONDS)) {
            peak = Math.max(peak, memory(process, "VmHWM"));
        }
        // ripgrep exits with 1 when it finds nothing.
        if (process.exitValue() > (command.command().get(0).equals("rg") ? 1 : 0)) {
            throw new IOException(command.command() + " exited with " + process.exitValue());
        }
        return new Timing(millisSince(start), peak);
    }

    /** Runs a command that must succeed, and returns what it printed. */
    static String outputOf(ProcessBuilder command) throws IOException, InterruptedException {
        Process process = command.redirectOutput(Redirect.PIPE).start();
        String output = new String(process.getInputStream().readAllBytes(), UTF_8);
        if (process.waitFor() != 0) {
            throw new IOException(command.command() + " exited with " + process.exitValue() + ":\n" + output);
        }
        return output;
    }

    /** The megabytes in a field of Linux's status of a process, such as {@code VmRSS}; 0 once it has ended. */
    static long memory(Process process, String field) {
        try {
            return Files.readAllLines(Path.of("/proc/" + process.pid() + "/status")).stream()
                    .filter(line -> line.startsWith(field))
                    .mapToLong(line -> Long.parseLong(line.replaceAll("\\D", "")) / 1024)
                    .sum();
        } catch (IOException ended) {
            return 0;
        }
    }

    /** The median time and the highest peak. */
    static Timing summary(List<Timing> runs) {
        long peak = runs.stream().mapToLong(Timing::peakMegabytes).max().orElse(0);
        return new Timing(percentile(runs.stream().map(Timing::millis).toList(), 50), peak);
    }

    static double millisSince(long nanos) {
        return (System.nanoTime() - nanos) / 1e6;
    }

    static double percentile(List<Double> samples, int percent) {
        return samples.stream().sorted().toList().get((samples.size() * percent + 99) / 100 - 1);
    }
}
