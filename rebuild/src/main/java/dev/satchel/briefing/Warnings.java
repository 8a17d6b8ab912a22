package dev.satchel.briefing;

import dev.satchel.edit.OpenConflicts;
import dev.satchel.gate.Hold;
import dev.satchel.store.Store;
import dev.satchel.sync.SyncOutcome;
import dev.satchel.sync.SyncReport;
import dev.satchel.text.Words;
import java.io.IOException;
import java.util.ArrayList;
import java.util.List;

/** What an agent and its user should know before they rely on the memories. Each warning is a sentence or two. */
public final class Warnings {
    private Warnings() {}

    public static List<String> of(SyncReport report) {
        List<String> warnings = new ArrayList<>();
        SyncOutcome outcome = report.outcome();
        if (outcome instanceof SyncOutcome.Failed failed) {
            warnings.add(stale(failed.failure().message()));
        } else if (outcome instanceof SyncOutcome.Rewritten) {
            warnings.add(
                    stale("The remote's history was replaced, so sync is paused; `satchel sync` has the next step."));
        } else if (outcome instanceof SyncOutcome.Unrelated) {
            warnings.add(stale(
                    "The remote holds another store, so sync is paused until the user answers in `satchel sync`."));
        } else if (outcome instanceof SyncOutcome.DeletionWaiting waiting) {
            warnings.add(stale("A change that deletes "
                    + Words.count(waiting.deletion().paths().size(), "memory")
                    + " waits for the user's answer in `satchel sync`."));
        }
        warnings.addAll(of(report.holds(), report.approvals()));
        warnings.addAll(report.warnings());
        return warnings;
    }

    public static List<String> of(List<Hold> holds, List<String> approvals) {
        List<String> warnings = new ArrayList<>();
        holds.forEach(hold -> warnings.add("Held back on this device: " + hold.path() + ": " + hold.reason()
                + ". `satchel status` has the next step."));
        approvals.forEach(change -> warnings.add(change + " It waits for the user's `satchel approve`."));
        return warnings;
    }

    public static String stale(String cause) {
        return "This briefing is possibly stale. " + cause;
    }

    /** Those that the store itself holds. */
    static List<String> standing(Store store) throws IOException {
        List<String> conflicts = OpenConflicts.known(store).stream()
                .map(OpenConflicts.Open::path)
                .distinct()
                .toList();
        if (conflicts.isEmpty()) {
            return List.of();
        }
        return List.of("Two devices changed the same words in " + Words.some(conflicts, 4)
                + ". Both versions are kept as a conflict until `satchel resolve` settles it.");
    }
}
