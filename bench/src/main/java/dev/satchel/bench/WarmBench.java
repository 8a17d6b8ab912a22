package dev.satchel.bench;

import dev.satchel.base.Progress;
import dev.satchel.files.FileStat;
import dev.satchel.memory.MemoryFilter;
import dev.satchel.search.SearchHit;
import dev.satchel.search.SearchIndex;
import dev.satchel.search.SearchQuery;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.Random;
import java.util.regex.MatchResult;
import java.util.regex.Pattern;

/**
 * The latency of a long-lived index against ripgrep, with the files at rest and with one changed before each query.
 *
 * <p>{@code WarmBench CORPUS [CACHE]}. With a cache folder, which is kept because embedding is slow, it searches by
 * meaning too. Queries are one to five words in a row from random files; ripgrep looks for the same words.
 */
public final class WarmBench {
    private static final int QUERIES = 300;
    private static final int PEER_QUERIES = 30;

    private WarmBench() {}

    public static void main(String[] args) throws IOException, InterruptedException {
        boolean keywordOnly = args.length == 1;
        Path corpus = Path.of(args[0]);
        List<String> queries = queries(corpus);
        try (ScratchHome home = ScratchHome.withStore();
                SearchIndex index = home.index(keywordOnly ? home.cache() : Path.of(args[1]))) {
            home.fill(corpus, ScratchHome.markdownIn(corpus).size());
            int files = index.rebuild(false, !keywordOnly, Progress.NONE).indexed();
            List<Double> resting = new ArrayList<>();
            for (String query : queries) {
                long start = System.nanoTime();
                search(index, query, keywordOnly);
                resting.add(Timing.millisSince(start));
            }
            List<Double> ripgrep = new ArrayList<>();
            for (String query : queries.subList(0, PEER_QUERIES)) {
                ProcessBuilder search =
                        new ProcessBuilder("rg", "-iF", query, home.archive().toString());
                ripgrep.add(Timing.of(search).millis());
            }
            double peer = Timing.percentile(ripgrep, 95);
            System.out.printf(
                    "%d files; ripgrep p50 %.1f ms, p95 %.1f ms%n", files, Timing.percentile(ripgrep, 50), peer);
            report("at rest", resting.subList(QUERIES, resting.size()), peer);
            report("after a change", afterChanges(home, index, keywordOnly), peer);
        }
    }

    /** Adds, renames and deletes a file by turns, and checks that the very next search knows. */
    private static List<Double> afterChanges(ScratchHome home, SearchIndex index, boolean keywordOnly)
            throws IOException {
        Path added = home.archive().resolve("probe-added.md");
        Path renamed = home.archive().resolve("probe-renamed.md");
        List<Double> times = new ArrayList<>();
        for (int i = 0; i < QUERIES; i++) {
            switch (i % 3) {
                case 0 -> Files.writeString(added, "freshness probe canary " + i);
                case 1 -> Files.move(added, renamed);
                default -> Files.delete(renamed);
            }
            long start = System.nanoTime();
            List<SearchHit> hits = search(index, "freshness probe canary", keywordOnly);
            times.add(Timing.millisSince(start));
            if (hits.stream().anyMatch(hit -> hit.name().startsWith("probe-")) == (i % 3 == 2)) {
                throw new IllegalStateException("The search missed change " + i);
            }
        }
        return times.subList(QUERIES / 3, QUERIES);
    }

    private static List<SearchHit> search(SearchIndex index, String text, boolean keywordOnly) throws IOException {
        return index.search(new SearchQuery(text, MemoryFilter.ALL, path -> true, 10, keywordOnly), Progress.NONE)
                .hits();
    }

    private static void report(String label, List<Double> times, double peer) {
        double p95 = Timing.percentile(times, 95);
        System.out.printf(
                "%s: p50 %.1f ms, p95 %.1f ms (%.3fx)%n", label, Timing.percentile(times, 50), p95, p95 / peer);
    }

    /** Twice as many as are measured: the first half warms up. */
    private static List<String> queries(Path corpus) throws IOException {
        List<FileStat> pages = ScratchHome.markdownIn(corpus);
        Pattern word = Pattern.compile("[\\p{L}\\p{M}]+");
        Random random = new Random(1);
        List<String> queries = new ArrayList<>();
        for (int i = 0; i < 2 * QUERIES; i++) {
            String text = Files.readString(
                    corpus.resolve(pages.get(random.nextInt(pages.size())).path()));
            List<String> words =
                    word.matcher(text).results().map(MatchResult::group).toList();
            int from = random.nextInt(Math.max(1, words.size()));
            queries.add(String.join(" ", words.subList(from, Math.min(words.size(), from + 1 + random.nextInt(5)))));
        }
        return queries;
    }
}
