package dev.satchel.conversations;

import dev.satchel.base.Progress;
import dev.satchel.conversations.AgentFolder.Found;
import dev.satchel.crypt.CryptKey;
import dev.satchel.files.FileStat;
import dev.satchel.store.Project;
import java.io.ByteArrayOutputStream;
import java.io.FileNotFoundException;
import java.io.IOException;
import java.io.InputStream;
import java.io.OutputStream;
import java.nio.ByteBuffer;
import java.nio.file.AccessDeniedException;
import java.nio.file.Files;
import java.nio.file.NoSuchFileException;
import java.nio.file.Path;
import java.security.DigestInputStream;
import java.security.MessageDigest;
import java.time.Instant;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.Base64;
import java.util.HashMap;
import java.util.HashSet;
import java.util.HexFormat;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.TreeMap;
import java.util.stream.Collectors;
import org.eclipse.jgit.lib.Constants;
import org.jspecify.annotations.Nullable;

/** Packs the new lines and files in an agent's folder into chunks of the archive. It never writes to that folder. */
final class ChunkPacker {
    private static final long CHUNK_BYTES = 32 << 20;
    private static final int CHUNK_LINES = 100_000;
    private static final int MANY = 1000;

    private final Archive archive;
    private final AgentFolder from;
    private final String home;
    private final FolderMapping mapping;
    private final Progress progress;
    private final Map<String, String> projects = new HashMap<>();

    /** The chunks that were added. */
    final List<String> added = new ArrayList<>();

    /** Why a file was passed over, by its path. */
    final Map<String, String> skipped = new TreeMap<>();

    /** {@code home} is that of the device that wrote the files, or empty. */
    ChunkPacker(Archive archive, AgentFolder from, String home, FolderMapping mapping, Progress progress) {
        this.archive = archive;
        this.from = from;
        this.home = home;
        this.mapping = mapping;
        this.progress = progress;
    }

    /** The files that differ from what {@code known} says of them. Those that have gone are dropped from it. */
    static List<Found> changed(AgentFolder folder, Map<String, SyncState.Entry> known) throws IOException {
        List<Found> all = folder.list();
        known.keySet().retainAll(all.stream().map(file -> file.item().path()).collect(Collectors.toSet()));
        return all.stream()
                .filter(file -> {
                    SyncState.Entry entry = known.get(file.item().path());
                    return entry == null || !entry.stamp().equals(SyncState.stampOf(file.stat()));
                })
                .toList();
    }

    /** Reads the files that changed, and brings {@code known} up to date. What was done before a cancellation stays. */
    void run(Map<String, SyncState.Entry> known) throws IOException {
        List<Found> changed = changed(from, known);
        Set<String> keys = new HashSet<>();
        progress.begin("Packing conversations", changed.size());
        try {
            for (Found file : changed) {
                String path = file.item().path();
                SyncState.Entry old = known.get(path);
                String key = old == null ? archive.keyOf(file.item(), home) : old.key();
                if (!keys.add(key)) {
                    // A copy of it in another folder has just been read, and what that added must be readable.
                    archive.save();
                }
                archive.expect(file.stat().size() > CHUNK_BYTES ? MANY : changed.size());
                SyncState.Entry entry = read(file, key, old);
                known.put(
                        path, entry != null ? entry : new SyncState.Entry(key, "", old == null ? "" : old.digest(), 0));
                progress.step();
            }
        } finally {
            progress.end();
            archive.save();
        }
    }

    /** Null if the file has to be read another time. */
    private SyncState.@Nullable Entry read(Found file, String key, SyncState.@Nullable Entry old) throws IOException {
        Path path = from.resolve(file.item().path());
        try {
            try (InputStream in = Files.newInputStream(path)) {
                if (home.isEmpty() && CryptKey.isCiphertext(in.readNBytes(64))) {
                    skipped.put(file.item().path(), "it is encrypted; run `git-crypt unlock` there first");
                    return null;
                }
            }
            return file.item().kind() == AgentFile.Kind.WHOLE ? whole(file, path, key, old) : lines(file, path, key);
        } catch (NoSuchFileException | FileNotFoundException goneMeanwhile) {
            return null;
        } catch (AccessDeniedException e) {
            skipped.put(file.item().path(), "it cannot be read");
            return null;
        }
    }

    private SyncState.Entry lines(Found file, Path path, String key) throws IOException {
        LineIds archived = new LineIds();
        for (Chunk chunk : archive.soundChunks(key)) {
            Arrays.stream(chunk.lineIds()).forEach(archived::add);
        }
        LineIds local = new LineIds();
        ByteArrayOutputStream ids = new ByteArrayOutputStream();
        ChunkWriter out = new ChunkWriter(archive, key, progress);
        try (LogReader lines = LogReader.of(path)) {
            for (LogLine line = lines.next(); line != null; line = lines.next()) {
                long id = local.addNext(line);
                if (!archived.contains(id)) {
                    line.write(out, line.folder());
                    lines.finish(out);
                    ids.writeBytes(ByteBuffer.allocate(Long.BYTES).putLong(id).array());
                }
                if (out.size() >= CHUNK_BYTES || ids.size() >= CHUNK_LINES * Long.BYTES) {
                    endChunk(file, out, ids);
                }
            }
        }
        if (ids.size() > 0) {
            endChunk(file, out, ids);
        }
        // A log only grows, so its size shows a change even within one tick of the clock.
        return new SyncState.Entry(key, SyncState.stampOf(file.stat()), "", 0);
    }

    private void endChunk(Found file, ChunkWriter out, ByteArrayOutputStream ids) throws IOException {
        added.add(out.endChunk(
                origin(file.item(), file.stat().modified()), Base64.getEncoder().encodeToString(ids.toByteArray())));
        ids.reset();
    }

    private SyncState.@Nullable Entry whole(Found file, Path path, String key, SyncState.@Nullable Entry old)
            throws IOException {
        String stamp = file.stat().wasSettledAt(FileStat.now()) ? SyncState.stampOf(file.stat()) : "";
        String digest = digestOf(path);
        if (old != null && old.digest().equals(digest)) {
            return new SyncState.Entry(key, stamp, digest, old.time());
        }
        Optional<Chunk> same = archive.latest(key).filter(chunk -> chunk.ids().equals(digest));
        if (same.isPresent()) {
            return new SyncState.Entry(
                    key, stamp, digest, same.get().origin().modified().toEpochMilli());
        }
        ChunkWriter out = new ChunkWriter(archive, key, progress);
        if (!copy(path, out).equals(digest)) {
            return null;
        }
        // An edit outranks the version that it was made to, however wrong this device's clock is.
        long time = Math.max(file.stat().modified().toEpochMilli(), old == null ? 0 : old.time() + 1);
        added.add(out.endChunk(origin(file.item(), Instant.ofEpochMilli(time)), digest));
        return new SyncState.Entry(key, stamp, digest, time);
    }

    static String digestOf(Path file) throws IOException {
        return copy(file, OutputStream.nullOutputStream());
    }

    /** Copies a file, and returns its digest. */
    private static String copy(Path file, OutputStream out) throws IOException {
        MessageDigest digest = Constants.newMessageDigest();
        try (InputStream in = new DigestInputStream(Files.newInputStream(file), digest)) {
            in.transferTo(out);
        }
        return HexFormat.of().formatHex(digest.digest());
    }

    private Chunk.Origin origin(AgentFile item, Instant modified) throws IOException {
        String project = projects.get(item.transcript());
        if (project == null) {
            project = from.projectOf(item);
            projects.put(item.transcript(), project);
        }
        Optional<Project> git =
                item.kind() == AgentFile.Kind.TRANSCRIPT ? mapping.noteProject(project) : Optional.empty();
        String repository = git.flatMap(Project::id).orElse("");
        String root = git.map(found -> found.root().toString()).orElse("");
        return new Chunk.Origin(item, home, project, repository, root, modified, mapping.state().device);
    }
}
