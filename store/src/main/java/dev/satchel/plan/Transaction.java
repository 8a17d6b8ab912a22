package dev.satchel.plan;

import static java.nio.charset.StandardCharsets.UTF_8;

import dev.satchel.base.Json;
import dev.satchel.base.Progress;
import dev.satchel.base.SatchelException;
import dev.satchel.files.FileMutex;
import dev.satchel.files.PrivateFiles;
import dev.satchel.git.GitIndex;
import dev.satchel.git.Repo;
import dev.satchel.git.StaleLocks;
import dev.satchel.home.JsonFile;
import dev.satchel.store.LocalState;
import dev.satchel.store.Store;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.time.Duration;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Optional;
import java.util.concurrent.atomic.AtomicInteger;
import org.eclipse.jgit.lib.ObjectId;
import org.jspecify.annotations.Nullable;

/** The store's lock, and all-or-nothing writing under it. Taking the lock finishes what a killed process left. */
public final class Transaction implements AutoCloseable {
    private static final Duration PATIENCE = Duration.ofMinutes(2);
    private static final String PENDING = "pending";
    private static final String CHANGES = "changes";
    private static final String INTENT = "intent.json";

    /** New files beyond this many are not synced one by one; the list of changes, which is, can restore them. */
    private static final int DURABLE_FILES = 50;

    private final Store store;
    private final Progress progress;
    private final FileMutex lock;
    private final Path pending;

    /** Moves the branch once the files are written. {@code source} names whose changes they are. */
    public record HeadMove(@Nullable ObjectId from, ObjectId to, String source) {}

    private Transaction(Store store, Progress progress, FileMutex lock) {
        this.store = store;
        this.progress = progress;
        this.lock = lock;
        this.pending = store.stateDirectory().resolve(PENDING);
    }

    /** Waits its turn for the store. */
    public static Transaction begin(Store store, Progress progress) throws IOException {
        FileMutex lock = FileMutex.acquire(store.stateDirectory().resolve("store.mutex"), PATIENCE, progress)
                .orElseThrow(() -> SatchelException.failed(
                        "Another Satchel has been writing to this store for two minutes.",
                        "Let it finish, or stop it; then try again."));
        Transaction transaction = new Transaction(store, progress, lock);
        boolean begun = false;
        try {
            if (lock.isOutermost()) {
                StaleLocks.clearLocal(store.gitDirectory(), progress);
                store.state()
                        .addAll(LocalState.NOTICES, transaction.finish(false).warnings());
            }
            begun = true;
            return transaction;
        } finally {
            if (!begun) {
                lock.close();
            }
        }
    }

    public Store store() {
        return store;
    }

    public Progress progress() {
        return progress;
    }

    /** Whether a write has been staged and is not finished. */
    public static boolean isPending(Store store) {
        return Files.exists(store.stateDirectory().resolve(PENDING).resolve(INTENT));
    }

    /** The folder of a staged write that can no longer be read, and so never be finished. */
    public static Optional<Path> damagedWrite(Store store) throws IOException {
        Path pending = store.stateDirectory().resolve(PENDING);
        boolean damaged = isPending(store)
                && (new JsonFile(pending.resolve(INTENT)).damage().isPresent()
                        || !ChangeFile.isWhole(pending.resolve(CHANGES)));
        return damaged && isPending(store) ? Optional.of(pending) : Optional.empty();
    }

    /** Writes the changes in their order. */
    public Written write(ChangeStream changes, @Nullable HeadMove move) throws IOException {
        PrivateFiles.createDirectories(pending);
        try {
            AtomicInteger number = new AtomicInteger();
            ChangeFile.write(
                    pending.resolve(CHANGES),
                    sink -> changes.into(change -> {
                        progress.checkpoint();
                        byte[] after = change.after();
                        boolean durable = change.before() != null || number.get() < DURABLE_FILES;
                        PrivateFiles.create(
                                staged(number.getAndIncrement()), after == null ? new byte[0] : after, durable);
                        sink.accept(change);
                        progress.step();
                    }));
            Map<String, Object> intent = move == null
                    ? Map.of()
                    : Json.object(
                            "from",
                            ObjectId.toString(move.from()),
                            "to",
                            move.to().name(),
                            "source",
                            move.source());
            PrivateFiles.replace(pending.resolve(INTENT), Json.line(intent).getBytes(UTF_8));
        } finally {
            if (!isPending(store)) {
                PrivateFiles.deleteTree(pending);
            }
        }
        return finish(true);
    }

    /** Gives up the rest of a write that failed, for a caller that is about to undo the part that was done. */
    public void abandon() throws IOException {
        Files.deleteIfExists(pending.resolve(INTENT));
        PrivateFiles.deleteTree(pending);
    }

    @Override
    public void close() throws IOException {
        lock.close();
    }

    /** A change's staged file is renamed into place, so its absence is the exact record that the change is done. */
    private Written finish(boolean justStaged) throws IOException {
        Written written = new Written(List.of(), List.of());
        if (!justStaged && damagedWrite(store).isPresent()) {
            throw SatchelException.damaged("The record of an interrupted write is damaged.");
        } else if (isPending(store)) {
            Map<String, Object> intent = new JsonFile(pending.resolve(INTENT)).read();
            String source = Json.asString(intent.getOrDefault("source", store.device()));
            CarefulWriter writer = new CarefulWriter(store.folder(), pending, store.device(), source);
            AtomicInteger number = new AtomicInteger();
            ChangeFile.read(pending.resolve(CHANGES)).into(change -> {
                Path staged = staged(number.getAndIncrement());
                if (justStaged || Files.exists(staged)) {
                    progress.checkpoint();
                    writer.apply(change, staged, justStaged);
                }
            });
            written = writer.settle();
            store.state().addAll(LocalState.CONFLICTS, written.conflicts());
            progress.checkpoint();
            if (intent.containsKey("to")) {
                moveHead(commit(intent, "from"), commit(intent, "to"));
            }
            progress.checkpoint();
            Files.delete(pending.resolve(INTENT));
        }
        PrivateFiles.deleteTree(pending);
        return written;
    }

    /** If plain git has committed meanwhile, the branch stays; the next merge then finds both sides alike. */
    private void moveHead(ObjectId from, ObjectId to) throws IOException {
        Repo repo = store.git();
        ObjectId expected = from.equals(ObjectId.zeroId()) ? null : from;
        if (Objects.equals(repo.head(), expected)) {
            GitIndex.read(repo).write(repo.files(to), Map.of());
            progress.checkpoint();
            repo.moveHead(expected, to);
        }
    }

    private Path staged(int number) {
        return pending.resolve(Integer.toString(number));
    }

    private static ObjectId commit(Map<String, Object> intent, String key) {
        return ObjectId.fromString(Json.asString(intent.get(key)));
    }
}
