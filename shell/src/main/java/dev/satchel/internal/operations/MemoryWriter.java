package dev.satchel.internal.operations;

import static java.nio.charset.StandardCharsets.UTF_8;
import static java.util.Objects.requireNonNull;

import dev.satchel.base.SatchelException;
import dev.satchel.briefing.CoreBudget;
import dev.satchel.commit.Editor;
import dev.satchel.commit.IgnoreRules;
import dev.satchel.commit.Messages;
import dev.satchel.edit.Draft;
import dev.satchel.edit.Moves;
import dev.satchel.edit.NewMemory;
import dev.satchel.files.PathRules;
import dev.satchel.git.CommitLabel;
import dev.satchel.home.Environment;
import dev.satchel.internal.recall.ToolFilter;
import dev.satchel.internal.scope.Metadata;
import dev.satchel.internal.scope.ProjectName;
import dev.satchel.memory.Layout;
import dev.satchel.memory.Memory;
import dev.satchel.memory.Source;
import dev.satchel.memory.Tier;
import dev.satchel.plan.Change;
import dev.satchel.plan.Plan;
import dev.satchel.store.LocalState;
import dev.satchel.store.Store;
import dev.satchel.team.member.Promotion;
import dev.satchel.text.Text;
import dev.satchel.usage.Usage;
import java.io.IOException;
import java.nio.file.Files;
import java.util.ArrayList;
import java.util.Collection;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import org.jspecify.annotations.Nullable;

/**
 * Changes memories: one journal entry and one commit each time, or in a dry run only the plan.
 *
 * @param agent the name that the commit gives; empty for the user
 */
public record MemoryWriter(Context context, String agent) {
    /** The variable that each agent sets for the commands that it runs. */
    private static final Map<String, String> IN_AGENTS_SHELL = Map.of(
            "CLAUDECODE", "claude", "CODEX_THREAD_ID", "codex", "GEMINI_CLI", "gemini", "COPILOT_CLI", "copilot");

    /**
     * What was written.
     *
     * @param path where the memory is now
     * @param project after {@code add} or {@code edit}, the one that it belongs to
     * @param remarks what else the writer should know, such as that core has outgrown the briefing
     */
    public record Saved(
            String path, Editor.Applied applied, ProjectName project, WriteReview review, List<String> remarks) {
        /** Its project, as a sentence. */
        public String scope() {
            return project.isEverywhere()
                    ? "It holds everywhere."
                    : "It holds only in the project " + project.label() + ".";
        }

        public boolean changed() {
            return !applied.plan().changes().isEmpty();
        }
    }

    /** The agent in whose shell a command runs; empty for the user's own. */
    public static String agentOf(Environment environment) {
        for (Map.Entry<String, String> sign : IN_AGENTS_SHELL.entrySet()) {
            if (environment.get(sign.getKey()).isPresent()) {
                return sign.getValue();
            }
        }
        return "";
    }

    /** Where {@link #add} would put it. It refuses what that would, so that nobody writes a text in vain. */
    public String pathFor(NewMemory memory, MetadataEdit fields) throws IOException {
        return planToAdd(memory, fields).changes().get(0).path();
    }

    public Saved add(NewMemory memory, MetadataEdit fields) throws IOException {
        List<String> replaced = fields.replaced(context.store());
        Editor.Applied applied = apply(() -> planToAdd(memory, fields));
        return reviewed(applied.plan().changes().get(0).path(), applied, replaced);
    }

    /** Unless told otherwise, a replacement takes the project of the memory that it replaces, and its place in core. It is as private as that. */
    private Plan planToAdd(NewMemory given, MetadataEdit fields) throws IOException {
        Store store = context.store();
        List<String> allReplaced = fields.replaced(store);
        Optional<String> replaced = allReplaced.stream().findFirst();
        ProjectName project = fields.project();
        if (project == null) {
            project = Metadata.of(Memory.parse("new.md", given.body().getBytes(UTF_8)))
                    .project();
            if (project.isEverywhere() && replaced.isPresent()) {
                project = Metadata.read(store.memories(), replaced.get()).project();
            }
        }
        Tier tier = given.tier() == null && replaced.filter(Tier.CORE::holds).isPresent() ? Tier.CORE : given.tier();
        String name = given.name();
        IgnoreRules ignored = new IgnoreRules(store);
        boolean local =
                replaced.isPresent() && Layout.isMemory(replaced.get()) && ignored.ignores(replaced.get(), false);
        if (local && !name.contains("/")) {
            tier = Tier.of(replaced.get());
            name = PathRules.parent(replaced.get()) + "/" + PathRules.withoutMarkdownEnding(name) + ".md";
        }
        Plan plan = new NewMemory(name, tier, given.type(), given.description(), given.tags(), "", given.body())
                .placedFor(store, project, null)
                .plan(store);
        Change added = plan.changes().get(0);
        if (local && !ignored.ignores(added.path(), false)) {
            throw SatchelException.failed(
                    replaced.get() + " stays on this device, but " + added.path() + " would be synced.",
                    "Give it a name that .gitignore covers too, or edit the old memory. Nothing was changed.");
        }
        List<String> warnings = new ArrayList<>();
        String content = new String(requireNonNull(added.after()), UTF_8);
        content = (project.isEverywhere() ? fields : fields.inProject(project))
                .applyTo(store, added.path(), content, warnings::add);
        Draft draft = new Draft(store);
        draft.write(added.path(), content.getBytes(UTF_8));
        warnings.forEach(draft::warn);
        for (String old : allReplaced) {
            Moves.keepPrivate(store, draft, old, added.path());
        }
        return draft.plan(plan.summary());
    }

    /** Follows a memory that has changed its tier since it was read. What an editor saves meanwhile is merged. */
    public Saved edit(String path, Edit edit, MetadataEdit fields) throws IOException {
        Store store = context.store();
        List<String> replaced = fields.replaced(store);
        Editor.Applied applied = apply(() -> {
            List<String> warnings = new ArrayList<>();
            Change change = edit.change(store, Moves.placeNow(store, path), warnings::add);
            return fields.isEmpty()
                    ? new Plan("edit " + PathRules.stem(path), List.of(change), warnings)
                    : withFields(change, fields, warnings);
        });
        return reviewed(
                applied.plan().changes().stream().map(Change::path).findFirst().orElse(Moves.placeNow(store, path)),
                applied,
                replaced);
    }

    /** A project's own folder outweighs {@code project}, so a memory that is given to another scope leaves it. */
    private Plan withFields(Change change, MetadataEdit fields, List<String> warnings) throws IOException {
        Store store = context.store();
        String path = change.path();
        if (!Source.isMemory(path)) {
            throw SatchelException.usage(path + " is not a memory.", "Only a memory has a project, an end or paths.");
        }
        ProjectName project = fields.project();
        String target = path;
        MetadataEdit written = fields;
        if (project != null && !Layout.isMemory(path)) {
            if (project.isSameAs(Metadata.plain(path).project())) {
                written = new MetadataEdit(null, fields.values());
            } else {
                target = new NewMemory(Tier.within(path), Tier.of(path), "", "", List.of(), "", "")
                        .placedFor(store, project, path)
                        .path(store);
            }
        }
        TextFile file = new TextFile(path, requireNonNull(change.after()), Text.decode(change.after()));
        Draft draft = new Draft(store);
        draft.write(
                path,
                file.encode(written.applyTo(store, target, file.text().content(), warnings::add), !agent.isEmpty()));
        if (!target.equals(path)) {
            Moves.outOfProject(store, draft, path, target);
        }
        warnings.forEach(draft::warn);
        return draft.plan("edit " + PathRules.stem(path));
    }

    private Saved reviewed(String path, Editor.Applied applied, List<String> replaced) throws IOException {
        Change change = applied.plan().changes().stream().findFirst().orElse(null);
        if (change == null || !Source.isMemory(path)) {
            return saved(path, applied);
        }
        Memory written = Memory.parseStart(path, requireNonNull(change.after()));
        WriteReview review = WriteReview.of(
                context,
                written,
                change.before() == null
                        ? ""
                        : Memory.parseStart(path, change.before()).content());
        noteCoreChange(context.dryRun() ? List.of() : replaced);
        List<String> remarks = coreProblem(path, applied);
        remarks.addAll(review.remarks());
        return new Saved(path, applied, Metadata.of(written).project(), review, remarks);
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
        return new Saved(target, applied, ProjectName.EVERYWHERE, WriteReview.NONE, List.of());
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
        Editor.Applied applied = new Editor(context.store(), context.progress())
                .apply(agent.isEmpty() ? planner : () -> byAgent(planner.plan()));
        noteCoreChange(applied.plan().paths());
        return ToolFilter.after(context.store(), applied);
    }

    /** If the writer is an agent and one of the paths is in core, the next session's start tells the user. */
    public void noteCoreChange(Collection<String> paths) throws IOException {
        String writer = agent.isEmpty() ? agentOf(context.store().environment()) : agent;
        for (String message : Messages.coreChange(writer, paths)) {
            context.store()
                    .state()
                    .addAll(LocalState.CORE_CHANGES, List.of(context.mask().apply(message)));
        }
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
        return new Plan(CommitLabel.byAgent(plan.summary(), agent), plan.changes(), plan.warnings());
    }

    private Saved saved(String path, Editor.Applied applied) throws IOException {
        return new Saved(path, applied, ProjectName.EVERYWHERE, WriteReview.NONE, coreProblem(path, applied));
    }

    private List<String> coreProblem(String path, Editor.Applied applied) throws IOException {
        List<String> remarks = new ArrayList<>();
        if (Tier.CORE.holds(path) && !applied.plan().changes().isEmpty() && !context.dryRun()) {
            CoreBudget.problem(context.store()).ifPresent(remarks::add);
        }
        return remarks;
    }
}
