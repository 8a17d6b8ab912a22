package dev.satchel.importing;

import static java.util.Objects.requireNonNull;
import static java.util.Objects.requireNonNullElse;

import dev.satchel.files.FileStat;
import dev.satchel.files.Folder;
import dev.satchel.files.PathRules;
import dev.satchel.files.PrivateFiles;
import dev.satchel.filter.Filters;
import dev.satchel.git.Blob;
import dev.satchel.git.CommitLabel;
import dev.satchel.git.Delta;
import dev.satchel.git.Repo;
import dev.satchel.history.ImportLog;
import dev.satchel.internal.scope.MetadataCache;
import dev.satchel.internal.scope.MetadataIndex;
import dev.satchel.internal.scope.Place;
import dev.satchel.internal.scope.ProjectName;
import dev.satchel.lifecycle.Proposal;
import dev.satchel.linked.Projects;
import dev.satchel.memory.Layout;
import dev.satchel.memory.Source;
import dev.satchel.memory.Tier;
import dev.satchel.store.Names;
import dev.satchel.store.Project;
import dev.satchel.store.Store;
import java.io.File;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.HashSet;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.TreeMap;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import java.util.stream.Stream;
import org.eclipse.jgit.lib.ObjectId;
import org.eclipse.jgit.revwalk.RevCommit;

/**
 * Finds the memories that an import by release 0.2.0 left without their project. Its log and its commit do not name the
 * source, but they identify each file, and so the folder that still has those files.
 */
final class LostProjects {
    private static final Pattern PLAIN_IMPORT = Pattern.compile("import [\\d,]+ memor(?:y|ies) from (.+)");

    /** One project's memory, as an import of that folder alone would have logged it. */
    private record Candidate(ProjectName project, Set<String> keys, Set<String> names) {}

    private final Import job;
    private final Store store;
    private final List<Proposal> proposals = new ArrayList<>();

    /** The paths of the memories that hold everywhere, by their names, which a move between tiers keeps. */
    private final Map<String, List<String>> withoutProject = new HashMap<>();

    LostProjects(Import job) {
        this.job = job;
        this.store = job.store();
    }

    List<Proposal> find() throws IOException {
        MetadataIndex index = MetadataCache.all(store);
        for (String path : index.paths()) {
            if (Layout.isMemory(path) && index.of(path).project().isEverywhere()) {
                withoutProject
                        .computeIfAbsent(Tier.within(path), name -> new ArrayList<>())
                        .add(path);
            }
        }
        fromLogs();
        fromCommits();
        return proposals;
    }

    private void fromLogs() throws IOException {
        Map<String, List<ImportLog.Entry>> logs = ImportLog.read(store);
        logs.keySet().removeIf(path -> !PathRules.fileName(path).startsWith(Format.CLAUDE_CODE.label()));
        logs.values()
                .removeIf(entries ->
                        entries.stream().noneMatch(entry -> now(entry.path()).isPresent()));
        List<Candidate> candidates = logs.isEmpty() ? List.of() : candidates();
        for (List<ImportLog.Entry> entries : logs.values()) {
            Optional<ProjectName> project = best(candidates, entries);
            if (project.isPresent()) {
                propose(entries.stream().map(ImportLog.Entry::path).toList(), project.get(), "Claude Code's memory");
            }
        }
    }

    /** The one project that has most of the texts, or if all have changed since, all of several names. */
    private static Optional<ProjectName> best(List<Candidate> candidates, List<ImportLog.Entry> entries) {
        TreeMap<Long, List<ProjectName>> byFit = new TreeMap<>();
        for (Candidate candidate : candidates) {
            long texts = entries.stream()
                    .filter(entry -> candidate.keys().contains(entry.key()))
                    .count();
            boolean names = entries.stream()
                    .allMatch(entry -> Layout.isMemory(entry.path())
                            && candidate
                                    .names()
                                    .contains(Tier.within(entry.path()).replaceFirst("-\\d+(?=\\.\\w+$)", "")));
            // One file in common, such as who the user is, does not show the source.
            if (texts * 2 > entries.size() || (names && (texts > 0 || entries.size() > 2))) {
                byFit.computeIfAbsent(texts, fit -> new ArrayList<>()).add(candidate.project());
            }
        }
        return byFit.isEmpty() ? Optional.empty() : only(byFit.lastEntry().getValue());
    }

    /** The folders of Claude Code on this device, and the store's copies of such folders. */
    private List<Candidate> candidates() throws IOException {
        List<Candidate> candidates = new ArrayList<>();
        for (Path folder :
                PrivateFiles.children(store.environment().claudeDirectory().resolve("projects"))) {
            if (Files.isDirectory(folder.resolve(Layout.MEMORY))) {
                ImportSource source = new ImportSource(job, folder);
                candidates.add(candidate(source, new ProjectFinder(source).nameOfClaudeFolder("")));
            }
        }
        for (Projects.Known known : new Projects(store).all()) {
            ImportSource source =
                    new ImportSource(job, store.root().resolve(new Source(Source.Kind.PROJECT, known.id()).label()));
            candidates.add(candidate(
                    source, ProjectName.parse(Project.namesOf(known.id()).get(1))));
        }
        return candidates;
    }

    private Candidate candidate(ImportSource source, ProjectName project) throws IOException {
        for (String path : source.files(Layout.MEMORY)) {
            Destinations.memory(source, path, ImportSource.below(Layout.MEMORY, path), Layout.MEMORY);
        }
        ImportKeys keys = new ImportKeys(source.gate(), new Filters(store));
        Candidate candidate = new Candidate(project, new HashSet<>(), new HashSet<>());
        for (ImportedFile item : source.items()) {
            candidate.keys().addAll(keys.of(item, item.path()));
            candidate.names().add(Tier.within(item.path()).replaceFirst("-\\d+(?=\\.\\w+$)", ""));
        }
        return candidate;
    }

    /** Plain markdown has no log, but its commit has the folder's name. */
    private void fromCommits() throws IOException {
        Repo repo = store.git();
        for (RevCommit commit : repo.commitsSince(repo.head(), List.of())) {
            Matcher summary = PLAIN_IMPORT.matcher(CommitLabel.of(commit).summary());
            if (!summary.matches()) {
                continue;
            }
            List<Delta> added = repo.introducedBy(commit).stream()
                    .filter(delta -> delta.before() == null && now(delta.path()).isPresent())
                    .toList();
            List<ProjectName> projects = new ArrayList<>();
            for (Path folder : added.isEmpty() ? List.<Path>of() : foldersCalled(summary.group(1))) {
                if (hasMostOf(folder, added)) {
                    projects.add(SourceProject.ofRepository(store, folder));
                }
            }
            Optional<ProjectName> project = only(projects);
            if (project.isPresent()) {
                propose(added.stream().map(Delta::path).toList(), project.get(), "the folder " + summary.group(1));
            }
        }
    }

    /** Looks near the top of the project here, and of those that are linked. */
    private List<Path> foldersCalled(String label) throws IOException {
        Set<Path> roots = new LinkedHashSet<>();
        Place.of(store).project().ifPresent(here -> roots.add(here.root()));
        new Projects(store).all().forEach(known -> roots.addAll(known.paths()));
        return roots.stream()
                .flatMap(LostProjects::withSubfolders)
                .flatMap(LostProjects::withSubfolders)
                .filter(folder -> Names.store(folder).equals(label))
                .distinct()
                .toList();
    }

    private static Stream<Path> withSubfolders(Path folder) {
        File[] children = requireNonNullElse(folder.toFile().listFiles(File::isDirectory), new File[0]);
        return Stream.concat(Stream.of(folder), Stream.of(children).map(File::toPath));
    }

    private static boolean hasMostOf(Path directory, List<Delta> added) throws IOException {
        Folder folder = new Folder(directory);
        Set<ObjectId> texts = new HashSet<>();
        Folder.Filter markdown = (path, isFolder) -> isFolder
                ? !path.endsWith("node_modules") && !PathRules.fileName(path).startsWith(".")
                : PathRules.isMarkdown(path);
        for (FileStat file : folder.list("", markdown)) {
            byte[] bytes = folder.readIfAtMost(file, Layout.MAX_FILE_BYTES);
            if (bytes != null) {
                texts.add(Blob.idOf(bytes));
            }
        }
        return added.stream()
                                .filter(delta -> texts.contains(
                                        requireNonNull(delta.after()).id()))
                                .count()
                        * 2
                >= added.size();
    }

    private static Optional<ProjectName> only(List<ProjectName> projects) {
        return projects.stream()
                .findFirst()
                .filter(first -> !first.isEverywhere() && projects.stream().allMatch(first::isSameAs));
    }

    private void propose(List<String> imported, ProjectName project, String from) throws IOException {
        for (String path : imported.stream().flatMap(old -> now(old).stream()).toList()) {
            withoutProject.remove(Tier.within(path));
            if (store.memories()
                    .read(path)
                    .filter(memory -> !memory.isLocked() && !memory.isPinned())
                    .isPresent()) {
                String reason = "It was imported from " + from + " of the project " + project.label()
                        + ", but is given in every project.";
                proposals.add(new Proposal.Assign(path, project, reason));
            }
        }
    }

    /** Where an imported memory is now, if it still has no project. */
    private Optional<String> now(String imported) {
        List<String> paths =
                Layout.isMemory(imported) ? withoutProject.getOrDefault(Tier.within(imported), List.of()) : List.of();
        return paths.contains(imported)
                ? Optional.of(imported)
                : paths.stream().filter(path -> paths.size() == 1).findFirst();
    }
}
