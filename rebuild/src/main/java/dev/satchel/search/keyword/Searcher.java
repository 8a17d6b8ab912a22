package dev.satchel.search.keyword;

import static org.apache.lucene.search.DocIdSetIterator.NO_MORE_DOCS;

import dev.satchel.internal.scope.MetadataIndex;
import dev.satchel.internal.scope.ProjectName;
import dev.satchel.memory.MemoryFilter;
import dev.satchel.search.analysis.NamedDate;
import dev.satchel.search.keyword.Matches.Match;
import java.io.IOException;
import java.util.ArrayList;
import java.util.BitSet;
import java.util.Comparator;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.PriorityQueue;
import java.util.function.Predicate;
import org.apache.lucene.index.IndexReader;
import org.apache.lucene.index.LeafReaderContext;
import org.apache.lucene.index.Term;
import org.apache.lucene.search.BooleanClause.Occur;
import org.apache.lucene.search.BooleanQuery;
import org.apache.lucene.search.BoostQuery;
import org.apache.lucene.search.DocIdSetIterator;
import org.apache.lucene.search.IndexSearcher;
import org.apache.lucene.search.MatchAllDocsQuery;
import org.apache.lucene.search.Query;
import org.apache.lucene.search.ScoreMode;
import org.apache.lucene.search.Scorer;
import org.apache.lucene.search.TermQuery;
import org.apache.lucene.search.Weight;
import org.apache.lucene.util.Bits;

/** The questions that a level index answers. It is valid only within {@link KeywordIndex#answer}. */
public final class Searcher {
    private static final float NAME_BOOST = 0.6f;
    private static final float ABOUT_BOOST = 0.5f;
    private static final float EXACT_NAME_BOOST = 2;
    private static final double NEARBY_DATE = 0.6;
    private static final int TELLING_TERMS = 32;

    private record Scored(int document, Entry entry, float score) implements Comparable<Scored> {
        /** The worst first; equal scores by path, so that the order does not depend on the index's history. */
        @Override
        public int compareTo(Scored other) {
            int order = Float.compare(score, other.score);
            return order != 0 ? order : other.entry.path().compareTo(entry.path());
        }
    }

    private interface Visitor {
        void visit(int document, Scorer scorer) throws IOException;
    }

    private final Snapshot snapshot;
    private final IndexSearcher searcher;
    private final IndexReader reader;

    Searcher(Snapshot snapshot) {
        this.snapshot = snapshot;
        searcher = snapshot.searcher();
        reader = searcher.getIndexReader();
    }

    /** The memories that pass the filter. The list must not be changed. */
    public List<Entry> entries(MemoryFilter filter) throws IOException {
        if (Schema.keys(filter).isEmpty() && filter.project().isEmpty()) {
            return snapshot.entries();
        }
        List<Entry> entries = new ArrayList<>();
        Query all = filtered(new MatchAllDocsQuery(), filter).build();
        visit(all, ScoreMode.COMPLETE_NO_SCORES, (document, scorer) -> entries.add(snapshot.entry(document)));
        Predicate<String> ofProject = ofProject(filter);
        entries.removeIf(entry -> !ofProject.test(entry.path()));
        return entries;
    }

    public MetadataIndex metadata() {
        return snapshot.metadata();
    }

    /** Finds up to {@code most} matches of a query, and tries near spellings if there is none at all. */
    public Matches match(String text, MemoryFilter filter, Predicate<String> paths, int most) throws IOException {
        ParsedQuery query = QueryParser.parse(text, Map.of());
        Predicate<String> wanted =
                filter.project().isEmpty() ? paths : ofProject(filter).and(paths);
        List<Scored> best = best(ranked(text, query, filter), wanted, most);
        Map<String, List<String>> corrections = best.isEmpty() ? Spelling.corrections(text, query, reader) : Map.of();
        if (!corrections.isEmpty()) {
            query = QueryParser.parse(text, corrections);
            best = best(ranked(text, query, filter), wanted, most);
        }
        best.sort(Comparator.comparingInt(Scored::document));
        PassageScorer passages = new PassageScorer(reader, query.terms());
        double[] coverage = new double[best.size()];
        for (Query concept : query.concepts()) {
            holders(concept, best).stream().forEach(i -> coverage[i]++);
        }
        BitSet named = holders(new TermQuery(Schema.exactName(text)), best);
        BitSet dated = holders(anyDate(query, false), best);
        BitSet nearby = holders(anyDate(query, true), best);
        List<Match> matches = new ArrayList<>();
        for (int i = 0; i < best.size(); i++) {
            Scored scored = best.get(i);
            matches.add(new Match(
                    scored.entry(),
                    scored.score(),
                    passages.score(scored.document()),
                    dated.get(i) ? 1 : nearby.get(i) ? NEARBY_DATE : 0,
                    named.get(i) || query.concepts().isEmpty()
                            ? 1
                            : coverage[i] / query.concepts().size(),
                    named.get(i)));
        }
        return new Matches(matches, passages.weights(), query.literal(), !corrections.isEmpty() && !best.isEmpty());
    }

    /** The other memories that share the most telling of this one's terms, which are given with their counts. */
    public Matches like(Entry memory, Map<String, Integer> counts, int most) throws IOException {
        return like(memory, counts, path -> true, most);
    }

    /** As above, among some paths only. */
    public Matches like(Entry memory, Map<String, Integer> counts, Predicate<String> paths, int most)
            throws IOException {
        int ownUse = snapshot.entries().contains(memory) ? 1 : 0;
        List<Map.Entry<String, Double>> telling = new ArrayList<>();
        for (Map.Entry<String, Integer> count : counts.entrySet()) {
            int holders = reader.docFreq(new Term(Schema.TEXT, count.getKey()));
            if (holders > ownUse) {
                double rarity = Math.log(1 + reader.maxDoc() / (double) holders);
                telling.add(Map.entry(count.getKey(), (1 + Math.log(count.getValue())) * rarity));
            }
        }
        telling.sort(Map.Entry.<String, Double>comparingByValue().reversed());
        telling = telling.subList(0, Math.min(telling.size(), TELLING_TERMS));
        BooleanQuery.Builder any = new BooleanQuery.Builder();
        for (Map.Entry<String, Double> term : telling) {
            Query query = new TermQuery(new Term(Schema.TEXT, term.getKey()));
            any.add(new BoostQuery(query, term.getValue().floatValue()), Occur.SHOULD);
        }
        List<Match> matches = new ArrayList<>();
        for (Scored scored : best(any.build(), paths.and(other -> !other.equals(memory.path())), most)) {
            matches.add(new Match(scored.entry(), scored.score(), 0, 0, 1, false));
        }
        Map<String, Double> weights = new HashMap<>();
        telling.forEach(term -> weights.put(term.getKey(), term.getValue()));
        return new Matches(matches, weights, false, false);
    }

    private static Query ranked(String text, ParsedQuery query, MemoryFilter filter) {
        Query name = new BoostQuery(new TermQuery(Schema.exactName(text)), EXACT_NAME_BOOST);
        BooleanQuery.Builder ranked = filtered(Concepts.combine(List.of(query.match(), name), Occur.SHOULD), filter);
        for (String term : query.terms()) {
            ranked.add(new BoostQuery(new TermQuery(new Term(Schema.NAME, term)), NAME_BOOST), Occur.SHOULD);
            ranked.add(new BoostQuery(new TermQuery(new Term(Schema.ABOUT, term)), ABOUT_BOOST), Occur.SHOULD);
        }
        return ranked.build();
    }

    private static BooleanQuery.Builder filtered(Query query, MemoryFilter filter) {
        BooleanQuery.Builder filtered = new BooleanQuery.Builder().add(query, Occur.MUST);
        for (Term key : Schema.keys(filter)) {
            filtered.add(new TermQuery(key), Occur.FILTER);
        }
        return filtered;
    }

    private Predicate<String> ofProject(MemoryFilter filter) {
        ProjectName project = ProjectName.parse(filter.project());
        return path ->
                project.isEverywhere() || project.isSameAs(metadata().of(path).project());
    }

    private static Query anyDate(ParsedQuery query, boolean nearby) {
        List<Query> days = new ArrayList<>();
        for (NamedDate date : query.dates()) {
            for (String term : nearby ? date.nearby() : List.of(date.term())) {
                days.add(new TermQuery(new Term(Schema.TEXT, term)));
            }
        }
        return Concepts.combine(days, Occur.SHOULD);
    }

    /** The caller's filter may be costly, so it sees only the memories that are good enough. */
    private List<Scored> best(Query query, Predicate<String> paths, int most) throws IOException {
        PriorityQueue<Scored> best = new PriorityQueue<>();
        visit(query, ScoreMode.COMPLETE, (document, scorer) -> {
            Scored scored = new Scored(document, snapshot.entry(document), scorer.score());
            if ((best.size() < most || scored.compareTo(best.element()) > 0) && accepts(paths, scored.entry())) {
                best.add(scored);
                if (best.size() > most) {
                    best.remove();
                }
            }
        });
        return new ArrayList<>(best);
    }

    private static boolean accepts(Predicate<String> paths, Entry entry) {
        try {
            return paths.test(entry.path());
        } catch (RuntimeException e) {
            throw new OutsideFailure(e);
        }
    }

    private void visit(Query query, ScoreMode mode, Visitor visitor) throws IOException {
        Weight weight = searcher.createWeight(searcher.rewrite(query), mode, 1);
        for (LeafReaderContext leaf : reader.leaves()) {
            Scorer scorer = weight.scorer(leaf);
            Bits live = leaf.reader().getLiveDocs();
            DocIdSetIterator documents = scorer == null ? DocIdSetIterator.empty() : scorer.iterator();
            for (int document = documents.nextDoc(); document != NO_MORE_DOCS; document = documents.nextDoc()) {
                if (scorer != null && (live == null || live.get(document))) {
                    visitor.visit(leaf.docBase + document, scorer);
                }
            }
        }
    }

    /** Which of the candidates, in the order of their documents, match the query. */
    private BitSet holders(Query query, List<Scored> candidates) throws IOException {
        BitSet holders = new BitSet();
        Weight weight = searcher.createWeight(searcher.rewrite(query), ScoreMode.COMPLETE_NO_SCORES, 1);
        int i = 0;
        for (LeafReaderContext leaf : reader.leaves()) {
            Scorer scorer = weight.scorer(leaf);
            DocIdSetIterator documents = scorer == null ? DocIdSetIterator.empty() : scorer.iterator();
            int end = leaf.docBase + leaf.reader().maxDoc();
            for (; i < candidates.size() && candidates.get(i).document() < end; i++) {
                int document = candidates.get(i).document() - leaf.docBase;
                int at = documents.docID() < document ? documents.advance(document) : documents.docID();
                holders.set(i, at == document);
            }
        }
        return holders;
    }
}
