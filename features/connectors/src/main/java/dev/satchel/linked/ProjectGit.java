package dev.satchel.linked;

import static java.nio.charset.StandardCharsets.UTF_8;
import static java.util.Objects.requireNonNull;
import static java.util.Objects.requireNonNullElse;

import dev.satchel.base.Progress;
import dev.satchel.files.PathRules;
import dev.satchel.files.PrivateFiles;
import dev.satchel.git.GitProgram;
import dev.satchel.home.Environment;
import dev.satchel.plan.OutsideFiles;
import dev.satchel.store.Project;
import dev.satchel.store.Store;
import dev.satchel.toolkit.Preset;
import java.io.File;
import java.io.IOException;
import java.nio.file.AccessDeniedException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.nio.file.StandardOpenOption;
import java.time.Duration;
import java.util.ArrayList;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.function.Predicate;
import java.util.stream.Collectors;
import java.util.stream.Stream;

/** What a project's own git has to do with its linked files: it keeps those that it tracks, and must not see the rest. */
record ProjectGit(Project project, Environment environment) {
    private static final String HEADING = "# Agent files that Satchel carries";
    private static final String MARK = "satchel-linked";

    /** Why this folder is not the project of that id any more, if it is not. */
    Optional<String> whyNot(Store store, String id) throws IOException {
        if (!Files.exists(project.root().resolve(".git"))) {
            return Optional.of("is missing, or no longer a git work tree");
        }
        boolean same = Project.at(store, project.root()).stream()
                .flatMap(found -> Stream.concat(
                        found.id().stream(), found.remotes().stream().map(Project::idOf)))
                .anyMatch(id::equals);
        return same ? Optional.empty() : Optional.of("has another remote now (`satchel projects move` follows that)");
    }

    /** Changes whenever the set of tracked files may have. */
    String indexStamp() throws IOException {
        File index = project.gitDirectory().resolve("index").toFile();
        return index.lastModified() + " " + index.length();
    }

    /** The agent files that git tracks. */
    List<String> trackedFiles() throws IOException {
        return list(List.of(), Preset.PROJECT.stream().map(pattern -> pattern.replaceFirst("/.*", "")));
    }

    /** The untracked instruction files, ignored ones too, but for those in ignored folders. */
    List<String> untrackedInstructions() throws IOException {
        List<String> options = new ArrayList<>(List.of("--others", "--exclude-standard", "--exclude=node_modules/"));
        Preset.NESTED.forEach(name -> options.add("--exclude=!" + name));
        return list(options, Stream.empty());
    }

    /** Whether this is a new clone or worktree in the place of one that was linked, and so has deleted nothing. */
    boolean isNew() throws IOException {
        return !Files.exists(project.gitDirectory().resolve(MARK));
    }

    void markAsKnown() throws IOException {
        PrivateFiles.replace(project.gitDirectory().resolve(MARK), new byte[0]);
    }

    /** What all clones of a repository have in common without a remote. Empty before the first commit. */
    Optional<String> firstCommit() {
        GitProgram.Result roots = run(List.of("rev-list", "--first-parent", "--max-parents=0", "HEAD", "--"));
        return roots.out().lines().findFirst();
    }

    /** Gives a project without a remote its id, where {@link Project#id} finds it. */
    void name(String id) throws IOException {
        git(List.of("config", "--local", Project.ID_SETTING, id));
    }

    /** Also true of all that lies behind a tracked symbolic link, which may point anywhere. */
    Predicate<String> tracked() throws IOException {
        Set<String> tracked = trackedFiles().stream().map(PathRules::fold).collect(Collectors.toSet());
        return name -> Stream.iterate(PathRules.fold(name), place -> !place.isEmpty(), PathRules::parent)
                .anyMatch(tracked::contains);
    }

    void untrack(List<String> paths) throws IOException {
        git(Stream.concat(Stream.of("--literal-pathspecs", "rm", "--cached", "--quiet", "--"), paths.stream())
                .toList());
    }

    /** Adds files to the repository's private ignore list. Its {@code .gitignore} is the team's, and stays as it is. */
    void exclude(List<String> names) throws IOException {
        Path file = OutsideFiles.real(project.commonDirectory().resolve("info/exclude"));
        String text = new String(requireNonNullElse(OutsideFiles.read(file), new byte[0]), UTF_8);
        Set<String> lines = new LinkedHashSet<>(List.of(HEADING));
        // A line break in a name becomes a wildcard, so that it cannot start a rule of its own.
        names.forEach(name ->
                lines.add("/" + name.replaceAll("[\\\\*?\\[ ]", "\\\\$0").replaceAll("[\r\n]", "?")));
        text.lines().forEach(lines::remove);
        if (lines.stream().anyMatch(line -> !line.equals(HEADING))) {
            String added = (text.isEmpty() || text.endsWith("\n") ? "" : "\n") + String.join("\n", lines) + "\n";
            PrivateFiles.createDirectories(requireNonNull(file.getParent()));
            Files.writeString(file, added, StandardOpenOption.CREATE, StandardOpenOption.APPEND);
        }
    }

    /** Lists the files in these places, and the instruction files in any folder. */
    private List<String> list(List<String> options, Stream<String> places) throws IOException {
        List<String> arguments = new ArrayList<>(List.of("ls-files", "-z"));
        arguments.addAll(options);
        arguments.add("--");
        places.distinct().forEach(arguments::add);
        Preset.NESTED.forEach(name -> arguments.add(":(glob)**/" + name));
        return Stream.of(git(arguments).split("\0", -1))
                .filter(path -> !path.isEmpty())
                .toList();
    }

    private GitProgram.Result run(List<String> arguments) {
        Stream<String> all = Stream.concat(Stream.of("-c", "core.fsmonitor=false"), arguments.stream());
        GitProgram git = new GitProgram(environment, project.root(), Duration.ofSeconds(20));
        return git.run(Progress.NONE, Map.of(), all.toArray(String[]::new));
    }

    private String git(List<String> arguments) throws IOException {
        GitProgram.Result result = run(arguments);
        if (!result.ok()) {
            throw new AccessDeniedException(project.root() + " (git says: "
                    + result.err().lines().findFirst().orElse("nothing") + ")");
        }
        return result.out();
    }
}
