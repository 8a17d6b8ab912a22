package dev.satchel.internal.recall;

import static java.nio.charset.StandardCharsets.UTF_8;

import dev.satchel.base.SatchelException;
import dev.satchel.commit.Editor;
import dev.satchel.files.FileStat;
import dev.satchel.files.PrivateFiles;
import dev.satchel.internal.scope.MetadataCache;
import dev.satchel.internal.scope.MetadataIndex;
import dev.satchel.store.Store;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.TreeSet;

/**
 * Keeps the lists by which the script {@code if-memory} decides whether a tool call is worth starting Java for. Each
 * line is from {@link FileMemory#filter}.
 *
 * <p>A store's list covers all its projects. Once Java has run for a session, that session has a shorter list of its own:
 * this project's memories that it was not given yet, after a line that says how many folders the working directory lies
 * below the project's root. A list that cannot be written fails nothing.
 */
public final class ToolFilter {
    private static final String OF_STORE = "file-patterns";
    private static final String OF_SESSIONS = "session-patterns";
    /** The script names the session's list, so that both sides agree on the name. */
    private static final String NAME_VARIABLE = "SATCHEL_SESSION_PATTERNS";

    private ToolFilter() {}

    /** After memories have changed. */
    public static void renew(Store store) {
        try {
            List<FileStat> files = store.memories().unarchivedFiles();
            MetadataIndex index = MetadataCache.outsideArchive(store, files, Map.of());
            write(store.cacheDirectory().resolve(OF_STORE), "", FileMemory.all(store, files, index));
        } catch (IOException | SatchelException onlyACache) {
            // The next session's start tries again.
        }
        dropSessions(store);
    }

    /** Renews the lists if the plan has changed anything. */
    public static Editor.Applied after(Store store, Editor.Applied applied) {
        if (!applied.plan().changes().isEmpty()) {
            renew(store);
        }
        return applied;
    }

    /** After the briefing, which has looked at every file. If it found no change, this reads none. */
    public static void atSessionStart(Store store) {
        if (MetadataCache.changedAfter(store, store.cacheDirectory().resolve(OF_STORE))) {
            renew(store);
        } else {
            // A session that starts again has lost what it was given.
            dropSessions(store);
        }
    }

    /** Leaves the calling session a list of only these memories. */
    public static void narrow(Store store, Path root, List<FileMemory> remaining) {
        String name = store.environment().get(NAME_VARIABLE).orElse("");
        Path directory = store.environment().workingDirectory();
        try {
            if (name.matches("[\\w-]{1,240}") && directory.startsWith(root)) {
                write(
                        sessions(store).resolve(name),
                        (directory.getNameCount() - root.getNameCount()) + "\n",
                        remaining);
            }
        } catch (IOException onlyACache) {
            // The script goes on with the store's list.
        }
    }

    private static void write(Path list, String heading, List<FileMemory> memories) throws IOException {
        Set<String> lines = new TreeSet<>();
        for (FileMemory memory : memories) {
            lines.addAll(memory.filter());
        }
        PrivateFiles.replaceDerived(list, (heading + String.join("\n", lines) + "\n").getBytes(UTF_8));
    }

    private static void dropSessions(Store store) {
        try {
            if (Files.isDirectory(sessions(store))) {
                PrivateFiles.deleteTree(sessions(store));
            }
        } catch (IOException writtenMeanwhile) {
            // A list that was written just now is up to date.
        }
    }

    /** Beside the stores' caches, since the script does not know which store a session uses. */
    private static Path sessions(Store store) {
        return store.home().cache().resolve(OF_SESSIONS);
    }
}
