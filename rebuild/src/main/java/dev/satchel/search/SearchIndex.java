package dev.satchel.search;

import static java.nio.charset.StandardCharsets.UTF_8;

import dev.satchel.base.Progress;
import dev.satchel.memory.Memories;
import dev.satchel.memory.Memory;
import dev.satchel.search.Ranking.Ranked;
import dev.satchel.search.analysis.Tokenizer;
import dev.satchel.search.keyword.KeywordIndex;
import dev.satchel.search.keyword.Matches;
import dev.satchel.search.keyword.Matches.Match;
import java.io.IOException;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.function.UnaryOperator;

/** The search index of one store. Any number of threads and processes may use it at once. */
public final class SearchIndex implements AutoCloseable {
    /** How many matches are ranked closely, unless more are asked for. */
    private static final int CANDIDATES = 100;

    private final Memories memories;
    private final Path cacheDirectory;
    private final UnaryOperator<String> mask;
    private final KeywordIndex keywords;

    private SearchIndex(Memories memories, Path cacheDirectory, UnaryOperator<String> mask) {
        this.memories = memories;
        this.cacheDirectory = cacheDirectory;
        this.mask = mask;
        keywords = new KeywordIndex(memories, cacheDirectory);
    }

    /**
     * Touches no file yet.
     *
     * @param cacheDirectory this store's own, outside it
     * @param mask hides the secrets in a text, and keeps the number of its lines
     */
    public static SearchIndex open(Memories memories, Path cacheDirectory, UnaryOperator<String> mask) {
        return new SearchIndex(memories, cacheDirectory, mask);
    }

    /** Brings the keyword index level with the files, reading only those that changed. Never loads the model. */
    public IndexReport update(Progress progress) throws IOException {
        return rebuild(false, false, progress);
    }

    /**
     * Ends when the index is complete. What was done before a cancellation is kept.
     *
     * @param full whether to read every file again; vectors are kept even so
     * @param vectors whether to embed the memories that have no vectors yet
     */
    public IndexReport rebuild(boolean full, boolean vectors, Progress progress) throws IOException {
        KeywordIndex.Update update = keywords.update(full, progress);
        List<String> warnings = new ArrayList<>(update.warnings());
        warnings.addAll(cacheNotes());
        return new IndexReport(update.entries().size(), update.updated(), update.removed(), 0, List.copyOf(warnings));
    }

    /** Searches the files as they are now. */
    public SearchResults search(SearchQuery query, Progress progress) throws IOException {
        int most = Math.max(CANDIDATES, query.limit());
        Matches matches =
                keywords.answer(progress, index -> index.match(query.text(), query.filter(), query.paths(), most));
        List<String> notes = new ArrayList<>(cacheNotes());
        if (matches.respelled()) {
            // The note names no word: the nearest spelling might be a secret.
            notes.add("Nothing matches as typed; showing near spellings.");
        }
        return new SearchResults(hits(Ranking.of(matches), matches, query.limit()), List.copyOf(notes), 0);
    }

    /** The memories most like this one; none if there is no such memory. Never loads the model. */
    public List<SearchHit> related(String path, int limit) throws IOException {
        Optional<Memory> memory = memories.read(path);
        if (memory.isEmpty()) {
            return List.of();
        }
        Map<String, Integer> terms = new Duplicates().termCounts(memory.get());
        Matches matches = keywords.answer(Progress.NONE, index -> index.like(path, terms, Math.max(CANDIDATES, limit)));
        return hits(Ranking.of(matches), matches, limit);
    }

    /** The memories, as {@code other}, that say nearly what the candidate does. It need not be in the store yet. */
    public List<Similar> nearDuplicates(Memory candidate) throws IOException {
        Duplicates duplicates = new Duplicates();
        Map<String, Integer> terms = duplicates.termCounts(candidate);
        long[] wording = duplicates.wording(candidate);
        Matches matches = keywords.answer(Progress.NONE, index -> index.like(candidate.path(), terms, CANDIDATES / 4));
        List<Similar> similar = new ArrayList<>();
        for (Match match : matches.best()) {
            String path = match.entry().path();
            double similarity = memories.read(path)
                    .map(other -> Duplicates.similarity(wording, duplicates.wording(other)))
                    .orElse(0.0);
            if (similarity >= Duplicates.THRESHOLD) {
                similar.add(new Similar(candidate.path(), path, similarity));
            }
        }
        similar.sort(Duplicates.CLOSEST_FIRST);
        return similar;
    }

    /** The near-duplicates among these, closest first. Of many copies, each is paired with a few of the others. */
    public List<Similar> nearDuplicatePairs(List<Memory> among) {
        return new Duplicates().pairs(among);
    }

    @Override
    public void close() throws IOException {
        keywords.close();
    }

    private List<SearchHit> hits(List<Ranked> ranking, Matches matches, int limit) throws IOException {
        Tokenizer tokenizer = new Tokenizer();
        List<SearchHit> hits = new ArrayList<>();
        for (int i = 0; i < ranking.size() && hits.size() < limit; i++) {
            Ranked ranked = ranking.get(i);
            Memory memory = memories.read(ranked.path()).map(this::masked).orElse(null);
            if (memory != null) {
                Snippet snippet = Snippet.of(memory, matches.weights(), ranked.line(), tokenizer);
                hits.add(new SearchHit(
                        memory.path(),
                        mask.apply(memory.name()),
                        memory.tier(),
                        mask.apply(memory.description()),
                        ranked.score(),
                        snippet.line(),
                        snippet.text(),
                        snippet.highlights()));
            }
        }
        return List.copyOf(hits);
    }

    /** Masks the whole file before anything is taken from it: a secret may be known only by what surrounds it. */
    private Memory masked(Memory memory) {
        String content = mask.apply(memory.content());
        return content.equals(memory.content()) ? memory : Memory.parse(memory.path(), content.getBytes(UTF_8));
    }

    private List<String> cacheNotes() {
        return keywords.isInMemory()
                ? List.of("The index cannot be written to " + cacheDirectory + ", so every run builds it again.")
                : List.of();
    }
}
