package dev.satchel.conversations;

import dev.satchel.agents.ClaudeFolders;
import dev.satchel.base.Progress;
import dev.satchel.base.SatchelException;
import dev.satchel.files.FileStat;
import dev.satchel.files.PathRules;
import dev.satchel.files.PrivateFiles;
import dev.satchel.internal.io.StagedFile;
import java.io.BufferedOutputStream;
import java.io.IOException;
import java.io.OutputStream;
import java.io.RandomAccessFile;
import java.nio.file.Files;
import java.nio.file.Path;
import java.nio.file.attribute.FileTime;
import java.time.Duration;
import java.time.Instant;
import java.util.ArrayList;
import java.util.Comparator;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Optional;
import java.util.TreeMap;
import java.util.stream.Collectors;
import org.jspecify.annotations.Nullable;

/** Writes fetched chunks into the agent's folder. It deletes nothing, and overwrites only what the archive has. */
final class ChunkUnpacker {
    /** After this long, half a line at the end of a log is from a crash, and nobody is going to finish it. */
    private static final Duration ABANDONED = Duration.ofMinutes(10);

    private final Archive archive;
    private final AgentFolder to;
    private final FolderMapping mapping;
    private final SyncState state;
    private final Progress progress;

    /** The local files by key, and the transcripts among them by session. */
    private final Map<String, AgentFile> local = new HashMap<>();

    private final Map<String, AgentFile> sessions = new HashMap<>();

    /** The paths that were written. */
    final List<String> written = new ArrayList<>();

    final List<String> warnings = new ArrayList<>();

    ChunkUnpacker(Archive archive, AgentFolder to, FolderMapping mapping, Progress progress) throws IOException {
        this.archive = archive;
        this.to = to;
        this.mapping = mapping;
        this.state = mapping.state();
        this.progress = progress;
        for (Map.Entry<String, SyncState.Entry> file : state.files.entrySet()) {
            AgentFile other = local.get(file.getValue().key());
            // Of a session that is in two folders already, the copy that changed last gets the new lines.
            if (other == null || modified(other.path()).isBefore(modified(file.getKey()))) {
                AgentFile.of(file.getKey())
                        .ifPresent(item -> note(file.getValue().key(), item));
            }
        }
    }

    /** Delivers the incoming chunks. Those of a file that is busy, or that fails, stay incoming. */
    void run() throws IOException {
        // A session that went on elsewhere after it had expired here needs its other files again.
        for (String key : byKey().keySet()) {
            if (key.endsWith(Archive.TRANSCRIPT) && !local.containsKey(key)) {
                state.incoming.addAll(archive.chunksUnder(Archive.sessionOf(key)));
            }
        }
        Map<String, List<String>> arrived = byKey();
        // Transcripts decide where the rest goes.
        List<String> keys = new ArrayList<>(arrived.keySet());
        keys.sort(Comparator.comparing(key -> !key.endsWith(Archive.TRANSCRIPT)));
        progress.begin("Unpacking conversations", keys.size());
        try {
            for (String key : keys) {
                List<String> chunks = Objects.requireNonNull(arrived.get(key));
                if (tryToDeliver(key, chunks)) {
                    chunks.forEach(state.incoming::remove);
                }
                progress.step();
            }
        } finally {
            progress.end();
        }
    }

    private Map<String, List<String>> byKey() {
        return state.incoming.stream()
                .collect(Collectors.groupingBy(PathRules::parent, TreeMap::new, Collectors.toList()));
    }

    private boolean tryToDeliver(String key, List<String> chunks) {
        try {
            return deliver(key, chunks);
        } catch (IOException e) {
            warnings.add(SatchelException.from(e).getMessage());
        } catch (SatchelException e) {
            if (e.kind() == SatchelException.Kind.CANCELLED) {
                throw e;
            }
            warnings.add(e.getMessage() + " " + e.hint());
        }
        return false;
    }

    private boolean deliver(String key, List<String> arrived) throws IOException {
        List<String> all = archive.chunksUnder(key);
        if (all.isEmpty()) {
            return true;
        }
        Chunk.Origin first = archive.chunk(all.get(0)).origin();
        AgentFile sibling = first.item().folder().isEmpty() ? null : sessions.get(Archive.sessionOf(key));
        String project = sibling == null ? "" : to.projectOf(sibling);
        if (project.isEmpty() && !first.project().isEmpty()) {
            project = mapping.project(first);
        }
        AgentFile item = local.containsKey(key) ? local.get(key) : place(first, sibling, project);
        Optional<FileStat> before = to.stat(item.path());
        boolean done;
        if (item.kind() == AgentFile.Kind.WHOLE) {
            done = replace(key, item, before.isPresent());
        } else if (before.isPresent()) {
            done = append(item, before.get(), arrived, project);
        } else {
            String here = project;
            Instant modified = archive.chunk(all.get(all.size() - 1)).origin().modified();
            SyncState.Entry entry = new SyncState.Entry(key, "", "", 0);
            done = write(item, entry, modified, null, out -> copyLines(all, new LineIds(), here, out));
        }
        note(key, item);
        return done;
    }

    private AgentFile place(Chunk.Origin origin, @Nullable AgentFile sibling, String project) {
        AgentFile item = origin.item();
        if (item.folder().isEmpty()) {
            return item;
        }
        String folder = sibling != null
                ? sibling.folder()
                : project.isEmpty()
                        ? FolderMapping.renamed(item.folder(), origin.home(), mapping.home())
                        : ClaudeFolders.nameOfText(project);
        return AgentFile.of(item.in(folder)).orElse(item);
    }

    /** Appends whole lines, each in one write, as the agent does: so the two can write at the same time. */
    private boolean append(AgentFile item, FileStat before, List<String> chunks, String project) throws IOException {
        Path file = to.resolve(item.path());
        boolean open = !endsWithBreak(file);
        Instant quietSince =
                LogReader.completeLength(file) < before.size() ? FileStat.now().minus(ABANDONED) : FileStat.now();
        if (open && !before.wasSettledAt(quietSince)) {
            return false;
        }
        LineIds present = new LineIds();
        try (LogReader lines = LogReader.of(file)) {
            for (LogLine line = lines.next(); line != null; line = lines.next()) {
                present.addNext(line);
            }
        }
        try (LogAppender out = new LogAppender(file, open)) {
            copyLines(chunks, present, project, out);
            if (out.hasLines()) {
                written.add(item.path());
            }
        }
        return true;
    }

    private static boolean endsWithBreak(Path file) throws IOException {
        try (RandomAccessFile in = new RandomAccessFile(file.toFile(), "r")) {
            in.seek(Math.max(0, in.length() - 1));
            int last = in.read();
            return last < 0 || last == '\n';
        }
    }

    private void copyLines(List<String> chunks, LineIds present, String project, OutputStream out) throws IOException {
        archive.lines(chunks, present, (chunk, line, rest) -> {
            progress.pulse();
            line.write(out, line.folder().isEmpty() ? "" : mapping.folder(line.folder(), chunk.origin(), project));
            rest.finish(out);
        });
    }

    private boolean replace(String key, AgentFile item, boolean exists) throws IOException {
        Chunk latest = archive.latest(key).orElse(null);
        SyncState.Entry old = exists ? state.files.get(item.path()) : null;
        if (latest == null || (exists && old == null)) {
            return false;
        } else if (old != null && old.digest().equals(latest.ids())) {
            return true;
        }
        Instant modified = latest.origin().modified();
        SyncState.Entry entry = new SyncState.Entry(key, "", latest.ids(), modified.toEpochMilli());
        return write(item, entry, modified, old, out -> archive.open(latest).transferTo(out));
    }

    private interface Content {
        void writeTo(OutputStream out) throws IOException;
    }

    /** Writes a whole file in place of {@code old}, or a new one. False if the agent has changed or made it meanwhile. */
    private boolean write(
            AgentFile item, SyncState.Entry entry, Instant modified, SyncState.@Nullable Entry old, Content content)
            throws IOException {
        Path target = to.resolve(item.path());
        PrivateFiles.createDirectories(Objects.requireNonNull(target.getParent()));
        try (StagedFile staged = StagedFile.beside(target, ".satchel-conversation.tmp")) {
            try (OutputStream out = new BufferedOutputStream(staged.open(), 1 << 16)) {
                content.writeTo(out);
            }
            staged.force();
            // The file gets its original time, by which the agent orders sessions and lets them expire.
            Path file = Files.setLastModifiedTime(staged.path(), FileTime.from(modified));
            String stamp = SyncState.stampOf(new FileStat(
                    "", Files.size(file), Files.getLastModifiedTime(file).toInstant()));
            if (old != null && old.digest().equals(ChunkPacker.digestOf(to.resolve(item.path())))) {
                staged.replaceTarget();
            } else if (old != null || !staged.createTarget()) {
                return false;
            }
            state.files.put(item.path(), new SyncState.Entry(entry.key(), stamp, entry.digest(), entry.time()));
            written.add(item.path());
            return true;
        }
    }

    private void note(String key, AgentFile item) {
        local.put(key, item);
        if (item.kind() == AgentFile.Kind.TRANSCRIPT) {
            sessions.put(Archive.sessionOf(key), item);
        }
    }

    private Instant modified(String path) throws IOException {
        return to.stat(path).map(FileStat::modified).orElse(Instant.MIN);
    }
}
