package dev.satchel.commands.linked;

import dev.satchel.settings.SettingsText;
import dev.satchel.testing.Machine;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Map;

/** Files outside the store, by their path from a machine's home. */
final class Homes {
    private Homes() {}

    static Path put(Machine machine, String path, String text) throws IOException {
        Path file = machine.home.resolve(path);
        Files.createDirectories(file.getParent());
        return Files.writeString(file, text);
    }

    static String get(Machine machine, String path) throws IOException {
        return Files.readString(machine.home.resolve(path));
    }

    static Map<String, Object> settings(Machine machine, String path) throws IOException {
        return SettingsText.parse(path, get(machine, path)).value();
    }
}
