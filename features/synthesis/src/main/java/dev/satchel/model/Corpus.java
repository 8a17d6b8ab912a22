package dev.satchel.model;

import dev.satchel.files.FileStat;
import dev.satchel.internal.scope.MemoryScope;
import dev.satchel.internal.scope.Metadata;
import dev.satchel.internal.scope.MetadataCache;
import dev.satchel.internal.scope.Place;
import dev.satchel.memory.Memory;
import dev.satchel.memory.MemoryFilter;
import dev.satchel.memory.Tier;
import dev.satchel.store.Store;
import java.io.IOException;
import java.util.List;

/** Chooses the memories that a model works from: the user's own, and those that their projects keep. */
public final class Corpus {
    private Corpus() {}

    /** None that is superseded or expired. The archive, which may be vast, counts only when the filter asks for it. */
    public static List<Memory> of(Store store, MemoryFilter asked) throws IOException {
        MemoryScope scope = MemoryScope.of(store, MetadataCache.all(store), Place.named(store, asked.project()));
        MemoryFilter filter = new MemoryFilter(asked.tier(), asked.type(), asked.tags(), "");
        List<FileStat> files = store.memories().filesWithProjects();
        files.removeIf(file -> scope.state(file.path()).isOutdated()
                || (asked.tier() == null && Tier.ARCHIVE.holds(file.path()))
                || !(asked.project().isEmpty() || scope.isOfThisProject(file.path())));
        return store.memories().list(files, filter).stream()
                .map(Corpus::inItsProject)
                .toList();
    }

    /** What a memory's {@code project} field calls the project of this id. */
    public static String projectName(String id) {
        return id.replaceFirst("-[0-9a-f]{8}$", "");
    }

    private static Memory inItsProject(Memory m) {
        String project = Metadata.of(m).project().label();
        return new Memory(
                m.path(),
                m.name(),
                m.type(),
                m.description(),
                m.tags(),
                project,
                m.content(),
                m.bodyStart(),
                m.problem());
    }
}
