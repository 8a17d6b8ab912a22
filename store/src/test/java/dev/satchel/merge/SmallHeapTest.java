package dev.satchel.merge;

import static java.nio.charset.StandardCharsets.UTF_8;
import static org.assertj.core.api.Assertions.assertThat;

import java.io.IOException;
import java.nio.file.Path;
import java.time.Instant;
import org.junit.jupiter.api.Test;

class SmallHeapTest {
    @Test
    void aFileWithTooManyLinesForTheHeapKeepsBothCopies() throws IOException {
        Process process = new ProcessBuilder(
                        Path.of(System.getProperty("java.home"), "bin", "java").toString(),
                        "-Xmx32m",
                        "-XX:+UseSerialGC",
                        "-cp",
                        System.getProperty("java.class.path"),
                        SmallHeapTest.class.getName())
                .redirectError(ProcessBuilder.Redirect.DISCARD)
                .start();
        assertThat(new String(process.getInputStream().readAllBytes(), UTF_8)).isEqualTo("- two\n- one\n");
    }

    /** Prints the first line of each copy. */
    public static void main(String[] arguments) {
        String base = "- a\n".repeat(400_000);
        Merged.BothCopies both = (Merged.BothCopies) Merge.merge(
                "a.md",
                base.getBytes(UTF_8),
                new Version(("- one\n" + base + "- end\n").getBytes(UTF_8), "laptop", Instant.EPOCH),
                new Version(("- two\n" + base + "- fin\n").getBytes(UTF_8), "desktop", Instant.MAX));
        System.out.print(
                new String(both.bytes(), 0, 6, UTF_8) + new String(both.other().bytes(), 0, 6, UTF_8));
    }
}
