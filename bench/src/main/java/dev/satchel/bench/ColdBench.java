package dev.satchel.bench;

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
            measure(corpus, ScratchHome.markdownIn(corpus).size());
        }
        for (int i = 1; i < args.length; i++) {
            measure(corpus, Integer.parseInt(args[i]));
        }
    }

    private static void measure(Path corpus, int files) throws IOException, InterruptedException {
        try (ScratchHome home = ScratchHome.withStore()) {
            home.fill(corpus, files);
            List<Timing> bare = new ArrayList<>();
            List<Timing> indexing = new ArrayList<>();
            List<Timing> searching = new ArrayList<>();
            for (int run = 0; run < RUNS; run++) {
                PrivateFiles.deleteTree(home.cache());
                bare.add(Timing.of(bareLucene(home)));
                PrivateFiles.deleteTree(home.cache());
                indexing.add(Timing.of(home.satchel("rebuild", "--keyword")));
                searching.add(Timing.of(home.satchel("search", "--keyword", "extract an archive")));
            }
            System.out.printf("%d files, median time and highest peak of %d runs%n", files, RUNS);
            double peer = report("bare Lucene", bare);
            double ours = report("rebuild --keyword", indexing);
            report("search --keyword", searching);
            System.out.printf("  indexing takes %.2fx the time of bare Lucene%n", ours / peer);
        }
    }

    /** With the compiler, the collector and the heap that Satchel has here. */
    private static ProcessBuilder bareLucene(ScratchHome home) {
        String java = Path.of(System.getProperty("java.home"), "bin", "java").toString();
        List<String> command =
                new ArrayList<>(List.of(java, "-XX:TieredStopAtLevel=1", "-XX:+UseSerialGC", "-Xmx512m"));
        command.addAll(List.of("-cp", System.getProperty("java.class.path"), BareLucene.class.getName()));
        command.addAll(List.of(home.archive().toString(), home.cache().toString()));
        return new ProcessBuilder(command).redirectError(Redirect.INHERIT);
    }

    /** Prints a line, and returns the median time. */
    private static double report(String label, List<Timing> runs) {
        Timing all = Timing.summary(runs);
        System.out.printf("  %-18s %6.0f ms %4d MB resident%n", label, all.millis(), all.peakMegabytes());
        return all.millis();
    }
}
