package dev.satchel.search.keyword;

import java.io.Closeable;
import java.io.IOException;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import org.apache.lucene.index.BinaryDocValues;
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

/** One commit of the index, verified and open. */
final class Snapshot implements Closeable {
    private final DirectoryReader reader;
    private final IndexSearcher searcher;
    private final Entry[] byDocument;
    private final long[] stamps;
    private final List<Entry> entries = new ArrayList<>();
    private final Map<String, Integer> documents = new HashMap<>();
    private long stampSum;

    private Snapshot(DirectoryReader reader) throws IOException {
        this.reader = reader;
        searcher = new IndexSearcher(reader);
        searcher.setQueryCache(null);
        byDocument = new Entry[reader.maxDoc()];
        stamps = new long[reader.maxDoc()];
        if (!Schema.VERSION.equals(reader.getIndexCommit().getUserData().get(Schema.VERSION_KEY))) {
            throw new CorruptIndexException("another schema", reader.toString());
        }
        for (LeafReaderContext leaf : reader.leaves()) {
            leaf.reader().checkIntegrity();
            load(leaf.reader(), leaf.docBase);
        }
    }

    static Snapshot open(Directory directory) throws IOException {
        DirectoryReader reader = DirectoryReader.open(directory);
        try {
            return new Snapshot(reader);
        } catch (IOException | RuntimeException e) {
            IOUtils.closeWhileHandlingException(reader);
            throw e;
        }
    }

    IndexSearcher searcher() {
        return searcher;
    }

    /** Every memory. The list never changes, and outlives the snapshot. */
    List<Entry> entries() {
        return entries;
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

    /** The document of a path, or -1. */
    int documentOf(String path) {
        if (documents.isEmpty()) {
            for (int document = 0; document < byDocument.length; document++) {
                if (byDocument[document] != null) {
                    documents.put(byDocument[document].path(), document);
                }
            }
        }
        return documents.getOrDefault(path, -1);
    }

    @Override
    public void close() throws IOException {
        reader.close();
    }

    private void load(LeafReader leaf, int base) throws IOException {
        BinaryDocValues path = DocValues.getBinary(leaf, Schema.PATH);
        NumericDocValues stamp = DocValues.getNumeric(leaf, Schema.STAMP);
        NumericDocValues digest = DocValues.getNumeric(leaf, Schema.DIGEST);
        Bits live = leaf.getLiveDocs();
        for (int document = 0; document < leaf.maxDoc(); document++) {
            if (live != null && !live.get(document)) {
                continue;
            }
            if (!path.advanceExact(document) || !stamp.advanceExact(document) || !digest.advanceExact(document)) {
                throw new CorruptIndexException("a document lacks a value", leaf.toString());
            }
            Entry entry = new Entry(path.binaryValue().utf8ToString(), digest.longValue());
            entries.add(entry);
            byDocument[base + document] = entry;
            stamps[base + document] = stamp.longValue();
            stampSum += stamps[base + document];
        }
    }
}
