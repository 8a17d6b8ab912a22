package dev.satchel.toolkit;

import static java.nio.charset.StandardCharsets.UTF_8;

import dev.satchel.base.Json;
import dev.satchel.files.ConflictCopy;
import dev.satchel.files.FileStat;
import dev.satchel.files.PathRules;
import dev.satchel.plan.Change;
import dev.satchel.store.Store;
import dev.satchel.text.Text;
import java.io.IOException;
import java.util.ArrayList;
import java.util.Comparator;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/**
 * How one device, or a named group of devices, differs from the rest: {@code overrides/NAME.json} in the store.
 *
 * @param devices the members, if NAME is a group
 * @param keys for each settings file by its path in the store, the values to use; null keeps a key to each device
 * @param leftOut files that are not carried, as paths in the store with the wildcards of {@code .gitignore}
 */
public record Overrides(String name, List<String> devices, Map<String, Object> keys, List<String> leftOut) {
    private static final String FOLDER = "overrides";

    public static List<Overrides> all(Store store) throws IOException {
        List<Overrides> all = new ArrayList<>();
        for (FileStat file : store.folder().list(FOLDER, (path, directory) -> !directory && path.endsWith(".json"))) {
            if (ConflictCopy.originalOf(file.path()).isEmpty()) {
                all.add(named(store, PathRules.stem(file.path())));
            }
        }
        all.sort(Comparator.comparing(Overrides::name));
        return all;
    }

    public static Overrides named(Store store, String name) throws IOException {
        Map<String, Object> file = read(store, name);
        return new Overrides(
                name,
                Json.asStrings(file.get("devices")),
                Json.asObject(file.get("keys")),
                Json.asStrings(file.get("leaveOut")));
    }

    /** All that holds for this device: its groups' in the order of their names, then its own. */
    public static Overrides here(Store store) throws IOException {
        String device = store.device();
        Map<String, Object> keys = new LinkedHashMap<>();
        List<String> leftOut = new ArrayList<>();
        List<Overrides> layers = new ArrayList<>(all(store));
        layers.removeIf(layer -> layer.name().equals(device) || !layer.devices().contains(device));
        layers.add(named(store, device));
        for (Overrides layer : layers) {
            KeyTrees.leaves(layer.keys()).forEach((path, value) -> put(keys, path, value));
            leftOut.addAll(layer.leftOut());
        }
        return new Overrides(device, List.of(), keys, leftOut);
    }

    /** Each overridden value by the file's path and its keys. */
    public Map<List<String>, @Nullable Object> values() {
        return KeyTrees.leaves(keys);
    }

    public Overrides withValue(List<String> fileAndKeys, @Nullable Object value) {
        Map<String, Object> edited = without(fileAndKeys).keys();
        put(edited, fileAndKeys, value);
        return new Overrides(name, devices, edited, leftOut);
    }

    /** Without what is set for a key, or with only a file's path, for all of that file. */
    public Overrides without(List<String> fileAndKeys) {
        Map<String, Object> copy = KeyTrees.withText(KeyTrees.with(keys, fileAndKeys, null), text -> text);
        List<String> rest = new ArrayList<>(leftOut);
        rest.removeIf(pattern -> List.of(pattern).equals(fileAndKeys));
        return new Overrides(name, devices, copy, List.copyOf(rest));
    }

    public Overrides leavingOut(String pattern) {
        List<String> patterns =
                Stream.concat(leftOut.stream(), Stream.of(pattern)).distinct().toList();
        return new Overrides(name, devices, keys, patterns);
    }

    public Overrides withDevices(List<String> members) {
        return new Overrides(name, members, keys, leftOut);
    }

    /** Writes this into the store, keeping any field that a later version added. */
    public Change save(Store store) throws IOException {
        Map<String, Object> file = read(store, name);
        file.putAll(Json.object("devices", devices, "keys", keys, "leaveOut", leftOut));
        file.values().removeIf(value -> List.of().equals(value) || Map.of().equals(value));
        byte[] after = file.isEmpty() ? null : Json.pretty(file).getBytes(UTF_8);
        return Change.of(path(name), store.folder().read(path(name)), after);
    }

    private static void put(Map<String, Object> tree, List<String> path, @Nullable Object value) {
        Map<String, Object> parent = tree;
        for (String key : path.subList(0, path.size() - 1)) {
            parent = Json.asObject(parent.compute(key, (same, old) -> Json.asObject(old)));
        }
        parent.putAll(Json.object(path.get(path.size() - 1), value));
    }

    private static Map<String, Object> read(Store store, String name) throws IOException {
        byte[] bytes = store.folder().read(path(name));
        return Json.parseObject(bytes == null ? "" : Text.decode(bytes).content(), path(name));
    }

    private static String path(String name) {
        return FOLDER + "/" + name + ".json";
    }
}
