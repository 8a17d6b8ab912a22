package dev.satchel.conversations;

import dev.satchel.base.Progress;
import dev.satchel.files.PathRules;
import dev.satchel.git.Delta;
import java.io.ByteArrayOutputStream;
import java.io.IOException;
import java.io.OutputStream;
import java.util.ArrayList;
import java.util.List;

/** Takes the bytes of one file's chunks, and cuts them into parts far below any git host's limit for a file. */
final class ChunkWriter extends OutputStream {
    private static final int PART_BYTES = 4 << 20;

    private final Archive archive;
    private final String key;
    private final Progress progress;
    private final List<Delta> parts = new ArrayList<>();
    private final ByteArrayOutputStream buffer = new ByteArrayOutputStream();

    ChunkWriter(Archive archive, String key, Progress progress) {
        this.archive = archive;
        this.key = key;
        this.progress = progress;
    }

    @Override
    public void write(int one) throws IOException {
        write(new byte[] {(byte) one}, 0, 1);
    }

    @Override
    public void write(byte[] bytes, int from, int count) throws IOException {
        for (int done = 0; done < count; ) {
            int piece = Math.min(count - done, PART_BYTES - buffer.size());
            buffer.write(bytes, from + done, piece);
            done += piece;
            if (buffer.size() == PART_BYTES) {
                endPart();
            }
        }
    }

    /** The size of the chunk so far. */
    long size() {
        return (long) parts.size() * PART_BYTES + buffer.size();
    }

    /** Adds what was written to the archive as one chunk, and returns that chunk's path. What follows is the next. */
    String endChunk(Chunk.Origin origin, String ids) throws IOException {
        if (buffer.size() > 0) {
            endPart();
        }
        List<String> names =
                parts.stream().map(part -> PathRules.fileName(part.path())).toList();
        byte[] description = new Chunk(key, origin, ids, names).bytes();
        Delta chunk = archive.write(key, archive.nextNumber(key), Archive.CHUNK, description);
        parts.add(chunk);
        archive.add(parts);
        parts.clear();
        return chunk.path();
    }

    private void endPart() throws IOException {
        progress.pulse();
        parts.add(archive.write(key, archive.nextNumber(key), ".gz", buffer.toByteArray()));
        buffer.reset();
    }
}
