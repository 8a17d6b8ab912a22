package dev.satchel.internal.privacy;

import dev.satchel.base.Progress;
import dev.satchel.base.SatchelException;
import dev.satchel.files.FileMutex;
import dev.satchel.files.PrivateFiles;
import dev.satchel.internal.io.BinaryText;
import dev.satchel.internal.io.SpareCopy;
import dev.satchel.store.Store;
import java.io.ByteArrayOutputStream;
import java.io.DataOutputStream;
import java.io.IOException;
import java.io.InputStream;
import java.nio.BufferUnderflowException;
import java.nio.ByteBuffer;
import java.nio.file.Files;
import java.nio.file.NoSuchFileException;
import java.nio.file.Path;
import java.time.Duration;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.TreeMap;
import java.util.zip.CRC32;
import org.jspecify.annotations.Nullable;

/** The private files that this device has seen, in {@code .git/satchel/private-text}. It holds hashes, and is never synced. */
final class PrivateFileList {
    private static final String FILE = "private-text";
    private static final int VERSION = 2;

    /**
     * Phrases that their owner has let out.
     *
     * @param allowance the id that was given to {@code allow}; empty after {@code approve}
     */
    record Release(String path, String allowance, Hashes phrases) {}

    interface Update {
        void apply(PrivateFileList list) throws IOException;
    }

    final Map<String, PrivateFile> files = new TreeMap<>();
    final List<Release> releases = new ArrayList<>();

    /** The sum of the ignored files' stamps. */
    long ignoredStamp;

    /** The commit up to which the encrypted files of the history are in the list. */
    String readUpTo = "";

    /** A checksum of the keys that they were opened with. */
    long keys;

    private PrivateFileList() {}

    /** From the second copy if it is damaged. Without that it is empty, and fills from the files and the history. */
    static PrivateFileList read(Store store) throws IOException {
        PrivateFileList list = read(file(store));
        list = list != null ? list : read(new SpareCopy(file(store)).path());
        return list != null ? list : new PrivateFileList();
    }

    private static @Nullable PrivateFileList read(Path saved) throws IOException {
        PrivateFileList list = new PrivateFileList();
        try {
            if (start(saved).getInt() != VERSION) {
                return null;
            }
            ByteBuffer in = ByteBuffer.wrap(Files.readAllBytes(saved));
            if (in.getInt() != VERSION
                    || in.getInt(in.limit() - Integer.BYTES) != checksum(in.array(), in.limit() - Integer.BYTES)) {
                return null;
            }
            list.ignoredStamp = in.getLong();
            list.keys = in.getLong();
            list.readUpTo = BinaryText.read(in);
            for (int left = in.getInt(); left > 0; left--) {
                PrivateFile file = new PrivateFile(
                        BinaryText.read(in),
                        in.get() != 0,
                        in.getLong(),
                        Hashes.read(in),
                        Hashes.read(in),
                        Hashes.read(in),
                        Hashes.read(in),
                        Hashes.read(in));
                list.files.put(file.path(), file);
            }
            for (int left = in.getInt(); left > 0; left--) {
                list.releases.add(new Release(BinaryText.read(in), BinaryText.read(in), Hashes.read(in)));
            }
            return list;
        } catch (NoSuchFileException | BufferUnderflowException missingOrCut) {
            return null;
        }
    }

    /** Reads only the start of the file, since every sync asks. */
    static long ignoredStamp(Store store) throws IOException {
        try {
            ByteBuffer start = start(file(store));
            return start.getInt() == VERSION ? start.getLong() : 0;
        } catch (NoSuchFileException | BufferUnderflowException missingOrCut) {
            return 0;
        }
    }

    private static ByteBuffer start(Path saved) throws IOException {
        try (InputStream in = Files.newInputStream(saved)) {
            return ByteBuffer.wrap(in.readNBytes(Integer.BYTES + Long.BYTES));
        }
    }

    static PrivateFileList update(Store store, Update update) throws IOException {
        FileMutex lock = FileMutex.acquire(
                        store.stateDirectory().resolve(FILE + ".mutex"), Duration.ofMinutes(2), Progress.NONE)
                .orElseThrow(() -> SatchelException.failed(
                        "Another Satchel is still reading the private files.", "Try again in a moment."));
        try (lock) {
            PrivateFileList list = read(store);
            update.apply(list);
            IgnoredTextLimit.trim(store, list.files);
            byte[] bytes = list.bytes();
            PrivateFiles.replace(file(store), bytes);
            new SpareCopy(file(store)).save(bytes);
            return list;
        }
    }

    void add(String path, boolean encrypted, long stamp, byte[] bytes) {
        files.put(path, PrivateFile.of(path, encrypted, stamp, bytes, files.get(path)));
    }

    private byte[] bytes() throws IOException {
        ByteArrayOutputStream bytes = new ByteArrayOutputStream();
        DataOutputStream out = new DataOutputStream(bytes);
        out.writeInt(VERSION);
        out.writeLong(ignoredStamp);
        out.writeLong(keys);
        BinaryText.write(out, readUpTo);
        out.writeInt(files.size());
        for (PrivateFile file : files.values()) {
            BinaryText.write(out, file.path());
            out.writeBoolean(file.encrypted());
            out.writeLong(file.stamp());
            for (Hashes hashes : file.hashes()) {
                hashes.write(out);
            }
        }
        out.writeInt(releases.size());
        for (Release release : releases) {
            BinaryText.write(out, release.path());
            BinaryText.write(out, release.allowance());
            release.phrases().write(out);
        }
        out.writeInt(checksum(bytes.toByteArray(), bytes.size()));
        return bytes.toByteArray();
    }

    static int checksum(byte[] bytes, int length) {
        CRC32 crc = new CRC32();
        crc.update(bytes, 0, length);
        return (int) crc.getValue();
    }

    private static Path file(Store store) {
        return store.stateDirectory().resolve(FILE);
    }
}
