package dev.satchel.search.meaning;

import java.nio.ByteBuffer;
import java.util.List;
import org.apache.lucene.util.VectorUtil;

/** The direction of a text's meaning, in a byte a dimension. */
final class Embedding {
    static final int DIMENSIONS = 384;
    static final int SIGN_WORDS = DIMENSIONS / Long.SIZE;
    static final int BYTES = DIMENSIONS + DIMENSIONS / Byte.SIZE + Float.BYTES;

    private final byte[] values = new byte[DIMENSIONS];
    private final long[] signs = new long[SIGN_WORDS];
    private float length;

    private Embedding() {}

    static Embedding of(float[] vector) {
        float largest = Float.MIN_NORMAL;
        for (float value : vector) {
            largest = Math.max(largest, Math.abs(value));
        }
        Embedding embedding = new Embedding();
        for (int i = 0; i < DIMENSIONS; i++) {
            embedding.values[i] = (byte) Math.round(vector[i] / largest * Byte.MAX_VALUE);
            embedding.signs[i / Long.SIZE] |= vector[i] > 0 ? 1L << (i % Long.SIZE) : 0;
        }
        embedding.length = (float) Math.sqrt(Math.max(1, VectorUtil.dotProduct(embedding.values, embedding.values)));
        return embedding;
    }

    static Embedding mean(List<Embedding> embeddings) {
        float[] sum = new float[DIMENSIONS];
        for (Embedding embedding : embeddings) {
            for (int i = 0; i < DIMENSIONS; i++) {
                sum[i] += embedding.values[i] / embedding.length;
            }
        }
        return of(sum);
    }

    static Embedding read(ByteBuffer in) {
        Embedding embedding = new Embedding();
        in.get(embedding.values);
        for (int i = 0; i < embedding.signs.length; i++) {
            embedding.signs[i] = in.getLong();
        }
        embedding.length = in.getFloat();
        return embedding;
    }

    void write(ByteBuffer out) {
        out.put(values);
        for (long word : signs) {
            out.putLong(word);
        }
        out.putFloat(length);
    }

    double cosine(Embedding other) {
        return VectorUtil.dotProduct(values, other.values) / (length * other.length);
    }

    void copySigns(long[] into, int at) {
        System.arraycopy(signs, 0, into, at, SIGN_WORDS);
    }

    /** In how many dimensions the signs differ: a rough measure of the angle, at a small part of the cost. */
    int roughDistance(long[] others, int from) {
        int distance = 0;
        for (int i = 0; i < signs.length; i++) {
            distance += Long.bitCount(signs[i] ^ others[from + i]);
        }
        return distance;
    }
}
