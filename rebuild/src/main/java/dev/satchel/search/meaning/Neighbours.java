package dev.satchel.search.meaning;

import dev.satchel.search.keyword.Entry;
import dev.satchel.search.meaning.VectorCache.Part;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.function.Predicate;

/**
 * The memories nearest in meaning to a query.
 *
 * @param byPath the nearest, and those that were asked about, if they have vectors
 * @param enough the cosine from which a memory is about the query, whatever words it uses
 * @param understood whether the model knows the query's words, so that its cosines can include or exclude a memory
 */
public record Neighbours(Map<String, Nearness> byPath, double enough, boolean understood) {
    public static final Neighbours NONE = new Neighbours(Map.of(), 1, false);

    /** Fewer passages make a match by chance no rarer. */
    static final int FEW_PASSAGES = 16;

    /** How many of the roughly nearest are measured exactly, at least. */
    private static final int SHORTLIST = 200;

    /** The cosine of a memory's nearest passage, and the line where that starts. */
    public record Nearness(double cosine, int line) {}

    static Neighbours find(Embedding query, VectorCache cache, Sieve among, Predicate<String> paths, List<Entry> also) {
        List<Entry> shortlist = new ArrayList<>(also);
        shortlist.addAll(among.nearest(query, paths, SHORTLIST));
        Map<String, Nearness> byPath = new HashMap<>();
        for (Entry entry : shortlist) {
            List<Part> parts = cache.partsOf(entry.digest());
            if (parts != null && !parts.isEmpty()) {
                byPath.computeIfAbsent(entry.path(), path -> nearness(query, parts));
            }
        }
        // The more passages there are, the nearer the nearest comes to any query by chance.
        return new Neighbours(byPath, 0.17 + 0.026 * Math.log(Math.max(among.passages(), FEW_PASSAGES)), true);
    }

    private static Nearness nearness(Embedding query, List<Part> parts) {
        double best = -1;
        int line = 1;
        for (Part part : parts) {
            double cosine = query.cosine(part.embedding());
            if (cosine > best) {
                best = cosine;
                line = part.line();
            }
        }
        return new Nearness(best, line);
    }
}
