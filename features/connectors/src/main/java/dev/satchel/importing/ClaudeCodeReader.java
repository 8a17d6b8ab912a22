package dev.satchel.importing;

import static java.util.Objects.requireNonNullElse;

import dev.satchel.agents.Agent;
import dev.satchel.edit.Arrivals;
import dev.satchel.files.PathRules;
import dev.satchel.memory.Layout;
import dev.satchel.toolkit.Preset;
import dev.satchel.toolkit.Scope;
import java.io.IOException;
import java.nio.file.Path;
import java.util.List;
import java.util.regex.Pattern;
import java.util.stream.Stream;

/** Claude Code's memory of each project: from its own folder, from {@code projects/}, or from one folder in there. */
final class ClaudeCodeReader implements Format.Reader {
    private static final String TRANSCRIPTS = "transcripts travel by `satchel link conversations`";
    private static final Pattern ENCODED_PATH = Pattern.compile("(-|[A-Za-z]--)[A-Za-z0-9-]*");

    @Override
    public boolean recognises(ImportSource source) {
        return isOneMemory(source)
                || Stream.of(List.of(""), source.folders(""), source.folders("projects"))
                        .flatMap(List::stream)
                        .anyMatch(directory -> isProject(source, directory));
    }

    @Override
    public void read(ImportSource source) throws IOException {
        if (isOneMemory(source)) {
            String folder = new ProjectFinder(source).ofClaudeFolder("..").folder();
            for (String path : source.files("")) {
                if (!("/" + path).contains("/.")) {
                    Destinations.memory(source, path, path, Layout.MEMORY);
                    source.alsoGoesTo(path, Destinations.portable(folder + "/memory/" + path));
                }
            }
        } else if (isProject(source, "")) {
            project(source, "", new ProjectFinder(source));
            skipTranscripts(source, List.of(""), TRANSCRIPTS);
        } else {
            projects(source, source.has("projects") ? "projects" : "");
        }
        List<String> toolkit = Preset.of(Agent.CLAUDE, source.root()).patterns(List.of(Scope.values()));
        for (String name : source.has("projects") ? source.children("") : List.<String>of()) {
            if (toolkit.contains(name) || toolkit.contains(name + "/")) {
                source.skip(name, "`satchel link claude` carries the toolkit");
            }
        }
    }

    /** The memory of every project in a folder such as {@code projects/}, with its transcripts reported as skipped. */
    static void projects(ImportSource source, String parent) throws IOException {
        memories(source, parent);
        skipTranscripts(source, source.folders(parent), TRANSCRIPTS);
    }

    static void memories(ImportSource source, String parent) throws IOException {
        ProjectFinder projects = new ProjectFinder(source);
        for (String directory : source.folders(parent)) {
            project(source, directory, projects);
        }
    }

    private static void project(ImportSource source, String directory, ProjectFinder projects) throws IOException {
        String memory = ImportSource.join(directory, "memory");
        List<String> files = source.files(memory);
        if (!files.isEmpty()) {
            String chosen =
                    directory.isEmpty() ? requireNonNullElse(source.options().project(), "") : "";
            ProjectFinder.Match project =
                    chosen.isBlank() ? projects.ofClaudeFolder(directory) : projects.chosen(chosen);
            for (String path : files) {
                String within = ImportSource.below(memory, path);
                Destinations.projectMemory(source, path, within, project);
                if (PathRules.isMarkdown(within)) {
                    source.alsoGoesTo(path, Arrivals.target(within, null, Layout.MEMORY));
                }
            }
        }
    }

    static void skipTranscripts(ImportSource source, List<String> projects, String reason) {
        for (String directory : projects) {
            source.transcripts(directory).forEach(path -> source.skip(path, reason));
        }
    }

    /** A project's {@code memory/} named alone goes into the tiers, as any folder of markdown does, but with its dates. */
    private static boolean isOneMemory(ImportSource source) {
        return source.name().equals("memory")
                && isProject(source, "..")
                && source.children("").stream().anyMatch(PathRules::isMarkdown);
    }

    /** Many people have a folder called projects, so its name alone tells nothing. */
    static boolean isProject(ImportSource source, String directory) {
        Path path = source.root().resolve(directory).normalize();
        boolean named = ENCODED_PATH.matcher(String.valueOf(path.getFileName())).matches();
        Path parent = path.getParent();
        boolean inProjects = parent != null && parent.endsWith("projects");
        Path usual = source.store().environment().claudeDirectory().resolve("projects");
        boolean claudes = parent != null && (parent.endsWith(".claude/projects") || parent.equals(usual));
        boolean hasMemory = source.has(ImportSource.join(directory, "memory"));
        if (hasMemory && (named || claudes)) {
            return true;
        }
        return (named || (inProjects && hasMemory))
                && !source.transcripts(directory).isEmpty();
    }
}
