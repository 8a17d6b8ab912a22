package dev.satchel.plan;

import java.util.LinkedHashSet;
import java.util.List;
import java.util.Set;

/**
 * What one command would change.
 *
 * @param summary for the commit and the journal, such as "add ci"; it holds names only, never a memory's text
 * @param warnings what the user should know about it
 */
public record Plan(String summary, List<Change> changes, List<String> warnings) {

    public Plan {
        changes = changes.stream().filter(change -> !change.changesNothing()).toList();
    }

    public static Plan of(String summary, Change... changes) {
        return new Plan(summary, List.of(changes), List.of());
    }

    /** Every path that the plan touches. */
    public Set<String> paths() {
        Set<String> paths = new LinkedHashSet<>();
        for (Change change : changes) {
            paths.add(change.path());
            paths.add(change.source());
        }
        return paths;
    }
}
