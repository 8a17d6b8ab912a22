package dev.satchel.search.keyword;

import dev.satchel.internal.scope.Metadata;
import dev.satchel.internal.scope.MetadataIndex;
import java.io.Closeable;
import java.io.IOException;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import org.apache.lucene.index.CorruptIndexException;
import org.apache.lucene.index.DirectoryReader;
import org.apache.lucene.index.DocValues;
import org.apache.lucene.index.LeafReader;
import org.apache.lucene.index.LeafReaderContext;
import org.apache.lucene.index.NumericDocValues;
import org.apache.lucene.search.IndexSearcher;
import org.apache.lucene.store.Directory;
import org.apache.lucene.util.Bits;
import org.apache.lucene.util.IOUtils;
import org.jspecify.annotations.Nullable;

/** One commit of the index, verified and open. */
final class Snapshot implements Closeable {
    private record Placed(Segment segment, int base) {}

    private final DirectoryReader reader;
    private final IndexSearcher searcher;
    private final Map<Object, Placed> segments = new HashMap<>();
    private final Entry[] byDocument;
    private final long[] stamps;
    private final List<Entry> entries;
    private final List<String> unvouched = new ArrayList<>();
    private final Map<String, Metadata> declared = new HashMap<>();
    private @Nullable MetadataIndex metadata;
    private long stampSum;

    private Snapshot(DirectoryReader reader, Map<Object, Placed> known) throws IOException {
        this.reader = reader;
        searcher = new IndexSearcher(reader);
        searcher.setQueryCache(null);
        byDocument = new Entry[reader.maxDoc()];
        stamps = new long[reader.maxDoc()];
        entries = new ArrayList<>(reader.numDocs());
        if (!Schema.VERSION.equals(reader.getIndexCommit().getUserData().get(Schema.VERSION_KEY))) {
            throw new CorruptIndexException("another schema", reader.toString());
        }
        for (LeafReaderContext leaf : reader.leaves()) {
            Object key = leaf.reader().getCoreCacheHelper().getKey();
            Placed old = known.get(key);
            Segment segment = old == null ? new Segment(leaf.reader()) : old.segment();
            segments.put(key, new Placed(segment, leaf.docBase));
            load(leaf.reader(), segment, leaf.docBase);
        }
    }

    static Snapshot open(Directory directory) throws IOException {
        return of(DirectoryReader.open(directory), Map.of());
    }

    /** The commit that this process has just made on top of this one, which is then closed. */
    Snapshot next() throws IOException {
        DirectoryReader changed = DirectoryReader.openIfChanged(reader);
        if (changed == null) {
            return this;
        }
        Snapshot next = of(changed, segments);
        IOUtils.closeWhileHandlingException(this);
        return next;
    }

    IndexSearcher searcher() {
        return searcher;
    }

    /** Every memory. The list never changes, and outlives the snapshot. */
    List<Entry> entries() {
        return entries;
    }

    /** It outlives the snapshot too. */
    MetadataIndex metadata() {
        if (metadata == null) {
            List<String> paths = new ArrayList<>(entries.size());
            for (Entry entry : entries) {
                paths.add(entry.path());
            }
            metadata = new MetadataIndex(declared, paths);
        }
        return metadata;
    }

    Entry entry(int document) {
        return byDocument[document];
    }

    long stamp(int document) {
        return stamps[document];
    }

    long stampSum() {
        return stampSum;
    }

    /** The paths whose stamp is {@link Schema#UNVOUCHED}. */
    List<String> unvouched() {
        return unvouched;
    }

    /** The document of a path, or -1. */
    int documentOf(String path) {
        for (Placed placed : segments.values()) {
            int document = placed.segment().documentOf(path);
            if (document >= 0 && byDocument[placed.base() + document] != null) {
                return placed.base() + document;
            }
        }
        return -1;
    }

    @Override
    public void close() throws IOException {
        reader.close();
    }

    private static Snapshot of(DirectoryReader reader, Map<Object, Placed> known) throws IOException {
        try {
            return new Snapshot(reader, known);
        } catch (IOException | RuntimeException e) {
            IOUtils.closeWhileHandlingException(reader);
            throw e;
        }
    }

    private void load(LeafReader leaf, Segment segment, int base) throws IOException {
        NumericDocValues stamp = DocValues.getNumeric(leaf, Schema.STAMP);
        Bits live = leaf.getLiveDocs();
        for (int document = 0, end = leaf.maxDoc(); document < end; document++) {
            if (live != null && !live.get(document)) {
                continue;
            }
            if (!stamp.advanceExact(document)) {
                throw new CorruptIndexException("a document lacks its stamp", leaf.toString());
            }
            Entry entry = segment.entry(document);
            long value = stamp.longValue();
            entries.add(entry);
            Metadata fields = segment.metadata(document);
            if (fields != null) {
                declared.put(entry.path(), fields);
            }
            byDocument[base + document] = entry;
            stamps[base + document] = value;
            stampSum += value;
            if (value == Schema.UNVOUCHED) {
                unvouched.add(entry.path());
            }
        }
    }
}
