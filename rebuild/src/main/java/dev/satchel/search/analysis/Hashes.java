package dev.satchel.search.analysis;

/** Quick 64-bit hashes that tell texts apart. They are no defence against someone who wants a collision. */
public final class Hashes {
    private Hashes() {}

    public static long of(String text) {
        long hash = text.length();
        for (int at = 0; at < text.length(); at++) {
            hash = (Long.rotateLeft(hash, 23) ^ text.charAt(at)) * 0x9E3779B97F4A7C15L;
        }
        return mix(hash, 0);
    }

    /** Combines two numbers, with the finalizer of SplitMix64. */
    public static long mix(long hash, long more) {
        long z = hash * 0x9E3779B97F4A7C15L + more;
        z = (z ^ (z >>> 30)) * 0xBF58476D1CE4E5B9L;
        z = (z ^ (z >>> 27)) * 0x94D049BB133111EBL;
        return z ^ (z >>> 31);
    }
}
