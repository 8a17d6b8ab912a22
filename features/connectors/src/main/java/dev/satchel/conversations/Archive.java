package dev.satchel.conversations;

import dev.satchel.base.SatchelException;
import dev.satchel.files.PathRules;
import dev.satchel.git.Blob;
import dev.satchel.git.Delta;
import dev.satchel.git.ObjectWriter;
import dev.satchel.git.Repo;
import java.io.ByteArrayInputStream;
import java.io.Closeable;
import java.io.IOException;
import java.io.InputStream;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.Iterator;
import java.util.List;
import java.util.Locale;
import java.util.NavigableMap;
import java.util.Objects;
import java.util.Optional;
import java.util.TreeMap;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import org.eclipse.jgit.lib.ObjectId;
import org.eclipse.jgit.lib.PersonIdent;
import org.jspecify.annotations.Nullable;

/**
 * This device's copy of all chunks: a git repository that is never checked out.
 *
 * <p>A file's key is {@code xx/<session>/<file>}, in hidden names. Under it are {@code <number>-<hash>.json.gz} for a
 * chunk and {@code <number>-<hash>.gz} for a part. A chunk's number is above all that its writer knew of.
 */
final class Archive implements Closeable {
    static final String CHUNK = ".json.gz";
    static final String TRANSCRIPT = "/transcript";

    private static final Pattern PATH = Pattern.compile(
            "[0-9a-f]{2}/[0-9a-f]{22}/(?:transcript|[0-9a-f]{24})/\\d{8}-([0-9a-f]{24})(?:\\.json)?\\.gz");
    private static final int NUMBER_DIGITS = 8;

    private final Repo repo;
    private final ArchiveCipher cipher;
    private final NavigableMap<String, Blob> files;
    private final List<Delta> added = new ArrayList<>();
    private @Nullable ObjectWriter writer;

    Archive(Repo repo, ArchiveCipher cipher) throws IOException {
        this.repo = repo;
        this.cipher = cipher;
        files = new TreeMap<>(repo.files(repo.head()));
    }

    static boolean isOwn(String path) {
        return PATH.matcher(path).matches();
    }

    static boolean isChunk(String path) {
        return path.endsWith(CHUNK);
    }

    /** The key of the file's session, which all of that session's files begin with. */
    static String sessionOf(String key) {
        return PathRules.parent(key);
    }

    String keyOf(AgentFile item, String home) {
        String session = cipher.hide("session " + item.sessionName(home));
        return session.substring(0, 2) + "/" + session.substring(2)
                + (item.kind() == AgentFile.Kind.TRANSCRIPT
                        ? TRANSCRIPT
                        : "/" + cipher.hide("file " + session + "/" + item.rest()));
    }

    /** The paths of the chunks under a key or a session, or with "" of all, oldest first for each file. */
    List<String> chunksUnder(String prefix) {
        return files.subMap(prefix, prefix + Character.MAX_VALUE).keySet().stream()
                .filter(Archive::isChunk)
                .toList();
    }

    Chunk chunk(String path) throws IOException {
        return Chunk.parse(read(path, files.get(path)))
                .filter(chunk -> chunk.key().equals(PathRules.parent(path)))
                .orElseThrow(() -> damaged(path));
    }

    /** A file's chunks but for the damaged, which must not keep this device from sending what it has. */
    List<Chunk> soundChunks(String key) throws IOException {
        List<Chunk> chunks = new ArrayList<>();
        for (String path : chunksUnder(key)) {
            opened(path, files.get(path))
                    .flatMap(Chunk::parse)
                    .filter(chunk -> chunk.key().equals(key))
                    .ifPresent(chunks::add);
        }
        return chunks;
    }

    /** A chunk's bytes, with one part in memory at a time. */
    InputStream open(Chunk chunk) {
        Iterator<String> parts = chunk.parts().iterator();
        return new InputStream() {
            private InputStream part = nullInputStream();

            @Override
            public int read(byte[] bytes, int from, int length) throws IOException {
                while (part.available() == 0 && parts.hasNext()) {
                    String path = chunk.key() + "/" + parts.next();
                    part = new ByteArrayInputStream(Archive.this.read(path, files.get(path)));
                }
                return part.read(bytes, from, length);
            }

            @Override
            public int read() throws IOException {
                byte[] one = new byte[1];
                return read(one, 0, 1) < 0 ? -1 : one[0] & 0xff;
            }
        };
    }

    /** Is given a line from the archive, and where to read what follows its head. */
    interface LineVisitor {
        void visit(Chunk chunk, long id, LogLine line, LogReader rest) throws IOException;
    }

    /** Visits the lines of these chunks that {@code seen} lacks, and adds them to it. */
    void lines(List<String> chunks, LineIds seen, LineVisitor visitor) throws IOException {
        for (String path : chunks) {
            Chunk chunk = chunk(path);
            long[] ids = chunk.lineIds();
            if (Arrays.stream(ids).allMatch(seen::contains)) {
                continue;
            }
            try (LogReader lines = new LogReader(open(chunk), Long.MAX_VALUE)) {
                for (long id : ids) {
                    LogLine line = lines.next();
                    if (line == null) {
                        throw damaged(path);
                    } else if (seen.add(id)) {
                        visitor.visit(chunk, id, line, lines);
                    }
                }
            }
        }
    }

    /** The version of a whole file that was written last, alike on every device. */
    Optional<Chunk> latest(String key) throws IOException {
        return soundChunks(key).stream()
                .reduce((best, next) ->
                        next.origin().modified().isBefore(best.origin().modified()) ? best : next);
    }

    /** Whether a blob is what was written under this path with this key. */
    boolean isSound(String path, Blob blob) throws IOException {
        return opened(path, blob).isPresent();
    }

    /** The number that a file's next chunk and its parts start with. */
    String nextNumber(String key) {
        // Only chunks are checked as they arrive, so a part's number may be anyone's.
        int number = files.subMap(key + "/", true, key + "/" + Character.MAX_VALUE, true).descendingKeySet().stream()
                .filter(Archive::isChunk)
                .findFirst()
                .map(last -> Integer.parseInt(PathRules.fileName(last).substring(0, NUMBER_DIGITS)))
                .orElse(0);
        return String.format(Locale.ROOT, "%0" + NUMBER_DIGITS + "d", number + 1);
    }

    /** Stores bytes under a name made of a number and their hash. Nothing refers to them until {@link #add}. */
    Delta write(String key, String number, String ending, byte[] plain) throws IOException {
        byte[] sealed = cipher.encrypt(plain);
        return new Delta(key + "/" + number + "-" + ArchiveCipher.nameOf(sealed) + ending, null, blob(sealed));
    }

    Blob blob(byte[] bytes) throws IOException {
        return writer().blob(bytes, false);
    }

    /** Says about how many files will be written before the next {@link #save}. */
    void expect(int count) {
        writer = writer == null ? repo.writer(count) : writer;
    }

    void add(List<Delta> deltas) {
        added.addAll(deltas);
        deltas.forEach(delta -> files.put(delta.path(), Objects.requireNonNull(delta.after())));
    }

    /** Makes what was added durable, and readable. The branch is only a snapshot: what is pushed is made afresh. */
    void save() throws IOException {
        if (!added.isEmpty()) {
            ObjectId head = repo.head();
            repo.moveHead(head, commit(writer(), head, added, List.of()));
            added.clear();
        }
        if (writer != null) {
            writer.close();
            writer = null;
        }
    }

    /** A commit that tells nothing of the user, the device or the content. */
    static ObjectId commit(ObjectWriter writer, @Nullable ObjectId base, List<Delta> deltas, List<ObjectId> parents)
            throws IOException {
        PersonIdent author = new PersonIdent("Satchel", "satchel@localhost");
        return writer.commit(writer.tree(base, deltas), parents, author, "Add conversations\n");
    }

    Repo repo() {
        return repo;
    }

    @Override
    public void close() {
        if (writer != null) {
            writer.close();
        }
        repo.close();
    }

    private ObjectWriter writer() {
        expect(1);
        return Objects.requireNonNull(writer);
    }

    private byte[] read(String path, @Nullable Blob blob) throws IOException {
        return opened(path, blob).orElseThrow(() -> damaged(path));
    }

    private Optional<byte[]> opened(String path, @Nullable Blob blob) throws IOException {
        Matcher name = PATH.matcher(path);
        if (blob == null || !blob.isFile() || !name.matches() || repo.size(blob) > ArchiveCipher.LARGEST) {
            return Optional.empty();
        }
        byte[] sealed = repo.read(blob);
        return cipher.decrypt(sealed)
                .filter(plain -> ArchiveCipher.nameOf(sealed).equals(name.group(1)));
    }

    private static SatchelException damaged(String path) {
        return SatchelException.failed(
                path + " in the conversations' repository is missing or damaged.",
                "A sync on the device that wrote it puts it back.");
    }
}
