package dev.satchel.memory;

import java.util.List;
import org.jspecify.annotations.Nullable;

/** Narrows a list or a search. An empty field lets everything through; letter case does not matter. */
public record MemoryFilter(@Nullable Tier tier, String type, List<String> tags, String project) {
    public static final MemoryFilter ALL = new MemoryFilter(null, "", List.of(), "");

    /** Whether the memory has every field and every tag that is asked for. */
    public boolean accepts(Memory memory) {
        return (tier == null || tier == memory.tier())
                && (type.isEmpty() || type.equalsIgnoreCase(memory.type()))
                && (project.isEmpty() || project.equalsIgnoreCase(memory.project()))
                && tags.stream().allMatch(tag -> memory.tags().stream().anyMatch(tag::equalsIgnoreCase));
    }
}
