package dev.satchel.search.meaning;

import dev.satchel.search.keyword.Entry;
import dev.satchel.search.meaning.VectorCache.Part;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.function.Predicate;

/**
 * The signs of some memories' vectors in one array, to find the roughly nearest by one pass over it. Immutable.
 *
 * <p>Unlike a graph, it is made in a moment, needs nothing on disk and works under any filter.
 */
final class Sieve {
    private final List<Entry> among;
    private final long version;
    private final List<Entry> embedded = new ArrayList<>();
    private final List<Entry> missing = new ArrayList<>();
    /** For each embedded memory, where its signs end. */
    private final int[] ends;

    private final long[] signs;

    Sieve(List<Entry> among, VectorCache cache) {
        this.among = among;
        version = cache.version();
        ends = new int[among.size()];
        List<Part> all = new ArrayList<>();
        for (Entry entry : among) {
            List<Part> parts = cache.partsOf(entry.digest());
            if (parts == null) {
                missing.add(entry);
            } else if (!parts.isEmpty()) {
                all.addAll(parts);
                ends[embedded.size()] = all.size() * Embedding.SIGN_WORDS;
                embedded.add(entry);
            }
        }
        signs = new long[all.size() * Embedding.SIGN_WORDS];
        for (int i = 0; i < all.size(); i++) {
            all.get(i).embedding().copySigns(signs, i * Embedding.SIGN_WORDS);
        }
    }

    /** Whether this is still the sieve for these memories. Given the very same list, it answers at once. */
    boolean isFor(List<Entry> memories, VectorCache cache) {
        return version == cache.version() && among.equals(memories);
    }

    /** The memories that are not embedded yet. */
    List<Entry> missing() {
        return missing;
    }

    int passages() {
        return signs.length / Embedding.SIGN_WORDS;
    }

    int passages(Predicate<String> paths) {
        int words = 0;
        for (int i = 0; i < embedded.size(); i++) {
            words += paths.test(embedded.get(i).path()) ? ends[i] - (i == 0 ? 0 : ends[i - 1]) : 0;
        }
        return words / Embedding.SIGN_WORDS;
    }

    /** Up to {@code most} memories whose paths pass the filter, roughly the nearest. */
    List<Entry> nearest(Embedding query, Predicate<String> paths, int most) {
        long[] order = new long[embedded.size()];
        for (int i = 0, at = 0; i < order.length; i++) {
            long distance = Embedding.DIMENSIONS;
            for (; at < ends[i]; at += Embedding.SIGN_WORDS) {
                distance = Math.min(distance, query.roughDistance(signs, at));
            }
            order[i] = (distance << 32) | i;
        }
        Arrays.sort(order);
        List<Entry> nearest = new ArrayList<>();
        for (int i = 0; i < order.length && nearest.size() < most; i++) {
            Entry entry = embedded.get((int) order[i]);
            if (paths.test(entry.path())) {
                nearest.add(entry);
            }
        }
        return nearest;
    }
}
