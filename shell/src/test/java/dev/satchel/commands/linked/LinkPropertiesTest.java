package dev.satchel.commands.linked;

import static dev.satchel.commands.linked.Homes.get;
import static dev.satchel.commands.linked.Homes.put;
import static org.assertj.core.api.Assertions.assertThat;

import dev.satchel.files.PrivateFiles;
import dev.satchel.testing.Machine;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.nio.file.StandardOpenOption;
import java.util.ArrayList;
import java.util.HashSet;
import java.util.List;
import java.util.Map;
import java.util.Random;
import java.util.Set;
import java.util.TreeMap;
import java.util.regex.MatchResult;
import java.util.regex.Pattern;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

/** Devices change a vault and a settings file at random, and sync at random. */
class LinkPropertiesTest {
    private static final String CONFIG = ".codex/config.toml";
    private static final Pattern TOKEN = Pattern.compile("w\\d+x");

    @TempDir
    Path world;

    /** Every word that was written, and that no device deleted after seeing it. */
    private final Set<String> owed = new HashSet<>();

    @ParameterizedTest
    @ValueSource(longs = {1, 7})
    void devicesConvergeAndLoseNoLine(long seed) throws IOException {
        Random random = new Random(seed);
        List<Machine> machines = List.of(Machine.joined(world, "laptop"), Machine.joined(world, "desktop"));
        for (Machine machine : machines) {
            put(machine, "vault/Start.md", "- start\n");
            put(machine, CONFIG, "model = \"" + machine.variables.get("SATCHEL_DEVICE") + "\"\nquiet = true\n");
            machine.ok("link", "vault", "--names", "title");
            machine.ok("link", "codex");
            machine.ok("sync");
        }
        for (int step = 0; step < 60; step++) {
            Machine machine = machines.get(random.nextInt(machines.size()));
            if (random.nextInt(5) == 0) {
                sync(machine, random.nextBoolean());
            } else {
                change(machine, random, "w" + step + "x");
            }
        }
        for (int round = 0; round < 3; round++) {
            for (Machine machine : machines) {
                sync(machine, true);
                // Satchel does not know the made-up keys, so they wait.
                machine.run("apply", "--yes");
            }
        }

        for (Machine machine : machines) {
            machine.ok("drift");
            assertThat(notes(machine)).isEqualTo(notes(machines.get(0)));
            assertThat(wordsOf(notes(machine).values() + get(machine, CONFIG))).containsAll(owed);
            assertThat(Homes.settings(machine, CONFIG)).containsEntry("model", machine.variables.get("SATCHEL_DEVICE"));
        }
    }

    private static void sync(Machine machine, boolean consent) {
        assertThat((consent ? machine.run("sync", "--yes") : machine.run("sync")).exit())
                .isIn(0, 3);
    }

    private void change(Machine machine, Random random, String word) throws IOException {
        List<Path> files = PrivateFiles.children(machine.home.resolve("vault")).stream()
                .sorted()
                .toList();
        Path file = files.get(random.nextInt(files.size()));
        List<String> lines = new ArrayList<>(Files.readAllLines(file));
        boolean isStart = file.endsWith("Start.md");
        switch (random.nextInt(8)) {
            case 0 ->
                Files.writeString(
                        file.resolveSibling("note " + random.nextInt(6) + ".md"),
                        "- " + word + "\n",
                        StandardOpenOption.CREATE,
                        StandardOpenOption.APPEND);
            case 1 -> put(machine, CONFIG, get(machine, CONFIG) + word + " = 1\n");
            case 2 -> put(machine, CONFIG, get(machine, CONFIG).replace("quiet", "# " + word + "\nquiet"));
            case 3 -> {
                if (!isStart) {
                    Files.move(file, file.resolveSibling("Moved " + word + ".md"));
                }
                return;
            }
            case 4 -> {
                if (!isStart) {
                    owed.removeAll(wordsOf(String.join("\n", lines)));
                    Files.delete(file);
                }
                return;
            }
            case 5 -> {
                int line = random.nextInt(lines.size());
                if (lines.get(line).startsWith("- ")) {
                    owed.removeAll(wordsOf(lines.remove(line)));
                }
                lines.add("- " + word);
                Files.write(file, lines);
            }
            default -> {
                lines.add(random.nextInt(lines.size() + 1), "- " + word);
                Files.write(file, lines);
            }
        }
        owed.add(word);
    }

    private static Map<String, String> notes(Machine machine) throws IOException {
        Map<String, String> notes = new TreeMap<>();
        for (Path file : PrivateFiles.children(machine.home.resolve("vault"))) {
            notes.put(String.valueOf(file.getFileName()), Files.readString(file));
        }
        return notes;
    }

    private static List<String> wordsOf(String text) {
        return TOKEN.matcher(text).results().map(MatchResult::group).toList();
    }
}
