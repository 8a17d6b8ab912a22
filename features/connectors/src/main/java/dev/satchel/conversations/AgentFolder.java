package dev.satchel.conversations;

import dev.satchel.agents.ClaudeFolders;
import dev.satchel.files.FileStat;
import dev.satchel.files.Folder;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.NoSuchFileException;
import java.nio.file.Path;
import java.nio.file.attribute.BasicFileAttributes;
import java.util.ArrayList;
import java.util.Comparator;
import java.util.List;
import java.util.Optional;

/** Claude Code's own folder, or a copy of one. Its top entries may be symlinks; none below them is followed. */
record AgentFolder(Path root) {
    private static final int LINES_SEARCHED = 200;

    /** A synced file, as a listing saw it. */
    record Found(AgentFile item, FileStat stat) {}

    /** The files that are synced, by path. */
    List<Found> list() throws IOException {
        List<Found> found = new ArrayList<>();
        for (String top : AgentFile.FOLDERS) {
            if (Files.isDirectory(root.resolve(top))) {
                for (FileStat file : new Folder(root.resolve(top)).list("", (path, directory) -> true)) {
                    AgentFile.of(top + "/" + file.path()).ifPresent(item -> found.add(new Found(item, file)));
                }
            }
        }
        AgentFile history = AgentFile.of(AgentFile.HISTORY).orElseThrow();
        stat(history.path()).ifPresent(file -> found.add(new Found(history, file)));
        found.sort(Comparator.comparing(file -> file.item().path()));
        return found;
    }

    Path resolve(String path) {
        String[] parts = path.split("/", 2);
        return parts.length == 1 ? root.resolve(path) : new Folder(root.resolve(parts[0])).resolve(parts[1]);
    }

    Optional<FileStat> stat(String path) throws IOException {
        try {
            BasicFileAttributes file = Files.readAttributes(resolve(path), BasicFileAttributes.class);
            return Optional.of(
                    new FileStat(path, file.size(), file.lastModifiedTime().toInstant()));
        } catch (NoSuchFileException e) {
            return Optional.empty();
        }
    }

    /** Where a file's session was started; empty if that is unknown. The folder's name alone could be many paths. */
    String projectOf(AgentFile item) throws IOException {
        if (item.folder().isEmpty() || !Files.isRegularFile(resolve(item.transcript()))) {
            return "";
        }
        try (LogReader lines = LogReader.of(resolve(item.transcript()))) {
            for (LogLine line = lines.next(); line != null && lines.number() <= LINES_SEARCHED; line = lines.next()) {
                // The agent may have gone into a folder below since it started.
                for (String path = line.folder(); !path.isEmpty(); path = FolderMapping.parent(path)) {
                    if (ClaudeFolders.nameOfText(path).equals(item.folder())) {
                        return path;
                    }
                }
            }
        }
        return "";
    }
}
