package dev.satchel.internal.recall;

import dev.satchel.files.PathRules;
import dev.satchel.internal.scope.MetadataIndex;
import dev.satchel.links.Links;
import dev.satchel.memory.Memory;
import java.util.ArrayList;
import java.util.Comparator;
import java.util.HashMap;
import java.util.HashSet;
import java.util.Iterator;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.TreeMap;
import org.jspecify.annotations.Nullable;

/** Finds the current memories that may contradict each other, where one agent would get both. */
public final class Disagreements {
    /** Of each memory, this much is compared. */
    public static final int CHARACTERS = 8000;

    /** With a link after it, this says that both memories hold. */
    public static final String ALSO_TRUE = "Also true:";

    /** A memory is compared with those that have one of its rarest words. */
    private static final int RAREST_WORDS = 4;

    private static final int MOST_CANDIDATES = 200;

    /** More memories than this that differ in the same way were made from one template, and are all meant. */
    private static final int MOST_PEERS = 4;

    /**
     * Two memories, in the order of their paths.
     *
     * @param difference the sentences; null if they only replace the same memory
     */
    public record Pair(String path, String other, Claims.@Nullable Difference difference) {}

    private Disagreements() {}

    /** Among these memories, which must be current. */
    public static List<Pair> among(List<Memory> memories, MetadataIndex index) {
        List<Claims> all = memories.stream()
                .sorted(Comparator.comparing(Memory::path))
                .map(memory -> new Claims(memory, CHARACTERS))
                .toList();
        Map<String, List<Integer>> holders = new HashMap<>();
        Map<String, Memory> byPath = new HashMap<>();
        for (int i = 0; i < all.size(); i++) {
            byPath.put(all.get(i).memory().path(), all.get(i).memory());
            for (String word : all.get(i).words()) {
                holders.computeIfAbsent(word, first -> new ArrayList<>()).add(i);
            }
        }
        Map<String, Pair> pairs = new TreeMap<>();
        Set<String> templated = new HashSet<>();
        for (int i = 0; i < all.size(); i++) {
            String path = all.get(i).memory().path();
            int peers = 0;
            for (Iterator<Integer> others = candidates(all.get(i), holders).iterator();
                    others.hasNext() && peers <= MOST_PEERS; ) {
                int j = others.next();
                Claims first = all.get(Math.min(i, j));
                Claims second = all.get(Math.max(i, j));
                Optional<Claims.Difference> found = i == j ? Optional.empty() : between(first, second, false);
                found.ifPresent(difference -> add(
                        pairs, new Pair(first.memory().path(), second.memory().path(), difference)));
                peers += found.isPresent() ? 1 : 0;
            }
            if (peers > MOST_PEERS) {
                templated.add(path);
            }
        }
        pairs.values().removeIf(pair -> templated.contains(pair.path()) || templated.contains(pair.other()));
        byPath.forEach((path, memory) -> {
            for (String rival : index.rivalsOf(path)) {
                Memory other = byPath.get(rival);
                if (other != null && path.compareTo(rival) < 0 && !isSettled(memory, other)) {
                    add(pairs, new Pair(path, rival, null));
                }
            }
        });
        return List.copyOf(pairs.values());
    }

    /** Where a memory that is being written may contradict another. Its writer is asked on less evidence. */
    public static Optional<Claims.Difference> onWriting(Claims written, Claims other) {
        return between(written, other, true);
    }

    private static Optional<Claims.Difference> between(Claims one, Claims other, boolean loosely) {
        boolean meet = one.project().overlaps(other.project());
        return meet
                ? one.contradictionOf(other, loosely).filter(found -> !isSettled(one.memory(), other.memory()))
                : Optional.empty();
    }

    private static boolean isSettled(Memory one, Memory other) {
        return saysAlsoTrue(one, other) || saysAlsoTrue(other, one) || (one.isPinned() && other.isPinned());
    }

    /** Any other link will not do: a new fact often links to the one that it makes untrue. */
    private static boolean saysAlsoTrue(Memory from, Memory to) {
        return from.content()
                .lines()
                .filter(line -> PathRules.fold(line).contains(PathRules.fold(ALSO_TRUE)))
                .flatMap(line -> Links.find(from.path(), line).stream())
                .anyMatch(link -> link.leadsTo(to.path(), to.name()));
    }

    private static void add(Map<String, Pair> pairs, Pair pair) {
        pairs.putIfAbsent(pair.path() + "\n" + pair.other(), pair);
    }

    private static Set<Integer> candidates(Claims claims, Map<String, List<Integer>> holders) {
        Set<Integer> candidates = new LinkedHashSet<>();
        claims.words().stream()
                .sorted()
                .map(word -> holders.getOrDefault(word, List.of()))
                .filter(some -> some.size() > 1)
                .sorted(Comparator.comparingInt(List::size))
                .limit(RAREST_WORDS)
                .flatMap(List::stream)
                .limit(MOST_CANDIDATES)
                .forEach(candidates::add);
        return candidates;
    }
}
