package dev.satchel.search;

import dev.satchel.search.keyword.Matches;
import dev.satchel.search.keyword.Matches.Match;
import java.util.ArrayList;
import java.util.Comparator;
import java.util.List;

/** Puts the signals together into one order. */
final class Ranking {
    /** A memory in its place, and the line to show if no keyword points to a better one. */
    record Ranked(String path, double score, int line) {}

    private Ranking() {}

    static List<Ranked> of(Matches matches) {
        double file = matches.best().stream().mapToDouble(Match::file).max().orElse(0) + 1e-9;
        double passage =
                matches.best().stream().mapToDouble(Match::passage).max().orElse(0) + 1e-9;
        List<Ranked> ranked = new ArrayList<>();
        for (Match match : matches.best()) {
            double score = match.file() / file + match.passage() / passage + match.date() + (match.named() ? 2 : 0);
            ranked.add(new Ranked(match.entry().path(), score, 1));
        }
        ranked.sort(Comparator.comparingDouble(Ranked::score).reversed().thenComparing(Ranked::path));
        return ranked;
    }
}
