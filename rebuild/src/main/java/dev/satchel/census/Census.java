package dev.satchel.census;

import static java.util.Objects.requireNonNull;

import dev.satchel.files.FileStat;
import dev.satchel.history.Dates;
import dev.satchel.internal.scope.Metadata;
import dev.satchel.lifecycle.Scores;
import dev.satchel.memory.Tier;
import dev.satchel.store.Store;
import dev.satchel.usage.Usage;
import java.io.IOException;
import java.time.Instant;
import java.time.LocalDate;
import java.util.ArrayList;
import java.util.Collections;
import java.util.Comparator;
import java.util.EnumMap;
import java.util.HashMap;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.SortedMap;
import java.util.stream.Stream;

/**
 * What a store holds, and how it is used.
 *
 * @param types with their counts, the commonest first; so too {@code tags} and {@code projects}
 * @param scores for each tier, how many memories score in each tenth from 0 to 1
 * @param mostUsed the most read first
 * @param neverUsed the longest unchanged first. Core is left out, since every briefing carries it whole
 * @param unused how many were never read, those not listed included
 */
public record Census(
        int total,
        List<Count> types,
        List<Count> tags,
        List<Count> projects,
        Map<Tier, List<Integer>> scores,
        SortedMap<LocalDate, Integer> reads,
        List<Use> mostUsed,
        List<Use> neverUsed,
        int unused) {
    private static final int BANDS = 10;
    private static final int MOST_LISTED = 8;
    private static final int MOST_COUNTS = 200;

    /** An empty name counts those that have none. */
    public record Count(String name, int count) {}

    public record Use(String path, String name, int reads, Instant changed) {}

    /** Reads every memory, one at a time. */
    public static Census of(Store store) throws IOException {
        Dates dates = Dates.of(store);
        Scores scoring = new Scores(store, dates);
        Map<String, Integer> types = new HashMap<>();
        Map<String, Integer> tags = new HashMap<>();
        Map<String, Integer> projects = new HashMap<>();
        Map<Tier, List<Integer>> scores = new EnumMap<>(Tier.class);
        Stream.of(Tier.values()).forEach(tier -> scores.put(tier, new ArrayList<>(Collections.nCopies(BANDS, 0))));
        List<Use> uses = new ArrayList<>();
        for (FileStat file : store.memories().filesWithProjects()) {
            store.memories().read(file).ifPresent(memory -> {
                tally(types, memory.type());
                tally(projects, Metadata.of(memory).project().label());
                memory.tags().forEach(tag -> tally(tags, tag));
                List<Integer> bands = requireNonNull(scores.get(memory.tier()));
                int band = Math.max(0, Math.min(BANDS - 1, (int) (scoring.of(memory) * BANDS)));
                bands.set(band, bands.get(band) + 1);
                String path = memory.path();
                uses.add(new Use(path, memory.name(), scoring.reads(path).count(), dates.changed(path)));
            });
        }
        List<Use> unused = uses.stream()
                .filter(use -> use.reads() == 0 && !Tier.CORE.holds(use.path()))
                .toList();
        return new Census(
                uses.size(),
                commonestFirst(types),
                commonestFirst(tags),
                commonestFirst(projects),
                scores,
                Usage.of(store).days(),
                first(uses.stream().filter(use -> use.reads() > 0), Comparator.comparingInt(use -> -use.reads())),
                first(unused.stream(), Comparator.comparing(Use::changed)),
                unused.size());
    }

    /** Filters ignore letter case, so counts do. */
    private static void tally(Map<String, Integer> counts, String name) {
        counts.merge(name.toLowerCase(Locale.ROOT), 1, Integer::sum);
    }

    private static List<Count> commonestFirst(Map<String, Integer> counts) {
        return counts.entrySet().stream()
                .map(entry -> new Count(entry.getKey(), entry.getValue()))
                .sorted(Comparator.comparingInt(Count::count).reversed().thenComparing(Count::name))
                .limit(MOST_COUNTS)
                .toList();
    }

    private static List<Use> first(Stream<Use> uses, Comparator<Use> order) {
        return uses.sorted(order.thenComparing(Use::path)).limit(MOST_LISTED).toList();
    }
}
