package dev.satchel.importing;

import dev.satchel.edit.Arrivals;
import dev.satchel.edit.Draft;
import dev.satchel.files.PathRules;
import dev.satchel.filter.Filters;
import dev.satchel.history.ImportLog;
import dev.satchel.internal.scope.Metadata;
import dev.satchel.internal.scope.ProjectName;
import dev.satchel.memory.Layout;
import dev.satchel.memory.Memory;
import dev.satchel.merge.Conflicts;
import dev.satchel.merge.Merge;
import dev.satchel.merge.Merged;
import dev.satchel.merge.Version;
import dev.satchel.plan.Change;
import dev.satchel.plan.Plan;
import dev.satchel.store.Project;
import dev.satchel.store.Store;
import dev.satchel.text.Words;
import java.io.IOException;
import java.nio.file.Files;
import java.time.Instant;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.Collections;
import java.util.HashMap;
import java.util.HashSet;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;

/** Makes a plan of the imported files. A memory whose name is taken gets another; any other file is merged. */
final class ImportPlanner {
    private final ImportSource source;
    private final Store store;
    private final ImportKeys keys;
    private final ProjectName project;

    /** Where each key of the log went. */
    private final Map<String, List<String>> logged = new HashMap<>();

    private final Map<String, Change> changes = new LinkedHashMap<>();
    /** By folded path, so that a name in another letter case is the same file. */
    private final Map<String, String> spellings = new HashMap<>();

    ImportPlanner(ImportSource source, ProjectName project) throws IOException {
        this.source = source;
        this.store = source.store();
        this.keys = new ImportKeys(source.gate(), new Filters(store));
        this.project = project;
        ImportLog.read(store).values().stream()
                .flatMap(List::stream)
                .forEach(entry -> logged.computeIfAbsent(entry.key(), key -> new ArrayList<>())
                        .add(entry.path()));
        if (source.items().stream().anyMatch(item -> !Layout.isMemory(item.path()))) {
            new Draft(store).files().forEach(path -> spellings.put(PathRules.fold(path), path));
        }
    }

    Import.Result result(Format format) throws IOException {
        List<Change> incoming = source.items().stream()
                .map(item -> Change.of(item.path(), null, item.bytes()))
                .toList();
        Arrivals arrivals = Arrivals.of(store, incoming, project, source.skipped(), source.warnings());
        Set<String> seen = new HashSet<>();
        List<ImportLog.Entry> log = new ArrayList<>();
        source.progress().begin("Comparing", source.items().size());
        for (ImportedFile item : source.items()) {
            source.progress().step();
            if (!store.folder().isReachable(item.path())) {
                source.skip(item.origin(), "it has no plain path in the store");
                continue;
            }
            List<String> itsKeys = keys.of(item, item.path());
            String key = itsKeys.get(0);
            if (PathRules.fileName(item.path()).equalsIgnoreCase(Layout.ATTRIBUTES)) {
                source.skip(item.origin(), "it could change what this store encrypts");
            } else if (!store.folder().hasRoomFor(item.path())) {
                source.skip(item.origin(), "a link, a folder or another file is in its way in the store");
            } else if (item.bytes().length > Layout.MAX_FILE_BYTES) {
                source.skip(item.origin(), "over the limit of 10 MB");
            } else if (wasImported(item, itsKeys) || wasUnderItsName(item)) {
                source.skip(item.origin(), "imported before");
            } else if (!seen.add(key)) {
                source.skip(item.origin(), "the source has it twice");
            } else {
                Optional<Change> change = Layout.isMemory(item.path())
                        ? arrivals.place(item.origin(), item.path(), item.bytes())
                        : merge(item);
                change.ifPresent(made -> changes.put(made.path(), made));
                change.ifPresent(made -> log.add(new ImportLog.Entry(key, item.time(), made.path())));
            }
        }
        List<Change> all = new ArrayList<>(changes.values());
        List<String> conflicts = all.stream()
                .filter(change -> PathRules.isMarkdown(change.path()) && change.before() == null)
                .filter(change -> change.after() != null
                        && Conflicts.mayHold(change.after())
                        && !Conflicts.find(change.after()).isEmpty())
                .map(Change::path)
                .toList();
        String summary = "import " + Words.count(all.size(), "file") + " from " + format.label();
        // So that tidy proposes no project for what the user wanted everywhere.
        boolean everywhere = source.options().project() != null && project.isEverywhere();
        all.addAll(ImportLog.record(store, (everywhere ? "everywhere-" : "") + format.label(), log));
        return new Import.Result(
                format,
                new Plan(summary, all, source.warnings()),
                source.skipped(),
                conflicts,
                source.conversations(),
                project.label());
    }

    /** Two projects may each have a file of one name and text, and then each gets it. */
    private boolean wasImported(ImportedFile item, List<String> itsKeys) throws IOException {
        List<String> all = new ArrayList<>(itsKeys);
        Optional<String> other = source.otherPath(item.origin());
        if (other.isPresent()) {
            all.addAll(keys.of(item, other.get()));
        }
        for (String key : all) {
            for (String path : logged.getOrDefault(key, List.of())) {
                if (other.isEmpty() || !isOfAnotherProject(path, item)) {
                    return true;
                }
            }
        }
        return false;
    }

    private boolean isOfAnotherProject(String path, ImportedFile item) throws IOException {
        ProjectName named = Metadata.of(Memory.parse(item.path(), item.bytes())).project();
        ProjectName own = named.isEverywhere() ? project : named;
        return Layout.isMemory(path)
                && store.memories()
                        .read(path)
                        .filter(memory -> !Metadata.of(memory).project().overlaps(own))
                        .isPresent();
    }

    /** A project that was imported by its name moves to its remote's id when it is linked. */
    private boolean wasUnderItsName(ImportedFile item) throws IOException {
        String[] parts = item.path().split("/", 3);
        if (parts.length < 3 || !parts[0].equals("repos")) {
            return false;
        }
        String byName = "repos/" + Project.namesOf(parts[1]).get(1);
        return !Files.exists(store.root().resolve(byName))
                && !Collections.disjoint(logged.keySet(), keys.of(item, byName + "/" + parts[2]));
    }

    private Optional<Change> merge(ImportedFile item) throws IOException {
        String path = spellings.computeIfAbsent(PathRules.fold(item.path()), folded -> item.path());
        Change earlier = changes.get(path);
        byte[] before = earlier != null ? earlier.before() : store.folder().read(path);
        byte[] present = earlier != null ? earlier.after() : before;
        if (present == null) {
            return Optional.of(new Change(path, null, null, item.bytes(), item.executable()));
        }
        // What is there counts as the later version, so its values hold where the two cannot both.
        Version imported = new Version(item.bytes(), "import", Instant.EPOCH);
        Merged merged = Merge.merge(path, null, new Version(present, "store", store.now()), imported);
        byte[] bytes =
                merged instanceof Merged.Conflicted && Conflicts.find(present).isEmpty()
                        ? Conflicts.resolve(merged.bytes(), Conflicts::both)
                        : merged.bytes();
        boolean clash = merged instanceof Merged.BothCopies;
        if (Arrays.equals(bytes, present)) {
            source.skip(item.origin(), clash ? "another version is in the store, and stays" : "already in the store");
            return Optional.empty();
        } else if (!path.equals(Layout.INDEX)) {
            source.warn(item.origin() + " is merged into another version of " + path
                    + (clash ? ", whose values hold where both have one." : "."));
        }
        return Optional.of(new Change(path, null, before, bytes, item.executable()));
    }
}
