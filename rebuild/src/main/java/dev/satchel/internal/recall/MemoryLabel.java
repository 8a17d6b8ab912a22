package dev.satchel.internal.recall;

import dev.satchel.base.Json;
import dev.satchel.internal.scope.MemoryState;
import dev.satchel.text.Words;
import java.time.Duration;
import java.time.Instant;
import java.time.temporal.ChronoUnit;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;

/**
 * How far a memory can be trusted. Its texts are not masked.
 *
 * @param project empty for a memory that holds everywhere
 * @param age how long ago its text last changed
 * @param expires the last day on which it holds; empty for none
 * @param replacedBy the newest memories that supersede it
 * @param goneFiles those that it cites and that the current project no longer has
 */
public record MemoryLabel(
        String project,
        MemoryState state,
        Instant modified,
        Duration age,
        String expires,
        List<String> replacedBy,
        List<String> goneFiles) {
    private static final int DAYS_A_MONTH = 30;
    private static final int DAYS_A_YEAR = 365;

    /** Such as {@code archived; 3 months old; cites a file that is gone: src/cart.js}. */
    public String words() {
        List<String> parts = new ArrayList<>();
        if (state == MemoryState.SUPERSEDED) {
            parts.add("superseded by " + Words.some(replacedBy, 3));
        } else if (state == MemoryState.EXPIRED) {
            parts.add("expired after " + expires);
        } else if (state == MemoryState.ARCHIVED) {
            parts.add("archived");
        }
        parts.add(ageInWords());
        if (!state.isOutdated() && !expires.isEmpty()) {
            parts.add("holds until " + expires);
        }
        if (!goneFiles.isEmpty()) {
            parts.add((goneFiles.size() == 1 ? "cites a file that is gone: " : "cites files that are gone: ")
                    + Words.some(goneFiles, 2));
        }
        return String.join("; ", parts);
    }

    /** The same after its project, for a list that has several projects' memories. */
    public String wordsWithProject() {
        return (project.isEmpty() ? "" : "project " + project + "; ") + words();
    }

    public Map<String, Object> json() {
        return Json.object(
                "project",
                project,
                "state",
                state.label(),
                "modified",
                modified.truncatedTo(ChronoUnit.SECONDS),
                "replacedBy",
                replacedBy,
                "goneFiles",
                goneFiles,
                "label",
                wordsWithProject());
    }

    private String ageInWords() {
        long days = age.toDays();
        if (days < 1) {
            return "from today";
        }
        return (days < 2 * DAYS_A_MONTH
                        ? Words.count(days, "day")
                        : days < 2 * DAYS_A_YEAR
                                ? Words.count(days / DAYS_A_MONTH, "month")
                                : Words.count(days / DAYS_A_YEAR, "year"))
                + " old";
    }
}
