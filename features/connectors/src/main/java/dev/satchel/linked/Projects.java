package dev.satchel.linked;

import static java.nio.charset.StandardCharsets.UTF_8;
import static java.nio.file.LinkOption.NOFOLLOW_LINKS;

import dev.satchel.base.Json;
import dev.satchel.base.Progress;
import dev.satchel.base.SatchelException;
import dev.satchel.commit.Editor;
import dev.satchel.files.FileStat;
import dev.satchel.files.PathRules;
import dev.satchel.files.PrivateFiles;
import dev.satchel.git.Blob;
import dev.satchel.internal.scope.Place;
import dev.satchel.plan.Change;
import dev.satchel.plan.Plan;
import dev.satchel.store.Project;
import dev.satchel.store.Store;
import dev.satchel.text.Text;
import dev.satchel.toolkit.Preset;
import java.io.IOException;
import java.nio.file.FileVisitResult;
import java.nio.file.Files;
import java.nio.file.Path;
import java.nio.file.SimpleFileVisitor;
import java.nio.file.attribute.BasicFileAttributes;
import java.util.ArrayList;
import java.util.Comparator;
import java.util.List;
import java.util.Optional;
import java.util.Set;

/** The projects of a store: {@code repos/<id>/} has {@code project.json}, {@code files/} and {@code memory/}. */
public record Projects(Store store) {
    private static final String TEMPLATE = Link.REPOS + "_default";
    private static final String PROJECT_FILE = "/project.json";
    private static final int SEARCH_DEPTH = 5;

    /**
     * A project that the store has.
     *
     * @param remote empty for one that has none, or was imported by its name only
     * @param paths where it is linked on this device
     */
    public record Known(String id, String remote, List<Path> paths) {}

    public List<Known> all() throws IOException {
        List<Link> links = new LinkList(store).all();
        List<Known> known = new ArrayList<>();
        for (Path folder : PrivateFiles.children(store.root().resolve(Link.REPOS))) {
            String id = String.valueOf(folder.getFileName());
            if (Files.isDirectory(folder, NOFOLLOW_LINKS) && !TEMPLATE.equals(Link.REPOS + id)) {
                List<Path> paths = links.stream()
                        .filter(link -> link.folder().equals(Link.REPOS + id))
                        .map(Link::path)
                        .toList();
                known.add(new Known(id, remoteOf(id), paths));
            }
        }
        return known;
    }

    /** The link for a work tree, not saved yet. */
    public Link linkFor(Project typed) throws IOException {
        Project project = Project.at(store, typed.root().toRealPath()).orElse(typed);
        if (project.root().startsWith(store.root().toRealPath())) {
            throw SatchelException.failed(
                    project.root() + " is the store itself.", "Name a project, an agent or another folder.");
        }
        String id = project.id().isPresent() ? project.id().get() : idWithoutRemote(project);
        Path memory = new ClaudeMemoryFolder(store, project, id).find().orElse(null);
        return new Link(Link.REPOS + id, project.root(), memory, null, Set.of(), Naming.SAME, List.of());
    }

    /** As {@link #linkFor}, but where the store has two folders for the project, a work tree keeps the one it is linked to. */
    public Link linkOf(Project project) throws IOException {
        Link fresh = linkFor(project);
        List<String> ids = project.ids();
        return new LinkList(store)
                .all().stream()
                        .filter(link -> link.kind() == Link.Kind.PROJECT
                                && link.path().equals(fresh.path())
                                && !link.isSameAs(fresh)
                                && ids.contains(link.name()))
                        .findFirst()
                        .orElse(fresh);
    }

    /** From its first commit, so that a copy under another name is the same project. Before that, from its place. */
    private String idWithoutRemote(Project project) throws IOException {
        String origin =
                new ProjectGit(project, store.environment()).firstCommit().orElse(store.device() + project.root());
        String ending = "-" + Blob.idOf(origin.getBytes(UTF_8)).name().substring(0, 8);
        String folder = PathRules.fold(String.valueOf(project.mainRoot().getFileName()));
        String name = Project.namesOf(Project.idOf(folder)).get(1);
        return all().stream()
                .map(Known::id)
                .filter(id -> id.endsWith(ending))
                .findFirst()
                .orElse(name + ending);
    }

    /** Makes the project's folder in the store: from one imported under its name if there is one, else from the template. */
    public Plan introduce(Link link) throws IOException {
        Project project = Project.at(store, link.path()).orElseThrow();
        List<Change> changes = new ArrayList<>();
        List<String> warnings = new ArrayList<>();
        if (store.folder().stat(link.folder() + PROJECT_FILE).isEmpty()) {
            changes.add(projectFile(link, project));
            for (Known other : all()) {
                if (store.folder().stat(Link.REPOS + other.id() + PROJECT_FILE).isEmpty()
                        && project.names().contains(PathRules.fold(other.id()))
                        && !other.id().equals(link.name())) {
                    changes.addAll(moves(Link.REPOS + other.id(), link.folder()));
                }
            }
            if (changes.size() == 1 && !link.memoryOnly() && !isKnown(link.name())) {
                changes.addAll(fromTemplate(link, warnings));
            }
        }
        return new Plan("link " + link.name(), changes, warnings);
    }

    /** Gives a project's folder in the store the id of the remote that it has now. */
    public Plan move(String id, Link to) throws IOException {
        List<Change> changes = new ArrayList<>();
        if (!id.equals(to.name())) {
            changes.addAll(moves(Link.REPOS + id, to.folder()));
            String old = Link.REPOS + id + PROJECT_FILE;
            changes.add(Change.of(old, store.folder().read(old), null));
            changes.add(projectFile(to, Project.at(store, to.path()).orElseThrow()));
        }
        return new Plan("move project " + id, changes, List.of());
    }

    /** Saves a project's link, and sees to it that Claude Code keeps the project's memory where the link looks. */
    public void add(Link link) throws IOException {
        Project project = Project.at(store, link.path()).orElseThrow();
        if (project.id().isEmpty()) {
            git(link).name(link.name());
        }
        new ClaudeMemoryFolder(store, project, link.name()).claim(link.companion());
        new LinkList(store).add(link);
    }

    /**
     * Links the project around a folder if the store knows it, or this device {@linkplain LinkList#linksClaudeMemory
     * links every project's memory}; but not if the user has unlinked it here.
     */
    public Optional<Link> meet(Path directory) throws IOException {
        Optional<Link> link = due(directory, new LinkList(store).linksClaudeMemory());
        if (link.isPresent()) {
            if (!isKnown(link.get().name())) {
                new Editor(store, Progress.NONE).apply(() -> introduce(link.get()));
            }
            add(link.get());
        }
        return link;
    }

    /** The link that the project around a folder should have and has not. Only files that the store has are asked for. */
    public Optional<Link> due(Path directory, boolean everyMemory) throws IOException {
        Project project = everyMemory || Files.isDirectory(store.root().resolve(Link.REPOS))
                ? Place.at(store, directory).project().orElse(null)
                : null;
        if (project == null || Store.existsAt(project.root())) {
            return Optional.empty();
        }
        Optional<String> known = project.id().filter(this::isKnown);
        boolean hasFiles =
                known.isPresent() && Files.isDirectory(store.root().resolve(Link.REPOS + known.get() + "/files"));
        LinkList list = new LinkList(store);
        Path root = project.root().toRealPath();
        boolean wanted = everyMemory || hasFiles || (known.isPresent() && !list.stoppedLinkingClaudeMemory());
        if (!wanted
                || list.wasDeclined(root)
                || list.all().stream().anyMatch(link -> link.path().equals(root) && !(link.memoryOnly() && hasFiles))) {
            return Optional.empty();
        }
        // A repository without a remote may be a trial that is gone tomorrow, so it has to have a memory first.
        if (project.id().isEmpty()
                && loadedByClaude(project)
                        .filter(folder -> Files.exists(folder.resolve("MEMORY.md")))
                        .isEmpty()) {
            return Optional.empty();
        }
        Link link = linkFor(project);
        return !everyMemory || hasFiles
                ? Optional.of(link)
                : Optional.of(link.forMemoryOnly()).filter(only -> only.companion() != null);
    }

    /** Ends the links of removed worktrees and clones, where the project is still linked in another place. */
    public void forgetRemoved() throws IOException {
        LinkList list = new LinkList(store);
        List<Link> links = list.all();
        for (Link link : links) {
            if (link.kind() == Link.Kind.PROJECT
                    && Files.notExists(link.path())
                    && links.stream()
                            .anyMatch(other -> other.folder().equals(link.folder()) && Files.exists(other.path()))) {
                list.forget(link);
            }
        }
    }

    /** The memory folder that Claude Code loads by itself in this project; empty if its auto memory is off. */
    public Optional<Path> loadedByClaude(Project project) throws IOException {
        return new ClaudeMemoryFolder(store, project, "").loaded();
    }

    public boolean isKnown(String id) {
        return Files.isDirectory(store.root().resolve(Link.REPOS + id), NOFOLLOW_LINKS);
    }

    /** The git work trees with a remote under a folder, five levels down at most, and none inside another. */
    public List<Project> discover(Path folder, Progress progress) throws IOException {
        List<Project> found = new ArrayList<>();
        Files.walkFileTree(folder.toRealPath(), Set.of(), SEARCH_DEPTH + 1, new SimpleFileVisitor<>() {
            @Override
            public FileVisitResult preVisitDirectory(Path directory, BasicFileAttributes attributes)
                    throws IOException {
                progress.pulse();
                String name = String.valueOf(directory.getFileName());
                boolean isTop = Files.isSameFile(directory, folder);
                if ((!isTop && (name.startsWith(".") || name.equals("node_modules"))) || Store.existsAt(directory)) {
                    return FileVisitResult.SKIP_SUBTREE;
                } else if (!Files.exists(directory.resolve(".git"))) {
                    return FileVisitResult.CONTINUE;
                }
                Project.at(store, directory)
                        .filter(project -> project.id().isPresent())
                        .ifPresent(found::add);
                return isTop ? FileVisitResult.CONTINUE : FileVisitResult.SKIP_SUBTREE;
            }

            @Override
            public FileVisitResult visitFileFailed(Path file, IOException unreadable) {
                return FileVisitResult.CONTINUE;
            }
        });
        found.sort(Comparator.comparing(Project::root));
        return found;
    }

    /** The project's agent files that its own git tracks, and that the link therefore leaves alone. */
    public List<String> tracked(Link link) throws IOException {
        LinkFilter agentFiles = new LinkFilter(Preset.PROJECT, Preset.LOCAL);
        return git(link).trackedFiles().stream()
                .filter(name -> agentFiles.covers(name) || FolderPair.isNestedInstructions(name))
                .toList();
    }

    /** Takes files out of the project's git index. They stay on disk, and the user commits the removal. */
    public void untrack(Link link, List<String> paths) throws IOException {
        git(link).untrack(paths);
    }

    private ProjectGit git(Link link) {
        return new ProjectGit(new Project(link.path(), List.of()), store.environment());
    }

    private List<Change> fromTemplate(Link link, List<String> warnings) throws IOException {
        List<Change> copies = new ArrayList<>();
        Path root = link.path();
        for (FileStat file : store.folder().list(TEMPLATE, (path, directory) -> true)) {
            String name = file.path().substring(TEMPLATE.length() + 1);
            String inProject = name.replaceFirst("^files/", "");
            boolean hidesAgentsFile = inProject.matches("(\\.claude/)?CLAUDE(\\.local)?\\.md")
                    && Files.exists(root.resolve("AGENTS.md"))
                    && !Files.exists(root.resolve("CLAUDE.md"));
            if (hidesAgentsFile) {
                warnings.add(
                        "The template's " + inProject + " was left out: Claude Code would stop reading AGENTS.md.");
            } else if (!Files.exists(root.resolve(inProject), NOFOLLOW_LINKS)) {
                String path = link.folder() + "/" + (name.startsWith("memory/") ? name : "files/" + inProject);
                boolean executable = Files.isExecutable(store.root().resolve(file.path()));
                copies.add(new Change(path, null, null, store.folder().read(file), executable));
            }
        }
        return copies;
    }

    private List<Change> moves(String from, String to) throws IOException {
        List<Change> moves = new ArrayList<>();
        for (FileStat file : store.folder().list(from, (path, directory) -> !path.equals(from + PROJECT_FILE))) {
            byte[] bytes = store.folder().read(file);
            if (bytes != null) {
                // Where the place is taken, writing merges the two.
                moves.add(Change.move(file.path(), to + file.path().substring(from.length()), bytes, bytes));
            }
        }
        return moves;
    }

    private Change projectFile(Link link, Project project) throws IOException {
        String path = link.folder() + PROJECT_FILE;
        String json = Json.pretty(
                Json.object("remote", project.remotes().stream().findFirst().orElse("")));
        return Change.of(path, store.folder().read(path), json.getBytes(UTF_8));
    }

    private String remoteOf(String id) throws IOException {
        byte[] bytes = store.folder().read(Link.REPOS + id + PROJECT_FILE);
        String json = bytes == null ? "" : Text.decode(bytes).content();
        try {
            return Json.asString(Json.parseObject(json, id).get("remote"));
        } catch (SatchelException damaged) {
            return "";
        }
    }
}
