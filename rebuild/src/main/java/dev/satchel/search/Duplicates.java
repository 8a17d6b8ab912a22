package dev.satchel.search;

import dev.satchel.memory.Memory;
import dev.satchel.search.analysis.Blocks;
import dev.satchel.search.analysis.Blocks.Block;
import dev.satchel.search.analysis.English;
import dev.satchel.search.analysis.Hashes;
import dev.satchel.search.analysis.Token;
import dev.satchel.search.analysis.Tokenizer;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.Comparator;
import java.util.HashMap;
import java.util.HashSet;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.function.Consumer;
import java.util.stream.LongStream;

/** Compares memories by their wording: the Jaccard similarity of their words and pairs of words. */
final class Duplicates {
    static final double THRESHOLD = 0.6;
    static final Comparator<Similar> CLOSEST_FIRST = Comparator.comparingDouble(Similar::similarity)
            .reversed()
            .thenComparing(Similar::path)
            .thenComparing(Similar::other);

    /** With these, two memories at the threshold share a band 99 times in 100, and closer ones nearly always. */
    static final int BANDS = 32;

    private static final int ROWS = 4;

    /** A longer text is known by its start, or its words would fill the memory. */
    private static final int CHARACTERS = 200_000;
    /** A thousand copies of one text are reported as a chain, not as half a million pairs. */
    private static final int NEIGHBOURS = 4;

    private final Tokenizer tokenizer = new Tokenizer();

    /** How often the memory has each term that is no stop word. */
    Map<String, Integer> termCounts(Memory memory) {
        Map<String, Integer> counts = new HashMap<>();
        terms(memory.description() + "\n" + memory.body(), term -> counts.merge(term, 1, Integer::sum));
        return counts;
    }

    /** The hashes of the memory's words and pairs of words, sorted. */
    long[] wording(Memory memory) {
        return wording(memory.body().isBlank() ? memory.description() : memory.body());
    }

    long[] wording(String text) {
        LongStream.Builder hashes = LongStream.builder();
        long[] previous = {0};
        terms(text, term -> {
            long hash = Hashes.of(term);
            hashes.add(hash);
            if (previous[0] != 0) {
                hashes.add(Hashes.mix(previous[0], hash));
            }
            previous[0] = hash;
        });
        return hashes.build().sorted().distinct().toArray();
    }

    static double similarity(long[] one, long[] other) {
        int shared = 0;
        for (int i = 0, j = 0; i < one.length && j < other.length; ) {
            int order = Long.compare(one[i], other[j]);
            shared += order == 0 ? 1 : 0;
            i += order <= 0 ? 1 : 0;
            j += order >= 0 ? 1 : 0;
        }
        return shared == 0 ? 0 : shared / (double) (one.length + other.length - shared);
    }

    /** Compares only the memories that MinHash puts in one bucket. */
    List<Similar> pairs(List<Memory> among) {
        List<Memory> memories =
                among.stream().sorted(Comparator.comparing(Memory::path)).toList();
        long[][] wordings = memories.stream().map(this::wording).toArray(long[][]::new);
        Set<Long> reported = new HashSet<>();
        List<Similar> pairs = new ArrayList<>();
        for (int band = 0; band < BANDS; band++) {
            // The bucket in the upper half and the memory in the lower, so that sorting gathers each bucket.
            long[] slots = new long[wordings.length];
            for (int i = 0; i < slots.length; i++) {
                slots[i] = (bucket(wordings[i], band) << 32) | i;
            }
            Arrays.sort(slots);
            for (int i = 0; i < slots.length; i++) {
                for (int j = i + 1; j <= i + NEIGHBOURS && j < slots.length && slots[i] >> 32 == slots[j] >> 32; j++) {
                    int one = (int) slots[i];
                    int other = (int) slots[j];
                    double similarity = similarity(wordings[one], wordings[other]);
                    if (similarity >= THRESHOLD && reported.add((long) one * slots.length + other)) {
                        pairs.add(new Similar(
                                memories.get(one).path(), memories.get(other).path(), similarity));
                    }
                }
            }
        }
        pairs.sort(CLOSEST_FIRST);
        return pairs;
    }

    static long bucket(long[] wording, int band) {
        long bucket = 0;
        for (int row = 0; row < ROWS; row++) {
            long multiplier = Hashes.mix(band + 1L, row) | 1;
            long least = Long.MAX_VALUE;
            for (long hash : wording) {
                least = Math.min(least, hash * multiplier);
            }
            bucket = Hashes.mix(bucket, least);
        }
        return bucket;
    }

    private void terms(String text, Consumer<String> action) {
        for (Block block : Blocks.each(text, 0)) {
            if (block.start() > CHARACTERS) {
                return;
            }
            for (Token token : tokenizer.tokens(text, block.start(), block.end())) {
                if (token.kind() == Token.Kind.PAIR
                        || (token.kind() == Token.Kind.WORD
                                && !English.isStopWord(text.substring(token.start(), token.end())))) {
                    action.accept(token.term());
                }
            }
        }
    }
}
