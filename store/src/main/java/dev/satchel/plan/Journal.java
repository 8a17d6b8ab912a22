package dev.satchel.plan;

import static java.nio.charset.StandardCharsets.UTF_8;

import dev.satchel.base.Json;
import dev.satchel.base.Progress;
import dev.satchel.base.SatchelException;
import dev.satchel.files.FileMutex;
import dev.satchel.files.FileStat;
import dev.satchel.files.PathRules;
import dev.satchel.files.PrivateFiles;
import dev.satchel.home.JsonFile;
import dev.satchel.store.Store;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.nio.file.attribute.FileTime;
import java.time.Clock;
import java.time.DateTimeException;
import java.time.Duration;
import java.time.Instant;
import java.util.ArrayList;
import java.util.List;
import java.util.NavigableSet;
import java.util.Set;
import java.util.SortedSet;
import java.util.TreeSet;
import java.util.function.IntFunction;
import java.util.stream.Stream;
import org.eclipse.jgit.lib.ObjectId;

/**
 * Every operation on this device, with the bytes that it replaced: {@code N.json} and {@code N.changes}. Those may be
 * secrets or encrypted memories that git never saw, so the journal is private and never synced.
 */
public record Journal(Path directory, Clock clock) {
    private static final int ALWAYS_KEPT = 500;
    private static final Duration KEPT_FOR = Duration.ofDays(90);
    private static final String ENTRY = ".json";

    public Journal(Path directory) {
        this(directory, Clock.systemUTC());
    }

    public static Journal of(Store store) throws IOException {
        return new Journal(store.journalDirectory(), store.environment().clock());
    }

    /** Records a plan before it is applied. */
    public Operation record(Operation.Kind kind, Plan plan, int undoes) throws IOException {
        return append(
                id -> new Operation(id, clock.instant(), kind, plan.summary(), undoes, null, null), plan.changes());
    }

    public void record(Operation.Kind kind, String summary, ObjectId from, ObjectId to) throws IOException {
        append(id -> new Operation(id, clock.instant(), kind, summary, 0, from, to), List.of());
    }

    /** Drops the record of a plan that was not applied after all. */
    public void discard(int id) throws IOException {
        Files.deleteIfExists(directory.resolve(id + ENTRY));
        Files.deleteIfExists(changesFile(id));
    }

    /** Drops every record, and the bytes that it kept. */
    public void clear() throws IOException {
        FileMutex lock = lock();
        try (lock) {
            for (Path file : PrivateFiles.children(directory)) {
                if (!file.endsWith("mutex")) {
                    PrivateFiles.deleteTree(file);
                }
            }
        }
    }

    /** Newest first. A damaged entry is left out. */
    public List<Operation> operations() throws IOException {
        List<Operation> operations = new ArrayList<>();
        for (int id : ids().descendingSet()) {
            try {
                operations.add(Operation.fromJson(id, new JsonFile(directory.resolve(id + ENTRY)).read()));
            } catch (SatchelException | IllegalArgumentException | DateTimeException e) {
                // The others are still worth having.
            }
        }
        return operations;
    }

    /** The changes of a recorded plan; none for a sync. */
    public List<Change> changes(Operation operation) throws IOException {
        List<Change> changes = new ArrayList<>();
        if (operation.to() == null) {
            if (!ChangeFile.isWhole(changesFile(operation.id()))) {
                throw SatchelException.damaged("The journal's record of operation " + operation.id() + " is damaged.");
            }
            ChangeFile.read(changesFile(operation.id())).into(changes::add);
        }
        return changes;
    }

    /** The files of the entries that cannot be read. */
    public List<Path> damagedFiles() throws IOException {
        Set<Integer> damaged = ids();
        for (Operation operation : operations()) {
            if (operation.to() != null || ChangeFile.isWhole(changesFile(operation.id()))) {
                damaged.remove(operation.id());
            }
        }
        return damaged.stream()
                .flatMap(id -> Stream.of(directory.resolve(id + ENTRY), changesFile(id)))
                .filter(Files::exists)
                .toList();
    }

    private Operation append(IntFunction<Operation> numbered, List<Change> changes) throws IOException {
        FileMutex lock = lock();
        try (lock) {
            NavigableSet<Integer> ids = ids();
            Operation operation = numbered.apply(ids.isEmpty() ? 1 : ids.last() + 1);
            Files.deleteIfExists(changesFile(operation.id()));
            if (operation.to() == null) {
                ChangeFile.write(changesFile(operation.id()), ChangeStream.of(changes));
            }
            PrivateFiles.replace(
                    directory.resolve(operation.id() + ENTRY),
                    Json.pretty(operation.toJson()).getBytes(UTF_8));
            prune(ids.headSet(operation.id() - ALWAYS_KEPT));
            return operation;
        }
    }

    private FileMutex lock() throws IOException {
        return FileMutex.acquire(directory.resolve("mutex"), Duration.ofMinutes(1), Progress.NONE)
                .orElseThrow(() -> SatchelException.failed("The journal is busy.", "Try again in a moment."));
    }

    private void prune(SortedSet<Integer> oldest) throws IOException {
        Instant limit = FileStat.now().minus(KEPT_FOR);
        for (int id : oldest) {
            FileTime written = Files.getLastModifiedTime(directory.resolve(id + ENTRY));
            if (written.toInstant().isAfter(limit)) {
                return;
            }
            discard(id);
        }
    }

    private NavigableSet<Integer> ids() throws IOException {
        NavigableSet<Integer> ids = new TreeSet<>();
        for (Path file : PrivateFiles.children(directory)) {
            String name = String.valueOf(file.getFileName());
            String number = PathRules.stem(name);
            if (name.endsWith(ENTRY) && number.length() < 10 && number.chars().allMatch(Character::isDigit)) {
                ids.add(Integer.valueOf(number));
            }
        }
        return ids;
    }

    private Path changesFile(int id) {
        return directory.resolve(id + ".changes");
    }
}
