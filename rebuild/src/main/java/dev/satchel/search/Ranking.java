package dev.satchel.search;

import dev.satchel.search.keyword.Matches;
import dev.satchel.search.keyword.Matches.Match;
import dev.satchel.search.meaning.Neighbours;
import dev.satchel.search.meaning.Neighbours.Nearness;
import java.util.ArrayList;
import java.util.Comparator;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.function.ToDoubleFunction;

/**
 * Adds the signals up into one order, and leaves out what is not about the query.
 *
 * <p>BM25 has no scale of its own, so its scores count as shares of the best one. A cosine counts as it is.
 */
final class Ranking {
    private static final double MEANING = 1.25;
    private static final double DATE = 0.4;
    private static final double NAME = 2;

    /** If no memory has a larger share of the query, the matches may be chance, and need some likeness of meaning. */
    private static final double STRAY_COVERAGE = 0.34;

    private static final double SOME_LIKENESS = 0.7;
    /** A memory with none of the words must come this close to the nearest one. */
    private static final double NEAR_THE_BEST = 0.75;
    /** How much nearer it must be when another memory has all the words. */
    private static final double BESIDE_A_FULL_MATCH = 0.1;

    /** A memory in its place, and the line to show if no keyword points to a better one. */
    record Ranked(String path, double score, int line) {}

    static final Comparator<Ranked> BEST_FIRST =
            Comparator.comparingDouble(Ranked::score).reversed().thenComparing(Ranked::path);

    private Ranking() {}

    static List<Ranked> of(Matches matches, Neighbours neighbours) {
        double bestFile = best(matches, Match::file);
        double bestPassage = best(matches, Match::passage);
        double bestCoverage = best(matches, Match::coverage) * (matches.respelled() ? 0.5 : 1);
        double bestCosine = 0;
        for (Nearness nearness : neighbours.byPath().values()) {
            bestCosine = Math.max(bestCosine, nearness.cosine());
        }
        // The best of some poor matches is still poor, and must not bury a paraphrase.
        double trust = neighbours.byPath().isEmpty() ? 1 : Math.min(1, 2 * bestCoverage * bestCoverage);
        boolean chancy = neighbours.understood() && best(matches, Match::coverage) < STRAY_COVERAGE;
        Map<String, Nearness> others = new HashMap<>(neighbours.byPath());
        List<Ranked> ranked = new ArrayList<>();
        for (Match match : matches.best()) {
            Nearness nearness = others.remove(match.entry().path());
            double words = (match.file() / bestFile + match.passage() / bestPassage) / 2;
            // A memory without vectors, such as one in Korean, is taken to be as near as its words suggest.
            double cosine = nearness == null ? bestCosine * words : nearness.cosine();
            boolean stray =
                    chancy && nearness != null && match.date() == 0 && cosine < SOME_LIKENESS * neighbours.enough();
            if (!stray) {
                double score = trust * words + MEANING * cosine + DATE * match.date() + (match.named() ? NAME : 0);
                ranked.add(new Ranked(match.entry().path(), score, nearness == null ? 1 : nearness.line()));
            }
        }
        double enough = Math.max(
                NEAR_THE_BEST * bestCosine, neighbours.enough() + (bestCoverage == 1 ? BESIDE_A_FULL_MATCH : 0));
        others.forEach((path, nearness) -> {
            if (neighbours.understood() && nearness.cosine() >= enough) {
                ranked.add(new Ranked(path, MEANING * nearness.cosine(), nearness.line()));
            }
        });
        ranked.sort(BEST_FIRST);
        return ranked;
    }

    private static double best(Matches matches, ToDoubleFunction<Match> signal) {
        double best = Double.MIN_NORMAL;
        for (Match match : matches.best()) {
            best = Math.max(best, signal.applyAsDouble(match));
        }
        return best;
    }
}
