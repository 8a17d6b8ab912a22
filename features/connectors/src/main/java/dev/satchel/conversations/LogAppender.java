package dev.satchel.conversations;

import java.io.ByteArrayOutputStream;
import java.io.FileOutputStream;
import java.io.IOException;
import java.io.OutputStream;
import java.nio.file.Path;

/** Adds to a log that the agent may be adding to. Each write ends at a line end, so their lines cannot mix. */
final class LogAppender extends OutputStream {
    /** A line longer than this goes out in pieces, since memory is bounded. */
    private static final int MOST_HELD = 32 << 20;

    private static final int ENOUGH = 1 << 20;

    private final FileOutputStream file;
    private final ByteArrayOutputStream held = new ByteArrayOutputStream();
    private boolean atLineEnd;

    /** With {@code unended}, the file's last line is ended before the first new one. */
    LogAppender(Path path, boolean unended) throws IOException {
        this.file = new FileOutputStream(path.toFile(), true);
        if (unended) {
            held.write('\n');
        }
    }

    @Override
    public void write(int one) throws IOException {
        write(new byte[] {(byte) one}, 0, 1);
    }

    @Override
    public void write(byte[] bytes, int from, int count) throws IOException {
        held.write(bytes, from, count);
        atLineEnd = count > 0 && bytes[from + count - 1] == '\n';
        if (held.size() >= (atLineEnd ? ENOUGH : MOST_HELD)) {
            held.writeTo(file);
            held.reset();
        }
    }

    /** Whether it was given whole lines, and any at all. */
    boolean hasLines() {
        return atLineEnd;
    }

    /** After a failure in the middle of a line, what is held is dropped; it comes again with the next sync. */
    @Override
    public void close() throws IOException {
        try (file) {
            if (atLineEnd) {
                held.writeTo(file);
                file.getFD().sync();
            }
        }
    }
}
