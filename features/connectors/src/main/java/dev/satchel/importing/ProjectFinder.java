package dev.satchel.importing;

import dev.satchel.agents.ClaudeFolders;
import dev.satchel.base.Json;
import dev.satchel.base.SatchelException;
import dev.satchel.files.PathRules;
import dev.satchel.files.PrivateFiles;
import dev.satchel.git.Blob;
import dev.satchel.internal.scope.Place;
import dev.satchel.internal.scope.ProjectName;
import dev.satchel.linked.Projects;
import dev.satchel.store.Project;
import java.io.IOException;
import java.nio.charset.StandardCharsets;
import java.nio.file.Files;
import java.nio.file.InvalidPathException;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Collections;
import java.util.Comparator;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import org.jspecify.annotations.Nullable;

/** Tells which folder of {@code repos/} a source's project gets: its remote's id if it is on this disk or
 * the store has one project of that name, else its name. */
final class ProjectFinder {
    private static final Pattern CWD = Pattern.compile("\"cwd\"\\s*:\\s*(\"(?:[^\"\\\\]++|\\\\.){1,500}+\")");
    private static final Pattern HOME = Pattern.compile("^(/(home|Users)/[^/]+|/root|[A-Za-z]:/Users/[^/]+)/");
    private static final Pattern ENCODED_HOME = Pattern.compile("^(-(home|Users)-[^-]+|-root|[A-Za-z]--Users-[^-]+)-");
    private static final Pattern USUAL_PARENTS = Pattern.compile(
            "(?i)^((code|src|source|dev|developer|work|workspaces?|projects?|repos|git|github|documents|desktop)-)+");
    private static final int TRANSCRIPT_START = 1 << 18;
    private static final int MOST_TRANSCRIPTS = 5;

    record Match(String id, String name) {
        String folder() {
            return "repos/" + id;
        }
    }

    private final ImportSource source;
    /** The place under a home that each name was given to. */
    private final Map<String, String> places = new HashMap<>();

    ProjectFinder(ImportSource source) {
        this.source = source;
    }

    /** A project by its name, and the paths that it has on some machines. */
    Match named(String name, List<String> paths) throws IOException {
        for (String path : paths) {
            Optional<String> id = idAt(path);
            if (id.isPresent()) {
                return new Match(id.get(), name);
            }
        }
        // `link` knows such a folder again by this very spelling.
        String id =
                Destinations.portable(PathRules.fold(source.gate().mask(name)).replaceFirst("^[._]+(?=.)", ""));
        List<String> meant = Project.namesMeantBy(id);
        List<String> linked = PrivateFiles.children(source.store().root().resolve("repos")).stream()
                .map(folder -> String.valueOf(folder.getFileName()))
                .filter(known -> known.equals(id) || !Collections.disjoint(meant, Project.namesOf(known)))
                .toList();
        return new Match(linked.size() == 1 ? linked.get(0) : id, name);
    }

    /** The project of a folder in Claude Code's {@code projects/}, whose name is its path with dashes for all else. */
    Match ofClaudeFolder(String directory) throws IOException {
        String encoded = folderName(directory);
        String path = workingDirectory(directory, encoded);
        return path.isEmpty() ? ofEncoded(encoded) : ofPath(path);
    }

    /** The same, as a memory's frontmatter names it. What was learnt in a home folder holds everywhere. */
    ProjectName nameOfClaudeFolder(String directory) throws IOException {
        String encoded = folderName(directory);
        String path = workingDirectory(directory, encoded).replace('\\', '/');
        Path found = path.isEmpty() ? ClaudeFolders.folderNamed(encoded).orElse(null) : directoryAt(path);
        if (found != null) {
            return Place.at(source.store(), found).name();
        }
        String underHome = path.isEmpty()
                ? ENCODED_HOME.matcher(encoded + "-").replaceFirst("")
                : HOME.matcher(path + "/").replaceFirst("");
        String rest = source.gate().mask(underHome).replaceAll("^-+|[-/]+$", "");
        return ProjectName.parse(path.isEmpty() && !rest.equals(encoded) ? lastName(rest) : PathRules.fileName(rest));
    }

    /** Dashes stand for slashes too, so the name is that of a known project, or what follows the usual parent folders. */
    private String lastName(String dashed) throws IOException {
        List<String> known = new ArrayList<>(List.of(Place.of(source.store())
                .project()
                .map(here -> String.valueOf(here.mainRoot().getFileName()))
                .orElse("")));
        new Projects(source.store())
                .all()
                .forEach(project -> known.add(Project.namesOf(project.id()).get(1)));
        String name = USUAL_PARENTS.matcher(dashed).replaceFirst("");
        return known.stream()
                .filter(project -> !project.isEmpty()
                        && PathRules.fold("-" + dashed)
                                .endsWith(PathRules.fold("-" + ClaudeFolders.nameOfText(project))))
                .max(Comparator.comparingInt(String::length))
                .orElse(name);
    }

    /** The project that the user named. */
    Match chosen(String typed) throws IOException {
        Place place = Place.named(source.store(), typed);
        String label = PathRules.fileName(place.name().label());
        Optional<String> id = place.project().flatMap(Project::id);
        return id.isPresent() ? new Match(id.get(), label) : named(label, List.of());
    }

    private String folderName(String directory) {
        return String.valueOf(source.root().resolve(directory).normalize().getFileName());
    }

    Match ofEncoded(String encoded) throws IOException {
        Path found = ClaudeFolders.folderNamed(encoded).orElse(null);
        String underHome = ENCODED_HOME.matcher(encoded).replaceFirst("").replaceFirst("^-+", "");
        return ofPath(found != null ? found.toString() : underHome);
    }

    private Match ofPath(String path) throws IOException {
        String place = HOME.matcher(path.replace('\\', '/')).replaceFirst("").replaceFirst("/$", "");
        String name = PathRules.fileName(place).isEmpty() ? "project" : PathRules.fileName(place);
        Match known = named(name, List.of(path));
        // ~/work/api and ~/play/api are two projects, but /home/a/api and /Users/a/api are one.
        if (idAt(path).isEmpty()
                && !places.computeIfAbsent(known.id(), id -> place).equals(place)) {
            String hash = Blob.idOf(place.getBytes(StandardCharsets.UTF_8)).name();
            return new Match(known.id() + "-" + hash.substring(0, 6), name);
        }
        return known;
    }

    private Optional<String> idAt(String typed) throws IOException {
        Path path = directoryAt(typed);
        return path == null
                ? Optional.empty()
                : Place.at(source.store(), path).project().flatMap(Project::id);
    }

    private @Nullable Path directoryAt(String typed) {
        try {
            Path path = typed.startsWith("~/") ? source.store().environment().path(typed) : Path.of(typed);
            return path.isAbsolute() && Files.isDirectory(path) ? path : null;
        } catch (InvalidPathException e) {
            return null;
        }
    }

    /** What the folder's transcripts say; a session may have gone on elsewhere, so one that fits the name is best. */
    private String workingDirectory(String directory, String encoded) throws IOException {
        String first = "";
        List<String> transcripts = source.transcripts(directory);
        for (String transcript : transcripts.subList(0, Math.min(MOST_TRANSCRIPTS, transcripts.size()))) {
            for (Matcher cwd = CWD.matcher(source.head(transcript, TRANSCRIPT_START)); cwd.find(); ) {
                String path = text(cwd.group(1));
                if (ClaudeFolders.nameOfText(path).equals(encoded)) {
                    return path;
                }
                first = first.isEmpty() ? path : first;
            }
        }
        return first;
    }

    private static String text(String json) {
        try {
            return Json.asString(Json.parse(json, "A transcript"));
        } catch (SatchelException e) {
            return "";
        }
    }
}
