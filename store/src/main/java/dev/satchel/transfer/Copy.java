package dev.satchel.transfer;

import static java.util.Objects.requireNonNull;

import dev.satchel.base.Progress;
import dev.satchel.base.SatchelException;
import dev.satchel.commit.Editor;
import dev.satchel.edit.Draft;
import dev.satchel.files.FileStat;
import dev.satchel.files.PathRules;
import dev.satchel.gate.Hold;
import dev.satchel.git.Repo;
import dev.satchel.history.Dates;
import dev.satchel.history.Undo;
import dev.satchel.internal.scope.MetadataCache;
import dev.satchel.internal.scope.MetadataIndex;
import dev.satchel.memory.Layout;
import dev.satchel.memory.Source;
import dev.satchel.plan.Journal;
import dev.satchel.plan.Operation;
import dev.satchel.plan.Plan;
import dev.satchel.plan.Transaction;
import dev.satchel.store.Store;
import dev.satchel.text.Text;
import java.io.IOException;
import java.time.Instant;
import java.util.Collection;
import java.util.HashSet;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.TreeMap;
import java.util.function.Predicate;
import org.eclipse.jgit.revwalk.RevCommit;
import org.jspecify.annotations.Nullable;

/**
 * Copies a part of one store to others. The source is captured once, so every target gets the same. Each target then
 * has its own plan, lock, commit and journal entry: one that fails is put back, and stops no other.
 */
public final class Copy {
    /**
     * With neither {@code update} nor {@code delete}, files are only created.
     *
     * @param confirmed whether most of a target's files may be deleted
     */
    public record Options(
            Selection selection, boolean update, boolean delete, boolean confirmed, RenameAdvisor advisor) {}

    /** What became of a file. */
    public enum Fate {
        CREATED,
        UPDATED,
        RENAMED,
        DELETED,
        SAME,
        /** The target has it with another text or name, and no update was asked for. */
        DIFFERS,
        /** Only the target has it, and no deletion was asked for. */
        EXTRA
    }

    /**
     * How a target differs from the source, and the plan for it.
     *
     * @param renames the name that the target had for each file that the source calls otherwise
     * @param skipped the files that this target cannot take, with the reason
     */
    public record Difference(
            Plan plan, Map<Fate, List<String>> fates, Map<String, String> renames, Map<String, String> skipped) {
        public List<String> paths(Fate fate) {
            return fates.getOrDefault(fate, List.of());
        }
    }

    /** What was done to a target. Its {@code undo} takes the operation, which is 0 if nothing changed. */
    public record Result(Difference difference, Editor.Applied applied, int operation) {}

    private final Store source;
    private final Options options;
    private final Progress progress;
    private final Capture capture;
    private final Map<String, Capture.File> files = new TreeMap<>();
    private final Set<String> sourcePaths;
    private @Nullable Set<String> formerPaths;
    private @Nullable Dates dates;

    /** Captures the source, which is never written to. */
    public Copy(Store source, Options options, Progress progress) throws IOException {
        this.source = source;
        this.options = options;
        this.progress = progress;
        this.capture = new Capture(source);
        this.sourcePaths = new HashSet<>(new Draft(source).files());
        List<FileStat> listed = capture.list(options.selection());
        progress.begin("Reading", listed.size());
        for (FileStat stat : listed) {
            progress.step();
            Capture.File file = isCopied(stat.path()) ? capture.read(stat) : null;
            if (file != null && capture.passes(file)) {
                files.put(file.path(), file);
            }
        }
    }

    /** Each store keeps its own list of memories, and decides for itself what it encrypts. */
    static boolean isCopied(String path) {
        return !path.equals(Layout.INDEX) && !PathRules.fileName(path).equals(Layout.ATTRIBUTES);
    }

    /** The source's files that its gate keeps from every target. */
    public List<Hold> holds() {
        return capture.holds();
    }

    public Map<String, String> skipped() {
        return capture.skipped();
    }

    public int size() {
        return files.size();
    }

    /** What {@link #applyTo} would do. */
    public Difference compare(Store target) throws IOException {
        if (target.root().equals(source.root())) {
            throw SatchelException.usage(
                    target.name() + " is the store that is being copied.", "Name the source with `--store`.");
        }
        return new CopyPlanner(this, options, target).compare();
    }

    /** Changes the target wholly, or throws with the target as it was. */
    public Result applyTo(Store target) throws IOException {
        // Held throughout, so that the journal's newest entry is this copy's.
        try (Transaction lock = Transaction.begin(target, progress)) {
            Difference difference = compare(lock.store());
            int before = newestOperation(target);
            try {
                Editor.Applied applied = new Editor(target, progress).apply(difference::plan);
                int operation = newestOperation(target);
                return new Result(difference, applied, operation == before ? 0 : operation);
            } catch (IOException | RuntimeException e) {
                if (newestOperation(target) != before) {
                    rollBack(lock, newestOperation(target), e);
                }
                throw e;
            }
        }
    }

    private static void rollBack(Transaction lock, int operation, Exception cause) {
        Store target = lock.store();
        try {
            lock.abandon();
            Undo undo = Undo.named(target, String.valueOf(operation));
            // A file that was not reached is as it was, and needs no undoing.
            new Editor(target, Progress.NONE).apply(() -> undo.plan(target, false), operation);
        } catch (IOException | SatchelException e) {
            throw new SatchelException(
                    SatchelException.Kind.FAILED,
                    "The copy to " + target.name() + " stopped halfway, and could not be taken back.",
                    "See that its disk has room and can be written, then run `satchel undo " + operation + " --store "
                            + target.name() + "`.",
                    cause);
        }
    }

    private static int newestOperation(Store store) throws IOException {
        List<Operation> newestFirst = Journal.of(store).operations();
        return newestFirst.isEmpty() ? 0 : newestFirst.get(0).id();
    }

    Collection<Capture.File> files() {
        return files.values();
    }

    Capture.File file(String path) {
        return requireNonNull(files.get(path));
    }

    String masked(String path) {
        return capture.gate().mask(Text.decode(file(path).bytes()).content());
    }

    /** Those of the paths that are superseded, but by no memory that the target will have. */
    List<String> supersededOnlyInSource(Set<String> paths, Predicate<String> inTarget) throws IOException {
        if (paths.stream().noneMatch(Source::isMemory)) {
            return List.of();
        }
        MetadataIndex index = MetadataCache.all(source);
        return paths.stream()
                .filter(path -> index.isSuperseded(path)
                        && index.replacing(path).stream().noneMatch(inTarget))
                .toList();
    }

    /** Every file of the source, chosen or not. */
    Set<String> sourcePaths() {
        return sourcePaths;
    }

    /** Every path in the source's history. */
    Set<String> formerPaths() throws IOException {
        if (formerPaths == null) {
            Set<String> paths = new HashSet<>();
            Repo repo = source.git();
            for (RevCommit commit : repo.commitsSince(repo.head(), List.of())) {
                repo.introducedBy(commit).forEach(delta -> paths.add(delta.path()));
            }
            formerPaths = paths;
        }
        return formerPaths;
    }

    Instant changed(String path) throws IOException {
        if (dates == null) {
            dates = Dates.of(source);
        }
        return dates.changed(path);
    }
}
