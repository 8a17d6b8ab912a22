package dev.satchel.internal.privacy;

import java.io.DataOutputStream;
import java.io.IOException;
import java.nio.BufferUnderflowException;
import java.nio.ByteBuffer;
import java.util.Arrays;
import java.util.stream.LongStream;

/** A set of hashes, small enough to hold one for each word of a store. */
final class Hashes {
    static final Hashes NONE = new Hashes(new long[0]);

    private final long[] sorted;

    private Hashes(long[] sorted) {
        this.sorted = sorted;
    }

    static Hashes of(LongStream hashes) {
        long[] all = hashes.toArray();
        Arrays.sort(all);
        int distinct = 0;
        for (int i = 0; i < all.length; i++) {
            if (i == 0 || all[i] != all[distinct - 1]) {
                all[distinct++] = all[i];
            }
        }
        return new Hashes(Arrays.copyOf(all, distinct));
    }

    static Hashes read(ByteBuffer in) {
        int size = in.getInt();
        if (size < 0 || size > in.remaining() / Long.BYTES) {
            throw new BufferUnderflowException();
        }
        long[] sorted = new long[size];
        in.asLongBuffer().get(sorted);
        in.position(in.position() + size * Long.BYTES);
        return new Hashes(sorted);
    }

    void write(DataOutputStream out) throws IOException {
        ByteBuffer bytes = ByteBuffer.allocate(sorted.length * Long.BYTES);
        bytes.asLongBuffer().put(sorted);
        out.writeInt(sorted.length);
        out.write(bytes.array());
    }

    boolean has(long hash) {
        return Arrays.binarySearch(sorted, hash) >= 0;
    }

    int size() {
        return sorted.length;
    }

    LongStream stream() {
        return Arrays.stream(sorted);
    }

    Hashes plus(Hashes other) {
        return other.size() == 0 ? this : of(LongStream.concat(stream(), other.stream()));
    }

    Hashes minus(Hashes other) {
        return new Hashes(stream().filter(hash -> !other.has(hash)).toArray());
    }

    Hashes sharedWith(Hashes other) {
        return size() > other.size()
                ? other.sharedWith(this)
                : new Hashes(stream().filter(other::has).toArray());
    }
}
