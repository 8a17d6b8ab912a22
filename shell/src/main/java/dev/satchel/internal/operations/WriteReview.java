package dev.satchel.internal.operations;

import dev.satchel.base.SatchelException;
import dev.satchel.internal.recall.Claims;
import dev.satchel.internal.recall.Disagreements;
import dev.satchel.internal.scope.MemoryScope;
import dev.satchel.internal.scope.MemoryState;
import dev.satchel.internal.scope.Metadata;
import dev.satchel.internal.scope.Place;
import dev.satchel.internal.scope.ProjectName;
import dev.satchel.memory.Memory;
import dev.satchel.search.SearchIndex;
import dev.satchel.search.Similar;
import dev.satchel.text.Words;
import java.io.IOException;
import java.util.List;
import java.util.Map;
import java.util.TreeMap;

/**
 * What the writer of a memory should know of the other memories.
 *
 * @param similar its near-duplicates
 * @param contradicted the current memories that it may contradict, each with the sentence that says otherwise, masked
 */
public record WriteReview(List<String> similar, Map<String, String> contradicted, List<String> remarks) {
    static final WriteReview NONE = new WriteReview(List.of(), Map.of(), List.of());

    private static final int MOST = 3;
    private static final int LONGEST_QUOTE = 200;

    /** {@code before} is its earlier text: what it said already is not brought up again. */
    static WriteReview of(Context context, Memory written, String before) {
        try {
            SearchIndex.Alike alike = context.index().alike(written);
            MemoryScope scope = MemoryScope.of(context.store(), alike.metadata(), Place.NOWHERE);
            ProjectName project = Metadata.of(written).project();
            List<String> similar = alike.duplicates().stream()
                    .map(Similar::other)
                    .filter(other -> !scope.state(other).isOutdated()
                            && scope.project(other).overlaps(project))
                    .toList();
            MemoryState state = scope.state(written.path());
            if (state.isOutdated()) {
                return new WriteReview(
                        similar,
                        Map.of(),
                        List.of("No agent is given it, because it is "
                                + (state == MemoryState.EXPIRED
                                        ? "past its `expires`."
                                        : "superseded by "
                                                + Words.some(scope.index().replacementsOf(written.path()), MOST)
                                                + ".")));
            }
            Claims claims = new Claims(alike.memory(), Disagreements.CHARACTERS);
            Map<String, String> contradicted = new TreeMap<>();
            for (Memory other : alike.near()) {
                if (contradicted.size() < MOST
                        && state == MemoryState.CURRENT
                        && scope.state(other.path()) == MemoryState.CURRENT) {
                    Disagreements.onWriting(claims, new Claims(other, Disagreements.CHARACTERS))
                            .filter(difference -> !before.contains(difference.own()))
                            .ifPresent(difference ->
                                    contradicted.put(other.path(), Words.shorten(difference.others(), LONGEST_QUOTE)));
                }
            }
            return new WriteReview(similar, contradicted, List.of());
        } catch (IOException | SatchelException e) {
            // The memory is saved by now, so an index that cannot be read is no failure.
            return new WriteReview(
                    List.of(), Map.of(), List.of("Similar memories were not looked for: " + e.getMessage()));
        }
    }

    /** The near-duplicates that say the same. */
    public List<String> repeated() {
        return similar.stream().filter(path -> !contradicted.containsKey(path)).toList();
    }

    /** A sentence for each memory that it may contradict. */
    public List<String> contradictions() {
        return contradicted.entrySet().stream()
                .map(other -> "It may contradict " + other.getKey() + ", which says: " + other.getValue())
                .toList();
    }
}
