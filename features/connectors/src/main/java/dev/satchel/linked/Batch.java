package dev.satchel.linked;

import static java.nio.file.LinkOption.NOFOLLOW_LINKS;

import dev.satchel.base.Progress;
import dev.satchel.commit.Editor;
import dev.satchel.files.PathRules;
import dev.satchel.plan.Change;
import dev.satchel.plan.Journal;
import dev.satchel.plan.OutsideFiles;
import dev.satchel.plan.Plan;
import dev.satchel.plan.Written;
import dev.satchel.store.Store;
import dev.satchel.text.Words;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.HashSet;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.stream.Stream;

/** The changes of a carry that are not written yet. A large carry is written in parts, to bound its memory. */
final class Batch {
    private static final long MOST_BYTES = 32L << 20;

    private record Item(Ledger ledger, Sides sides, Comparison comparison, Comparison.Outcome outcome) {}

    private final Store store;
    private final String summary;
    private final Carried.Builder report;
    private final Progress progress;
    private final List<Item> items = new ArrayList<>();
    private final Set<String> claimed = new HashSet<>();
    private long bytes;

    Batch(Store store, String summary, Carried.Builder report, Progress progress) {
        this.store = store;
        this.summary = summary;
        this.report = report;
        this.progress = progress;
    }

    /** Whether a change to either file is waiting here already. */
    boolean touches(Sides sides) {
        return claimed.contains(sides.path()) || claimed.contains(sides.real().toString());
    }

    void add(Ledger ledger, Sides sides, Comparison comparison, Comparison.Outcome outcome) throws IOException {
        items.add(new Item(ledger, sides, comparison, outcome));
        for (Change change : changes(outcome)) {
            claimed.add(change.path());
            bytes += sizeOf(change);
        }
        if (bytes > MOST_BYTES) {
            write();
        }
    }

    /** The store first: until the ledger says otherwise, what has not arrived here is simply still incoming. */
    void write() throws IOException {
        String names = Words.some(
                items.stream()
                        .map(item -> item.sides().tie().link().name())
                        .distinct()
                        .toList(),
                3);
        List<Change> forStore = new ArrayList<>();
        items.forEach(item -> forStore.addAll(item.outcome().inStore()));
        forStore.addAll(new Spellings(store)
                .note(items.stream()
                        .filter(item -> item.sides().local() != null
                                && !item.outcome().inStore().isEmpty())
                        .map(Item::sides)
                        .toList()));
        Plan inStore = new Plan(summary + " " + names, forStore, List.of());
        Plan outside = new Plan(
                summary + " " + names + " on this device",
                items.stream()
                        .flatMap(item -> Stream.ofNullable(item.outcome().outside()))
                        .toList(),
                List.of());
        Map<String, String> failed = new HashMap<>();
        if (!inStore.changes().isEmpty()) {
            report.add(new Editor(store, progress).apply(() -> inStore));
            progress.checkpoint();
        }
        if (!outside.changes().isEmpty()) {
            Written written = OutsideFiles.applyMerging(outside, Journal.of(store), store.device(), failed);
            report.warnings.addAll(written.warnings());
            written.conflicts()
                    .forEach(path -> report.problems.add(
                            path + " was saved while it was being written, and both versions are kept."));
            report.problems.addAll(failed.values());
            progress.checkpoint();
        }
        Set<Ledger> ledgers = new HashSet<>();
        for (Item item : items) {
            Change change = item.outcome().outside();
            boolean arrived = change == null || !failed.containsKey(change.path());
            item.ledger()
                    .put(
                            item.sides().pair(),
                            arrived ? item.outcome().base() : item.comparison().baseWithoutIncoming(),
                            null,
                            item.sides().wasUndone() && !item.outcome().settled());
            ledgers.add(item.ledger());
            if (change != null && change.after() == null) {
                removeEmptyFolders(item.sides());
            }
        }
        for (Ledger ledger : ledgers) {
            ledger.save();
        }
        items.clear();
        claimed.clear();
        bytes = 0;
    }

    static long sizeOf(Change change) {
        return (change.before() == null ? 0L : change.before().length)
                + (change.after() == null ? 0 : change.after().length);
    }

    private static List<Change> changes(Comparison.Outcome outcome) {
        return Stream.concat(outcome.inStore().stream(), Stream.ofNullable(outcome.outside()))
                .filter(change -> !change.changesNothing())
                .toList();
    }

    private static void removeEmptyFolders(Sides sides) {
        for (String folder = PathRules.parent(sides.pair().localName());
                !folder.isEmpty();
                folder = PathRules.parent(folder)) {
            Path place = sides.tie().root().resolve(folder);
            if (!Files.isDirectory(place, NOFOLLOW_LINKS) || !place.toFile().delete()) {
                return;
            }
        }
    }
}
