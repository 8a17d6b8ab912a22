package dev.satchel.sync;

import static java.util.Objects.requireNonNull;

import dev.satchel.files.PathRules;
import dev.satchel.filter.Filters;
import dev.satchel.git.Blob;
import dev.satchel.git.Delta;
import dev.satchel.git.ObjectWriter;
import dev.satchel.internal.scope.Metadata;
import dev.satchel.internal.scope.MetadataCache;
import dev.satchel.internal.scope.MetadataIndex;
import dev.satchel.internal.scope.ProjectName;
import dev.satchel.internal.scope.References;
import dev.satchel.memory.Layout;
import dev.satchel.memory.Memory;
import dev.satchel.memory.Source;
import dev.satchel.memory.Tier;
import dev.satchel.store.Store;
import dev.satchel.text.Text;
import java.io.IOException;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.stream.Collectors;

/**
 * Lets each {@code supersedes} follow a memory that was renamed without it: on another device at the same time, with
 * plain git, or by a release that does not know the field. Otherwise the old fact would be current again.
 */
final class RenamedMemories {
    private final Store store;
    private final Filters filters;
    private final ObjectWriter writer;

    /** The tree after a pull, which is changed in place. */
    private final Map<String, Blob> files;

    RenamedMemories(Store store, Filters filters, ObjectWriter writer, Map<String, Blob> files) {
        this.store = store;
        this.filters = filters;
        this.writer = writer;
        this.files = files;
    }

    /** Mends this device's memories, for what the pull has renamed. */
    void followTheirs(List<Delta> pulled) throws IOException {
        if (pulled.stream().anyMatch(RenamedMemories::isRemoval)) {
            MetadataIndex index =
                    MetadataCache.outsideArchive(store, store.memories().unarchivedFiles(), Map.of());
            follow(
                    pulled,
                    index.declared().stream()
                            .filter(memory -> !memory.supersedes().isEmpty())
                            .map(Metadata::path)
                            .toList());
        }
    }

    /** Mends the memories that the remote has changed since {@code base}, for what this device has renamed. */
    void followOurs(Map<String, Blob> base, Map<String, Blob> theirs) throws IOException {
        List<Delta> merged = Delta.between(theirs, files);
        if (merged.stream().anyMatch(RenamedMemories::isRemoval)) {
            follow(
                    merged,
                    Delta.between(base, theirs).stream()
                            .map(Delta::path)
                            .filter(Source::isMemory)
                            .toList());
        }
    }

    private void follow(List<Delta> deltas, List<String> suspects) throws IOException {
        writer.flush();
        Map<String, List<Delta>> removed = deltas.stream()
                .filter(RenamedMemories::isRemoval)
                .collect(Collectors.groupingBy(delta -> stem(delta.path())));
        Renames renames = suspects.isEmpty() ? null : new Renames(store.git(), filters, deltas);
        for (String path : suspects) {
            Blob blob = files.get(path);
            if (blob == null || !isReadable(blob) || filters.refusal(path).isPresent()) {
                continue;
            }
            byte[] bytes = filters.toPlain(path, store.git().read(blob));
            Metadata from = Metadata.of(Memory.parse(path, bytes));
            List<String> names = new ArrayList<>();
            for (String name : from.supersedes()) {
                names.add(newName(from, removed.getOrDefault(stem(name), List.of()), requireNonNull(renames))
                        .orElse(name));
            }
            Text text = Text.decode(bytes);
            if (!names.equals(from.supersedes()) && text.roundTrips(bytes)) {
                byte[] mended = text.encode(Metadata.withList(text.content(), Metadata.SUPERSEDES, names));
                files.put(path, writer.blob(filters.toStored(path, mended).orElseThrow(), blob.isExecutable()));
            }
        }
    }

    private Optional<String> newName(Metadata from, List<Delta> namesakes, Renames renames) throws IOException {
        for (Delta old : namesakes) {
            Blob blob = requireNonNull(old.before());
            String target = isReadable(blob)
                            && files.keySet().stream()
                                    .noneMatch(path -> Source.isMemory(path)
                                            && Tier.key(path).equals(Tier.key(old.path())))
                    ? renames.find(old.path(), blob)
                    : null;
            if (target != null && Source.isMemory(target) && !target.equals(from.path())) {
                ProjectName project = Metadata.of(Memory.parse(
                                old.path(),
                                filters.toPlain(old.path(), store.git().read(blob))))
                        .project();
                if (project.overlaps(from.project())) {
                    return Optional.of(References.to(target, project, from));
                }
            }
        }
        return Optional.empty();
    }

    private boolean isReadable(Blob blob) throws IOException {
        return blob.isFile() && store.git().size(blob) <= Layout.MAX_FILE_BYTES;
    }

    private static boolean isRemoval(Delta delta) {
        return delta.after() == null && Source.isMemory(delta.path());
    }

    private static String stem(String name) {
        return PathRules.fold(PathRules.withoutMarkdownEnding(PathRules.fileName(name)));
    }
}
