package dev.satchel.store;

import dev.satchel.base.Json;
import dev.satchel.base.SatchelException;
import dev.satchel.home.Home;
import dev.satchel.memory.Layout;
import java.io.IOException;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import org.jspecify.annotations.Nullable;

/** The stores that this device knows, and which one a command means. A command only ever opens one. */
public record Stores(Home home) {
    private static final String STORES = "stores";
    private static final String CURRENT = "current";
    private static final String SCOPES = "scopes";

    /**
     * A registered store.
     *
     * @param scopes the folders (absolute) and remotes ({@code host/owner}) whose projects use it
     */
    public record Entry(String name, Path root, List<String> scopes) {}

    /** A chosen store, and the reason in words. */
    public record Choice(Entry entry, String reason) {}

    public List<Entry> all() throws IOException {
        List<Entry> entries = new ArrayList<>();
        Json.asObject(home.config().read().get(STORES)).forEach((name, value) -> {
            Map<String, Object> entry = Json.asObject(value);
            Path root = home.environment().path(Json.asString(entry.get("path")));
            entries.add(new Entry(name, root, Json.asStrings(entry.get(SCOPES))));
        });
        return entries;
    }

    /** Chooses by {@code --store}, then {@code SATCHEL_STORE}, the working directory, and last the default. */
    public Optional<Choice> choose(@Nullable String option) throws IOException {
        if (option != null) {
            return Optional.of(new Choice(find(option), "--store"));
        }
        Optional<String> variable = home.environment().get("SATCHEL_STORE");
        if (variable.isPresent()) {
            return Optional.of(new Choice(find(variable.get()), "SATCHEL_STORE"));
        }
        List<Entry> all = all();
        Optional<Choice> scoped = Scopes.choose(all, home.environment());
        if (scoped.isPresent()) {
            return scoped;
        }
        String current = Json.asString(home.config().read().get(CURRENT));
        return all.stream().filter(e -> e.name().equals(current)).findFirst().map(e -> new Choice(e, "the default"));
    }

    public Store open(@Nullable String option) throws IOException {
        Entry entry = choose(option)
                .orElseThrow(() -> SatchelException.failed(
                        "There is no store on this device yet.",
                        "`satchel init` makes one; `satchel init --remote URL` clones yours."))
                .entry();
        if (!Store.existsAt(entry.root())) {
            throw SatchelException.failed(
                    "The store `" + entry.name() + "` is not at " + entry.root() + " any more.",
                    "If it moved, run `satchel init NEW-DIR`; `satchel stores` lists the others.");
        }
        Store store = at(entry.name(), entry.root());
        Settings.requireKnownFormat(store.folder().read(Layout.SETTINGS), "This store");
        return store;
    }

    /** Opens a folder that is being made into a store. */
    public Store at(String name, Path root) throws IOException {
        return new Store(name, root.toRealPath(), home);
    }

    /** A store by name or by folder. */
    public Entry find(String nameOrFolder) throws IOException {
        List<Entry> all = all();
        for (Entry entry : all) {
            if (entry.name().equalsIgnoreCase(nameOrFolder)) {
                return entry;
            }
        }
        Path folder = home.environment().path(nameOrFolder);
        if (nameOrFolder.isBlank() || !Store.existsAt(folder)) {
            throw SatchelException.failed(
                    "There is no store `" + nameOrFolder + "`.",
                    "`satchel stores` lists them; `satchel init DIR` makes one, or adopts a folder.");
        }
        Path root = folder.toRealPath();
        return all.stream()
                .filter(entry -> entry.root().equals(root))
                .findFirst()
                .orElse(new Entry(Names.store(root), root, List.of()));
    }

    /** The name that {@code root} has or would get. A name whose store has gone is free again. */
    public String nameFor(Path root, @Nullable String wanted) throws IOException {
        List<String> taken = new ArrayList<>();
        for (Entry entry : all()) {
            if (entry.root().equals(root) && wanted == null) {
                return entry.name();
            } else if (!entry.root().equals(root) && Store.existsAt(entry.root())) {
                taken.add(entry.name());
            }
        }
        String name = Names.unique(wanted == null ? Names.store(root) : wanted, taken);
        if (wanted != null && (!name.equals(wanted) || !wanted.matches("[\\p{L}\\p{N}][\\p{L}\\p{N}._-]{0,47}"))) {
            throw SatchelException.usage(
                    "`" + wanted + "` is taken, or is not one word.", "Choose another name for the store.");
        }
        return name;
    }

    /** Refuses a new store inside or around another, since the outer one would sync the files of both. */
    public void requireApart(Path folder) throws IOException {
        Path root = Scopes.real(folder);
        for (Entry entry : all()) {
            boolean nested = root.startsWith(entry.root()) != entry.root().startsWith(root);
            if (nested && Store.existsAt(entry.root())) {
                throw SatchelException.failed(
                        folder + (root.startsWith(entry.root()) ? " lies inside" : " holds") + " the store `"
                                + entry.name() + "`, so one would sync the other's files.",
                        "Give each store a folder of its own, side by side.");
            }
        }
    }

    /** Remembers a store, and says whether it is the default. It becomes so only if no other usable one is. */
    public boolean register(String name, Path root) throws IOException {
        home.config().update(config -> {
            Map<String, Object> stores = Json.asObject(config.get(STORES));
            Map<String, Object> entry = Json.asObject(stores.get(name));
            for (String old : List.copyOf(stores.keySet())) {
                if (pathOf(stores.get(old)).equals(root.toString())) {
                    entry = Json.asObject(stores.remove(old));
                }
            }
            entry.put("path", root.toString());
            stores.put(name, entry);
            config.put(STORES, stores);
            String current = pathOf(stores.get(Json.asString(config.get(CURRENT))));
            if (current.isEmpty() || !Store.existsAt(Path.of(current))) {
                config.put(CURRENT, name);
            }
        });
        return name.equals(home.config().read().get(CURRENT));
    }

    public void makeDefault(String name) throws IOException {
        home.config().update(config -> config.put(CURRENT, name));
    }

    /** Gives a folder or remote to one store, or with a null name to none. */
    public void assign(String scope, @Nullable String name) throws IOException {
        home.config()
                .update(config -> Json.asObject(config.get(STORES)).forEach((store, value) -> {
                    Map<String, Object> entry = Json.asObject(value);
                    List<String> scopes = new ArrayList<>(Json.asStrings(entry.get(SCOPES)));
                    scopes.remove(scope);
                    if (store.equals(name)) {
                        scopes.add(scope);
                    }
                    entry.put(SCOPES, scopes);
                }));
    }

    private static String pathOf(@Nullable Object entry) {
        return Json.asString(Json.asObject(entry).get("path"));
    }
}
