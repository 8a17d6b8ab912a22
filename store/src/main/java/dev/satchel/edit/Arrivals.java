package dev.satchel.edit;

import static java.util.Objects.requireNonNull;

import dev.satchel.files.FileStat;
import dev.satchel.files.PathRules;
import dev.satchel.git.Blob;
import dev.satchel.git.CommitLabel;
import dev.satchel.git.Repo;
import dev.satchel.internal.scope.Metadata;
import dev.satchel.internal.scope.ProjectField;
import dev.satchel.internal.scope.ProjectName;
import dev.satchel.memory.Layout;
import dev.satchel.memory.Memory;
import dev.satchel.memory.Source;
import dev.satchel.memory.Tier;
import dev.satchel.plan.Change;
import dev.satchel.store.Store;
import java.io.IOException;
import java.util.Arrays;
import java.util.HashMap;
import java.util.HashSet;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.stream.Stream;
import org.eclipse.jgit.lib.ObjectId;
import org.eclipse.jgit.revwalk.RevCommit;
import org.jspecify.annotations.Nullable;

/** Gives imported memories their places. None is overwritten, and none that the store has or had comes twice. */
public final class Arrivals {
    private final Store store;
    private final Map<String, String> skipped;
    private final List<String> warnings;
    private final Set<String> taken = new HashSet<>();
    /** How many of the store's memories have each content. */
    private final Map<Object, Integer> present = new HashMap<>();

    private final ProjectName project;

    /** Whether another project has one of the incoming names, so that all go into a folder of their project's name. */
    private boolean inFolder;

    private @Nullable List<RevCommit> history;

    /** Only the store's memories of the incoming {@code sizes} are read. Reasons and warnings go to the last two. */
    public Arrivals(Store store, Set<Long> sizes, Map<String, String> skipped, List<String> warnings)
            throws IOException {
        this(store, sizes, ProjectName.EVERYWHERE, skipped, warnings);
    }

    /** For memories that are to get a project, unless they name their own. {@code incoming} has them with their wanted paths. */
    public static Arrivals of(
            Store store, List<Change> incoming, ProjectName project, Map<String, String> skipped, List<String> warnings)
            throws IOException {
        Set<Long> sizes = new HashSet<>();
        Set<String> names = new HashSet<>();
        for (Change file : incoming) {
            byte[] bytes = requireNonNull(file.after());
            sizes.add((long) bytes.length);
            if (!project.isEverywhere() && Layout.isMemory(file.path())) {
                ProjectField.addTo(file.path(), bytes, project).ifPresent(marked -> sizes.add((long) marked.length));
                names.add(PathRules.fold(Tier.within(file.path())));
            }
        }
        Arrivals arrivals = new Arrivals(store, sizes, project, skipped, warnings);
        for (FileStat file :
                names.isEmpty() ? List.<FileStat>of() : store.memories().files()) {
            if (names.contains(PathRules.fold(Tier.within(file.path())))) {
                arrivals.inFolder |= store.memories()
                        .read(file)
                        .filter(holder -> !Metadata.of(holder).project().isSameAs(project))
                        .isPresent();
            }
        }
        return arrivals;
    }

    private Arrivals(
            Store store, Set<Long> sizes, ProjectName project, Map<String, String> skipped, List<String> warnings)
            throws IOException {
        this.project = project;
        this.store = store;
        this.skipped = skipped;
        this.warnings = warnings;
        for (FileStat file : store.memories().filesWithProjects()) {
            taken.add(PathRules.fold(file.path()));
            boolean counts = Layout.isMemory(file.path())
                    || Metadata.plain(file.path()).project().isSameAs(project);
            byte[] bytes = counts && sizes.contains(file.size())
                    ? store.folder().readIfAtMost(file, Layout.MAX_FILE_BYTES)
                    : null;
            if (bytes != null) {
                present.merge(identity(file.path(), bytes), 1, Integer::sum);
            }
        }
    }

    /** The change that adds a memory at or beside {@code wanted}; empty if it is skipped. */
    public Optional<Change> place(String origin, String wanted, byte[] bytes) throws IOException {
        if (project.isEverywhere()) {
            return isKnown(origin, List.of(wanted), bytes) ? Optional.empty() : Optional.of(add(origin, wanted, bytes));
        }
        String folder = portable(project.name());
        String apart = Tier.of(wanted).folder() + "/" + folder + "/" + Tier.within(wanted);
        Optional<byte[]> marked = ProjectField.addTo(wanted, bytes, project);
        if (marked.isPresent()
                && !Arrays.equals(marked.get(), bytes)
                && isKnown(origin, List.of(wanted, apart), marked.get())) {
            return Optional.empty();
        }
        // A file whose frontmatter cannot be written gets its project from its place.
        String byPlace =
                Tier.of(wanted).pathOf(new Source(Source.Kind.PROJECT, folder).folder() + "/" + Tier.within(wanted));
        if (isKnown(origin, marked.isPresent() ? List.of(wanted, apart) : List.of(wanted, byPlace), bytes)) {
            return Optional.empty();
        }
        return Optional.of(add(origin, marked.isEmpty() ? byPlace : inFolder ? apart : wanted, marked.orElse(bytes)));
    }

    /** Notes the reason, if the store has the file or had it at one of these paths. */
    private boolean isKnown(String origin, List<String> paths, byte[] bytes) throws IOException {
        if (present.merge(identity(paths.get(0), bytes), -1, Integer::sum) >= 0) {
            skipped.put(origin, "already in the store");
            return true;
        }
        for (String path : paths) {
            if (wasImportedAt(path, bytes)) {
                skipped.put(origin, "imported before, and edited, moved or forgotten here since");
                return true;
            }
        }
        return false;
    }

    private Change add(String origin, String wanted, byte[] bytes) {
        String path = PathRules.freePath(wanted, candidate -> !taken.add(PathRules.fold(candidate)));
        if (!path.equals(wanted)) {
            warnings.add(wanted + " was taken, so " + origin + " becomes " + PathRules.fileName(path)
                    + ". Links to it still have the old name.");
        } else if (Stream.of(Tier.values())
                .anyMatch(
                        other -> other != Tier.of(path) && taken.contains(PathRules.fold(Moves.inTier(path, other))))) {
            warnings.add("Another tier has a memory of the same name as " + path + ", so name each by its path.");
        }
        String problem = Memory.parse(path, bytes).problem();
        if (problem != null) {
            warnings.add(path + ": " + problem + ".");
        }
        return Change.of(path, null, bytes);
    }

    /** A file is known by its bytes, wherever it has moved since; an empty one has only its name. */
    private static Object identity(String path, byte[] bytes) {
        return bytes.length == 0 ? PathRules.fileName(path) : Blob.idOf(bytes);
    }

    /** An import that was undone does not count. */
    private boolean wasImportedAt(String path, byte[] bytes) throws IOException {
        Repo repo = store.git();
        ObjectId id = Blob.idOf(bytes);
        boolean imported = false;
        if (repo.jgit().getObjectDatabase().has(id)) {
            if (history == null) {
                history = repo.commitsSince(repo.head(), List.of());
            }
            for (RevCommit commit : history) {
                Blob blob = repo.find(commit, path);
                if (blob != null && blob.id().equals(id)) {
                    imported = true;
                } else if (blob == null
                        && imported
                        && CommitLabel.of(commit).summary().startsWith("undo import")
                        && repo.find(commit.getParent(0), path) != null) {
                    imported = false;
                }
            }
        }
        return imported;
    }

    /** Where a file of a folder called {@code label} goes. With a null tier, tier folders are kept, and all else is domain. */
    public static String target(String sourcePath, @Nullable Tier tier, String label) {
        String asInStore = sourcePath.startsWith(Layout.MEMORY + "/") ? sourcePath : Layout.MEMORY + "/" + sourcePath;
        boolean tiered = Tier.of(asInStore).holds(asInStore);
        String within = tiered ? Tier.within(asInStore) : sourcePath;
        StringBuilder path = new StringBuilder((tier != null ? tier : Tier.of(asInStore)).folder());
        for (String name : PathRules.parent(within).split("/", -1)) {
            path.append(name.isEmpty() ? "" : "/" + portable(name));
        }
        // Another tool's MEMORY.md may be an index or may be all that it knows, so it comes along under its own name.
        String stem = PathRules.withoutMarkdownEnding(PathRules.fileName(within));
        return path + "/" + (stem.equalsIgnoreCase("MEMORY") ? label + "-MEMORY" : portable(stem))
                + within.substring(within.lastIndexOf('.'));
    }

    private static String portable(String name) {
        String portable = PathRules.portableName(name);
        return portable.isEmpty() ? "_" : portable;
    }
}
