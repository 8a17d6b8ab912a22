package dev.satchel.importing;

import dev.satchel.text.Text;
import dev.satchel.text.Words;
import java.io.IOException;
import java.util.List;
import java.util.stream.Stream;

/** clsync's repository. What it consolidated comes first, and each machine then adds what only it has. */
final class ClsyncReader implements Format.Reader {
    @Override
    public boolean recognises(ImportSource source) {
        return sets(source).stream()
                .anyMatch(set -> source.has(set + "/global/CLAUDE.md")
                        || source.has(set + "/global/settings.json")
                        || source.folders(set + "/projects").stream()
                                .anyMatch(project ->
                                        source.has(project + "/CLAUDE.md") || source.has(project + "/memory")));
    }

    private static List<String> sets(ImportSource source) {
        return Stream.concat(Stream.of("consolidated"), source.folders("machines").stream())
                .toList();
    }

    @Override
    public void read(ImportSource source) throws IOException {
        ProjectFinder projects = new ProjectFinder(source);
        for (String set : sets(source)) {
            for (String path : source.files(set)) {
                String[] parts = ImportSource.below(set, path).split("/", 3);
                if (parts[0].equals("global") && parts.length > 1) {
                    Destinations.agentFile(source, path, "toolkit/claude", ImportSource.below(set + "/global", path));
                } else if (parts[0].equals("projects") && parts.length > 2) {
                    ProjectFinder.Match project = parts[1].startsWith("-")
                            ? projects.ofEncoded(parts[1])
                            : projects.named(parts[1], List.of());
                    if (parts[2].startsWith("memory/")) {
                        Destinations.projectMemory(source, path, ImportSource.below("memory", parts[2]), project);
                    } else {
                        Destinations.agentFile(source, path, project.folder() + "/files", parts[2]);
                    }
                } else {
                    source.skip(path, "it is neither global nor a project's");
                }
            }
        }
        List<String> unsettled = source.items().stream()
                .filter(item -> Stream.of("<!-- CONFLICT:", "<!-- UNVERIFIED:")
                        .anyMatch(Text.decode(item.bytes()).content()::contains))
                .map(ImportedFile::origin)
                .toList();
        if (!unsettled.isEmpty()) {
            source.warn("clsync's CONFLICT and UNVERIFIED comments are kept, for you to settle: "
                    + Words.some(unsettled, 3) + ".");
        }
    }
}
