package dev.satchel.conversations;

import static java.nio.charset.StandardCharsets.UTF_8;

import dev.satchel.agents.ClaudeFolders;
import dev.satchel.base.Progress;
import dev.satchel.base.SatchelException;
import dev.satchel.files.FileStat;
import dev.satchel.files.PathRules;
import dev.satchel.files.PrivateFiles;
import dev.satchel.internal.claude.AutoMemory;
import dev.satchel.internal.io.StagedFile;
import dev.satchel.text.Words;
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
import java.util.UUID;
import java.util.stream.Collectors;
import org.jspecify.annotations.Nullable;

/** Writes fetched chunks into the agent's folder. It deletes nothing, and overwrites only what the archive has. */
final class ChunkUnpacker {
    /** After this long, half a line at the end of a log is from a crash, and nobody is going to finish it. */
    private static final Duration ABANDONED = Duration.ofMinutes(10);

    private final Archive archive;
    private final AgentFolder to;
    private final FolderMapping mapping;
    private final AutoMemory memory;
    private final SyncState state;
    private final Progress progress;

    /** The local files by key, and the transcripts among them by session. */
    private final Map<String, AgentFile> local = new HashMap<>();

    private final Map<String, AgentFile> sessions = new HashMap<>();

    /** The paths that were written. */
    final List<String> written = new ArrayList<>();

    final List<String> warnings = new ArrayList<>();

    /** For each branch that became a session of its own, which session it is from and how to resume it. */
    private final List<String> split = new ArrayList<>();

    ChunkUnpacker(Archive archive, AgentFolder to, FolderMapping mapping, AutoMemory memory, Progress progress)
            throws IOException {
        this.archive = archive;
        this.to = to;
        this.mapping = mapping;
        this.memory = memory;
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

    /**
     * Delivers the incoming chunks. Those of a file that is busy, or that fails, stay incoming. {@code packed} are this device's new chunks, which may have begun a branch.
     */
    void run(List<String> packed) throws IOException {
        for (String chunk : packed) {
            if (hasSeveralWriters(PathRules.parent(chunk))) {
                state.incoming.add(chunk);
            }
        }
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
        if (!split.isEmpty()) {
            warnings.add(
                    0,
                    Words.count(split.size(), "conversation")
                            + " also went on separately on another device. This device keeps its own"
                            + " turns, and the other device's are now a session of their own: " + Words.some(split, 5)
                            + ".");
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
        boolean done = item.kind() == AgentFile.Kind.WHOLE
                ? replace(key, item, to.stat(item.path()).isPresent())
                : deliverLines(key, item, all, arrived, project);
        note(key, item);
        return done;
    }

    private boolean hasSeveralWriters(String key) throws IOException {
        return key.endsWith(Archive.TRANSCRIPT)
                && archive.soundChunks(key).stream()
                                .map(chunk -> chunk.origin().writer())
                                .distinct()
                                .count()
                        > 1;
    }

    private boolean deliverLines(String key, AgentFile item, List<String> all, List<String> arrived, String project)
            throws IOException {
        Optional<FileStat> before = to.stat(item.path());

        Chunk.Origin last = archive.chunk(all.get(all.size() - 1)).origin();

        SessionBranches branches = null;
        if (hasSeveralWriters(key)) {
            Path file = before.isPresent() ? to.resolve(item.path()) : null;
            String me = Chunk.Origin.writer(state.device, mapping.home());
            branches = new SessionBranches(archive, key, before.isPresent() ? arrived : all, file, me, progress);
            // `claude --continue` takes the newest file, which must stay this device's own.
            Instant older =
                    before.map(FileStat::modified).orElse(last.modified()).minusSeconds(2);
            for (SessionBranches.Branch branch : branches.othersWithNews()) {
                if (!deliverBranch(branches, branch, item, all, project, older)) {
                    return false;
                }
            }
        }
        LineIds unwanted = branches == null ? new LineIds() : branches.notForLocalFile();
        List<String> chunks = branches == null && before.isPresent() ? arrived : all;
        LineWriter writer = new LineWriter(mapping, memory, item, project, progress);
        return extend(
                key,
                item,
                last.modified(),
                (present, out) -> archive.lines(chunks, present, (chunk, id, line, rest) -> {
                    if (!unwanted.contains(id)) {
                        writer.write(chunk, line, rest, out);
                    }
                }));
    }

    /**
     * Keeps another device's branch as a session of its own, whose id is the same on every device. It is not sent until it
     * changes here, since that device has it already.
     */
    private boolean deliverBranch(
            SessionBranches branches,
            SessionBranches.Branch branch,
            AgentFile original,
            List<String> chunks,
            String project,
            Instant modified)
            throws IOException {
        for (String start : branch.starts()) {
            String session = UUID.nameUUIDFromBytes((original.session() + " " + start).getBytes(UTF_8))
                    .toString();
            AgentFile item = original.sibling(session);
            Optional<FileStat> before = to.stat(item.path());
            SessionBranches.Copy copy = before.isEmpty()
                    ? SessionBranches.Copy.UNCHANGED
                    : branches.compare(branch, to.resolve(item.path()));
            if (copy == SessionBranches.Copy.CONTINUED) {
                return true;
            } else if (copy == SessionBranches.Copy.DIVERGED) {
                continue;
            }
            String key = archive.keyOf(item, mapping.home());
            LineWriter writer = new LineWriter(mapping, memory, item, project, progress);
            LineIds renamed = new LineIds();
            boolean done = extend(
                    key,
                    item,
                    modified,
                    (present, out) -> archive.lines(chunks, branch.otherLines(), (chunk, id, line, rest) -> {
                        LogLine own = line.inSession(original.session(), session);
                        if (!present.contains(renamed.addNext(own))) {
                            writer.write(chunk, own, rest, out);
                        }
                    }));
            note(key, item);
            if (done && before.isEmpty()) {
                split.add("`claude --resume " + session + "` (from " + original.session()
                        + (project.isEmpty() ? "" : ", in " + project) + ")");
            } else if (done) {
                Path file = Files.setLastModifiedTime(to.resolve(item.path()), FileTime.from(modified));
                // The size is read first, so that a turn that is added meanwhile shows as a change.
                String stamp = to.stat(item.path()).map(SyncState::stampOf).orElse("");
                if (branches.compare(branch, file) == SessionBranches.Copy.UNCHANGED) {
                    state.files.put(item.path(), new SyncState.Entry(key, stamp, "", 0));
                }
            }
            return done;
        }
        return true;
    }

    private interface Lines {
        /** Writes those that are not {@code present}. */
        void writeTo(LineIds present, OutputStream out) throws IOException;
    }

    /** Adds lines to a log, or makes it of them. */
    private boolean extend(String key, AgentFile item, Instant modified, Lines lines) throws IOException {
        Optional<FileStat> before = to.stat(item.path());
        return before.isPresent()
                ? append(item, before.get(), lines)
                : write(
                        item,
                        new SyncState.Entry(key, "", "", 0),
                        modified,
                        null,
                        out -> lines.writeTo(new LineIds(), out));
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
    private boolean append(AgentFile item, FileStat before, Lines added) throws IOException {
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
            added.writeTo(present, out);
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
