package dev.satchel.bench;

import dev.satchel.secrets.SecretScanner;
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
import org.openjdk.jmh.annotations.Warmup;

/** One line of a repeated keyword or prefix. Time is linear if ten megabytes take ten times as long as one. */
@State(Scope.Benchmark)
@BenchmarkMode(Mode.SingleShotTime)
@OutputTimeUnit(TimeUnit.MILLISECONDS)
@Fork(1)
@Warmup(iterations = 1)
@Measurement(iterations = 1)
public class LongLineBenchmark {
    @Param({"a", "password ", "token=", "ghp_", "://a:@"})
    public String unit = "";

    @Param({"1", "10"})
    public int megabytes;

    private String line = "";

    @Setup
    public void repeat() {
        line = unit.repeat(megabytes * 1_000_000 / unit.length());
    }

    @Benchmark
    public int scan() {
        return SecretScanner.standard().scan(line).size();
    }
}
