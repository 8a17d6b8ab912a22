package dev.satchel.conversations;

import static java.nio.charset.StandardCharsets.UTF_8;

import dev.satchel.base.Progress;
import dev.satchel.base.SatchelException;
import dev.satchel.crypt.CryptKey;
import dev.satchel.git.Blob;
import dev.satchel.git.Delta;
import dev.satchel.git.ObjectWriter;
import dev.satchel.git.Origin;
import dev.satchel.git.RemoteFailure;
import dev.satchel.git.Repo;
import dev.satchel.internal.push.PushRetry;
import dev.satchel.memory.Layout;
import java.io.IOException;
import java.time.Duration;
import java.util.ArrayDeque;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.Comparator;
import java.util.Deque;
import java.util.List;
import java.util.Objects;
import java.util.Optional;
import org.eclipse.jgit.lib.ObjectId;
import org.jspecify.annotations.Nullable;

/** Fetches and pushes the archive's chunks. Neither side ever deletes one, so a merge is a union. */
record ArchiveRemote(Archive archive, Origin origin, ArchiveCipher cipher, SyncState state, Progress progress) {
    private static final String MARK = "satchel-conversations";
    private static final byte[] FORMAT = "Satchel conversations, format 1\n".getBytes(UTF_8);
    private static final String RULES = "*.gz filter=git-crypt diff=git-crypt\n" + MARK + " filter=git-crypt\n";

    /** A first upload goes in pushes of this size: hosts limit a push, and an interrupted upload keeps its progress. */
    private static final long PUSH_BYTES = 64 << 20;

    private static final int PUSH_ATTEMPTS = 6;

    /** Whether a commit is of a repository that some key has been used for. */
    static boolean isMarked(Repo repo, @Nullable ObjectId commit) throws IOException {
        return repo.find(commit, MARK) != null;
    }

    /** Whether this key wrote it, or none has yet. */
    static boolean fits(Repo repo, @Nullable ObjectId commit, CryptKey key) throws IOException {
        Blob mark = repo.find(commit, MARK);
        if (mark == null) {
            return true;
        }
        Optional<byte[]> format =
                mark.isFile() && repo.size(mark) < 1000 ? key.decrypt(repo.read(mark)) : Optional.empty();
        if (format.isPresent() && !Arrays.equals(format.get(), FORMAT)) {
            throw SatchelException.failed(
                    "A later Satchel wrote these conversations.", "Update Satchel on this device.");
        }
        return format.isPresent();
    }

    /** Refuses a remote that is used for something else, or with another key. A new one may have a README and the like. */
    static void requireUsable(Repo repo, @Nullable ObjectId tip, @Nullable CryptKey key) throws IOException {
        if (!isMarked(repo, tip)
                && repo.files(tip).keySet().stream()
                        .anyMatch(path ->
                                !Archive.isOwn(path) && !path.matches("(?i)readme.*|licen[cs]e.*|\\.git\\w+"))) {
            throw SatchelException.failed(
                    "That repository already holds other files.", "Conversations need an empty one of their own.");
        } else if (key != null && !fits(repo, tip, key)) {
            throw SatchelException.failed(
                    "The conversations on that remote were encrypted with another key than this device's.",
                    "See \"Two keys\" in docs/security.md, or link an empty repository.");
        }
    }

    /** Throws the failure in words that name this remote, not the store's. */
    private static void fail(RemoteFailure failure) {
        String hint = failure.hint()
                .replace("`satchel config remote`", "`satchel conversations`")
                .replace("`git fetch` in the store", "`git ls-remote` with its address");
        throw new RemoteFailure(failure.reason(), failure.message(), hint).toException();
    }

    /** Fetches, and adds the new chunks to the archive. */
    void receive() throws IOException {
        origin.fetch(progress).ifPresent(ArchiveRemote::fail);
        ObjectId tip = origin.fetched();
        if (tip == null) {
            return;
        }
        Repo repo = archive.repo();
        requireUsable(repo, tip, cipher.key());
        List<Delta> arrived = lacking(repo.head(), tip).stream()
                .filter(delta -> Archive.isOwn(delta.path()))
                .toList();
        if (!arrived.isEmpty()) {
            // Noted first: a chunk that is in the archive and not in the state would never be delivered.
            arrived.stream().map(Delta::path).filter(Archive::isChunk).forEach(state.incoming::add);
            state.save();
            archive.add(arrived);
            archive.save();
        }
    }

    /** The chunks on the remote that {@link #receive} did not take, since they are damaged or of another key. */
    List<String> refused() throws IOException {
        return archive.repo().diff(archive.repo().head(), origin.fetched()).stream()
                .filter(delta -> delta.before() == null)
                .map(Delta::path)
                .filter(path -> Archive.isOwn(path) && Archive.isChunk(path))
                .toList();
    }

    /** Marks the archive as this key's. */
    void mark() throws IOException {
        Repo repo = archive.repo();
        if (!isMarked(repo, repo.head())) {
            archive.add(List.of(
                    new Delta(MARK, null, archive.blob(cipher.key().encrypt(FORMAT))),
                    new Delta(Layout.ATTRIBUTES, null, archive.blob(RULES.getBytes(UTF_8)))));
            archive.save();
        }
    }

    /** What the remote lacked at the last fetch, each chunk after its parts. */
    List<Delta> outgoing() throws IOException {
        List<Delta> deltas = lacking(origin.fetched(), archive.repo().head());
        deltas.sort(Comparator.comparing((Delta delta) -> Archive.isOwn(delta.path()))
                .thenComparing(delta -> delta.path().split("-", 2)[0])
                .thenComparing(delta -> Archive.isChunk(delta.path())));
        return deltas;
    }

    /** Pushes all that is outgoing, and returns it. */
    List<Delta> send() throws IOException {
        List<Delta> sent = new ArrayList<>();
        Deque<Delta> left = new ArrayDeque<>(outgoing());
        ObjectId tip = origin.fetched();
        progress.begin("Sending conversations", 0);
        PushRetry retry = new PushRetry(PUSH_ATTEMPTS, Duration.ofMillis(50));
        while (!left.isEmpty()) {
            List<Delta> batch = new ArrayList<>();
            for (long bytes = 0; bytes < PUSH_BYTES && !left.isEmpty(); ) {
                bytes += archive.repo()
                        .size(Objects.requireNonNull(left.element().after()));
                batch.add(left.remove());
            }
            try (ObjectWriter writer = archive.repo().writer(batch.size())) {
                tip = Archive.commit(writer, tip, batch, tip == null ? List.of() : List.of(tip));
            }
            Origin.Pushed pushed = origin.push(tip, progress);
            if (pushed instanceof Origin.Pushed.Done) {
                sent.addAll(batch);
            } else {
                retry.failureOrWait(pushed, origin.fetched()).ifPresent(ArchiveRemote::fail);
                receive();
                left = new ArrayDeque<>(outgoing());
                tip = origin.fetched();
            }
        }
        progress.end();
        return sent;
    }

    /** The files of {@code other} that {@code one} has not, or has damaged. */
    private List<Delta> lacking(@Nullable ObjectId one, @Nullable ObjectId other) throws IOException {
        List<Delta> deltas = new ArrayList<>();
        for (Delta delta : archive.repo().diff(one, other)) {
            Blob blob = delta.after();
            // A new part is checked when it is read. A false chunk, once in the archive, would stop its file for good.
            boolean unchecked = delta.before() == null && !Archive.isChunk(delta.path());
            if (blob != null && blob.isFile() && (unchecked || archive.isSound(delta.path(), blob))) {
                deltas.add(delta);
            }
        }
        return deltas;
    }
}
