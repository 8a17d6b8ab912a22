package dev.satchel.search;

import java.util.Arrays;
import java.util.function.Function;

/** A text's words and pairs of words, as {@code related} and {@code tidy} compare them, in at most a few kilobytes. */
public final class Wording {
    public static final double NEAR = Duplicates.THRESHOLD;
    public static final int BANDS = Duplicates.BANDS;
    private static final int SAMPLE = 256;

    /** The lowest hashes, which of a long text are a fair sample. */
    private final long[] hashes;

    private final int[] buckets = new int[BANDS];

    private Wording(long[] all) {
        hashes = Arrays.copyOf(all, Math.min(all.length, SAMPLE));
        Arrays.setAll(buckets, band -> (int) Duplicates.bucket(hashes, band));
    }

    /** For one thread. */
    public static Function<String, Wording> reader() {
        Duplicates duplicates = new Duplicates();
        return text -> new Wording(duplicates.wording(text));
    }

    /** Texts that are {@link #NEAR} nearly always have the same bucket in some band. */
    public int bucket(int band) {
        return buckets[band];
    }

    /** From 0 to 1. */
    public double likeness(Wording other) {
        long end = Math.min(end(), other.end());
        return Duplicates.similarity(upTo(end), other.upTo(end));
    }

    private long end() {
        return hashes.length < SAMPLE ? Long.MAX_VALUE : hashes[SAMPLE - 1];
    }

    private long[] upTo(long end) {
        int at = Arrays.binarySearch(hashes, end);
        int length = at < 0 ? -at - 1 : at + 1;
        return length == hashes.length ? hashes : Arrays.copyOf(hashes, length);
    }
}
