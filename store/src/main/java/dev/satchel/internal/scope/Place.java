package dev.satchel.internal.scope;

import dev.satchel.files.FileStat;
import dev.satchel.files.PathRules;
import dev.satchel.memory.Source;
import dev.satchel.store.Project;
import dev.satchel.store.Store;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import org.jspecify.annotations.Nullable;

/** The project that a caller is in, or asks about. */
public final class Place {
    /** Gets only what holds everywhere. */
    public static final Place NOWHERE = new Place(null, ProjectName.EVERYWHERE);

    private final @Nullable Project project;
    private final ProjectName name;

    private Place(@Nullable Project project, ProjectName name) {
        this.project = project;
        this.name = name;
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
            return folder == null || directory.equals(home)
                    ? NOWHERE
                    : new Place(null, ProjectName.parse(folder.toString()));
        }
        Place own = ofWorkTree(project);
        Optional<Project> outer = project.superproject(store);
        return outer.isEmpty() || outer.get().root().equals(home) || own.hasMemory(store)
                ? own
                : at(store, outer.get().root());
    }

    private static Place ofWorkTree(Project project) {
        if (project.remotes().isEmpty()) {
            return new Place(
                    project, ProjectName.parse(String.valueOf(project.mainRoot().getFileName())));
        }
        String remote = project.remotes().get(0);
        String label = PathRules.fileName(remote);
        // Without the host, which another device may reach under another name.
        String end = PathRules.fileName(PathRules.parent(remote)) + "/" + label;
        return new Place(project, ProjectName.parse(label).narrowedTo(end));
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
        return here.owns(name) ? here : new Place(null, name);
    }

    /** Its work tree, if it is a git repository on this device. */
    public Optional<Project> project() {
        return Optional.ofNullable(project);
    }

    /** What a memory for it is marked with. */
    public ProjectName name() {
        return name;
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
