package dev.satchel.doctor;

import static java.util.Objects.requireNonNull;

import dev.satchel.base.Progress;
import dev.satchel.files.PrivateFiles;
import dev.satchel.home.Home;
import dev.satchel.store.Store;
import dev.satchel.store.Stores;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.concurrent.atomic.AtomicReference;
import org.jspecify.annotations.Nullable;

/** Lists the checks for damage to local state and git's data. They work where no other command can open the store. */
record DamageChecks(Home home, @Nullable String storeOption, Progress progress) {
    /** In this order, since each needs what the one before has mended. */
    List<Check> all() {
        return List.of(
                new Check("device state", new RepairProbe(keptIn(home.root()), this::ofDevice)),
                ofStore("git data", this::repositories),
                ofStore("store state", DamageChecks::state));
    }

    private interface StoreRepairs {
        List<Repair> of(Store store) throws IOException;
    }

    private Check ofStore(String name, StoreRepairs repairs) {
        AtomicReference<@Nullable RepairProbe> probe = new AtomicReference<>();
        return new Check(name, () -> {
            if (probe.get() == null) {
                Store store = new Stores(home.salvaging()).open(storeOption);
                probe.set(new RepairProbe(keptIn(store.stateDirectory()), () -> repairs.of(store)));
            }
            return requireNonNull(probe.get()).run();
        });
    }

    private List<Repair> ofDevice() {
        return List.of(
                new JsonRepair(home.config().file(), config -> LostState.config(home, config)),
                JsonRepair.emptying(home.root().resolve("connections.json"), "Run `satchel connect` again."),
                JsonRepair.emptying(home.root().resolve("dashboard.json"), "The dashboard may get another port."));
    }

    private List<Repair> repositories(Store store) throws IOException {
        List<Repair> repairs = new ArrayList<>(List.of(new GitRepair(store, store.root(), progress)));
        List<Path> others = new ArrayList<>(conversations(store));
        for (Path team : PrivateFiles.children(store.teamDirectory(""))) {
            others.add(team.resolve("clone"));
        }
        others.stream()
                .filter(folder -> Files.isDirectory(folder.resolve(".git/objects")))
                .forEach(folder -> repairs.add(new GitRepair(store, folder, progress)));
        return repairs;
    }

    private static List<Repair> state(Store store) throws IOException {
        Path state = store.stateDirectory();
        List<Repair> repairs = new ArrayList<>(List.of(
                new JsonRepair(store.state().file().file(), object -> {
                    try (Store opened = store.reopen()) {
                        return LostState.state(opened, object);
                    }
                }),
                new StateRepair(store),
                JsonRepair.emptying(
                        state.resolve("links.json"),
                        "Run `satchel link` again for each link, and check what it leaves out."),
                JsonRepair.emptying(state.resolve("teams.json"), "Run `satchel team join URL` again for each team."),
                JsonRepair.emptying(state.resolve("usage.json"), "Reads since the last sync are not counted.")));
        for (Path team : PrivateFiles.children(store.teamDirectory(""))) {
            if (Files.isDirectory(team)) {
                repairs.add(JsonRepair.emptying(
                        team.resolve("state.json"), "Run `satchel share` again for what was waiting."));
                repairs.add(
                        JsonRepair.emptying(team.resolve("delivered.json"), "The team's files are delivered again."));
            }
        }
        for (Path archive : conversations(store)) {
            repairs.add(JsonRepair.emptying(archive.resolve("ledger.json"), "The conversations are read again."));
        }
        return repairs;
    }

    /** The folder of the conversations' archive, if there is one. */
    private static List<Path> conversations(Store store) throws IOException {
        String id = store.state().text("journal");
        Path folder = store.home().root().resolve("conversations").resolve(id);
        return !id.isEmpty() && Files.isDirectory(folder) ? List.of(folder) : List.of();
    }

    private DamagedFiles keptIn(Path directory) {
        return DamagedFiles.under(directory, home.environment().clock().instant());
    }
}
