package dev.satchel.resident;

import dev.satchel.base.Progress;
import dev.satchel.base.SatchelException;
import dev.satchel.command.Call;
import dev.satchel.command.Failures;
import dev.satchel.command.Group;
import dev.satchel.command.Syncer;
import dev.satchel.console.Style;
import dev.satchel.console.Times;
import dev.satchel.files.FileMutex;
import dev.satchel.files.PrivateFiles;
import dev.satchel.store.Store;
import dev.satchel.store.Stores;
import dev.satchel.sync.SyncReport;
import java.io.IOException;
import java.nio.file.Path;
import java.time.Duration;
import java.time.Instant;
import java.util.List;
import java.util.Map;
import java.util.concurrent.ConcurrentHashMap;
import java.util.function.Supplier;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/** A keeper for each store that no other process keeps. Update and close it from one thread only. */
final class Keepers implements Syncer, AutoCloseable {
    private final Call call;
    private final @Nullable Path only;
    private final Runner runner;
    private final Map<Path, Keeper> byRoot = new ConcurrentHashMap<>();

    /** With {@code only}, that store; else all of this device's, those made later too. */
    Keepers(Call call, @Nullable Path only, Supplier<List<Group>> commands) {
        this.call = call;
        this.only = only;
        runner = new Runner(commands, call.session().indexes(), this);
    }

    Runner runner() {
        return runner;
    }

    /** Takes on new stores and lets go of those that have gone. Says whether it keeps any. */
    boolean update() throws IOException {
        List<Path> roots = (only != null
                        ? Stream.of(only)
                        : call.stores().all().stream().map(Stores.Entry::root))
                .filter(Store::existsAt)
                .toList();
        for (Map.Entry<Path, Keeper> kept : Map.copyOf(byRoot).entrySet()) {
            if (!roots.contains(kept.getKey()) || !kept.getValue().isAlive()) {
                byRoot.remove(kept.getKey());
                kept.getValue().close();
            }
        }
        for (Path root : roots) {
            try {
                if (!byRoot.containsKey(root)) {
                    keep(root);
                }
            } catch (IOException | SatchelException e) {
                call.reply()
                        .warn(root + " is not kept: "
                                + Failures.explain(e, call.environment()).getMessage());
            }
        }
        return !byRoot.isEmpty();
    }

    List<String> describe() {
        return byRoot.values().stream()
                .map(Keeper::describe)
                .map(call.console()::mask)
                .sorted()
                .toList();
    }

    @Override
    public SyncReport sync(Store store, Progress progress) throws IOException {
        Keeper keeper = byRoot.get(store.root());
        return keeper != null ? keeper.sync(store, progress) : Syncer.ALONE.sync(store, progress);
    }

    @Override
    public void close() throws IOException {
        for (Keeper keeper : byRoot.values()) {
            keeper.close();
        }
    }

    private void keep(Path root) throws IOException {
        Store store = call.stores().open(root.toString());
        Path file = PrivateFiles.createDirectories(store.stateDirectory()).resolve("resident.mutex");
        FileMutex lock = FileMutex.acquire(file, Duration.ZERO, Progress.NONE).orElse(null);
        if (lock != null) {
            try {
                Keeper keeper = new Keeper(
                        store,
                        lock,
                        runner,
                        line -> call.reply().remark(Times.local(Instant.now()) + " " + line, Style.PLAIN));
                byRoot.put(root, keeper);
                keeper.start();
            } catch (IOException e) {
                lock.close();
                throw e;
            }
        }
    }
}
