package dev.satchel.internal.recall;

import dev.satchel.files.FileStat;
import dev.satchel.files.PathRules;
import dev.satchel.internal.scope.Metadata;
import dev.satchel.internal.scope.MetadataIndex;
import dev.satchel.memory.Tier;
import dev.satchel.store.Store;
import java.io.File;
import java.io.IOException;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.Optional;
import java.util.Set;

/**
 * A memory that is about some files: those that its patterns match, and those that it cites.
 *
 * @param globs from its frontmatter; one that starts with {@code !} takes files out again
 * @param cited in lower case
 */
public record FileMemory(String path, List<String> globs, List<String> cited) {
    /** Most projects have files of these names, often several, so the name alone means no particular file. */
    private static final Set<String> COMMON = Set.of("""
            readme changelog license contributing todo notes agents claude gemini memory skill index main app mod lib
            __init__ utils types config settings setup test page layout route package package-lock pnpm-lock yarn tsconfig
            pom build cargo go pyproject requirements composer compose docker-compose ci application""".split("\\s+"));

    /** How a memory comes to be about a file, the surest way first. */
    public enum Reason {
        PATHS,
        CITED
    }

    /** The memories of all projects that are about any file, but for core, which is briefed, and the archive. */
    public static List<FileMemory> all(Store store, List<FileStat> unarchived, MetadataIndex index) throws IOException {
        Cards cards = new Cards(MaskedReader.of(store));
        List<FileMemory> all = new ArrayList<>();
        for (FileStat file : unarchived) {
            String path = file.path();
            // A project's own MEMORY.md is in the briefing too.
            if (Tier.of(path) != Tier.DOMAIN || PathRules.fileName(path).equalsIgnoreCase("MEMORY.md")) {
                continue;
            }
            Metadata metadata = index.of(path);
            List<String> globs = globsOf(path, index);
            List<String> cited = new ArrayList<>();
            Optional<Cards.Card> card = cards.of(file);
            for (String name : card.isPresent() ? card.get().cited() : List.<String>of()) {
                String folded = PathRules.fold(name);
                if (!metadata.project().isEverywhere() || !isCommon(folded)) {
                    cited.add(folded);
                }
            }
            if (!cited.isEmpty() || !globs.isEmpty()) {
                all.add(new FileMemory(path, globs, cited));
            }
        }
        cards.save(unarchived);
        return all;
    }

    /** A replacement that names no files is about those of what it replaces. */
    private static List<String> globsOf(String path, MetadataIndex index) {
        List<String> globs = index.of(path).paths();
        return !globs.isEmpty() || index.replacedBy(path).isEmpty() || index.isSuperseded(path)
                ? globs
                : index.allReplacedBy(path).stream()
                        .sorted()
                        .flatMap(old -> index.of(old).paths().stream())
                        .distinct()
                        .toList();
    }

    /** Empty if the memory is not about this file. Both paths are absolute. */
    public Optional<Reason> reasonFor(Path file, Path root) {
        String absolute = slashed(file);
        String inside = file.startsWith(root) ? slashed(root.relativize(file)) : "";
        if (!inside.isEmpty() && anyGlob(false, inside) && !anyGlob(true, inside)) {
            return Optional.of(Reason.PATHS);
        }
        for (String name : cited) {
            // People cite a file from any of its folders on.
            if (name.equals(inside) || name.equals(absolute) || (!isCommon(name) && inside.endsWith("/" + name))) {
                return Optional.of(Reason.CITED);
            }
        }
        return Optional.empty();
    }

    /**
     * Lines by which a shell script can tell that a file may be one of these. The script looks for each in the file's
     * path, in lower case and with a final slash. A line with {@code *} is a regular expression, and any other is plain
     * text. An {@code @} stands for the project's root, and {@code %} for any unusual characters.
     */
    public List<String> filter() {
        List<String> lines = new ArrayList<>();
        for (PathGlob glob : globs(false)) {
            lines.add(glob.filter());
        }
        for (String name : cited) {
            lines.add(PathGlob.filterOf(name.startsWith("/") ? PathRules.fileName(name) : name, isCommon(name)));
        }
        return lines;
    }

    private boolean anyGlob(boolean negated, String file) {
        return globs(negated).stream().anyMatch(glob -> glob.matches(file));
    }

    private List<PathGlob> globs(boolean negated) {
        List<PathGlob> parsed = new ArrayList<>();
        for (String glob : globs) {
            if (glob.startsWith("!") == negated) {
                parsed.addAll(PathGlob.of(glob.substring(negated ? 1 : 0)));
            }
        }
        return parsed;
    }

    private static boolean isCommon(String name) {
        return name.indexOf('/') < 0 && (name.startsWith(".") || COMMON.contains(PathRules.stem(name)));
    }

    private static String slashed(Path path) {
        return PathRules.fold(path.toString().replace(File.separatorChar, '/'));
    }
}
