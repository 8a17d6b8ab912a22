package dev.satchel.resident;

import dev.satchel.base.Progress;
import dev.satchel.base.SatchelException;
import dev.satchel.command.Call;
import dev.satchel.command.Failures;
import dev.satchel.command.Session;
import dev.satchel.command.Syncer;
import dev.satchel.console.Console;
import dev.satchel.console.Style;
import dev.satchel.console.Times;
import dev.satchel.dashboard.Dashboard;
import dev.satchel.dashboard.api.Backend;
import dev.satchel.dashboard.api.Host;
import dev.satchel.files.FileMutex;
import dev.satchel.home.Environment;
import dev.satchel.store.Store;
import dev.satchel.store.Stores;
import dev.satchel.sync.SyncReport;
import java.io.IOException;
import java.nio.file.Path;
import java.util.Comparator;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.concurrent.ConcurrentHashMap;
import java.util.function.Consumer;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/** A worker for each store that no other process syncs. Update and close it from one thread only. */
final class StoreSyncWorkers implements Backend, AutoCloseable {
    private final Call call;
    private final @Nullable Path only;
    private final Optional<Path> usual;
    private final ThreadWorker threads;
    private final Map<Path, StoreSyncWorker> byRoot = new ConcurrentHashMap<>();

    /** With {@code only}, that store; else all of this device's, those made later too. */
    StoreSyncWorkers(Call call, @Nullable Path only) throws IOException {
        usual = call.stores()
                .choose(call.storeOption())
                .map(choice -> choice.entry().root());
        this.call = call;
        this.only = only;
        threads = new ThreadWorker(call.session().indexes(), this::sync);
    }

    /** Each call has a session of its own, and all share the warm indexes. */
    Session session(Environment environment, Console console) {
        return new Session(environment, console, threads.indexes(), threads);
    }

    /** Takes on new stores and lets go of those that have gone. Says whether it keeps any. */
    boolean update(Dashboard page) throws IOException {
        List<Path> roots = (only != null
                        ? Stream.of(only)
                        : call.stores().all().stream().map(Stores.Entry::root))
                .filter(Store::existsAt)
                .toList();
        for (Map.Entry<Path, StoreSyncWorker> kept : Map.copyOf(byRoot).entrySet()) {
            if (!roots.contains(kept.getKey()) || !kept.getValue().isAlive()) {
                byRoot.remove(kept.getKey());
                kept.getValue().close();
            }
        }
        for (Path root : roots) {
            try {
                if (!byRoot.containsKey(root)) {
                    keep(root, page);
                }
            } catch (IOException | SatchelException e) {
                call.warn(root + " is not kept: "
                        + Failures.explain(e, call.environment()).getMessage());
            }
        }
        return !byRoot.isEmpty();
    }

    @Override
    public List<Host.Kept> stores() {
        return byRoot.values().stream()
                .map(StoreSyncWorker::standing)
                .sorted(Comparator.comparing((Host.Kept kept) -> !usual.equals(Optional.of(kept.root())))
                        .thenComparing(Host.Kept::name))
                .toList();
    }

    @Override
    public void touch(Host.Kept store) {
        Optional.ofNullable(byRoot.get(store.root())).ifPresent(StoreSyncWorker::touch);
    }

    @Override
    public Session session(Console console) {
        // The workers keep the index complete, so a search for each keystroke need not start that.
        Environment own = call.environment();
        Map<String, String> variables = new HashMap<>(own.variables());
        variables.put("SATCHEL_NO_BACKGROUND", "1");
        return session(new Environment(variables, own.workingDirectory(), own.clock()), console);
    }

    private SyncReport sync(Store store, Progress progress) throws IOException {
        StoreSyncWorker worker = byRoot.get(store.root());
        return worker != null ? worker.sync(store, progress) : Syncer.ALONE.sync(store, progress);
    }

    @Override
    public void close() throws IOException {
        for (StoreSyncWorker worker : byRoot.values()) {
            worker.close();
        }
    }

    private void keep(Path root, Dashboard page) throws IOException {
        Store store = call.stores().open(root.toString());
        FileMutex lock = StoreSyncWorker.lock(store).orElse(null);
        if (lock != null) {
            try {
                Consumer<String> log = line -> call.remark(Times.local(store.now()) + " " + line, Style.PLAIN);
                StoreSyncWorker worker = new StoreSyncWorker(store, lock, threads, page, log);
                byRoot.put(root, worker);
                worker.start();
                publish(store, page.url());
            } catch (IOException e) {
                lock.close();
                throw e;
            }
        }
    }

    private void publish(Store store, String url) {
        try {
            new Address(store).publish(url);
        } catch (IOException e) {
            call.warn("`satchel dashboard` will not find this process: "
                    + SatchelException.from(e).getMessage());
        }
    }
}
