package dev.satchel.search.keyword;

import static org.apache.lucene.search.DocIdSetIterator.NO_MORE_DOCS;

import java.io.IOException;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Set;
import org.apache.lucene.index.IndexReader;
import org.apache.lucene.index.MultiTerms;
import org.apache.lucene.index.PostingsEnum;
import org.apache.lucene.index.Term;
import org.apache.lucene.util.BytesRef;
import org.jspecify.annotations.Nullable;

/**
 * Scores a document's best passage by BM25, from term positions alone.
 *
 * <p>A passage starts at any block and takes in whole blocks until it is long enough or its section ends. Passages so
 * overlap, and cost the index nothing but a mark at the end of each block.
 */
final class PassageScorer {
    private static final int WORDS = 50;
    private static final double K1 = 0.8;
    private static final double B = 0.4;

    private final Map<String, Double> weights = new LinkedHashMap<>();
    private final List<PostingsEnum> postings = new ArrayList<>();
    private final @Nullable PostingsEnum blockEnds;
    private final @Nullable PostingsEnum sectionEnds;

    PassageScorer(IndexReader reader, Set<String> terms) throws IOException {
        double passages = Math.max(reader.maxDoc(), reader.getSumTotalTermFreq(Schema.TEXT) / (double) WORDS);
        for (String term : terms) {
            PostingsEnum positions = positions(reader, term);
            if (positions != null) {
                // How many passages would hold the term if its occurrences fell at random.
                double rate = reader.totalTermFreq(new Term(Schema.TEXT, term)) / passages;
                double holding = passages * -Math.expm1(-rate);
                weights.put(term, Math.log(1 + (passages - holding + 0.5) / (holding + 0.5)));
                postings.add(positions);
            }
        }
        blockEnds = positions(reader, Schema.BLOCK_END);
        sectionEnds = positions(reader, Schema.SECTION_END);
    }

    Map<String, Double> weights() {
        return weights;
    }

    /** Documents must come in rising order. */
    double score(int document) throws IOException {
        int[] ends = read(blockEnds, document);
        int[] lasts = lastBlocks(ends, read(sectionEnds, document));
        double[] scores = new double[ends.length];
        int term = 0;
        for (double weight : weights.values()) {
            int[] positions = read(postings.get(term++), document);
            for (int block = 0, from = 0, to = 0; block < ends.length && from < positions.length; block++) {
                int start = block == 0 ? 0 : ends[block - 1] + 1;
                int end = ends[lasts[block]];
                while (from < positions.length && positions[from] < start) {
                    from++;
                }
                while (to < positions.length && positions[to] <= end) {
                    to++;
                }
                double length = Math.max(end - start + 1, WORDS) / (double) WORDS;
                scores[block] += weight * (to - from) / (to - from + K1 * (1 - B + B * length));
            }
        }
        double best = 0;
        for (double score : scores) {
            best = Math.max(best, score);
        }
        return best;
    }

    /** For each block, the last block of the passage that starts with it. */
    private static int[] lastBlocks(int[] ends, int[] sectionEnds) {
        int[] lasts = new int[ends.length];
        for (int block = 0, last = 0; block < ends.length; block++) {
            int start = block == 0 ? 0 : ends[block - 1] + 1;
            last = Math.max(last, block);
            while (last + 1 < ends.length
                    && ends[last] - start + 1 < WORDS
                    && Arrays.binarySearch(sectionEnds, ends[last]) < 0) {
                last++;
            }
            lasts[block] = last;
        }
        return lasts;
    }

    private static @Nullable PostingsEnum positions(IndexReader reader, String term) throws IOException {
        return MultiTerms.getTermPostingsEnum(reader, Schema.TEXT, new BytesRef(term), PostingsEnum.POSITIONS);
    }

    private static int[] read(@Nullable PostingsEnum postings, int document) throws IOException {
        int at = postings == null ? NO_MORE_DOCS : postings.docID();
        if (postings == null || (at < document ? postings.advance(document) : at) != document) {
            return new int[0];
        }
        int[] positions = new int[postings.freq()];
        for (int i = 0; i < positions.length; i++) {
            positions[i] = postings.nextPosition();
        }
        return positions;
    }
}
