package dev.satchel.search.keyword;

import dev.satchel.memory.Memory;
import dev.satchel.search.analysis.Hashes;

/** A memory that the index holds, and a hash of its name and content. */
public record Entry(String path, long digest) {
    public static Entry of(Memory memory) {
        return new Entry(memory.path(), Hashes.mix(Hashes.of(memory.content()), Hashes.of(memory.name())));
    }
}
