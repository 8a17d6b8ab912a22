package dev.satchel.model;

import dev.satchel.search.analysis.Hashes;
import java.util.ArrayList;
import java.util.Comparator;
import java.util.List;
import java.util.stream.IntStream;
import java.util.stream.Stream;

/** Splits input into requests that fit. Nothing is left out. */
final class Batches {
    private static final int SMALLEST_PART = 200;

    private Batches() {}

    /** Batches of at most {@code room} tokens, in the order of the sources. */
    static List<List<Excerpt>> of(List<Excerpt> sources, int room) {
        List<List<Excerpt>> batches = new ArrayList<>();
        addBatches(parts(sources, room), room, batches);
        return batches;
    }

    /** One batch if all fit. Else each of the others has its own, part against part with {@code one}. */
    static List<List<Excerpt>> against(Excerpt one, List<Excerpt> others, int room) {
        List<Excerpt> all = Stream.concat(Stream.of(one), others.stream()).toList();
        if (all.stream().mapToLong(Excerpt::tokens).sum() <= room) {
            return List.of(all);
        }
        List<List<Excerpt>> batches = new ArrayList<>();
        for (Excerpt other : others) {
            int share = one.tokens() + other.tokens() <= room ? room : room / 2;
            List<Excerpt> ours = parts(List.of(one), share);
            List<Excerpt> theirs = parts(List.of(other), share);
            long count = Math.max(ours.size(), theirs.size());
            for (long at = 0; at < count; at++) {
                batches.add(List.of(
                        ours.get((int) (at * ours.size() / count)), theirs.get((int) (at * theirs.size() / count))));
            }
        }
        return batches;
    }

    /** A batch as two, or as none if it is too small for that. */
    static List<List<Excerpt>> halves(List<Excerpt> batch) {
        if (batch.size() > 1) {
            int cut = cut(batch);
            return List.of(batch.subList(0, cut), batch.subList(cut, batch.size()));
        }
        return halves(batch.get(0)).stream().map(List::of).toList();
    }

    /** The sources, each halved until its parts fit or are too small to halve. */
    private static List<Excerpt> parts(List<Excerpt> sources, int room) {
        List<Excerpt> parts = new ArrayList<>();
        for (Excerpt source : sources) {
            List<Excerpt> halves = source.tokens() > room ? halves(source) : List.of();
            parts.addAll(halves.isEmpty() ? List.of(source) : parts(halves, room));
        }
        return parts;
    }

    private static void addBatches(List<Excerpt> parts, int room, List<List<Excerpt>> batches) {
        if (parts.size() > 1 && parts.stream().mapToLong(Excerpt::tokens).sum() > room) {
            halves(parts).forEach(half -> addBatches(half, room, batches));
        } else if (!parts.isEmpty()) {
            batches.add(parts);
        }
    }

    /**
     * Cuts near the middle, at the name with the highest hash. Filling each batch in turn would let one new memory
     * shift every later batch, and all of them would be sent again.
     */
    private static int cut(List<Excerpt> parts) {
        int size = parts.size();
        return IntStream.rangeClosed(Math.max(1, size / 4), Math.min(size - 1, size - size / 4))
                .boxed()
                .max(Comparator.comparingLong(at -> Hashes.of(parts.get(at).name())))
                .orElseThrow();
    }

    private static List<Excerpt> halves(Excerpt source) {
        String text = source.text();
        if (text.length() < SMALLEST_PART) {
            return List.of();
        }
        int middle = text.length() / 2;
        int cut = Stream.of("\n\n", "\n", ". ", "。", " ")
                .map(gap -> text.lastIndexOf(gap, middle + middle / 2) + gap.length())
                .filter(at -> at > middle / 2)
                .findFirst()
                .orElse(Character.isLowSurrogate(text.charAt(middle)) ? middle + 1 : middle);
        return Stream.of(text.substring(0, cut), text.substring(cut))
                .map(part -> new Excerpt(source.name(), source.about(), part))
                .toList();
    }
}
