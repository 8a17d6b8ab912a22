package dev.satchel.search.meaning;

import dev.satchel.base.Progress;
import dev.satchel.files.FileMutex;
import dev.satchel.files.PrivateFiles;
import dev.satchel.internal.io.StagedFile;
import java.io.BufferedInputStream;
import java.io.BufferedOutputStream;
import java.io.DataInputStream;
import java.io.DataOutputStream;
import java.io.IOException;
import java.io.OutputStream;
import java.nio.ByteBuffer;
import java.nio.channels.Channels;
import java.nio.channels.FileChannel;
import java.nio.file.Files;
import java.nio.file.Path;
import java.nio.file.StandardOpenOption;
import java.time.Duration;
import java.util.List;
import java.util.concurrent.ThreadLocalRandom;
import java.util.function.Consumer;
import java.util.zip.CRC32;

/**
 * A file of checksummed records that many processes read and append to. Not thread-safe.
 *
 * <p>Readers take no lock, and stop at the first record that is not whole. A writer that finds one replaces the file.
 * The random number at its start tells readers to begin again.
 */
final class RecordLog {
    private static final Duration PATIENCE = Duration.ofSeconds(10);
    private static final int FRAME = 2 * Integer.BYTES;
    private static final int LONGEST_RECORD = 1 << 24;

    private final Path file;
    private final Consumer<ByteBuffer> reader;
    private long generation;
    private long offset;

    RecordLog(Path file, Consumer<ByteBuffer> reader) {
        this.file = file;
        this.reader = reader;
    }

    /** Gives the reader the records it has not seen, and returns whether the file is sound to its end. */
    boolean catchUp() {
        try (FileChannel channel = FileChannel.open(file)) {
            long size = channel.size();
            long current = new DataInputStream(Channels.newInputStream(channel)).readLong();
            if (current != generation || offset == 0 || offset > size) {
                generation = current;
                offset = Long.BYTES;
            }
            DataInputStream in =
                    new DataInputStream(new BufferedInputStream(Channels.newInputStream(channel.position(offset))));
            while (offset < size) {
                int length = in.readInt();
                if (length <= 0 || length > LONGEST_RECORD) {
                    return false;
                }
                byte[] record = new byte[length];
                in.readFully(record);
                if (in.readInt() != checksum(record)) {
                    return false;
                }
                reader.accept(ByteBuffer.wrap(record));
                offset += length + FRAME;
            }
            return true;
        } catch (IOException e) {
            return false;
        }
    }

    /** Appends the records; or if the file is missing or damaged, replaces it with {@code all}, which has them too. */
    void append(List<byte[]> records, Iterable<byte[]> all) throws IOException {
        FileMutex lock = lock();
        try (lock) {
            if (!catchUp()) {
                replace(all);
                return;
            }
            try (FileChannel channel = PrivateFiles.open(file, StandardOpenOption.APPEND)) {
                write(buffered(Channels.newOutputStream(channel)), records);
                offset = channel.size();
            }
        }
    }

    void replace(Iterable<byte[]> all) throws IOException {
        FileMutex lock = lock();
        try (lock;
                StagedFile next = StagedFile.beside(file, file.getFileName() + ".next")) {
            long fresh = ThreadLocalRandom.current().nextLong();
            try (DataOutputStream out = buffered(next.open())) {
                out.writeLong(fresh);
                write(out, all);
            }
            next.replaceTarget();
            generation = fresh;
            offset = Files.size(file);
        }
    }

    private FileMutex lock() throws IOException {
        return FileMutex.acquire(file.resolveSibling(file.getFileName() + ".lock"), PATIENCE, Progress.NONE)
                .orElseThrow(() -> new IOException("another process keeps " + file + " locked"));
    }

    private static DataOutputStream buffered(OutputStream out) {
        return new DataOutputStream(new BufferedOutputStream(out, 1 << 16));
    }

    private static void write(DataOutputStream out, Iterable<byte[]> records) throws IOException {
        for (byte[] record : records) {
            out.writeInt(record.length);
            out.write(record);
            out.writeInt(checksum(record));
        }
        out.flush();
    }

    private static int checksum(byte[] record) {
        CRC32 crc = new CRC32();
        crc.update(record);
        return (int) crc.getValue();
    }
}
