package dev.satchel.internal.scope;

import static java.util.Objects.requireNonNull;

import dev.satchel.base.Progress;
import dev.satchel.base.SatchelException;
import dev.satchel.files.FileStat;
import dev.satchel.files.PathRules;
import dev.satchel.git.GitProgram;
import dev.satchel.memory.Source;
import dev.satchel.store.Project;
import dev.satchel.store.Store;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.time.Duration;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.concurrent.ConcurrentHashMap;
import org.jspecify.annotations.Nullable;

/** The project that a caller is in, or asks about. */
public final class Place {
    /** Gets only what holds everywhere. */
    public static final Place NOWHERE = new Place(ProjectName.EVERYWHERE);

    private final @Nullable Project project;
    private final ProjectName name;

    private final @Nullable GitProgram git;
    private final Map<String, Boolean> commits = new ConcurrentHashMap<>();

    private Place(ProjectName name) {
        this.project = null;
        this.git = null;
        this.name = name;
    }

    private Place(Store store, Project project) {
        this.project = project;
        git = new GitProgram(store.environment(), project.root(), Duration.ofSeconds(2));
        String remote = project.remotes().isEmpty() ? "" : project.remotes().get(0);
        String label = remote.isEmpty() ? String.valueOf(project.mainRoot().getFileName()) : PathRules.fileName(remote);
        // Of a folder on a disk only the end, since another device may mount it elsewhere.
        boolean onDisk = remote.startsWith("/") || remote.startsWith(".") || remote.startsWith("~");
        name = ProjectName.parse(label)
                .narrowedTo(onDisk ? PathRules.fileName(PathRules.parent(remote)) + "/" + label : remote);
    }

    /** Of the working directory. */
    public static Place of(Store store) throws IOException {
        return at(store, store.environment().workingDirectory());
    }

    /**
     * A folder outside git is known by its name alone. The home folder and the store are no project, even under git.
     * A submodule is part of the project around it, until it has memory of its own.
     */
    public static Place at(Store store, Path directory) throws IOException {
        Project project = Project.at(store, directory).orElse(null);
        if (project != null && project.root().equals(store.root())) {
            return NOWHERE;
        }
        Path home = store.environment().userHome();
        if (project == null || project.root().equals(home)) {
            Path folder = directory.getFileName();
            return folder == null || directory.equals(home) ? NOWHERE : new Place(ProjectName.parse(folder.toString()));
        }
        Place own = new Place(store, project);
        Optional<Project> outer = project.superproject(store);
        return outer.isEmpty() || outer.get().root().equals(home) || own.hasMemory(store)
                ? own
                : at(store, outer.get().root());
    }

    /** What a user means by a project's name, remote, id or folder: the project here, if that fits. */
    public static Place named(Store store, String typed) throws IOException {
        boolean isPath = typed.equals(".")
                || typed.startsWith("..")
                || typed.startsWith("./")
                || typed.startsWith("~")
                || typed.startsWith("/");
        if (isPath && Files.isDirectory(store.environment().path(typed))) {
            return at(store, store.environment().path(typed));
        }
        ProjectName name = ProjectName.parse(typed);
        Place here = of(store);
        return here.owns(name) ? here : new Place(name);
    }

    /** Its work tree, if it is a git repository on this device. */
    public Optional<Project> project() {
        return Optional.ofNullable(project);
    }

    public ProjectName name() {
        return name;
    }

    /** What a memory for it is marked with. Without a remote that takes its first commit, which git is asked for. */
    public ProjectName mark() {
        String first = project == null || !project.remotes().isEmpty()
                ? ""
                : ask("rev-list", "--max-parents=0", "--abbrev-commit", "--abbrev=12", "HEAD")
                        .orElse("");
        return first.isBlank()
                ? name
                : name.narrowedTo(ProjectName.COMMIT + first.lines().findFirst().orElseThrow() + "/" + name.label());
    }

    /** Whether a memory of that project is this one's own. */
    public boolean owns(ProjectName other) {
        if (other.isEverywhere()) {
            return false;
        } else if (project == null) {
            return name.isSameAs(other);
        } else if (!other.id().isEmpty()) {
            return project.ids().contains(other.id()) || name.id().equals(other.id());
        }
        if (other.remote().startsWith(ProjectName.COMMIT)) {
            boolean named = project.names().stream()
                    .anyMatch(each -> ProjectName.plain(each).equals(other.name()));
            return named
                    && commits.computeIfAbsent(
                            PathRules.parent(other.remote()).substring(ProjectName.COMMIT.length()), this::hasCommit);
        }
        for (String remote : project.remotes()) {
            if (ProjectName.plain(PathRules.fileName(remote)).equals(other.name())
                    && ProjectName.remotesAgree(remote, other.remote())) {
                return true;
            }
        }
        return other.remote().isEmpty()
                && ProjectName.plain(String.valueOf(project.mainRoot().getFileName()))
                        .equals(other.name());
    }

    /** Whether a memory of that project may be given here. */
    public boolean gets(ProjectName other) {
        return other.isEverywhere() || owns(other);
    }

    private boolean hasCommit(String id) {
        return id.matches("\\p{XDigit}{7,64}") && ask("cat-file", "-e", id).isPresent();
    }

    private Optional<String> ask(String... arguments) {
        try {
            GitProgram.Result result =
                    requireNonNull(git).run(Progress.NONE, Map.of("GIT_NO_LAZY_FETCH", "1"), arguments);
            return result.ok() ? Optional.of(result.out()) : Optional.empty();
        } catch (SatchelException noGit) {
            return Optional.empty();
        }
    }

    /** Whether it has been linked, or has a memory outside the archive. */
    public boolean hasMemory(Store store) throws IOException {
        Path repos = store.root().resolve(Source.Kind.PROJECT.folder());
        if (project != null && project.ids().stream().anyMatch(id -> Files.isDirectory(repos.resolve(id)))) {
            return true;
        }
        List<FileStat> files = store.memories().unarchivedFiles();
        MetadataIndex index = MetadataCache.outsideArchive(store, files, Map.of());
        return files.stream().anyMatch(file -> owns(index.of(file.path()).project()));
    }
}
