package dev.satchel.internal.operations;

import static java.util.Objects.requireNonNull;

import dev.satchel.base.SatchelException;
import dev.satchel.briefing.CoreBudget;
import dev.satchel.commit.Editor;
import dev.satchel.edit.Moves;
import dev.satchel.edit.NewMemory;
import dev.satchel.files.PathRules;
import dev.satchel.memory.Layout;
import dev.satchel.memory.Memory;
import dev.satchel.memory.Tier;
import dev.satchel.plan.Change;
import dev.satchel.plan.Plan;
import dev.satchel.search.Similar;
import dev.satchel.store.Store;
import dev.satchel.team.member.Promotion;
import dev.satchel.usage.Usage;
import java.io.IOException;
import java.nio.file.Files;
import java.util.ArrayList;
import java.util.List;
import org.jspecify.annotations.Nullable;

/**
 * Changes memories: one journal entry and one commit each time, or in a dry run only the plan.
 *
 * @param agent the name that the commit gives; empty for the user
 */
public record MemoryWriter(Context context, String agent) {

    /**
     * What was written.
     *
     * @param path where the memory is now
     * @param similar the near-duplicates of a new memory
     * @param remarks what else the writer should know, such as that core has outgrown the briefing
     */
    public record Saved(String path, Editor.Applied applied, List<String> similar, List<String> remarks) {
        public boolean changed() {
            return !applied.plan().changes().isEmpty();
        }
    }

    public Saved add(NewMemory memory) throws IOException {
        Editor.Applied applied = apply(() -> memory.plan(context.store()));
        Change added = applied.plan().changes().get(0);
        List<String> similar = List.of();
        List<String> remarks = coreProblem(added.path(), applied);
        try {
            similar = context.index().nearDuplicates(Memory.parse(added.path(), requireNonNull(added.after()))).stream()
                    .map(Similar::other)
                    .filter(other -> !other.equals(added.path()))
                    .toList();
        } catch (IOException | SatchelException e) {
            // The memory is saved by now, so an index that cannot be read is no failure.
            remarks.add("Similar memories were not looked for: " + e.getMessage());
        }
        return new Saved(added.path(), applied, similar, remarks);
    }

    /** Follows a memory that has changed its tier since it was read. What an editor saves meanwhile is merged. */
    public Saved edit(String path, Edit edit) throws IOException {
        Store store = context.store();
        Editor.Applied applied = apply(() -> {
            List<String> warnings = new ArrayList<>();
            Change change = edit.change(store, Moves.placeNow(store, path), warnings::add);
            return new Plan("edit " + PathRules.stem(path), List.of(change), warnings);
        });
        return saved(Moves.placeNow(store, path), applied);
    }

    public Saved move(String path, Tier tier) throws IOException {
        return saved(Moves.inTier(path, tier), apply(() -> Moves.toTier(context.store(), path, tier)));
    }

    /** Its count of reads follows it. */
    public Saved rename(String path, String name) throws IOException {
        String target = Moves.renamed(path, name);
        Editor.Applied applied = apply(() -> Moves.rename(context.store(), path, name));
        if (!context.dryRun()) {
            Usage.follow(context.store(), path, target);
        }
        return new Saved(target, applied, List.of(), List.of());
    }

    /** Copies a team's memory into the user's own. */
    public Saved promote(String path, Tier tier, @Nullable String name) throws IOException {
        Editor.Applied applied = apply(() -> Promotion.plan(context.store(), path, tier, name));
        return saved(applied.plan().changes().get(0).path(), applied);
    }

    /** Any other plan. */
    public Editor.Applied apply(Editor.Planner planner) throws IOException {
        if (context.dryRun()) {
            Plan plan = planner.plan();
            return new Editor.Applied(plan, List.of(), List.of(), plan.warnings());
        }
        return new Editor(context.store(), context.progress())
                .apply(agent.isEmpty() ? planner : () -> byAgent(planner.plan()));
    }

    /** Refuses what the user may do but an agent may not. */
    private Plan byAgent(Plan plan) {
        for (Change change : plan.changes()) {
            byte[] after = change.after();
            if (Files.isDirectory(context.store().folder().resolve(change.path()))) {
                throw SatchelException.failed(
                        change.path() + " is a folder.", "Choose another name. Nothing was changed.");
            } else if (change.from() == null && after != null && after.length > Layout.MAX_FILE_BYTES) {
                throw SatchelException.failed(
                        change.path() + " would be over the limit of 10 MB.", "Split it. Nothing was changed.");
            }
        }
        return new Plan(plan.summary() + ", by " + agent, plan.changes(), plan.warnings());
    }

    private Saved saved(String path, Editor.Applied applied) throws IOException {
        return new Saved(path, applied, List.of(), coreProblem(path, applied));
    }

    private List<String> coreProblem(String path, Editor.Applied applied) throws IOException {
        List<String> remarks = new ArrayList<>();
        if (Tier.CORE.holds(path) && !applied.plan().changes().isEmpty() && !context.dryRun()) {
            CoreBudget.problem(context.store()).ifPresent(remarks::add);
        }
        return remarks;
    }
}
