package dev.satchel.internal.scope;

import dev.satchel.files.FileStat;
import dev.satchel.files.PrivateFiles;
import dev.satchel.gate.Rules;
import dev.satchel.internal.io.BinaryText;
import dev.satchel.memory.Memory;
import dev.satchel.memory.Source;
import dev.satchel.memory.Tier;
import dev.satchel.secrets.SecretScanner;
import dev.satchel.store.Store;
import java.io.ByteArrayOutputStream;
import java.io.DataOutputStream;
import java.io.IOException;
import java.nio.BufferUnderflowException;
import java.nio.ByteBuffer;
import java.nio.file.Files;
import java.nio.file.Path;
import java.time.Instant;
import java.util.HashMap;
import java.util.HashSet;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.zip.CRC32;
import org.jspecify.annotations.Nullable;

/** Keeps each file's {@link Metadata} in the cache, so that only the files that changed are read. */
public final class MetadataCache {
    private static final int VERSION = 1;

    /** The stamp of a file that changed so lately that its size and time prove nothing. */
    private static final long UNSETTLED = 0;

    private record Row(long stamp, String encoded) {}

    private final Store store;
    private final Map<String, Metadata> declared = new HashMap<>();
    private final Set<String> paths = new HashSet<>();
    private @Nullable SecretScanner scanner;

    private MetadataCache(Store store) {
        this.store = store;
    }

    /** Of every memory as it is now, the teams' too. */
    public static MetadataIndex all(Store store) throws IOException {
        MetadataCache cache = new MetadataCache(store);
        cache.update("metadata", store.memories().unarchivedFiles());
        cache.updateArchive();
        return new MetadataIndex(cache.declared, cache.paths);
    }

    /**
     * Enough to judge the {@code unarchived} files, for a caller that cannot wait for a look at a vast archive. The
     * archive is listed again only after a commit, or when a file has come into it or left it.
     *
     * @param incoming the texts that count in place of the files at their paths
     */
    public static MetadataIndex outsideArchive(Store store, List<FileStat> unarchived, Map<String, byte[]> incoming)
            throws IOException {
        MetadataCache cache = new MetadataCache(store);
        cache.update("metadata", unarchived);
        for (Map.Entry<String, byte[]> file : incoming.entrySet()) {
            if (Source.isSearched(file.getKey())) {
                cache.declared.put(file.getKey(), Metadata.of(Memory.parse(file.getKey(), file.getValue())));
                cache.paths.add(file.getKey());
            }
        }
        Optional<ArchiveStamp> known = ArchiveStamp.ifUnchanged(store);
        if (known.isEmpty()) {
            cache.updateArchive();
        } else if (known.get().supersedes() || cache.anySupersedes(false)) {
            Map<String, Row> rows = cache.load("metadata-archive");
            if (rows.size() == known.get().files()) {
                cache.take(rows);
            } else {
                cache.updateArchive();
            }
        }
        return new MetadataIndex(cache.declared, cache.paths);
    }

    /** Whether a memory outside the archive was found changed since this file was written, as far as the cache knows. */
    public static boolean changedAfter(Store store, Path file) {
        try {
            return Files.getLastModifiedTime(store.cacheDirectory().resolve("metadata"))
                            .compareTo(Files.getLastModifiedTime(file))
                    >= 0;
        } catch (IOException missing) {
            return true;
        }
    }

    private void updateArchive() throws IOException {
        ArchiveStamp.Listing listing = ArchiveStamp.list(store);
        if (update("metadata-archive", listing.files())) {
            listing.save(store, anySupersedes(true));
        }
    }

    private boolean anySupersedes(boolean archived) {
        for (Metadata memory : declared.values()) {
            if (!memory.supersedes().isEmpty() && (!archived || Tier.ARCHIVE.holds(memory.path()))) {
                return true;
            }
        }
        return false;
    }

    /** Says whether the cache file is now right. */
    private boolean update(String name, List<FileStat> files) throws IOException {
        Map<String, Row> cached = load(name);
        Map<String, Row> rows = new HashMap<>();
        Set<String> secretNames = new HashSet<>();
        boolean changed = cached.size() != files.size();
        Instant now = FileStat.now();
        for (FileStat file : files) {
            Row row = cached.get(file.path());
            long stamp = file.wasSettledAt(now) ? file.stamp() : UNSETTLED;
            if (row == null || row.stamp() != stamp || stamp == UNSETTLED) {
                row = read(file, stamp);
                changed = true;
                if (!scanner().mask(file.path()).equals(file.path())) {
                    secretNames.add(file.path());
                }
            }
            rows.put(file.path(), row);
        }
        take(rows);
        // The cache must not name a file with a secret in its name, so that one is read each time.
        rows.keySet().removeAll(secretNames);
        return (!changed || save(name, rows)) && secretNames.isEmpty();
    }

    private Row read(FileStat file, long stamp) throws IOException {
        Memory memory = store.memories().read(file).orElse(null);
        // A file may become readable with no change of size or time.
        if (memory == null || (memory.content().isEmpty() && file.size() > 0)) {
            return new Row(UNSETTLED, "");
        }
        String encoded = Metadata.of(memory).encode();
        return new Row(stamp, encoded.isEmpty() ? "" : scanner().mask(encoded));
    }

    private SecretScanner scanner() throws IOException {
        if (scanner == null) {
            scanner = new Rules(store.home(), store).scanner();
        }
        return scanner;
    }

    private void take(Map<String, Row> rows) {
        for (Map.Entry<String, Row> row : rows.entrySet()) {
            paths.add(row.getKey());
            if (!row.getValue().encoded().isEmpty()) {
                declared.put(
                        row.getKey(),
                        Metadata.decode(row.getKey(), row.getValue().encoded()));
            }
        }
    }

    private Map<String, Row> load(String name) {
        Map<String, Row> rows = new HashMap<>();
        try {
            ByteBuffer in =
                    ByteBuffer.wrap(Files.readAllBytes(store.cacheDirectory().resolve(name)));
            boolean sound = in.getInt() == VERSION && in.getInt() == checksum(in.array(), in.position());
            while (sound && in.hasRemaining()) {
                rows.put(BinaryText.read(in), new Row(in.getLong(), BinaryText.read(in)));
            }
        } catch (IOException | BufferUnderflowException missingOrDamaged) {
            rows.clear();
        }
        return rows;
    }

    private boolean save(String name, Map<String, Row> rows) {
        ByteArrayOutputStream bytes = new ByteArrayOutputStream();
        try (DataOutputStream out = new DataOutputStream(bytes)) {
            out.writeLong(0);
            for (Map.Entry<String, Row> row : rows.entrySet()) {
                BinaryText.write(out, row.getKey());
                out.writeLong(row.getValue().stamp());
                BinaryText.write(out, row.getValue().encoded());
            }
            byte[] all = bytes.toByteArray();
            ByteBuffer.wrap(all).putInt(VERSION).putInt(checksum(all, Long.BYTES));
            PrivateFiles.replaceDerived(store.cacheDirectory().resolve(name), all);
            return true;
        } catch (IOException onlyACache) {
            return false;
        }
    }

    private static int checksum(byte[] bytes, int from) {
        CRC32 crc = new CRC32();
        crc.update(bytes, from, bytes.length - from);
        return (int) crc.getValue();
    }
}
