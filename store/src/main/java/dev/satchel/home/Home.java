package dev.satchel.home;

import dev.satchel.files.PathRules;
import java.nio.file.Path;
import java.util.Optional;

/**
 * Satchel's own folders on this machine.
 *
 * @param root holds {@code config.json}, the journals and {@code stores/}
 * @param cache holds all that is derived, and may be deleted
 * @param salvages whether damaged settings and state are read as far as they go. Only for work that sends nothing
 */
public record Home(Environment environment, Path root, Path cache, boolean salvages) {
    public Home(Environment environment, Path root, Path cache) {
        this(environment, root, cache, false);
    }

    public Home salvaging() {
        return new Home(environment, root, cache, true);
    }

    public static Home of(Environment environment) {
        Optional<Path> chosen = environment.get("SATCHEL_HOME").map(environment::path);
        if (chosen.isEmpty() && PathRules.WINDOWS) {
            chosen = Optional.of(folder(environment, "LOCALAPPDATA", "~/AppData/Local"));
        }
        if (chosen.isPresent()) {
            return new Home(environment, chosen.get(), chosen.get().resolve("cache"));
        }
        boolean mac = System.getProperty("os.name", "").startsWith("Mac");
        return new Home(
                environment,
                folder(environment, "XDG_DATA_HOME", mac ? "~/Library/Application Support" : "~/.local/share"),
                folder(environment, "XDG_CACHE_HOME", mac ? "~/Library/Caches" : "~/.cache"));
    }

    /** Where a store goes when the user names no folder. */
    public Path storeDirectory(String name) {
        return root.resolve("stores").resolve(name);
    }

    public Path journalDirectory(String id) {
        return root.resolve("journal").resolve(id);
    }

    public JsonFile config() {
        return new JsonFile(root.resolve(JsonFile.CONFIG), salvages);
    }

    private static Path folder(Environment environment, String variable, String otherwise) {
        return environment.path(environment.get(variable).orElse(otherwise)).resolve("satchel");
    }
}
