package dev.satchel.bench.secrets;

import dev.satchel.secrets.SecretScanner;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.stream.Stream;
import org.openjdk.jmh.annotations.AuxCounters;
import org.openjdk.jmh.annotations.Benchmark;
import org.openjdk.jmh.annotations.Fork;
import org.openjdk.jmh.annotations.Measurement;
import org.openjdk.jmh.annotations.Param;
import org.openjdk.jmh.annotations.Scope;
import org.openjdk.jmh.annotations.Setup;
import org.openjdk.jmh.annotations.State;
import org.openjdk.jmh.annotations.Warmup;

/** Scans a folder's markdown from memory, file by file, decoding included. The {@code megabytes} row is MB/s. */
@State(Scope.Benchmark)
@Fork(1)
@Warmup(iterations = 4, time = 1)
@Measurement(iterations = 5, time = 1)
public class ScanBenchmark {
    @Param("docs")
    public String folder = "";

    private final SecretScanner scanner = SecretScanner.standard();
    private final List<byte[]> files = new ArrayList<>();

    /** JMH reports a counter as a rate. */
    @State(Scope.Thread)
    @AuxCounters(AuxCounters.Type.OPERATIONS)
    public static class Volume {
        public double megabytes;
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
        int findings = 0;
        for (byte[] file : files) {
            findings += scanner.scan(file).size();
            volume.megabytes += file.length / 1e6;
        }
        return findings;
    }
}
