package dev.satchel.team;

import dev.satchel.files.PathRules;
import dev.satchel.memory.Memory;
import dev.satchel.text.Frontmatter;
import java.io.IOException;
import java.util.List;
import java.util.Optional;
import java.util.function.UnaryOperator;

/**
 * A merged memory.
 *
 * @param path in the team's folder
 * @param sources the {@linkplain Contribution#key keys} of the contributions that it was made from
 */
public record TeamMemory(String path, String project, List<String> sources, Content content) {

    /** Empty if the file is no readable text, or lies in no project's folder. */
    public static Optional<TeamMemory> read(TeamFiles files, String path, UnaryOperator<String> mask)
            throws IOException {
        String project = TeamLayout.owner(path);
        return project.isEmpty()
                ? Optional.empty()
                : files.memory(path, TeamLayout.MAX_MERGED_BYTES)
                        .map(file -> new TeamMemory(path, project, sourcesOf(file), Content.of(file, mask)));
    }

    /** The project of a path under {@code merged/} or {@code archive/}; empty for a project's list. */
    public static String projectOf(String path) {
        return TeamLayout.owner(path);
    }

    /** In alphabetical order. */
    public List<String> contributors() {
        return sources.stream().map(PathRules::parent).distinct().sorted().toList();
    }

    static List<String> sourcesOf(Memory file) {
        return Header.items(Frontmatter.parse(file.content()), "sources").stream()
                .filter(key -> isSlug(PathRules.parent(key)) && isSlug(PathRules.fileName(key)))
                .toList();
    }

    private static boolean isSlug(String name) {
        return TeamLayout.slug(name, "?").equals(name) && !name.equals("?");
    }
}
