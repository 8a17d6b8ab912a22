package dev.satchel.lifecycle;

import dev.satchel.base.Progress;
import dev.satchel.files.PathRules;
import dev.satchel.git.GitProgram;
import dev.satchel.internal.io.Subprocess;
import dev.satchel.links.Links;
import dev.satchel.memory.Memory;
import dev.satchel.memory.Tier;
import dev.satchel.store.Project;
import dev.satchel.store.Store;
import dev.satchel.text.Words;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.time.Duration;
import java.util.ArrayList;
import java.util.HashSet;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.regex.Pattern;
import java.util.stream.Collectors;

/** Finds memories that cite files which are gone from their project. Only projects on this device can be asked. */
public final class Citations {
    private static final String PROJECTS = "projects";

    /** A file name with an ending, and perhaps folders; not part of an address, a pattern or a longer word. */
    private static final Pattern FILE = Pattern.compile("(?<![\\w./:@~*$}>\\\\-])[\\w./@-]{3,300}+(?![\\w*{<(])");

    private final Project project;
    private final Set<String> names;
    private final Set<String> present = new HashSet<>();
    private final Set<String> deleted = new HashSet<>();

    private Citations(Store store, Project project, Progress progress) {
        this.project = project;
        this.names = project.names();
        GitProgram git = new GitProgram(store.environment(), project.root(), Duration.ofSeconds(20));
        for (String path : paths(git, progress, "ls-files -z --cached --others --exclude-standard")) {
            addWithEndings(Files.exists(project.root().resolve(path)) ? present : deleted, path);
        }
        paths(git, progress, "log -z --max-count=2000 --format= --name-only --no-renames --diff-filter=D")
                .forEach(path -> addWithEndings(deleted, path));
    }

    /** Notes where a project lies, so that {@code tidy} can look at it from anywhere. */
    public static void remember(Store store, Project project) throws IOException {
        if (!store.state().list(PROJECTS).contains(project.root().toString())) {
            store.state().addAll(PROJECTS, List.of(project.root().toString()));
        }
    }

    static List<Proposal> gone(Store store, List<Memory> memories, Progress progress) throws IOException {
        Set<Project> projects = new LinkedHashSet<>();
        Project.at(store.environment().workingDirectory()).ifPresent(projects::add);
        for (String root : store.state().list(PROJECTS)) {
            Project.at(Path.of(root))
                    .filter(project -> project.root().toString().equals(root))
                    .ifPresent(projects::add);
        }
        List<Citations> known = projects.stream()
                .filter(project -> !project.root().equals(store.root()))
                .map(project -> new Citations(store, project, progress))
                .toList();
        List<Proposal> flags = new ArrayList<>();
        for (Memory memory : known.isEmpty() ? List.<Memory>of() : memories) {
            List<Citations> candidates = known.stream()
                    .filter(c -> memory.project().isEmpty() || c.names.contains(PathRules.fold(memory.project())))
                    .toList();
            boolean ownProject = !memory.project().isEmpty();
            List<String> gone = new ArrayList<>(memory.tier() == Tier.ARCHIVE ? List.of() : cited(memory));
            gone.removeIf(file -> candidates.stream().anyMatch(c -> c.has(file))
                    || candidates.stream().noneMatch(c -> c.shouldHave(file, ownProject)));
            if (!gone.isEmpty()) {
                flags.add(new Proposal.Flag(
                        memory.path(), "It cites files that are gone from its project: " + Words.some(gone, 5) + "."));
            }
        }
        return flags;
    }

    private static List<String> cited(Memory memory) {
        Set<String> linked = Links.find(memory.path(), memory.content()).stream()
                .map(link -> memory.content().substring(link.start(), link.end()))
                .filter(PathRules::isMarkdown)
                .collect(Collectors.toSet());
        return FILE.matcher(memory.body())
                .results()
                .map(match -> match.group().replaceFirst("\\.+$", ""))
                .filter(file ->
                        !linked.contains(file) && PathRules.fileName(file).matches(".+\\.[A-Za-z]\\w{0,9}"))
                .map(file -> file.replaceFirst("^\\./", ""))
                .distinct()
                .toList();
    }

    private boolean has(String file) {
        return present.contains(file) || Files.exists(project.root().resolve(file));
    }

    /** Much that looks like a file is none ("Node.js/Vue.js"), so it takes the project's history or one of its folders. */
    private boolean shouldHave(String file, boolean ownProject) {
        if (file.startsWith("/")) {
            return Path.of(file).startsWith(project.root());
        }
        int slash = file.indexOf('/');
        if (deleted.contains(file)) {
            return ownProject || slash >= 0;
        }
        boolean inFolder = ownProject && slash >= 0 && !file.startsWith("..");
        return inFolder && Files.isDirectory(project.root().resolve(file.substring(0, slash)));
    }

    private static List<String> paths(GitProgram git, Progress progress, String arguments) {
        GitProgram.Result result = git.run(progress, Map.of(), Subprocess.arguments(arguments));
        return List.of(result.out().split("\0", -1));
    }

    /** People cite a file from any of its folders on. */
    private static void addWithEndings(Set<String> paths, String path) {
        for (String rest = path.strip();
                !rest.isEmpty();
                rest = rest.contains("/") ? rest.substring(rest.indexOf('/') + 1) : "") {
            paths.add(rest);
        }
    }
}
