package dev.satchel.search.meaning;

import java.io.IOException;
import java.nio.ByteBuffer;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.HashSet;
import java.util.Iterator;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.concurrent.ConcurrentHashMap;
import java.util.concurrent.atomic.AtomicLong;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/** The vector of each passage by its text, and the passages of each memory by its content. Thread-safe. */
final class VectorCache {
    /** Rename it whenever the same content would give other passages or vectors. */
    private static final String FILE = "vectors-1";

    private static final byte VECTOR = 1;
    private static final byte MEMORY = 2;

    /** What a vector takes of the heap, with its place in both maps and in a sieve. */
    private static final int HEAP_BYTES = 650;

    /** A passage of a memory, with its vector. */
    record Part(long key, int line, Embedding embedding) {}

    private final Map<Long, Embedding> vectors = new ConcurrentHashMap<>();
    private final Map<Long, List<Part>> memories = new ConcurrentHashMap<>();
    private final List<byte[]> unsaved = new ArrayList<>();
    private final RecordLog log;
    private final AtomicLong version = new AtomicLong();
    private final long capacity;
    private volatile boolean saving = true;

    /** Holds no more vectors than fit in about {@code heapBytes}. */
    VectorCache(Path directory, long heapBytes) {
        capacity = heapBytes / HEAP_BYTES;
        log = new RecordLog(directory.resolve(FILE), this::read);
    }

    /** Learns what other processes have embedded. */
    synchronized void refresh() {
        log.catchUp();
    }

    /** The passages of the memory with this content; null if it is not embedded yet. */
    @Nullable
    List<Part> partsOf(long digest) {
        return memories.get(digest);
    }

    boolean has(Passage passage) {
        return vectors.containsKey(passage.key());
    }

    /** A number that changes when {@link #partsOf} would answer otherwise. */
    long version() {
        return version.get();
    }

    boolean isFull() {
        return vectors.size() >= capacity;
    }

    /** Whether the last write reached the disk. */
    boolean isSaving() {
        return saving;
    }

    synchronized void add(Passage passage, Embedding embedding) {
        vectors.put(passage.key(), embedding);
        unsaved.add(record(passage.key(), embedding));
    }

    /** Records a memory as embedded, if all its passages are. */
    synchronized void add(long digest, List<Passage> passages) {
        List<Part> parts = new ArrayList<>();
        for (Passage passage : passages) {
            Embedding embedding = vectors.get(passage.key());
            if (embedding == null) {
                return;
            }
            parts.add(new Part(passage.key(), passage.line(), embedding));
        }
        memories.put(digest, List.copyOf(parts));
        version.incrementAndGet();
        unsaved.add(record(digest, parts));
    }

    synchronized void save() {
        try {
            if (!unsaved.isEmpty()) {
                log.append(unsaved, this::records);
                saving = true;
            }
        } catch (IOException e) {
            saving = false;
        }
        unsaved.clear();
    }

    /** Makes the file hold all that this process knows, less the memories that are gone once those are many, or {@code now}. */
    synchronized void tidy(Set<Long> digests, boolean now) {
        boolean sound = log.catchUp();
        if (now && digests.containsAll(memories.keySet())) {
            return;
        }
        boolean wasteful = now || memories.size() > digests.size() * 1.25;
        if (wasteful) {
            memories.keySet().retainAll(digests);
            version.incrementAndGet();
            Set<Long> used = new HashSet<>();
            memories.values().forEach(parts -> parts.forEach(part -> used.add(part.key())));
            vectors.keySet().retainAll(used);
        }
        try {
            if (wasteful || !sound || !saving) {
                log.replace(this::records);
                saving = true;
            }
        } catch (IOException e) {
            saving = false;
        }
    }

    private Iterator<byte[]> records() {
        return Stream.concat(
                        vectors.entrySet().stream().map(entry -> record(entry.getKey(), entry.getValue())),
                        memories.entrySet().stream().map(entry -> record(entry.getKey(), entry.getValue())))
                .iterator();
    }

    private static byte[] record(long key, Embedding embedding) {
        ByteBuffer out = ByteBuffer.allocate(1 + Long.BYTES + Embedding.BYTES);
        embedding.write(out.put(VECTOR).putLong(key));
        return out.array();
    }

    private static byte[] record(long digest, List<Part> parts) {
        ByteBuffer out = ByteBuffer.allocate(1 + Long.BYTES + parts.size() * (Long.BYTES + Integer.BYTES));
        out.put(MEMORY).putLong(digest);
        for (Part part : parts) {
            out.putLong(part.key()).putInt(part.line());
        }
        return out.array();
    }

    private void read(ByteBuffer in) {
        byte kind = in.get();
        long id = in.getLong();
        if (kind == VECTOR) {
            if (!isFull()) {
                vectors.putIfAbsent(id, Embedding.read(in));
            }
            return;
        }
        List<Part> parts = new ArrayList<>();
        while (in.hasRemaining()) {
            long key = in.getLong();
            Embedding embedding = vectors.get(key);
            if (embedding == null) {
                // There was no room for the vector, or another process dropped it. The memory counts as not embedded.
                return;
            }
            parts.add(new Part(key, in.getInt(), embedding));
        }
        memories.put(id, List.copyOf(parts));
        version.incrementAndGet();
    }
}
