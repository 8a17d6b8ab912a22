package dev.satchel.conversations;

import java.util.HashMap;
import java.util.Map;

/** A set of lines by their ids. It holds plain longs, since a transcript may have millions. */
final class LineIds {
    private static final long GOLDEN = 0x9E3779B97F4A7C15L;

    private final Map<Long, Integer> repeats = new HashMap<>();
    private long[] slots = new long[64];
    private int size;

    /** Adds a file's next line and returns its id. A line that the file repeats, as a title may be, gets another. */
    long addNext(LogLine line) {
        long hash = line.hash();
        if (add(hash)) {
            return hash;
        }
        long id = hash + GOLDEN * repeats.merge(hash, 1, Integer::sum);
        add(id);
        return id;
    }

    /** Whether it was new. */
    boolean add(long id) {
        if (contains(id)) {
            return false;
        }
        if (++size > slots.length / 4 * 3) {
            long[] old = slots;
            slots = new long[2 * old.length];
            for (long each : old) {
                if (each != 0) {
                    slots[slotOf(each)] = each;
                }
            }
        }
        slots[slotOf(stored(id))] = stored(id);
        return true;
    }

    boolean contains(long id) {
        return slots[slotOf(stored(id))] != 0;
    }

    /** Zero marks a free slot. */
    private static long stored(long id) {
        return id == 0 ? 1 : id;
    }

    private int slotOf(long stored) {
        int slot = (int) ((stored * GOLDEN) >>> 33) & (slots.length - 1);
        while (slots[slot] != 0 && slots[slot] != stored) {
            slot = (slot + 1) & (slots.length - 1);
        }
        return slot;
    }
}
