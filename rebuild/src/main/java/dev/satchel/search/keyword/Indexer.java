package dev.satchel.search.keyword;

import dev.satchel.base.Progress;
import dev.satchel.files.FileStat;
import dev.satchel.files.PathRules;
import dev.satchel.memory.Memory;
import dev.satchel.search.analysis.MaskedMemories;
import dev.satchel.search.analysis.Tokenizer;
import java.io.IOException;
import java.nio.file.Files;
import java.time.Instant;
import java.util.Collection;
import java.util.HashSet;
import java.util.List;
import java.util.Map;
import java.util.Queue;
import java.util.Set;
import java.util.concurrent.ConcurrentLinkedQueue;
import java.util.concurrent.ConcurrentSkipListSet;
import java.util.concurrent.atomic.AtomicInteger;
import org.apache.lucene.document.Field;
import org.apache.lucene.index.IndexWriter;
import org.apache.lucene.index.IndexWriterConfig;
import org.apache.lucene.index.IndexWriterConfig.OpenMode;
import org.apache.lucene.index.SerialMergeScheduler;
import org.apache.lucene.index.TieredMergePolicy;
import org.apache.lucene.store.Directory;
import org.jspecify.annotations.Nullable;

/** One pass that brings the index level with a listing. The caller holds the writers' lock. */
final class Indexer {
    /** Fewer files are not worth a second thread and the segment that it writes. */
    private static final int MANY_FILES = 500;

    private final MaskedMemories memories;
    private final Directory directory;
    private final @Nullable Snapshot before;
    private final Set<String> warnings = new ConcurrentSkipListSet<>();
    private final AtomicInteger updated = new AtomicInteger();
    private final AtomicInteger removed = new AtomicInteger();

    /** The names of the files that were removed, and not just moved to another folder. */
    private final Set<String> removedNames = new HashSet<>();

    private volatile @Nullable IndexWriter writer;

    /** With no snapshot, the directory must be empty. */
    Indexer(MaskedMemories memories, Directory directory, @Nullable Snapshot before) {
        this.memories = memories;
        this.directory = directory;
        this.before = before;
    }

    /** Returns whether anything was written. Work done before a cancellation is kept. */
    boolean run(Listing listing, Progress progress) throws IOException {
        try {
            try {
                indexChanged(listing, progress);
                if (!removedNames.isEmpty()) {
                    // Lucene only marks a document as deleted. Its words stay on the disk until its segment is written
                    // anew.
                    writer().forceMergeDeletes();
                }
            } catch (OutsideFailure e) {
                commit();
                throw e;
            }
            commit();
            return writer != null;
        } finally {
            if (writer != null) {
                writer.rollback();
            }
        }
    }

    KeywordIndex.Update outcome(List<Entry> entries) {
        return new KeywordIndex.Update(entries, updated.get(), removed.get(), List.copyOf(warnings));
    }

    /** The paths at which the index and the files may differ. */
    private Collection<String> suspects(Listing listing) {
        if (before == null) {
            return listing.paths();
        }
        Set<String> suspects = new HashSet<>(listing.touched());
        suspects.addAll(before.unvouched());
        long unexplained = listing.stampSum() - before.stampSum();
        for (String path : suspects) {
            unexplained -= listing.stamp(path) - indexedStamp(path);
        }
        // In a watched store the known changes explain the whole difference, and no other file need be looked at.
        if (unexplained != 0) {
            for (String path : listing.paths()) {
                if (listing.stamp(path) != indexedStamp(path)) {
                    suspects.add(path);
                }
            }
            for (Entry entry : before.entries()) {
                if (listing.file(entry.path()) == null) {
                    suspects.add(entry.path());
                }
            }
        }
        return suspects;
    }

    private void indexChanged(Listing listing, Progress progress) throws IOException {
        Queue<FileStat> changed = new ConcurrentLinkedQueue<>();
        for (String path : suspects(listing)) {
            FileStat file = listing.file(path);
            if (file != null) {
                changed.add(file);
            } else if (documentOf(path) >= 0) {
                remove(path);
                removedNames.add(PathRules.fileName(path));
            }
        }
        changed.stream()
                .filter(file -> documentOf(file.path()) < 0)
                .forEach(file -> removedNames.remove(PathRules.fileName(file.path())));
        progress.begin("Indexing", changed.size());
        if (changed.size() < MANY_FILES || Runtime.getRuntime().availableProcessors() == 1) {
            drain(changed, progress);
        } else {
            InParallel.Task half = () -> {
                drain(changed, progress);
                // A commit would write the two buffers one after the other.
                flush();
            };
            InParallel.run(half, half);
        }
        progress.end();
    }

    private void drain(Queue<FileStat> files, Progress progress) throws IOException {
        Tokenizer tokenizer = new Tokenizer();
        try {
            for (FileStat file = files.poll(); file != null; file = files.poll()) {
                index(file, tokenizer);
                progress.step();
            }
        } finally {
            // When one thread fails or is cancelled, the other stops too.
            files.clear();
        }
    }

    private void flush() throws IOException {
        if (writer != null) {
            writer.flushNextBuffer();
        }
    }

    private void index(FileStat file, Tokenizer tokenizer) throws IOException {
        boolean settled = file.wasSettledAt(Instant.now());
        int document = documentOf(file.path());
        Memory memory;
        try {
            memory = memories.read(file).orElse(null);
        } catch (IOException e) {
            memory = Memory.unreadable(file.path(), "it cannot be read (" + e.getMessage() + ")");
            settled = false;
        }
        if (memory == null) {
            if (document >= 0) {
                remove(file.path());
            }
            return;
        }

        boolean unread = memory.content().isEmpty() && file.size() > 0 && memory.problem() != null;
        // A file may become readable with no change of size or time.
        boolean forbidden =
                unread && !Files.isReadable(memories.unmasked().folder().root().resolve(file.path()));
        long stamp = settled && !forbidden ? Listing.stampOf(file) : Schema.UNVOUCHED;
        long digest = Entry.of(memory).digest();
        if (before != null && document >= 0 && before.entry(document).digest() == digest) {
            if (before.stamp(document) != stamp) {
                writer().updateNumericDocValue(Schema.id(file.path()), Schema.STAMP, stamp);
            }
            return;
        }
        List<Field> fields = Schema.document(memory, stamp, digest, tokenizer);
        if (memory.content().length() > LargeDocument.FROM_CHARACTERS) {
            addLarge(file.path(), fields);
        } else {
            // A null term spares Lucene the search for an old document.
            writer().updateDocument(document < 0 ? null : Schema.id(file.path()), fields);
        }
        updated.incrementAndGet();
        if (unread) {
            warnings.add(file.path() + " is found by its name only: " + memory.problem() + ".");
        }
    }

    /** One at a time, to bound the memory. */
    private synchronized void addLarge(String path, List<Field> fields) throws IOException {
        writer().flush();
        LargeDocument.replace(writer(), Schema.id(path), fields);
    }

    private void remove(String path) throws IOException {
        writer().deleteDocuments(Schema.id(path));
        removed.incrementAndGet();
    }

    private int documentOf(String path) {
        return before == null ? -1 : before.documentOf(path);
    }

    private long indexedStamp(String path) {
        int document = documentOf(path);
        return before == null || document < 0 ? 0 : before.stamp(document);
    }

    private void commit() throws IOException {
        if (writer != null || before == null) {
            writer().setLiveCommitData(
                            Map.of(Schema.VERSION_KEY, Schema.VERSION).entrySet());
            writer().commit();
        }
    }

    private synchronized IndexWriter writer() throws IOException {
        if (writer == null) {
            IndexWriterConfig config = new IndexWriterConfig(null)
                    .setOpenMode(before == null ? OpenMode.CREATE : OpenMode.APPEND)
                    .setMergeScheduler(new SerialMergeScheduler())
                    .setMergePolicy(new TieredMergePolicy().setForceMergeDeletesPctAllowed(0))
                    .setRAMBufferSizeMB(32);
            writer = new IndexWriter(directory, config);
        }
        return writer;
    }
}
