package dev.satchel.linked;

import static java.nio.file.LinkOption.NOFOLLOW_LINKS;

import dev.satchel.base.Progress;
import dev.satchel.commit.Editor;
import dev.satchel.files.PathRules;
import dev.satchel.linked.FileComparison.Outcome;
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
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.stream.Stream;

/** Collects the changes to linked files, and writes them in batches to limit the memory used. */
final class PendingWrites {
    private static final long MOST_BYTES = 32L << 20;

    private record Write(SyncedState synced, PairContents contents, FileComparison comparison, Outcome outcome) {}

    private final Store store;
    private final String summary;
    private final Carried.Builder report;
    private final Progress progress;
    private final List<Write> writes = new ArrayList<>();
    private final Set<String> claimed = new HashSet<>();
    private long bytes;

    PendingWrites(Store store, String summary, Carried.Builder report, Progress progress) {
        this.store = store;
        this.summary = summary;
        this.report = report;
        this.progress = progress;
    }

    /** Whether a change to either file is waiting here already. */
    boolean touches(PairContents contents) {
        return claimed.contains(contents.path())
                || claimed.contains(contents.real().toString());
    }

    void add(SyncedState synced, PairContents contents, FileComparison comparison, Outcome outcome) throws IOException {
        writes.add(new Write(synced, contents, comparison, outcome));
        Stream.concat(outcome.inStore().stream(), Stream.ofNullable(outcome.outside()))
                .filter(change -> !change.changesNothing())
                .forEach(change -> {
                    claimed.add(change.path());
                    bytes += sizeOf(change);
                });
        if (bytes > MOST_BYTES) {
            write();
        }
    }

    /** Writes the store, this device, then the synced state. A change that fails here is offered again next time. */
    void write() throws IOException {
        Set<String> links = new LinkedHashSet<>();
        List<Change> forStore = new ArrayList<>();
        List<Change> forDevice = new ArrayList<>();
        List<PairContents> outgoing = new ArrayList<>();
        for (Write write : writes) {
            links.add(write.contents().folders().link().name());
            forStore.addAll(write.outcome().inStore());
            Optional.ofNullable(write.outcome().outside()).ifPresent(forDevice::add);
            if (write.contents().local() != null && !write.outcome().inStore().isEmpty()) {
                outgoing.add(write.contents());
            }
        }
        forStore.addAll(new OriginalNames(store).note(outgoing));
        Plan inStore = new Plan(summary + " " + Words.some(links, 3), forStore, List.of());
        Plan outside = new Plan(inStore.summary() + " on this device", forDevice, List.of());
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
        Set<SyncedState> states = new HashSet<>();
        for (Write write : writes) {
            Change change = write.outcome().outside();
            boolean arrived = change == null || !failed.containsKey(change.path());
            byte[] base = arrived ? write.outcome().base() : write.comparison().baseWithoutIncoming();
            boolean undone = write.contents().wasUndone() && !write.outcome().settled();
            write.synced().put(write.contents().pair(), base, null, undone);
            states.add(write.synced());
            if (change != null && change.after() == null) {
                removeEmptyFolders(write.contents());
            }
        }
        for (SyncedState synced : states) {
            synced.save();
        }
        writes.clear();
        claimed.clear();
        bytes = 0;
    }

    static long sizeOf(Change change) {
        return (change.before() == null ? 0L : change.before().length)
                + (change.after() == null ? 0 : change.after().length);
    }

    private static void removeEmptyFolders(PairContents contents) {
        for (String folder = PathRules.parent(contents.pair().localName());
                !folder.isEmpty();
                folder = PathRules.parent(folder)) {
            Path place = contents.folders().root().resolve(folder);
            if (!Files.isDirectory(place, NOFOLLOW_LINKS) || !place.toFile().delete()) {
                return;
            }
        }
    }
}
