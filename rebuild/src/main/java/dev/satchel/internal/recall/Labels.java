package dev.satchel.internal.recall;

import dev.satchel.files.FileStat;
import dev.satchel.history.Dates;
import dev.satchel.internal.scope.MemoryScope;
import dev.satchel.internal.scope.Metadata;
import dev.satchel.internal.scope.MetadataCache;
import dev.satchel.internal.scope.MetadataIndex;
import dev.satchel.internal.scope.Place;
import dev.satchel.memory.Memory;
import dev.satchel.memory.Tier;
import dev.satchel.store.Store;
import java.io.IOException;
import java.time.Duration;
import java.time.Instant;
import java.time.LocalDate;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import org.jspecify.annotations.Nullable;

/** Works out each memory's {@link MemoryLabel}. It reads the dates, and asks the project's git, only when it must. */
public final class Labels {
    private final Store store;
    private final MemoryScope scope;
    private final @Nullable ProjectHistory history;
    private final @Nullable GoneFiles gone;
    private @Nullable Dates dates;
    private boolean withArchive;

    public Labels(Store store, MemoryScope scope) {
        this(store, scope, historyOf(store, scope.place()));
    }

    public Labels(Store store, MemoryScope scope, @Nullable ProjectHistory history) {
        this.store = store;
        this.scope = scope;
        this.history = history;
        gone = history == null ? null : new GoneFiles(history);
    }

    /** Null outside a repository. */
    public static @Nullable ProjectHistory historyOf(Store store, Place place) {
        return place.project().isPresent()
                ? ProjectHistory.hurried(store, place.project().get())
                : null;
    }

    /** For a door that shows one memory. */
    public static MemoryLabel ofOne(Store store, Memory memory) throws IOException {
        MetadataIndex index = Tier.ARCHIVE.holds(memory.path())
                ? MetadataCache.all(store)
                : MetadataCache.outsideArchive(store, store.memories().unarchivedFiles(), Map.of());
        return new Labels(store, MemoryScope.of(store, index, Place.of(store))).of(memory);
    }

    public MemoryScope scope() {
        return scope;
    }

    /** Of the current project. */
    public Optional<ProjectHistory> history() {
        return Optional.ofNullable(history);
    }

    public MemoryLabel of(Memory memory) throws IOException {
        return of(memory.path(), checksFiles(memory.path()) ? CitedFiles.in(memory) : List.of());
    }

    /** Reads the memory, if its citations matter. */
    public MemoryLabel of(String path) throws IOException {
        Optional<Memory> memory = checksFiles(path) ? store.memories().read(path) : Optional.empty();
        return memory.isPresent() ? of(memory.get()) : of(path, List.of());
    }

    public MemoryLabel of(String path, List<String> cited) throws IOException {
        Optional<FileStat> file = store.folder().stat(path);
        Instant modified = file.isPresent() ? dates(Tier.ARCHIVE.holds(path)).changed(file.get()) : store.now();
        List<String> goneFiles = new ArrayList<>();
        for (String name : cited) {
            if (gone != null && checksFiles(path) && gone.isGone(name, scope.isOfThisProject(path))) {
                goneFiles.add(name);
            }
        }
        Metadata metadata = scope.index().of(path);
        Optional<LocalDate> lastDay = metadata.lastDay();
        return new MemoryLabel(
                metadata.project().label(),
                scope.state(path),
                modified,
                Duration.between(modified, store.now()),
                lastDay.isPresent() ? lastDay.get().toString() : "",
                scope.index().replacementsOf(path),
                goneFiles);
    }

    public Dates dates(boolean archive) throws IOException {
        if (dates == null || (archive && !withArchive)) {
            dates = archive ? Dates.byHistory(store) : Dates.outsideArchive(store);
            withArchive = archive;
        }
        return dates;
    }

    private boolean checksFiles(String path) {
        return gone != null && scope.holdsHere(path);
    }
}
