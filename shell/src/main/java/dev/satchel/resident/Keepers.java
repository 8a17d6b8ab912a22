package dev.satchel.resident;

import dev.satchel.base.Progress;
import dev.satchel.base.SatchelException;
import dev.satchel.command.Action;
import dev.satchel.command.Call;
import dev.satchel.command.Failures;
import dev.satchel.command.Group;
import dev.satchel.command.Syncer;
import dev.satchel.console.Console;
import dev.satchel.console.Style;
import dev.satchel.console.Times;
import dev.satchel.dashboard.Dashboard;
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
import java.util.function.Supplier;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/** A keeper for each store that no other process keeps. Update and close it from one thread only. */
final class Keepers implements Syncer, Host, AutoCloseable {
    private final Call call;
    private final @Nullable Path only;
    private final Optional<Path> usual;
    private final Runner runner;
    private final Map<Path, Keeper> byRoot = new ConcurrentHashMap<>();

    /** With {@code only}, that store; else all of this device's, those made later too. */
    Keepers(Call call, @Nullable Path only, Supplier<List<Group>> commands) throws IOException {
        usual = call.stores()
                .choose(call.storeOption())
                .map(choice -> choice.entry().root());
        this.call = call;
        this.only = only;
        runner = new Runner(commands, call.session().indexes(), this);
    }

    Runner runner() {
        return runner;
    }

    /** Takes on new stores and lets go of those that have gone. Says whether it keeps any. */
    boolean update(Dashboard page) throws IOException {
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
                    keep(root, page);
                }
            } catch (IOException | SatchelException e) {
                call.reply()
                        .warn(root + " is not kept: "
                                + Failures.explain(e, call.environment()).getMessage());
            }
        }
        return !byRoot.isEmpty();
    }

    @Override
    public List<Kept> stores() {
        return byRoot.values().stream()
                .map(Keeper::standing)
                .sorted(Comparator.comparing((Kept kept) -> !usual.equals(Optional.of(kept.root())))
                        .thenComparing(Kept::name))
                .toList();
    }

    @Override
    public void touch(Kept store) {
        Optional.ofNullable(byRoot.get(store.root())).ifPresent(Keeper::touch);
    }

    @Override
    public int run(List<String> arguments, Console console) {
        return runner.run(arguments, forDashboard(), new byte[0], console);
    }

    @Override
    public int run(Action action, List<String> arguments, Console console) {
        return new Runner(() -> List.of(Group.of("", action)), runner.indexes(), this)
                .run(arguments, forDashboard(), new byte[0], console);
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

    /** The keepers do the background work, so a search for each keystroke need not start any. */
    private Environment forDashboard() {
        Map<String, String> variables = new HashMap<>(call.environment().variables());
        variables.put("SATCHEL_NO_BACKGROUND", "1");
        return new Environment(variables, call.environment().workingDirectory());
    }

    private void keep(Path root, Dashboard page) throws IOException {
        Store store = call.stores().open(root.toString());
        FileMutex lock = Keeper.lock(store).orElse(null);
        if (lock != null) {
            try {
                Keeper keeper = new Keeper(
                        store,
                        lock,
                        runner,
                        page,
                        line -> call.reply().remark(Times.local(store.now()) + " " + line, Style.PLAIN));
                byRoot.put(root, keeper);
                keeper.start();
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
            call.reply()
                    .warn("`satchel dashboard` will not find this process: "
                            + SatchelException.from(e).getMessage());
        }
    }
}
