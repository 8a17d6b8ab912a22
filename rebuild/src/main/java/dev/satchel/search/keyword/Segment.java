package dev.satchel.search.keyword;

import dev.satchel.internal.scope.Metadata;
import java.io.IOException;
import java.util.HashMap;
import java.util.Map;
import org.apache.lucene.index.BinaryDocValues;
import org.apache.lucene.index.CorruptIndexException;
import org.apache.lucene.index.DocValues;
import org.apache.lucene.index.LeafReader;
import org.apache.lucene.index.NumericDocValues;
import org.jspecify.annotations.Nullable;

/** What never changes in a segment of the index. It is verified and read once, and passed from snapshot to snapshot. */
final class Segment {
    private final Entry[] entries;
    private final @Nullable Metadata[] metadata;
    private final Map<String, Integer> documents = new HashMap<>();

    Segment(LeafReader leaf) throws IOException {
        leaf.checkIntegrity();
        BinaryDocValues path = DocValues.getBinary(leaf, Schema.PATH);
        NumericDocValues digest = DocValues.getNumeric(leaf, Schema.DIGEST);
        BinaryDocValues declared = DocValues.getBinary(leaf, Schema.METADATA);
        entries = new Entry[leaf.maxDoc()];
        metadata = new Metadata[entries.length];
        for (int document = 0; document < entries.length; document++) {
            if (!path.advanceExact(document) || !digest.advanceExact(document)) {
                throw new CorruptIndexException("a document lacks a value", leaf.toString());
            }
            entries[document] = new Entry(path.binaryValue().utf8ToString(), digest.longValue());
            if (declared.advanceExact(document)) {
                metadata[document] = Metadata.decode(
                        entries[document].path(), declared.binaryValue().utf8ToString());
            }
        }
    }

    Entry entry(int document) {
        return entries[document];
    }

    /** Null if the memory has none of the fields. */
    @Nullable
    Metadata metadata(int document) {
        return metadata[document];
    }

    /** The document of a path, which may have been deleted since; or -1. */
    synchronized int documentOf(String path) {
        if (documents.isEmpty()) {
            for (int document = 0; document < entries.length; document++) {
                documents.put(entries[document].path(), document);
            }
        }
        return documents.getOrDefault(path, -1);
    }
}
