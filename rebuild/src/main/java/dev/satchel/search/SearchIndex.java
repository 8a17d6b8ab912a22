package dev.satchel.search;

import dev.satchel.base.Progress;
import dev.satchel.internal.scope.MemoryScope;
import dev.satchel.internal.scope.MetadataIndex;
import dev.satchel.internal.scope.Place;
import dev.satchel.memory.Memories;
import dev.satchel.memory.Memory;
import dev.satchel.memory.MemoryFilter;
import dev.satchel.memory.Source;
import dev.satchel.memory.Tier;
import dev.satchel.search.Ranking.Ranked;
import dev.satchel.search.analysis.MaskedMemories;
import dev.satchel.search.analysis.Scripts;
import dev.satchel.search.analysis.Tokenizer;
import dev.satchel.search.keyword.Entry;
import dev.satchel.search.keyword.KeywordIndex;
import dev.satchel.search.keyword.Matches;
import dev.satchel.search.keyword.Matches.Match;
import dev.satchel.search.keyword.Searcher;
import dev.satchel.search.meaning.Neighbours;
import dev.satchel.search.meaning.VectorIndex;
import dev.satchel.text.Words;
import java.io.IOException;
import java.nio.file.Path;
import java.time.Instant;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.TreeMap;
import java.util.function.BiPredicate;
import java.util.function.Function;
import java.util.function.Predicate;
import java.util.function.UnaryOperator;
import java.util.stream.Collectors;

/** The search index of one store. Any number of threads and processes may use it at once. */
public final class SearchIndex implements AutoCloseable {
    /** How many matches are ranked closely, unless more are asked for. */
    private static final int CANDIDATES = 100;
    /** A file that is written without pause must not keep a search from ending. */
    private static final int ATTEMPTS = 3;

    /** What is taken out of the keyword index, so that embedding need not hold it. */
    private record Found(Matches matches, List<Entry> among, MetadataIndex metadata) {
        boolean has(String path) {
            return among.stream().anyMatch(entry -> entry.path().equals(path));
        }

        List<Entry> matching() {
            return matches.best().stream().map(Match::entry).toList();
        }
    }

    /** Results, and what their memories say of project and state. For Satchel's own use, as its parts are. */
    public record Scoped(SearchResults results, MemoryScope scope) {}

    /** A memory, and what is like it, all masked. For Satchel's own use too. */
    public record Alike(Memory memory, List<Similar> duplicates, List<Memory> near, MetadataIndex metadata) {}

    private record Listed(List<Entry> entries, List<String> paths) {}

    private volatile Listed listed = new Listed(List.of(), List.of());
    private final MaskedMemories memories;
    private final Path cacheDirectory;
    private final KeywordIndex keywords;
    private final VectorIndex meanings;

    private SearchIndex(MaskedMemories memories, Path cacheDirectory) {
        this.memories = memories;
        this.cacheDirectory = cacheDirectory;
        keywords = new KeywordIndex(memories, cacheDirectory);
        meanings =
                new VectorIndex(memories, cacheDirectory, Runtime.getRuntime().maxMemory() / 2);
    }

    /**
     * Touches no file yet.
     *
     * @param cacheDirectory this store's own, outside it
     * @param mask hides the secrets in a text, and keeps the number of its lines. Two threads may call it at once
     */
    public static SearchIndex open(Memories memories, Path cacheDirectory, UnaryOperator<String> mask) {
        return new SearchIndex(new MaskedMemories(memories, mask), cacheDirectory);
    }

    /** Loads the classes that a first search needs, for a thread that has nothing else to do. */
    public static void preload() {
        KeywordIndex.preload();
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
        int embedded = vectors ? meanings.complete(update.entries(), progress) : 0;
        List<Entry> entries = update.entries();
        if (embedded > 0) {
            // That may have taken minutes, in which more was written.
            entries = keywords.update(false, progress).entries();
            embedded += meanings.complete(entries, progress);
        }
        warnings.addAll(notes(vectors));
        return new IndexReport(entries.size(), update.updated(), update.removed(), embedded, List.copyOf(warnings));
    }

    /** As {@link #update}, and also drops at once the vectors of text that is gone. */
    public void dropRemoved(Progress progress) throws IOException {
        meanings.keepOnly(keywords.update(false, progress).entries());
    }

    /** What the files say now of their projects, and of which replaces which. */
    public MetadataIndex metadata(Progress progress) throws IOException {
        return keywords.answer(progress, Searcher::metadata);
    }

    /** Searches the files as they are now. */
    public SearchResults search(SearchQuery query, Progress progress) throws IOException {
        return search(query, index -> new MemoryScope(index, Place.NOWHERE, Instant.EPOCH), false, progress)
                .results();
    }

    /**
     * The same, with what holds in the caller's project first.
     *
     * @param onlyHere whether to leave out the other projects' memories
     */
    public Scoped search(
            SearchQuery query, Function<MetadataIndex, MemoryScope> view, boolean onlyHere, Progress progress)
            throws IOException {
        return searchWhere(query, view, (scope, path) -> !onlyHere || scope.holdsHere(path), progress);
    }

    /** The same, among the paths that {@code keeps} accepts. */
    public Scoped searchWhere(
            SearchQuery query,
            Function<MetadataIndex, MemoryScope> view,
            BiPredicate<MemoryScope, String> keeps,
            Progress progress)
            throws IOException {
        for (int attempt = 1; ; attempt++) {
            List<String> outdated = new ArrayList<>();
            Scoped results = search(query, view, keeps, progress, outdated);
            if (outdated.isEmpty() || attempt == ATTEMPTS) {
                return results;
            }
            keywords.distrust(outdated);
        }
    }

    private Scoped search(
            SearchQuery query,
            Function<MetadataIndex, MemoryScope> view,
            BiPredicate<MemoryScope, String> keeps,
            Progress progress,
            List<String> outdated)
            throws IOException {
        int most = Math.max(CANDIDATES, query.limit());
        Function<MetadataIndex, Predicate<String>> reach = index -> {
            MemoryScope seen = view.apply(index);
            return query.paths().and(path -> keeps.test(seen, path));
        };
        Found found = keywords.answer(
                progress,
                index -> new Found(
                        index.match(query.text(), query.filter(), reach.apply(index.metadata()), most),
                        index.entries(query.filter()),
                        index.metadata()));
        MemoryScope scope = view.apply(found.metadata());
        Predicate<String> paths = reach.apply(found.metadata());
        Matches matches = found.matches();
        boolean byMeaning = !query.keywordOnly() && !matches.literal() && isForTheModel(query.text());
        int missing = byMeaning ? meanings.completeIfQuick(found.among(), progress) : 0;
        Neighbours neighbours =
                byMeaning ? meanings.near(query.text(), found.among(), paths, found.matching()) : Neighbours.NONE;
        List<String> notes = notes(byMeaning);
        if (meanings.problem().isPresent() || meanings.isFull()) {
            missing = 0;
        } else if (missing > 0) {
            notes.add("Search by meaning leaves out " + Words.count(missing, "memory") + " with no vectors yet.");
        }
        if (matches.respelled()) {
            notes.add("Nothing matches as typed; near spellings are included.");
        }
        Predicate<String> wanted = query.filter().equals(MemoryFilter.ALL) ? paths : paths.and(found::has);
        List<Ranked> ranking = ScopedOrder.of(Ranking.of(matches, neighbours), scope, wanted, query.limit());
        List<SearchHit> hits = hits(matches, ranking, query.limit(), outdated);
        return new Scoped(new SearchResults(hits, List.copyOf(notes), missing), scope);
    }

    /** Loads the model for {@link #nearPrompt}. It takes a second or two, so it is for a process that stays. */
    public void warmUp() {
        meanings.warmUp();
    }

    /** See {@link VectorIndex#nearPrompt}. Before {@link #warmUp} it finds nothing, at no cost. */
    public List<Neighbours> nearPrompt(String text, List<Predicate<String>> groups, Progress progress)
            throws IOException {
        if (!meanings.isWarm() || !isForTheModel(text)) {
            return List.of();
        }
        return meanings.nearPrompt(text, keywords.answer(progress, index -> index.entries(MemoryFilter.ALL)), groups);
    }

    /** The paths of the store's own memories that pass the filter now, by tier and then by path. Reads none of them. */
    @SuppressWarnings("ReferenceEquality") // An index that has not changed gives the same list.
    public List<String> paths(MemoryFilter filter) throws IOException {
        List<Entry> entries = keywords.answer(Progress.NONE, index -> index.entries(filter));
        Listed last = listed;
        if (last.entries() == entries) {
            return last.paths();
        }
        Map<Tier, List<String>> byTier = entries.stream()
                .map(Entry::path)
                .filter(Source::isMemory)
                .collect(Collectors.groupingBy(Tier::of, TreeMap::new, Collectors.toList()));
        List<String> paths =
                byTier.values().stream().flatMap(tier -> tier.stream().sorted()).toList();
        if (filter.equals(MemoryFilter.ALL)) {
            listed = new Listed(entries, paths);
        }
        return paths;
    }

    /** The memories most like this one; none if there is no such memory. Uses vectors, but never loads the model. */
    public List<SearchHit> related(String path, int limit) throws IOException {
        Optional<Memory> memory = memories.read(path);
        if (memory.isEmpty()) {
            return List.of();
        }
        Entry entry = Entry.of(memory.get());
        Map<String, Integer> terms = new Duplicates().termCounts(memory.get());
        Found found = keywords.answer(
                Progress.NONE,
                index -> new Found(
                        index.like(entry, terms, Math.max(CANDIDATES, limit)),
                        index.entries(MemoryFilter.ALL),
                        index.metadata()));
        List<Ranked> ranking = Ranking.of(found.matches(), meanings.near(entry, found.among(), found.matching()));
        return hits(found.matches(), ranking, limit, new ArrayList<>());
    }

    /** The memories, as {@code other}, that say nearly what the candidate does. It need not be in the store yet. */
    public List<Similar> nearDuplicates(Memory candidate) throws IOException {
        return alike(candidate).duplicates();
    }

    /** Those, and the unarchived memories that share most of its telling words. */
    public Alike alike(Memory candidate) throws IOException {
        Duplicates duplicates = new Duplicates();
        Memory masked = memories.masked(candidate);
        Map<String, Integer> terms = duplicates.termCounts(masked);
        long[] wording = duplicates.wording(masked);
        Predicate<String> active = path -> Source.of(path).kind() != Source.Kind.WORKSPACE && !Tier.ARCHIVE.holds(path);
        record Candidates(Matches any, Matches active, MetadataIndex metadata) {}
        Candidates found = keywords.answer(
                Progress.NONE,
                index -> new Candidates(
                        index.like(Entry.of(masked), terms, Source::isMemory, CANDIDATES / 4),
                        index.like(Entry.of(masked), terms, active, CANDIDATES / 2),
                        index.metadata()));
        List<Similar> similar = new ArrayList<>();
        for (Match match : found.any().best()) {
            String path = match.entry().path();
            double similarity = memories.read(path)
                    .map(other -> Duplicates.similarity(wording, duplicates.wording(other)))
                    .orElse(0.0);
            if (similarity >= Duplicates.THRESHOLD) {
                similar.add(new Similar(candidate.path(), path, similarity));
            }
        }
        similar.sort(Duplicates.CLOSEST_FIRST);
        List<Memory> near = new ArrayList<>();
        for (Match match : found.active().best()) {
            memories.read(match.entry().path()).ifPresent(near::add);
        }
        return new Alike(masked, similar, near, found.metadata());
    }

    /** The near-duplicates among these, closest first. Of many copies, each is paired with a few of the others. */
    public List<Similar> nearDuplicatePairs(List<Memory> among) {
        return new Duplicates().pairs(among);
    }

    @Override
    public void close() throws IOException {
        keywords.close();
    }

    /** The model reads only English, and would rank by whatever else a query has. */
    private static boolean isForTheModel(String text) {
        return Scripts.isMostlyLatin(text) && text.codePoints().noneMatch(Scripts::isUnspaced);
    }

    /** Adds to {@code outdated} the hits that no longer read as they were indexed, as after a new rule for secrets. */
    private List<SearchHit> hits(Matches matches, List<Ranked> ranking, int limit, List<String> outdated)
            throws IOException {
        Map<String, Entry> indexed = new HashMap<>();
        matches.best().forEach(match -> indexed.put(match.entry().path(), match.entry()));
        Tokenizer tokenizer = new Tokenizer();
        List<SearchHit> hits = new ArrayList<>();
        for (int i = 0; i < ranking.size() && hits.size() < limit; i++) {
            Ranked ranked = ranking.get(i);
            Memory memory = memories.read(ranked.path()).orElse(null);
            if (memory != null) {
                Entry entry = indexed.get(memory.path());
                if (entry != null && !entry.equals(Entry.of(memory))) {
                    outdated.add(memory.path());
                }
                Snippet snippet = Snippet.of(memory, matches.weights(), ranked.line(), tokenizer);
                hits.add(new SearchHit(
                        memories.mask().apply(memory.path()),
                        memories.mask().apply(memory.name()),
                        memory.tier(),
                        memories.mask().apply(memory.description()),
                        ranked.score(),
                        snippet.line(),
                        snippet.text(),
                        snippet.highlights()));
            }
        }
        return List.copyOf(hits);
    }

    private List<String> notes(boolean byMeaning) {
        List<String> notes = new ArrayList<>();
        if (keywords.isInMemory() || !meanings.isSaving()) {
            notes.add("The index cannot be written to " + cacheDirectory + ", so every run builds it again.");
        }
        if (byMeaning && meanings.isFull()) {
            notes.add("Some memories are found by keyword only: their vectors need a larger Java heap (-Xmx).");
        }
        if (byMeaning) {
            meanings.problem()
                    .ifPresent(why -> notes.add("Search is by keyword only: the model cannot run here (" + why + ")."));
        }
        return notes;
    }
}
