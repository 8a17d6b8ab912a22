package dev.satchel.mcp;

import static java.util.Objects.requireNonNull;

import dev.satchel.base.Progress;
import dev.satchel.base.SatchelException;
import dev.satchel.briefing.CoreBudget;
import dev.satchel.commit.Editor;
import dev.satchel.gate.Gate;
import dev.satchel.gate.Hold;
import dev.satchel.memory.Layout;
import dev.satchel.memory.Tier;
import dev.satchel.plan.Change;
import dev.satchel.plan.Plan;
import dev.satchel.store.Store;
import dev.satchel.text.Words;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;

/** A write in the agent's name: journalled, gated and committed like a command's, and put into words. */
record Saved(Visit visit, Editor.Applied applied) {

    static Saved apply(Visit visit, Editor.Planner planner) throws IOException {
        return new Saved(visit, new Editor(visit.store(), Progress.NONE).apply(() -> {
                    Plan plan = planner.plan();
                    plan.changes().forEach(change -> requireWritable(visit.store(), change));
                    return new Plan(plan.summary() + ", by " + visit.agent(), plan.changes(), plan.warnings());
                }));
    }

    List<Change> changes() {
        return applied.plan().changes();
    }

    /** Says what was done, and what else the agent should know. */
    String tell(String done) {
        return tell(done, List.of());
    }

    /** As {@link #tell(String)}, with the new version of the one file, all of whose text the agent knows. */
    String tellWithVersion(String done, List<String> remarks) throws IOException {
        Change change = changes().get(0);
        List<String> all = new ArrayList<>(remarks);
        if (Tier.CORE.holds(change.path())) {
            CoreBudget.problem(visit.store()).ifPresent(all::add);
        }
        String version = new Gate(visit.store()).version(change.path(), requireNonNull(change.after()));
        return tell(done, all) + "\nversion: " + version;
    }

    private String tell(String done, List<String> remarks) {
        List<String> lines = new ArrayList<>(List.of(done));
        applied.holds().forEach(hold -> lines.add(describe(hold)));
        if (!applied.conflicts().isEmpty()) {
            lines.add("Another program changed " + Words.some(applied.conflicts(), 5)
                    + " at the same moment, so both texts were kept. `read` shows them.");
        }
        lines.addAll(applied.warnings());
        lines.addAll(remarks);
        return Pages.cut(String.join("\n", lines.stream().map(visit::mask).toList()));
    }

    /** Letting a secret through is the user's choice, so the id that {@code allow} takes is not told. */
    private static String describe(Hold hold) {
        return "Held back " + hold.path() + ": " + hold.reason() + ". The file is saved on this device, but is not"
                + " synced while that is so. Take it out with `update`, or tell the user: `satchel status` has"
                + " their choices.";
    }

    /** What the store would let a command do, but an agent may not. A symbolic link is refused for both. */
    private static void requireWritable(Store store, Change change) {
        Path file = store.folder().resolve(change.path());
        if (Files.isDirectory(file)) {
            throw SatchelException.failed(change.path() + " is a folder.", "Choose another name. Nothing was changed.");
        }
        byte[] after = change.after();
        if (change.from() == null && after != null && after.length > Layout.MAX_FILE_BYTES) {
            throw SatchelException.failed(
                    change.path() + " would be over the limit of 10 MB.", "Split it. Nothing was changed.");
        }
    }
}
