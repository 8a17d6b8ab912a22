package dev.satchel.briefing;

import dev.satchel.files.FileStat;
import dev.satchel.memory.Source;
import dev.satchel.store.Project;
import dev.satchel.store.Store;
import dev.satchel.text.Words;
import java.io.IOException;
import java.util.ArrayList;
import java.util.List;
import java.util.Optional;
import java.util.regex.Pattern;
import java.util.stream.Collectors;

/** The memory under {@code repos/} of the project that the session is in. */
final class ProjectMemory {
    private static final Pattern INDEX_LINE = Pattern.compile("\\s*+[-*] \\[[^]]*+]\\([^):]*+\\).*");
    private static final int LEAST_ROOM = 80;

    private final List<FileStat> files = new ArrayList<>();
    private String indexPath = "";
    private String prose = "";

    ProjectMemory(Store store, MaskedReader reader) throws IOException {
        Optional<String> id = Project.at(store.environment().workingDirectory()).flatMap(Project::id);
        if (id.isEmpty()) {
            return;
        }
        String folder = new Source(Source.Kind.PROJECT, id.get()).folder();
        for (FileStat file : store.memories().searchedFiles(folder)) {
            if (!file.path().equalsIgnoreCase(folder + "/MEMORY.md")) {
                files.add(file);
                continue;
            }
            // Agents keep facts in this file as well as links. The links would only repeat the lines of the files.
            reader.read(file.path()).ifPresent(index -> {
                indexPath = index.path();
                prose = index.body()
                        .lines()
                        .filter(line -> !INDEX_LINE.matcher(line).matches())
                        .collect(Collectors.joining("\n"))
                        .strip();
            });
        }
    }

    /** Its memories, which get a line each. */
    List<FileStat> files() {
        return files;
    }

    /** What its {@code MEMORY.md} says besides links, or as much as fits. */
    String section(int room) {
        if (prose.lines().allMatch(line -> line.isBlank() || line.startsWith("#"))) {
            return "";
        }
        String heading = "\n## This project's memory (" + indexPath + ")\n";
        String more = "\nThe file has the rest.";
        int left = room - heading.length() - 1;
        if (prose.length() <= left) {
            return heading + prose + "\n";
        }
        return left < LEAST_ROOM ? "" : heading + Words.shorten(prose, left - more.length()) + more + "\n";
    }
}
