package dev.satchel.search.keyword;

import static java.util.Objects.requireNonNull;

import java.io.IOException;
import org.apache.lucene.index.PostingsEnum;
import org.apache.lucene.index.TermsEnum;
import org.apache.lucene.util.BytesRef;
import org.jspecify.annotations.Nullable;

/** The places of one term in all parts of a {@link LargeDocument}, as those in a single document. */
final class JoinedPostings extends PostingsEnum {
    private @Nullable PostingsEnum parts;
    private int frequency;
    private int leftInPart;
    private int document;

    /** Starts again, for the term that {@code terms} stands on. */
    JoinedPostings of(TermsEnum terms) throws IOException {
        parts = terms.postings(parts, POSITIONS);
        frequency = Math.toIntExact(terms.totalTermFreq());
        leftInPart = 0;
        document = -1;
        return this;
    }

    @Override
    public int nextDoc() {
        return advance(document < 0 ? 0 : 1);
    }

    @Override
    public int advance(int target) {
        document = target == 0 ? 0 : NO_MORE_DOCS;
        return document;
    }

    @Override
    public int docID() {
        return document;
    }

    @Override
    public int freq() {
        return frequency;
    }

    @Override
    public int nextPosition() throws IOException {
        PostingsEnum part = requireNonNull(parts);
        if (leftInPart == 0) {
            part.nextDoc();
            leftInPart = part.freq();
        }
        leftInPart--;
        return part.nextPosition();
    }

    @Override
    public int startOffset() {
        return -1;
    }

    @Override
    public int endOffset() {
        return -1;
    }

    @Override
    public @Nullable BytesRef getPayload() {
        return null;
    }

    @Override
    public long cost() {
        return 1;
    }
}
