package dev.satchel.conversations;

import dev.satchel.base.Progress;
import dev.satchel.internal.claude.AutoMemory;
import java.io.ByteArrayOutputStream;
import java.io.File;
import java.io.IOException;
import java.io.OutputStream;
import java.nio.file.Path;
import org.jspecify.annotations.Nullable;

/** Writes other devices' lines for one local log, with this device's folders in them. */
final class LineWriter {
    private final FolderMapping mapping;
    private final AutoMemory memory;
    private final AgentFile item;
    private final String project;
    private final Progress progress;
    private @Nullable MemoryPath memoryPath;

    /** {@code project} is where the log's session belongs here; empty if that is unknown. */
    LineWriter(FolderMapping mapping, AutoMemory memory, AgentFile item, String project, Progress progress) {
        this.mapping = mapping;
        this.memory = memory;
        this.item = item;
        this.project = project;
        this.progress = progress;
    }

    void write(Chunk chunk, LogLine line, LogReader rest, OutputStream out) throws IOException {
        progress.pulse();
        String folder = line.folder().isEmpty() ? "" : mapping.folder(line.folder(), chunk.origin(), project);
        if (line.isAttachment() && !item.folder().isEmpty()) {
            ByteArrayOutputStream bytes = new ByteArrayOutputStream();
            line.write(bytes, folder);
            if (memoryPath == null) {
                memoryPath = new MemoryPath(memoryFolder(chunk.origin()));
            }
            out.write(memoryPath.putInto(bytes.toByteArray(), chunk.origin()));
        } else {
            line.write(out, folder);
        }
        rest.finish(out);
    }

    private Path memoryFolder(Chunk.Origin origin) throws IOException {
        File directory = new File(project);
        if (!directory.isAbsolute()) {
            return memory.forAllProjects().orElse(memory.named(item.folder()));
        }
        // Memory belongs to the top of a git project, which may not have been cloned here yet.
        boolean isBelowTop = !origin.root().isEmpty() && !origin.root().equals(origin.project());
        return memory.of(Path.of(
                isBelowTop && !directory.isDirectory() ? mapping.folder(origin.root(), origin, project) : project));
    }
}
