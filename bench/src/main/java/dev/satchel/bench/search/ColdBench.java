package dev.satchel.bench.search;

import dev.satchel.files.PrivateFiles;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;

/**
 * Whole processes in a 512 MB heap: indexing against {@link BareLucene}, and one keyword search.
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
        try (Scratch scratch = Scratch.of(corpus, files)) {
            List<Double> bare = new ArrayList<>();
            List<Double> indexing = new ArrayList<>();
            List<Double> searching = new ArrayList<>();
            for (int run = 0; run < RUNS; run++) {
                PrivateFiles.deleteTree(scratch.cache());
                bare.add(Timing.millis(Timing.java(BareLucene.class, scratch.archive(), scratch.cache())));
                PrivateFiles.deleteTree(scratch.cache());
                indexing.add(Timing.millis(Timing.java(OneShot.class, scratch.root())));
                searching.add(Timing.millis(Timing.java(OneShot.class, scratch.root(), "extract an archive")));
            }
            double ours = Timing.percentile(indexing, 50);
            double peer = Timing.percentile(bare, 50);
            System.out.printf(
                    "%d files, median of %d: indexing %.0f ms, bare Lucene %.0f ms (%.2fx); search %.0f ms, peak %s%n",
                    files, RUNS, ours, peer, ours / peer, Timing.percentile(searching, 50), peakResident(scratch));
        }
    }

    private static String peakResident(Scratch scratch) throws IOException {
        Path status = scratch.root().resolve("status");
        for (String line : Files.exists(status) ? Files.readAllLines(status) : List.<String>of()) {
            if (line.startsWith("VmHWM")) {
                return Long.parseLong(line.replaceAll("\\D", "")) / 1024 + " MB resident";
            }
        }
        return "unknown";
    }
}
