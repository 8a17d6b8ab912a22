package dev.satchel.internal.io;

import java.io.IOException;
import java.io.Writer;

/** Hands on what is written in pieces of whole characters, so that a huge text is never copied in one. */
public final class PieceWriter extends Writer {
    private static final int PIECE = 1 << 16;

    /** Receives each piece. */
    public interface Sink {
        void accept(String piece) throws IOException;
    }

    private final StringBuilder buffer = new StringBuilder();
    private final Sink sink;

    public PieceWriter(Sink sink) {
        this.sink = sink;
    }

    @Override
    public void write(char[] characters, int offset, int length) throws IOException {
        buffer.append(characters, offset, length);
        if (buffer.length() > PIECE && !Character.isHighSurrogate(buffer.charAt(buffer.length() - 1))) {
            flush();
        }
    }

    @Override
    public void flush() throws IOException {
        String piece = buffer.toString();
        buffer.setLength(0);
        if (!piece.isEmpty()) {
            sink.accept(piece);
        }
    }

    @Override
    public void close() throws IOException {
        flush();
    }
}
