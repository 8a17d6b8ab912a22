package dev.satchel.bench.search;

import dev.satchel.files.PrivateFiles;
import java.io.IOException;
import java.lang.ProcessBuilder.Redirect;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;

/**
 * The real command in a 512 MB heap: keyword indexing against {@link BareLucene}, and one keyword search.
 *
 * <p>{@code ColdBench CORPUS [FILES...]}. Give numbers of files, such as 10000 100000, to see how the times grow.
 */
public final class ColdBench {
    private static final int RUNS = Integer.getInteger("runs", 5);

    private ColdBench() {}

    public static void main(String[] args) throws IOException, InterruptedException {
        Path corpus = Path.of(args[0]);
        if (args.length == 1) {
            measure(corpus, Scratch.pages(corpus).size());
        }
        for (int i = 1; i < args.length; i++) {
            measure(corpus, Integer.parseInt(args[i]));
        }
    }

    private static void measure(Path corpus, int files) throws IOException, InterruptedException {
        try (Scratch scratch = Scratch.create()) {
            scratch.fill(corpus, files);
            List<Timing> bare = new ArrayList<>();
            List<Timing> indexing = new ArrayList<>();
            List<Timing> searching = new ArrayList<>();
            for (int run = 0; run < RUNS; run++) {
                PrivateFiles.deleteTree(scratch.cache());
                bare.add(Timing.of(bareLucene(scratch)));
                PrivateFiles.deleteTree(scratch.cache());
                indexing.add(Timing.of(scratch.satchel("rebuild", "--keyword")));
                searching.add(Timing.of(scratch.satchel("search", "--keyword", "extract an archive")));
            }
            System.out.printf("%d files, median time and highest peak of %d runs%n", files, RUNS);
            report("bare Lucene", bare);
            report("rebuild --keyword", indexing);
            report("search --keyword", searching);
            System.out.printf("  indexing takes %.2fx the time of bare Lucene%n", median(indexing) / median(bare));
        }
    }

    /** With the compiler, the collector and the heap that Satchel has here. */
    private static ProcessBuilder bareLucene(Scratch scratch) {
        return new ProcessBuilder(
                        Path.of(System.getProperty("java.home"), "bin", "java").toString(),
                        "-XX:TieredStopAtLevel=1",
                        "-XX:+UseSerialGC",
                        "-Xmx512m",
                        "-cp",
                        System.getProperty("java.class.path"),
                        BareLucene.class.getName(),
                        scratch.archive().toString(),
                        scratch.cache().toString())
                .redirectError(Redirect.INHERIT);
    }

    private static void report(String label, List<Timing> runs) {
        long peak = runs.stream().mapToLong(Timing::peakMegabytes).max().orElse(0);
        System.out.printf("  %-18s %6.0f ms %4d MB resident%n", label, median(runs), peak);
    }

    private static double median(List<Timing> runs) {
        return Timing.percentile(runs.stream().map(Timing::millis).toList(), 50);
    }
}
