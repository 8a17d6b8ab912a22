package dev.satchel.search.meaning;

import dev.satchel.search.keyword.Entry;
import dev.satchel.search.meaning.VectorCache.Part;
import java.util.ArrayList;
import java.util.Arrays;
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

    /** How many of the roughly nearest are measured exactly, at least. */
    private static final int SHORTLIST = 200;

    /** The cosine of a memory's nearest passage, and the line where that starts. */
    public record Nearness(double cosine, int line) {}

    /** Scans the signs of all vectors, which unlike a graph needs no building and works under any filter. */
    static Neighbours find(
            Embedding query, VectorCache cache, List<Entry> among, Predicate<String> paths, List<Entry> also) {
        long passages = 0;
        long[] order = new long[among.size()];
        int count = 0;
        for (int i = 0; i < among.size(); i++) {
            List<Part> parts = cache.partsOf(among.get(i).digest());
            if (parts != null && !parts.isEmpty()) {
                passages += parts.size();
                long distance = Embedding.DIMENSIONS;
                for (int part = 0; part < parts.size(); part++) {
                    distance = Math.min(
                            distance, query.roughDistance(parts.get(part).embedding()));
                }
                order[count++] = (distance << 32) | i;
            }
        }
        Arrays.sort(order, 0, count);
        List<Entry> shortlist = new ArrayList<>(also);
        for (int i = 0; i < count && shortlist.size() < also.size() + SHORTLIST; i++) {
            Entry entry = among.get((int) order[i]);
            if (paths.test(entry.path())) {
                shortlist.add(entry);
            }
        }
        Map<String, Nearness> byPath = new HashMap<>();
        for (Entry entry : shortlist) {
            List<Part> parts = cache.partsOf(entry.digest());
            if (parts != null && !parts.isEmpty()) {
                byPath.computeIfAbsent(entry.path(), path -> nearness(query, parts));
            }
        }
        // The more passages there are, the nearer the nearest comes to any query by chance.
        return new Neighbours(byPath, 0.17 + 0.026 * Math.log((double) Math.max(passages, 16)), true);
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
