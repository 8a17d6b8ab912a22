package dev.satchel.team.merge;

import java.util.List;
import java.util.SortedMap;

/**
 * What a merge found and did.
 *
 * @param contributions how many stand, cleared or not
 * @param joined how many of them went into another's memory
 * @param changes the verb for each path that was written or deleted
 * @param problems what was left out or masked, each as a sentence
 * @param strays files in the merge's folders that are neither a contribution nor its result
 */
public record MergeReport(
        int members,
        int contributions,
        int joined,
        int cleared,
        List<Project> projects,
        SortedMap<String, String> changes,
        List<String> problems,
        List<String> strays) {

    public record Project(String name, int active, int archived) {}

    public int active() {
        return projects.stream().mapToInt(Project::active).sum();
    }

    public int archived() {
        return projects.stream().mapToInt(Project::archived).sum();
    }
}
