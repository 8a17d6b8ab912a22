package dev.satchel.internal.recall;

import dev.satchel.files.PathRules;
import dev.satchel.internal.scope.Place;
import dev.satchel.text.Text;
import java.io.IOException;
import java.io.InputStream;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.HashSet;
import java.util.Optional;
import java.util.Set;
import org.jspecify.annotations.Nullable;

/**
 * Whom a briefing is for.
 *
 * @param ownFolder where the agent keeps a memory of this project that it loads by itself; null if it has none
 * @param ownLines the lines of that folder's {@code MEMORY.md} that the agent has loaded, stripped
 * @param toolPrefix what stands before the names of Satchel's MCP tools; null if it has only the commands
 * @param isSubagent whether it works on one task, and so gets only core and this project's memories
 */
public record Audience(
        Place place,
        @Nullable Path ownFolder,
        Set<String> ownLines,
        @Nullable String toolPrefix,
        boolean isSubagent) {
    /** Claude Code loads no more of its {@code MEMORY.md}. */
    private static final int LOADED_LINES = 200;

    private static final int LOADED_BYTES = 25_000;

    public static Audience in(Place place) {
        return new Audience(place, null, Set.of(), null, false);
    }

    public Audience withTools(@Nullable String prefix) {
        return new Audience(place, ownFolder, ownLines, prefix, isSubagent);
    }

    public Audience asSubagent() {
        return new Audience(place, ownFolder, ownLines, toolPrefix, true);
    }

    /** Call it before a sync: what that brings into the folder comes too late for the agent. */
    public static Audience loading(Place place, Path folder) {
        try (InputStream in = Files.newInputStream(folder.resolve("MEMORY.md"))) {
            Set<String> lines = new HashSet<>();
            for (String line : Text.decode(in.readNBytes(LOADED_BYTES))
                    .content()
                    .lines()
                    .limit(LOADED_LINES)
                    .toList()) {
                lines.add(line.strip());
            }
            return new Audience(place, folder, lines, null, false);
        } catch (IOException none) {
            return in(place);
        }
    }

    /** The agent's own copy of a memory, if the index that it has loaded links to one. */
    public Optional<Path> ownCopyOf(String path) {
        String name = PathRules.fileName(path);
        for (String line : ownLines) {
            if (ownFolder != null && (line.contains("](" + name + ")") || line.contains("](./" + name + ")"))) {
                return Optional.of(ownFolder.resolve(name));
            }
        }
        return Optional.empty();
    }
}
