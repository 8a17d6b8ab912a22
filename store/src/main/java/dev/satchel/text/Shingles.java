package dev.satchel.text;

import java.util.Arrays;

/** The distinct runs of eight characters in a text, by which a renamed and edited file is known again. */
public final class Shingles {
    private final long[] hashes;

    private Shingles(long[] hashes) {
        this.hashes = hashes;
    }

    public static Shingles of(String content) {
        String text = content.strip();
        long[] hashes = new long[text.length()];
        long window = 0;
        for (int i = 0; i < hashes.length; i++) {
            window = window << 8 | ((text.charAt(i) ^ text.charAt(i) >> 8) & 0xff);
            // An odd factor loses nothing, and makes the order a random one.
            hashes[i] = window * 0x9E3779B97F4A7C15L;
        }
        Arrays.sort(hashes);
        int distinct = 0;
        for (int i = 0; i < hashes.length; i++) {
            if (i == 0 || hashes[i] != hashes[distinct - 1]) {
                hashes[distinct++] = hashes[i];
            }
        }
        return new Shingles(Arrays.copyOf(hashes, distinct));
    }

    public int size() {
        return hashes.length;
    }

    public int shared(Shingles other) {
        int shared = 0;
        for (long hash : hashes) {
            shared += Arrays.binarySearch(other.hashes, hash) >= 0 ? 1 : 0;
        }
        return shared;
    }

    /** A few of them, chosen so that alike texts have much the same few. */
    public long[] sample(int most) {
        return Arrays.copyOf(hashes, Math.min(most, hashes.length));
    }
}
