package dev.satchel.lifecycle;

import dev.satchel.files.PathRules;
import dev.satchel.links.Link;
import dev.satchel.links.Links;
import dev.satchel.memory.Memory;
import dev.satchel.memory.Tier;
import dev.satchel.store.Store;
import dev.satchel.text.Words;
import java.io.IOException;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.HashSet;
import java.util.LinkedHashMap;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Map;
import java.util.Set;

/** Finds links that lead nowhere, and the memory that each must mean if only one has that name. */
final class DeadLinks {
    private final Map<String, List<String>> filesByStem = new HashMap<>();
    private final Map<String, Set<String>> memoriesByName = new HashMap<>();
    private final Set<String> exactNames = new HashSet<>();

    DeadLinks(Store store, List<Memory> memories) throws IOException {
        for (String path : store.folder().paths("", (file, directory) -> true)) {
            filesByStem.computeIfAbsent(stem(path), stem -> new ArrayList<>()).add(path);
        }
        for (Memory memory : memories) {
            exactNames.add(PathRules.fold(memory.name()));
            for (String name : List.of(memory.name(), stem(memory.path()))) {
                memoriesByName
                        .computeIfAbsent(loosely(name), key -> new HashSet<>())
                        .add(memory.path());
            }
        }
    }

    List<Proposal> in(List<Memory> memories) {
        List<Proposal> proposals = new ArrayList<>();
        for (Memory memory : memories) {
            Map<String, String> mendable = new LinkedHashMap<>();
            Set<String> dead = new LinkedHashSet<>();
            for (Link link : Links.find(memory.path(), memory.content())) {
                String target = link.target();
                String stem = stem(target);
                boolean fine =
                        link.wiki() ? exactNames.contains(PathRules.fold(target)) : !PathRules.isMarkdown(target);
                if (fine || filesByStem.getOrDefault(stem, List.of()).stream().anyMatch(link::leadsTo)) {
                    continue;
                }
                Set<String> meant = memoriesByName.getOrDefault(loosely(stem), Set.of());
                if (meant.size() == 1 && !meant.contains(memory.path())) {
                    mendable.put(target, meant.iterator().next());
                } else if (!link.wiki()) {
                    // A wiki link to nothing is how people mark a note that is still to be written.
                    dead.add(memory.content().substring(link.start(), link.end()));
                }
            }
            if (!mendable.isEmpty()) {
                List<String> pairs = mendable.entrySet().stream()
                        .map(e -> e.getKey() + " is now " + e.getValue())
                        .toList();
                proposals.add(new Proposal.Mend(
                        memory.path(), mendable, "It has broken links: " + Words.some(pairs, 4) + "."));
            }
            // The archive may be vast and nobody is asked to repair it.
            if (!dead.isEmpty() && memory.tier() != Tier.ARCHIVE) {
                proposals.add(new Proposal.Flag(
                        memory.path(), "It links to what is not in the store: " + Words.some(dead, 4) + "."));
            }
        }
        return proposals;
    }

    private static String stem(String path) {
        return PathRules.fold(PathRules.withoutMarkdownEnding(PathRules.fileName(path)));
    }

    private static String loosely(String name) {
        return PathRules.fold(name).replace(' ', '-').replace('_', '-');
    }
}
