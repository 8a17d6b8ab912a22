package dev.satchel.search.keyword;

import dev.satchel.memory.Memory;
import dev.satchel.search.analysis.Hashes;

/** A memory that the index holds, and a hash of its content. */
public record Entry(String path, long digest) {
    public static Entry of(Memory memory) {
        return new Entry(memory.path(), Hashes.of(memory.content()));
    }
}
