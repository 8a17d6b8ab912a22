package dev.satchel.search.keyword;

import dev.satchel.base.Progress;
import dev.satchel.files.FileStat;
import dev.satchel.memory.Memory;
import dev.satchel.search.analysis.MaskedMemories;
import dev.satchel.search.analysis.Tokenizer;
import java.io.IOException;
import java.nio.file.Files;
import java.time.Instant;
import java.util.List;
import java.util.Map;
import java.util.Queue;
import java.util.Set;
import java.util.concurrent.ConcurrentLinkedQueue;
import java.util.concurrent.ConcurrentSkipListSet;
import java.util.concurrent.atomic.AtomicInteger;
import org.apache.lucene.index.IndexWriter;
import org.apache.lucene.index.IndexWriterConfig;
import org.apache.lucene.index.IndexWriterConfig.OpenMode;
import org.apache.lucene.index.SerialMergeScheduler;
import org.apache.lucene.store.Directory;
import org.jspecify.annotations.Nullable;

/** One pass that brings the index level with a listing. The caller holds the writers' lock. */
final class Indexer {
    /** The stamp of a file that size and time cannot vouch for, which is therefore read again next time. */
    private static final long UNVOUCHED = 0;

    /** Fewer files are not worth a second thread and the segment that it writes. */
    private static final int MANY_FILES = 500;

    private final MaskedMemories memories;
    private final Directory directory;
    private final @Nullable Snapshot before;
    private final Set<String> warnings = new ConcurrentSkipListSet<>();
    private final AtomicInteger updated = new AtomicInteger();
    private final AtomicInteger removed = new AtomicInteger();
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
                removeMissing(listing);
                indexChanged(listing, progress);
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

    private void removeMissing(Listing listing) throws IOException {
        for (Entry entry : before == null ? List.<Entry>of() : before.entries()) {
            if (!listing.holds(entry.path())) {
                remove(entry.path());
            }
        }
    }

    private void indexChanged(Listing listing, Progress progress) throws IOException {
        Queue<FileStat> changed = new ConcurrentLinkedQueue<>();
        for (FileStat file : listing.files()) {
            int document = documentOf(file);
            if (before == null
                    || document < 0
                    || before.stamp(document) != Listing.stampOf(file)
                    || listing.touched().contains(file.path())) {
                changed.add(file);
            }
        }
        progress.begin("Indexing", changed.size());
        if (changed.size() < MANY_FILES || Runtime.getRuntime().availableProcessors() == 1) {
            drain(changed, progress);
        } else {
            SideBySide.Task half = () -> {
                drain(changed, progress);
                // A commit would write the two buffers one after the other.
                flush();
            };
            SideBySide.run(half, half);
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
        int document = documentOf(file);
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
        long stamp = settled && !forbidden ? Listing.stampOf(file) : UNVOUCHED;
        long digest = Entry.of(memory).digest();
        if (before != null && document >= 0 && before.entry(document).digest() == digest) {
            if (before.stamp(document) != stamp) {
                writer().updateNumericDocValue(Schema.id(file.path()), Schema.STAMP, stamp);
            }
            return;
        }
        // A null term spares Lucene the search for an old document.
        writer().updateDocument(
                        document < 0 ? null : Schema.id(file.path()),
                        Schema.document(memory, stamp, digest, tokenizer));
        updated.incrementAndGet();
        if (unread) {
            warnings.add(file.path() + " is found by its name only: " + memory.problem() + ".");
        }
    }

    private void remove(String path) throws IOException {
        writer().deleteDocuments(Schema.id(path));
        removed.incrementAndGet();
    }

    private int documentOf(FileStat file) {
        return before == null ? -1 : before.documentOf(file.path());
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
                    .setRAMBufferSizeMB(32);
            writer = new IndexWriter(directory, config);
        }
        return writer;
    }
}
