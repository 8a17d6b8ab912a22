package dev.satchel.importing;

import static java.nio.charset.StandardCharsets.UTF_8;

import dev.satchel.edit.Arrivals;
import dev.satchel.edit.Draft;
import dev.satchel.files.PathRules;
import dev.satchel.filter.Filters;
import dev.satchel.git.Blob;
import dev.satchel.history.ImportLog;
import dev.satchel.memory.Layout;
import dev.satchel.memory.Tier;
import dev.satchel.merge.Conflicts;
import dev.satchel.merge.Merge;
import dev.satchel.merge.Merged;
import dev.satchel.merge.Version;
import dev.satchel.plan.Change;
import dev.satchel.plan.Plan;
import dev.satchel.store.Project;
import dev.satchel.store.Store;
import dev.satchel.text.Text;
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
import java.util.stream.Collectors;

/** Makes a plan of the imported files. A memory whose name is taken gets another; any other file is merged. */
final class ImportPlanner {
    private final ImportSource source;
    private final Store store;
    private final Filters filters;
    private final Map<String, Change> changes = new LinkedHashMap<>();
    /** By folded path, so that a name in another letter case is the same file. */
    private final Map<String, String> spellings = new HashMap<>();

    ImportPlanner(ImportSource source) throws IOException {
        this.source = source;
        this.store = source.store();
        this.filters = new Filters(store);
        if (source.items().stream().anyMatch(item -> !Layout.isMemory(item.path()))) {
            new Draft(store).files().forEach(path -> spellings.put(PathRules.fold(path), path));
        }
    }

    Import.Result result(Format format) throws IOException {
        Set<Long> sizes =
                source.items().stream().map(item -> (long) item.bytes().length).collect(Collectors.toSet());
        Arrivals arrivals = new Arrivals(store, sizes, source.skipped(), source.warnings());
        Set<String> before = ImportLog.keys(store);
        Set<String> seen = new HashSet<>();
        List<ImportLog.Entry> log = new ArrayList<>();
        source.progress().begin("Comparing", source.items().size());
        for (ImportedFile item : source.items()) {
            source.progress().step();
            if (!store.folder().isReachable(item.path())) {
                source.skip(item.origin(), "it has no plain path in the store");
                continue;
            }
            List<String> keys = keys(item, item.path());
            String key = keys.get(0);
            if (PathRules.fileName(item.path()).equalsIgnoreCase(Layout.ATTRIBUTES)) {
                source.skip(item.origin(), "it could change what this store encrypts");
            } else if (!store.folder().hasRoomFor(item.path())) {
                source.skip(item.origin(), "a link, a folder or another file is in its way in the store");
            } else if (item.bytes().length > Layout.MAX_FILE_BYTES) {
                source.skip(item.origin(), "over the limit of 10 MB");
            } else if (!Collections.disjoint(before, keys) || wasUnderItsName(item, before)) {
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
        all.addAll(ImportLog.record(store, format.label(), log));
        return new Import.Result(
                format, new Plan(summary, all, source.warnings()), source.skipped(), conflicts, source.conversations());
    }

    /** A project that was imported by its name moves to its remote's id when it is linked. */
    private boolean wasUnderItsName(ImportedFile item, Set<String> before) throws IOException {
        String[] parts = item.path().split("/", 3);
        if (parts.length < 3 || !parts[0].equals("repos")) {
            return false;
        }
        String byName = "repos/" + Project.namesOf(parts[1]).get(1);
        return !Files.exists(store.root().resolve(byName))
                && !Collections.disjoint(before, keys(item, byName + "/" + parts[2]));
    }

    /**
     * The key to record, and then the one that the item got if it came before its folder was encrypted. The log is in
     * clear, where a plain hash would let its reader test a guess at a secret or at an encrypted text.
     */
    private List<String> keys(ImportedFile item, String path) throws IOException {
        String name = Layout.isMemory(item.path()) ? Tier.within(path) : path;
        String text = item.identity().isEmpty()
                ? name + "\n" + Text.decode(item.bytes()).normalized()
                : item.identity();
        byte[] identity = source.gate().mask(text).getBytes(UTF_8);
        if (!filters.isEncrypted(item.path())) {
            return List.of(hash(identity));
        }
        byte[] hidden = filters.toStored(item.path(), identity)
                .orElseGet(() -> (name + "\n" + item.bytes().length).getBytes(UTF_8));
        return List.of(hash(hidden), hash(identity));
    }

    private static String hash(byte[] bytes) {
        return Blob.idOf(bytes).name().substring(0, 16);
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
