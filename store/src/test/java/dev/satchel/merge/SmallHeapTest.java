package dev.satchel.merge;

import static java.nio.charset.StandardCharsets.UTF_8;
import static org.assertj.core.api.Assertions.assertThat;

import dev.satchel.text.Text;
import java.io.IOException;
import java.nio.charset.Charset;
import java.nio.file.Path;
import java.time.Instant;
import java.util.function.UnaryOperator;
import java.util.stream.IntStream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

class SmallHeapTest {
    @Test
    void aFileWithTooManyLinesForTheHeapKeepsBothCopies() throws IOException {
        assertThat(inSmallHeap("rewritten")).isEqualTo("- two\n- one\n");
    }

    @Test
    void aLongFileIsMergedInPieces() throws IOException {
        assertThat(inSmallHeap("edited")).isEqualTo("merged");
    }

    @ParameterizedTest
    @CsvSource({"UTF-8,false", "UTF-8,true", "UTF-16,false"})
    void piecesKeepEditsDeletionsAndConflictsWhateverTheEncoding(String charset, boolean crLf) {
        String base = numbered(70_000);
        UnaryOperator<String> one =
                text -> text.replace("\n- 5\n", "\n- 5\n- 배포\n").replaceFirst("(?s)- 20000\n.*- 40000\n", "");
        UnaryOperator<String> other = text -> text.replace("\n- 60000\n", "\n- sixty\n") + "- end\n";
        Charset stored = Charset.forName(charset);
        Version first = new Version(
                one.apply(base).replace("\n", crLf ? "\r\n" : "\n").getBytes(stored), "laptop", Instant.EPOCH);
        Merged merged = Merge.merge(
                "a.md",
                base.getBytes(stored),
                first,
                new Version(other.apply(base).getBytes(stored), "desktop", Instant.EPOCH));
        assertThat(merged).isInstanceOf(Merged.Clean.class);
        assertThat(Text.decode(merged.bytes()).normalized().equals(other.apply(one.apply(base))))
                .isTrue();

        Version clashing =
                new Version(base.replace("\n- 30000\n", "\n- 30000 kept\n").getBytes(stored), "desktop", Instant.EPOCH);
        assertThat(Conflicts.find(Merge.merge("a.md", base.getBytes(stored), first, clashing)
                        .bytes()))
                .hasSize(1);
    }

    private static String numbered(int lines) {
        StringBuilder text = new StringBuilder();
        IntStream.range(0, lines).forEach(i -> text.append("- ").append(i).append('\n'));
        return text.toString();
    }

    private static String inSmallHeap(String kind) throws IOException {
        Process process = new ProcessBuilder(
                        Path.of(System.getProperty("java.home"), "bin", "java").toString(),
                        "-Xmx32m",
                        "-XX:+UseSerialGC",
                        "-cp",
                        System.getProperty("java.class.path"),
                        SmallHeapTest.class.getName(),
                        kind)
                .redirectError(ProcessBuilder.Redirect.DISCARD)
                .start();
        return new String(process.getInputStream().readAllBytes(), UTF_8);
    }

    /** Prints whether the file was merged, or the first line of each copy. */
    public static void main(String[] arguments) {
        if (arguments[0].equals("edited")) {
            String base = numbered(300_000);
            Merged merged = Merge.merge(
                    "a.md",
                    base.getBytes(UTF_8),
                    new Version(("- one\n" + base).getBytes(UTF_8), "laptop", Instant.EPOCH),
                    new Version((base + "- two\n").getBytes(UTF_8), "desktop", Instant.MAX));
            System.out.print(
                    new String(merged.bytes(), UTF_8).equals("- one\n" + base + "- two\n") ? "merged" : "not merged");
            return;
        }
        String base = "- a\n".repeat(400_000);
        Merged.BothCopies both = (Merged.BothCopies) Merge.merge(
                "a.md",
                base.getBytes(UTF_8),
                new Version(("- one\n" + base.replace('a', 'b')).getBytes(UTF_8), "laptop", Instant.EPOCH),
                new Version(("- two\n" + base.replace('a', 'c')).getBytes(UTF_8), "desktop", Instant.MAX));
        System.out.print(
                new String(both.bytes(), 0, 6, UTF_8) + new String(both.other().bytes(), 0, 6, UTF_8));
    }
}
