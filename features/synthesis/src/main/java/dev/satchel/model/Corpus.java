package dev.satchel.model;

import dev.satchel.files.FileStat;
import dev.satchel.memory.Memory;
import dev.satchel.memory.MemoryFilter;
import dev.satchel.memory.Source;
import dev.satchel.memory.Tier;
import dev.satchel.store.Store;
import java.io.IOException;
import java.util.ArrayList;
import java.util.List;
import java.util.Optional;

/** Chooses the memories that a model works from: the user's own, and those that their projects keep. */
public final class Corpus {
    private Corpus() {}

    /** The archive, which may be vast, counts only when the filter asks for it. */
    public static List<Memory> of(Store store, MemoryFilter asked) throws IOException {
        MemoryFilter filter = new MemoryFilter(asked.tier(), asked.type(), asked.tags(), projectName(asked.project()));
        if (filter.tier() == Tier.ARCHIVE) {
            return store.memories().list(filter);
        }
        List<FileStat> files = new ArrayList<>(store.memories().activeFiles());
        files.addAll(store.memories().searchedFiles(Source.Kind.PROJECT.folder()));
        List<Memory> memories = new ArrayList<>();
        for (FileStat file : files) {
            Optional<Memory> memory = store.memories().read(file);
            memory.map(Corpus::inItsProject).filter(filter::accepts).ifPresent(memories::add);
        }
        return memories;
    }

    /** What a memory's {@code project} field calls the project of this id. */
    public static String projectName(String id) {
        return id.replaceFirst("-[0-9a-f]{8}$", "");
    }

    private static Memory inItsProject(Memory m) {
        String id = Source.of(m.path()).name();
        String project = id.isEmpty() ? m.project() : projectName(id);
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
