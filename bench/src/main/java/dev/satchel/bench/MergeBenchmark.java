package dev.satchel.bench;

import static java.nio.charset.StandardCharsets.UTF_8;

import dev.satchel.merge.Merge;
import dev.satchel.merge.Merged;
import dev.satchel.merge.Version;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.time.Instant;
import java.util.List;
import java.util.concurrent.TimeUnit;
import org.openjdk.jmh.annotations.Benchmark;
import org.openjdk.jmh.annotations.BenchmarkMode;
import org.openjdk.jmh.annotations.Fork;
import org.openjdk.jmh.annotations.Measurement;
import org.openjdk.jmh.annotations.Mode;
import org.openjdk.jmh.annotations.OutputTimeUnit;
import org.openjdk.jmh.annotations.Param;
import org.openjdk.jmh.annotations.Scope;
import org.openjdk.jmh.annotations.Setup;
import org.openjdk.jmh.annotations.State;
import org.openjdk.jmh.annotations.TearDown;
import org.openjdk.jmh.annotations.Warmup;

/** The first merge of a new JVM, class loading included, beside {@code git merge-file} on the same bytes. */
@State(Scope.Benchmark)
@BenchmarkMode(Mode.SingleShotTime)
@OutputTimeUnit(TimeUnit.MILLISECONDS)
@Fork(
        value = 3,
        jvmArgs = {"-XX:+UseSerialGC", "-Xms24m", "-XX:TieredStopAtLevel=1"}) // As the launcher starts a command.
@Warmup(iterations = 0)
@Measurement(iterations = 1)
public class MergeBenchmark {
    @Param
    public MergeShape shape = MergeShape.NOTES;

    @Param("1")
    public int megabytes;

    private byte[] base = {};
    private byte[] ours = {};
    private byte[] theirs = {};
    private List<Path> files = List.of();

    @Setup
    public void write() throws IOException {
        MergeShape.Versions versions = shape.versions(megabytes * 1_000_000);
        base = versions.base().getBytes(UTF_8);
        ours = versions.ours().getBytes(UTF_8);
        theirs = versions.theirs().getBytes(UTF_8);
        files = List.of(save(ours), save(base), save(theirs));
    }

    @TearDown
    public void delete() throws IOException {
        for (Path file : files) {
            Files.delete(file);
        }
    }

    @Benchmark
    public Merged satchel() {
        Version laptop = new Version(ours, "laptop", Instant.EPOCH);
        Version desktop = new Version(theirs, "desktop", Instant.EPOCH.plusSeconds(60));
        return Merge.merge(shape.path, base, laptop, desktop);
    }

    @Benchmark
    public int git() throws IOException, InterruptedException {
        ProcessBuilder git = new ProcessBuilder("git", "merge-file", "--stdout");
        files.forEach(file -> git.command().add(file.toString()));
        int conflicts =
                git.redirectOutput(ProcessBuilder.Redirect.DISCARD).start().waitFor();
        if (conflicts > Byte.MAX_VALUE) {
            throw new IOException("git merge-file failed with status " + conflicts);
        }
        return conflicts;
    }

    private static Path save(byte[] bytes) throws IOException {
        return Files.write(Files.createTempFile("satchel-merge", null), bytes);
    }
}
