package dev.satchel.search.keyword;

import dev.satchel.memory.Memory;
import dev.satchel.search.analysis.Hashes;
import org.jspecify.annotations.Nullable;

/** A memory that the index holds, and a hash of its name and content. */
public record Entry(String path, long digest) {
    public static Entry of(Memory memory) {
        return new Entry(memory.path(), Hashes.mix(Hashes.of(memory.content()), Hashes.of(memory.name())));
    }

    // Written out, since the generated ones take 10 ms to link and every search calls them.
    @Override
    public boolean equals(@Nullable Object other) {
        return other instanceof Entry entry && digest == entry.digest && path.equals(entry.path);
    }

    @Override
    public int hashCode() {
        return path.hashCode() ^ Long.hashCode(digest);
    }
}
