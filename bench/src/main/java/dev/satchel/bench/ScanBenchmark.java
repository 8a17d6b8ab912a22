package dev.satchel.bench;

import dev.satchel.secrets.SecretScanner;
import java.io.IOException;
import java.lang.management.ManagementFactory;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.stream.Stream;
import org.openjdk.jmh.annotations.AuxCounters;
import org.openjdk.jmh.annotations.Benchmark;
import org.openjdk.jmh.annotations.Fork;
import org.openjdk.jmh.annotations.Level;
import org.openjdk.jmh.annotations.Measurement;
import org.openjdk.jmh.annotations.Param;
import org.openjdk.jmh.annotations.Scope;
import org.openjdk.jmh.annotations.Setup;
import org.openjdk.jmh.annotations.State;
import org.openjdk.jmh.annotations.Warmup;

/** Scans a folder's markdown from memory, file by file, decoding included. */
@State(Scope.Benchmark)
@Fork(value = 1, jvmArgsAppend = "-Xbatch") // A busy machine would starve a compiler that ran in the background.
@Warmup(iterations = 1, time = 15)
@Measurement(iterations = 1, time = 5)
public class ScanBenchmark {
    @Param("docs")
    public String folder = "";

    private final SecretScanner scanner = SecretScanner.standard();
    private final List<byte[]> files = new ArrayList<>();

    /** Counts the thread's own time, which other processes disturb less. JMH would sum it over several iterations. */
    @State(Scope.Thread)
    @AuxCounters(AuxCounters.Type.EVENTS)
    public static class Volume {
        private long bytes;
        private long nanos;

        @Setup(Level.Iteration)
        public void reset() {
            bytes = 0;
            nanos = 0;
        }

        public double megabytesPerCpuSecond() {
            return bytes * 1e3 / nanos;
        }
    }

    @Setup
    public void load() throws IOException {
        try (Stream<Path> paths = Files.walk(Path.of(folder))) {
            for (Path path : paths.filter(p -> p.toString().endsWith(".md")).toList()) {
                files.add(Files.readAllBytes(path));
            }
        }
    }

    @Benchmark
    public int scan(Volume volume) {
        long start = ManagementFactory.getThreadMXBean().getCurrentThreadCpuTime();
        int findings = 0;
        for (byte[] file : files) {
            findings += scanner.scan(file).size();
            volume.bytes += file.length;
        }
        volume.nanos += ManagementFactory.getThreadMXBean().getCurrentThreadCpuTime() - start;
        return findings;
    }
}
