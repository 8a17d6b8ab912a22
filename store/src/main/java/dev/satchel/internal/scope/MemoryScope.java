package dev.satchel.internal.scope;

import dev.satchel.memory.Source;
import dev.satchel.memory.Tier;
import dev.satchel.store.Store;
import java.io.IOException;
import java.time.Instant;

/** A store's memories as seen from one project at one time. */
public record MemoryScope(MetadataIndex index, Place place, Instant now) {
    /** From the working directory, now. */
    public static MemoryScope of(Store store) throws IOException {
        return of(store, MetadataCache.all(store), Place.of(store));
    }

    public static MemoryScope of(Store store, MetadataIndex index, Place place) {
        return new MemoryScope(index, place, store.now());
    }

    public MemoryState state(String path) {
        if (index.isSuperseded(path)) {
            return MemoryState.SUPERSEDED;
        } else if (index.of(path).hasExpiredAt(now)) {
            return MemoryState.EXPIRED;
        }
        return Tier.ARCHIVE.holds(path) ? MemoryState.ARCHIVED : MemoryState.CURRENT;
    }

    public ProjectName project(String path) {
        return index.of(path).project();
    }

    public boolean isOfThisProject(String path) {
        return place.owns(project(path));
    }

    /** Whether it is this project's or holds everywhere. A workspace is another agent's, and holds only there. */
    public boolean holdsHere(String path) {
        return Source.of(path).kind() != Source.Kind.WORKSPACE && place.gets(project(path));
    }

    /** Whether an agent may be given it unasked, as true. */
    public boolean isCurrentHere(String path) {
        return state(path) == MemoryState.CURRENT && holdsHere(path);
    }
}
