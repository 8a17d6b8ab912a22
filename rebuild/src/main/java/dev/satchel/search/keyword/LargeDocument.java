package dev.satchel.search.keyword;

import dev.satchel.files.PrivateFiles;
import java.io.IOException;
import java.nio.file.Path;
import java.util.List;
import org.apache.lucene.document.Field;
import org.apache.lucene.index.DirectoryReader;
import org.apache.lucene.index.FilterLeafReader;
import org.apache.lucene.index.FilterNumericDocValues;
import org.apache.lucene.index.IndexWriter;
import org.apache.lucene.index.IndexWriterConfig;
import org.apache.lucene.index.LeafReader;
import org.apache.lucene.index.LogDocMergePolicy;
import org.apache.lucene.index.NumericDocValues;
import org.apache.lucene.index.PostingsEnum;
import org.apache.lucene.index.SerialMergeScheduler;
import org.apache.lucene.index.SlowCodecReaderWrapper;
import org.apache.lucene.index.Term;
import org.apache.lucene.index.Terms;
import org.apache.lucene.index.TermsEnum;
import org.apache.lucene.store.ByteBuffersDirectory;
import org.apache.lucene.store.Directory;
import org.apache.lucene.util.SmallFloat;
import org.jspecify.annotations.Nullable;

/**
 * Indexes a memory with more different words than fit in memory. Lucene holds all terms of one document at once, but
 * merges segments as a stream. So the text is indexed in parts, in an index of its own, and then merged into the real one
 * through this reader, which shows the parts as one document. Searches cannot tell the difference.
 */
final class LargeDocument extends FilterLeafReader {
    static final int FROM_CHARACTERS = 500_000;
    private static final int PART_CHARACTERS = 100_000;
    private static final int BUFFER_MB = 8;

    private final int positions;

    private LargeDocument(LeafReader parts, int positions) {
        super(parts);
        this.positions = positions;
    }

    /** As {@link IndexWriter#updateDocument}, for the fields of {@link Schema#document}. */
    static void replace(IndexWriter index, Term id, List<Field> fields) throws IOException {
        Path scratch = index.getDirectory() instanceof PrivateDirectory own ? own.scratch() : null;
        delete(scratch);
        try (Directory directory = scratch == null ? new ByteBuffersDirectory() : new PrivateDirectory(scratch)) {
            int positions = writeParts(directory, fields);
            try (DirectoryReader parts = DirectoryReader.open(directory)) {
                index.deleteDocuments(id);
                index.addIndexes(SlowCodecReaderWrapper.wrap(
                        new LargeDocument(parts.leaves().get(0).reader(), positions)));
            }
        } finally {
            delete(scratch);
        }
    }

    /** The first part has all other fields. The merge policy keeps the parts in their order. */
    private static int writeParts(Directory directory, List<Field> fields) throws IOException {
        BlockTokens text = (BlockTokens) fields.get(0).tokenStreamValue();
        IndexWriterConfig config = new IndexWriterConfig(null)
                .setMergePolicy(new LogDocMergePolicy())
                .setMergeScheduler(new SerialMergeScheduler())
                .setRAMBufferSizeMB(BUFFER_MB);
        try (IndexWriter writer = new IndexWriter(directory, config)) {
            for (List<Field> part = fields; text.nextPart(PART_CHARACTERS); part = fields.subList(0, 1)) {
                writer.addDocument(part);
            }
            writer.forceMerge(1);
        }
        return text.positions();
    }

    private static void delete(@Nullable Path scratch) throws IOException {
        if (scratch != null) {
            PrivateFiles.deleteTree(scratch);
        }
    }

    @Override
    public int maxDoc() {
        return 1;
    }

    @Override
    public int numDocs() {
        return 1;
    }

    @Override
    public @Nullable Terms terms(String field) throws IOException {
        Terms terms = in.terms(field);
        return terms == null || !field.equals(Schema.TEXT)
                ? terms
                : new FilterTerms(terms) {
                    @Override
                    public TermsEnum iterator() throws IOException {
                        return new FilterTermsEnum(in.iterator()) {
                            private final JoinedPostings postings = new JoinedPostings();

                            @Override
                            public PostingsEnum postings(@Nullable PostingsEnum reuse, int flags) throws IOException {
                                return postings.of(in);
                            }
                        };
                    }
                };
    }

    /** The length of the whole text, as Lucene's ranking encodes it. */
    @Override
    public @Nullable NumericDocValues getNormValues(String field) throws IOException {
        NumericDocValues norms = in.getNormValues(field);
        return norms == null || !field.equals(Schema.TEXT)
                ? norms
                : new FilterNumericDocValues(norms) {
                    private boolean done;

                    @Override
                    public int nextDoc() throws IOException {
                        done = in.docID() >= 0;
                        return done ? NO_MORE_DOCS : in.nextDoc();
                    }

                    @Override
                    public int docID() {
                        return done ? NO_MORE_DOCS : in.docID();
                    }

                    @Override
                    public long longValue() {
                        return SmallFloat.intToByte4(positions);
                    }
                };
    }

    @Override
    public @Nullable CacheHelper getCoreCacheHelper() {
        return null;
    }

    @Override
    public @Nullable CacheHelper getReaderCacheHelper() {
        return null;
    }
}
