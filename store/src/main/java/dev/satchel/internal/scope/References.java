package dev.satchel.internal.scope;

import dev.satchel.files.PathRules;
import dev.satchel.memory.Layout;
import dev.satchel.memory.Source;
import dev.satchel.memory.Tier;
import java.util.ArrayList;
import java.util.Collection;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.function.Function;

/** Finds the memories that a name in {@code supersedes} means. A move between tiers changes no name. */
public final class References {
    private static final int NO_MATCH = Integer.MAX_VALUE;

    /** Ranks: how the name fits counts less than whose memory it is. */
    private static final int WHOLE = 0;

    private static final int ENDING = 1;
    private static final int TITLE = 2;
    private static final int EVERYWHERE = 10;
    private static final int ANY_PROJECT = 20;

    private final Map<String, List<Metadata>> byLastPart = new HashMap<>();

    /** Looks only for the names in {@code wanted}. */
    References(Collection<String> wanted, Collection<String> paths, Function<String, Metadata> metadata) {
        for (String reference : wanted) {
            byLastPart.put(lastPart(reference), new ArrayList<>());
        }
        for (String path : paths) {
            Metadata memory = metadata.apply(path);
            List<Metadata> byFile = byLastPart.get(lastPart(path));
            List<Metadata> byTitle = memory.name().isEmpty() ? null : byLastPart.get(lastPart(memory.name()));
            if (byFile != null) {
                byFile.add(memory);
            }
            if (byTitle != null && !lastPart(memory.name()).equals(lastPart(path))) {
                byTitle.add(memory);
            }
        }
    }

    /** A memory's path without its tier and ending. */
    private static String nameOf(String path) {
        return PathRules.withoutMarkdownEnding(Source.isMemory(path) ? Tier.key(path) : path);
    }

    /** How {@code from} names a memory. Outside its own scope that takes the path, or a later namesake would be meant. */
    public static String to(String path, ProjectName project, Metadata from) {
        boolean near = Source.isMemory(path) && project.isSameAs(from.project());
        return near ? PathRules.withoutMarkdownEnding(Tier.within(path)) : path;
    }

    /**
     * A name means a memory of the same project, else one that holds everywhere. A memory that holds everywhere may
     * name one of a project, if only one fits. No project's memory replaces another project's.
     */
    List<String> resolve(Metadata from, String reference) {
        String typed = Metadata.unlinked(reference).replaceFirst("^(\\.\\.?/)+", "");
        List<String> best = new ArrayList<>();
        int bestRank = NO_MATCH;
        for (Metadata candidate : byLastPart.getOrDefault(lastPart(typed), List.of())) {
            int rank = rank(from, typed, candidate);
            if (rank < bestRank) {
                best.clear();
                bestRank = rank;
            }
            if (rank == bestRank && rank != NO_MATCH) {
                best.add(candidate.path());
            }
        }
        return bestRank >= ANY_PROJECT && best.size() > 1 ? List.of() : best;
    }

    private static int rank(Metadata from, String typed, Metadata candidate) {
        String path = candidate.path();
        if (path.equals(from.path()) || !from.project().overlaps(candidate.project())) {
            return NO_MATCH;
        }
        String name = PathRules.fold(nameOf(path));
        String asFile = PathRules.isMarkdown(typed) ? typed : typed + ".md";
        if (Source.isSearched(asFile)) {
            boolean moved = name.equals(PathRules.fold(nameOf(asFile)));
            return PathRules.fold(path).equals(PathRules.fold(asFile)) ? WHOLE : moved ? ENDING : NO_MATCH;
        }
        String wanted = PathRules.fold(PathRules.withoutMarkdownEnding(typed));
        int fit;
        if (!Source.isMemory(path)) {
            return NO_MATCH;
        } else if (name.equals(wanted)
                || PathRules.fold(PathRules.withoutMarkdownEnding(path)).equals(Layout.MEMORY + "/" + wanted)) {
            fit = WHOLE;
        } else if (name.endsWith("/" + wanted)) {
            fit = ENDING;
        } else if (PathRules.fold(candidate.name()).equals(wanted)) {
            fit = TITLE;
        } else {
            return NO_MATCH;
        }
        if (from.project().isSameAs(candidate.project())) {
            return fit;
        }
        return candidate.project().isEverywhere() ? EVERYWHERE + fit : ANY_PROJECT;
    }

    private static String lastPart(String name) {
        return PathRules.fold(PathRules.withoutMarkdownEnding(PathRules.fileName(Metadata.unlinked(name))));
    }
}
