package dev.satchel.relevance;

import static java.nio.charset.StandardCharsets.UTF_8;

import dev.satchel.base.Progress;
import dev.satchel.internal.scope.MemoryScope;
import dev.satchel.internal.scope.MetadataIndex;
import dev.satchel.internal.scope.Place;
import dev.satchel.memory.Layout;
import dev.satchel.memory.Memories;
import dev.satchel.memory.Memory;
import dev.satchel.memory.MemoryFilter;
import dev.satchel.memory.Tier;
import dev.satchel.search.SearchIndex;
import dev.satchel.search.SearchQuery;
import dev.satchel.search.analysis.Tokenizer;
import java.io.IOException;
import java.time.Instant;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.HashSet;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.function.BiPredicate;
import java.util.function.Function;
import java.util.function.Predicate;
import java.util.function.UnaryOperator;

/** Decides which memories clearly bear on a prompt: by its words, and by its meaning if the index has the model warm. */
public final class Relevance {
    private static final int CANDIDATES = 8;
    private static final int MOST = 3;

    private final Tokenizer tokenizer = new Tokenizer();
    private final PromptTopics topics;

    /**
     * A memory with its secrets masked, and its text from the passage that bears most on the prompt.
     *
     * @param evidence above 0; on one scale for a match by words and on another for a match by meaning
     */
    public record Bearing(Memory memory, String passage, double evidence) {}

    /** What was found, and what the memories say of project and state. For Satchel's own use. */
    public record Scoped(List<Bearing> found, MemoryScope scope) {}

    public Relevance(String prompt) {
        topics = PromptTopics.of(prompt, tokenizer);
    }

    public boolean hasNoTopic() {
        return topics.sentences().isEmpty();
    }

    /** The best first; usually none. Core memories are in the briefing already. Never loads the model. */
    public List<Bearing> find(SearchIndex index, Memories memories, UnaryOperator<String> mask, Progress progress)
            throws IOException {
        return find(index, memories, Layout::isMemory, mask, progress);
    }

    /** As above, among these paths in place of the user's own memories. */
    public List<Bearing> find(
            SearchIndex index,
            Memories memories,
            Predicate<String> paths,
            UnaryOperator<String> mask,
            Progress progress)
            throws IOException {
        Function<MetadataIndex, MemoryScope> anywhere =
                metadata -> new MemoryScope(metadata, Place.NOWHERE, Instant.EPOCH);
        return hasNoTopic()
                ? List.of()
                : find(index, reader(memories, mask), anywhere, (scope, path) -> paths.test(path), progress)
                        .found();
    }

    /**
     * As above, among the memories that hold in the caller's project. None is superseded or expired: where the prompt
     * matches a superseded memory, its replacement comes first, even from core.
     */
    public Scoped findHere(
            SearchIndex index,
            Memories memories,
            Function<MetadataIndex, MemoryScope> view,
            UnaryOperator<String> mask,
            Progress progress)
            throws IOException {
        return find(index, reader(memories, mask), view, MemoryScope::holdsHere, progress);
    }

    private Scoped find(
            SearchIndex index,
            Candidate.Reader reader,
            Function<MetadataIndex, MemoryScope> view,
            BiPredicate<MemoryScope, String> reach,
            Progress progress)
            throws IOException {
        BiPredicate<MemoryScope, String> matchable = reach.and((scope, path) -> switch (scope.state(path)) {
            case CURRENT, ARCHIVED -> !Tier.CORE.holds(path);
            case SUPERSEDED -> !replacements(scope, path, reach).isEmpty();
            case EXPIRED -> false;
        });
        SearchQuery query = new SearchQuery(topics.query(), MemoryFilter.ALL, path -> true, CANDIDATES, true);
        SearchIndex.Scoped searched = index.searchWhere(query, view, matchable, progress);
        MemoryScope scope = searched.scope();
        MeaningMatch meaning = new MeaningMatch(topics, index, path -> matchable.test(scope, path), reader, progress);
        List<Bearing> matches = new ArrayList<>(meaning.best());
        for (Bearing byWords :
                new KeywordMatch(topics, scope, reader).among(searched.results().hits())) {
            if (!meaning.rulesOut(byWords.memory().path())) {
                matches.add(byWords);
            }
        }
        Map<String, Bearing> found = new LinkedHashMap<>();
        for (Bearing match : matches) {
            for (String path : replacements(scope, match.memory().path(), reach)) {
                reader.read(path)
                        .map(Candidate::memory)
                        .ifPresent(
                                newer -> found.putIfAbsent(path, new Bearing(newer, newer.body(), match.evidence())));
            }
        }
        Set<String> unmatched = new HashSet<>(found.keySet());
        for (Bearing match : matches) {
            String path = match.memory().path();
            // A replacement that matched by itself has a better passage to show.
            if (!scope.state(path).isOutdated() && (unmatched.remove(path) || !found.containsKey(path))) {
                found.put(path, match);
            }
        }
        return new Scoped(found.values().stream().limit(MOST).toList(), scope);
    }

    private static List<String> replacements(MemoryScope scope, String path, BiPredicate<MemoryScope, String> reach) {
        return scope.index().replacementsOf(path).stream()
                .filter(newer -> reach.test(scope, newer) && !scope.state(newer).isOutdated())
                .toList();
    }

    /** Reads and masks each memory once. */
    private Candidate.Reader reader(Memories memories, UnaryOperator<String> mask) {
        Map<String, Candidate> known = new HashMap<>();
        return path -> {
            if (!known.containsKey(path)) {
                memories.read(path)
                        .map(memory ->
                                Memory.parse(path, mask.apply(memory.content()).getBytes(UTF_8)))
                        .ifPresent(masked -> known.put(path, Candidate.of(masked, tokenizer)));
            }
            return Optional.ofNullable(known.get(path));
        };
    }
}
