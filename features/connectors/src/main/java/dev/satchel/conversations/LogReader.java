package dev.satchel.conversations;

import java.io.ByteArrayOutputStream;
import java.io.Closeable;
import java.io.IOException;
import java.io.InputStream;
import java.io.OutputStream;
import java.io.RandomAccessFile;
import java.nio.file.Files;
import java.nio.file.Path;
import org.jspecify.annotations.Nullable;

/** Reads a log line by line in bounded memory: of a very long line it holds only the head. */
final class LogReader implements Closeable {
    static final int LONGEST_HEAD = 8 << 20;

    private final InputStream in;
    private final byte[] buffer = new byte[1 << 16];
    private long left;
    private int at;
    private int end;
    private boolean cut;
    private int number;

    LogReader(InputStream in, long length) {
        this.in = in;
        this.left = length;
    }

    /** The lines of a file that are complete now. One that is still being written is left for the next time. */
    static LogReader of(Path file) throws IOException {
        long length = completeLength(file);
        return new LogReader(Files.newInputStream(file), length);
    }

    /** The file's length without a last line that has no line end, unless that is a whole JSON object. */
    static long completeLength(Path file) throws IOException {
        try (RandomAccessFile in = new RandomAccessFile(file.toFile(), "r")) {
            long size = in.length();
            long start = afterLastBreak(in, size);
            if (size - start >= LONGEST_HEAD) {
                return start;
            }
            byte[] tail = new byte[(int) (size - start)];
            in.seek(start);
            in.readFully(tail);
            return new LogLine(tail).isObject() ? size : start;
        }
    }

    private static long afterLastBreak(RandomAccessFile in, long size) throws IOException {
        byte[] block = new byte[8192];
        for (long to = size; to > 0; to -= block.length) {
            int length = (int) Math.min(block.length, to);
            in.seek(to - length);
            in.readFully(block, 0, length);
            for (int i = length; i > 0; i--) {
                if (block[i - 1] == '\n') {
                    return to - length + i;
                }
            }
        }
        return 0;
    }

    /** The next line that is not empty; null at the end. */
    @Nullable
    LogLine next() throws IOException {
        while (true) {
            if (cut) {
                copy(OutputStream.nullOutputStream(), Long.MAX_VALUE);
            }
            if (!fill()) {
                return null;
            }
            ByteArrayOutputStream head = new ByteArrayOutputStream();
            copy(head, LONGEST_HEAD);
            number++;
            if (head.size() > 0) {
                return new LogLine(head.toByteArray());
            }
        }
    }

    /** The number of the line that was read last, from 1. */
    int number() {
        return number;
    }

    /** Writes what follows the head of the line that was read last, and a line end. */
    void finish(OutputStream out) throws IOException {
        if (cut) {
            copy(out, Long.MAX_VALUE);
        }
        out.write('\n');
    }

    /** Copies up to the line end, which it passes, or until {@code most} bytes are copied. */
    private void copy(OutputStream out, long most) throws IOException {
        cut = false;
        for (long room = most; fill(); ) {
            int from = at;
            int to = at + (int) Math.min(end - at, room);
            int stop = from;
            while (stop < to && buffer[stop] != '\n') {
                stop++;
            }
            out.write(buffer, from, stop - from);
            room -= stop - from;
            at = stop < to ? stop + 1 : stop;
            if (stop < to || room == 0) {
                cut = stop == to;
                return;
            }
        }
    }

    private boolean fill() throws IOException {
        if (at == end && left > 0) {
            at = 0;
            end = Math.max(0, in.read(buffer, 0, (int) Math.min(buffer.length, left)));
            left = end == 0 ? 0 : left - end;
        }
        return at < end;
    }

    @Override
    public void close() throws IOException {
        in.close();
    }
}
