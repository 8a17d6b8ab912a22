package dev.satchel.commit;

import static java.util.Objects.requireNonNull;

import dev.satchel.base.Progress;
import dev.satchel.base.SatchelException;
import dev.satchel.gate.Gate;
import dev.satchel.gate.Hold;
import dev.satchel.git.GitIndex;
import dev.satchel.plan.ChangeStream;
import dev.satchel.plan.Journal;
import dev.satchel.plan.Operation;
import dev.satchel.plan.Plan;
import dev.satchel.plan.Transaction;
import dev.satchel.plan.Written;
import dev.satchel.store.Store;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;

/** Carries out a command's plan: one journal entry, one transaction, one commit. */
public record Editor(Store store, Progress progress) {

    /** Makes a plan. It runs under the store's lock, so no other Satchel changes what it has read. */
    public interface Planner {
        Plan plan() throws IOException;
    }

    /**
     * A plan, and what came of it.
     *
     * @param holds files of the plan that were written but not committed
     */
    public record Applied(Plan plan, List<Hold> holds, List<String> conflicts, List<String> warnings) {}

    public Applied apply(Planner planner) throws IOException {
        return apply(planner, 0);
    }

    /** As {@link #apply(Planner)}, for a plan that takes back the operation {@code undoes}. */
    public Applied apply(Planner planner, int undoes) throws IOException {
        try (Transaction transaction = Transaction.begin(store, progress)) {
            Plan plan = planner.plan();
            if (plan.changes().isEmpty() && undoes == 0) {
                return new Applied(plan, List.of(), List.of(), plan.warnings());
            }
            plan.paths().forEach(this::requireWritable);
            List<String> warnings = new ArrayList<>(plan.warnings());
            KeptLocal.noteAmong(store, plan.paths());
            // An undo puts a file back as it was. If that would publish private text, the gate holds it.
            List<String> staying = undoes == 0 ? KeptLocal.followMoves(store, plan) : List.of();
            Written written = write(transaction, plan, undoes);
            KeptLocal.noteAmong(store, plan.paths());
            staying.forEach(
                    path -> warnings.add(path + " stays on this device: a line for it is added to .git/info/exclude."));
            warnings.addAll(written.warnings());
            // In the middle of the user's own merge or rebase a commit would confuse git; the next sync makes it.
            if (store.git().branch().isEmpty()
                    || !GitIndex.read(store.git()).unmerged().isEmpty()) {
                return new Applied(plan, List.of(), written.conflicts(), warnings);
            }
            Committed committed = new Committer(transaction).of(plan).commit();
            committed.warnings().stream()
                    .filter(warning -> staying.stream().noneMatch(warning::startsWith))
                    .forEach(warnings::add);
            return new Applied(plan, committed.holds(), written.conflicts(), warnings);
        }
    }

    private Written write(Transaction transaction, Plan plan, int undoes) throws IOException {
        Journal journal = Journal.of(store);
        String summary = new Gate(store).mask(plan.summary());
        Operation operation =
                journal.record(Operation.Kind.COMMAND, new Plan(summary, plan.changes(), List.of()), undoes);
        boolean begun = false;
        try {
            progress.begin("Writing", plan.changes().size());
            Written written = transaction.write(ChangeStream.of(plan.changes()), null);
            begun = true;
            return written;
        } finally {
            if (!begun && !Transaction.isPending(store)) {
                journal.discard(operation.id());
            }
        }
    }

    /** A write that has begun is always finished, so what would stop it must be found first. */
    private void requireWritable(String path) {
        store.requireOwn(path);
        Path file = store.folder().resolve(path);
        if (Files.isSymbolicLink(file)) {
            throw SatchelException.failed(
                    path + " is a symbolic link, which Satchel never writes through.",
                    "Replace it by a real file. Nothing was changed.");
        }
        Path folder = requireNonNull(file.getParent());
        while (!Files.exists(folder)) {
            folder = requireNonNull(folder.getParent());
        }
        if (!Files.isWritable(folder)) {
            throw SatchelException.failed(
                    "Permission denied: " + folder, "Make that folder writable. Nothing was changed.");
        }
    }
}
