package dev.satchel.commands.protect;

import static org.assertj.core.api.Assertions.assertThat;

import dev.satchel.files.Folder;
import dev.satchel.memory.Layout;
import dev.satchel.testing.Machine;
import dev.satchel.testing.Result;
import dev.satchel.text.Text;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Collections;
import java.util.List;
import java.util.Random;
import java.util.Set;
import java.util.TreeSet;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import java.util.stream.LongStream;
import java.util.stream.Stream;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.api.parallel.Execution;
import org.junit.jupiter.api.parallel.ExecutionMode;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.MethodSource;

/**
 * Two devices move marked private text about at random, by every command and by hand, and nobody ever allows it out.
 * It goes through the commands, since the engine's own simulation cannot reach {@code tidy} or an agent's tools. {@code
 * -Dseeds=N} makes more runs.
 */
@Execution(ExecutionMode.CONCURRENT)
class PrivacySimulationTest {
    private static final String MARK = "quokka";
    private static final String ENCRYPTED = "memory/domain/vault";
    private static final String IGNORED = "memory/domain/local";
    private static final String ORDINARY = "ordinary";
    private static final int KINDS = 20;

    private final Set<String> succeeded = new TreeSet<>();
    private final List<String> steps = new ArrayList<>();
    private Random random;
    private int names;

    static LongStream seeds() {
        return LongStream.rangeClosed(1, Long.getLong("seeds", 1));
    }

    @ParameterizedTest
    @MethodSource("seeds")
    void noObjectOnARemoteHoldsAMark(long seed, @TempDir Path world) throws IOException {
        random = new Random(seed);
        Machine laptop = Machine.joined(world, "laptop");
        laptop.write(".gitignore", IGNORED + "/\n");
        laptop.ok("encrypt", ENCRYPTED);
        laptop.ok("sync");
        laptop.ok("key", "export", world.resolve("key").toString());
        Machine desktop = Machine.joined(world, "desktop");
        desktop.ok("key", "import", world.resolve("key").toString());
        Path workRemote = world.resolve("work.git");
        laptop.process("", "git", "init", "-q", "--bare", workRemote.toString()).exits(0);
        List<Machine> machines = List.of(laptop, desktop);
        for (Machine machine : machines) {
            machine.ok(
                    "init",
                    machine.home.resolve("work").toString(),
                    "--name",
                    "work",
                    "--remote",
                    workRemote.toString());
            writePrivate(machine, ENCRYPTED);
            writePrivate(machine, IGNORED);
        }

        for (int round = 0; round < 3; round++) {
            List<Integer> kinds =
                    new ArrayList<>(IntStream.range(0, KINDS).boxed().toList());
            Collections.shuffle(kinds, random);
            for (int kind : kinds) {
                Machine machine = machines.get(random.nextInt(2));
                operate(machine, kind);
                if (random.nextInt(3) == 0) {
                    sync(machine);
                }
            }
        }
        for (Machine machine : List.of(laptop, desktop, laptop)) {
            sync(machine);
            machine.run("sync", "--store", "work");
        }

        String pushed = laptop.allObjects(Machine.remote(world)) + laptop.allObjects(workRemote);
        assertThat(pushed.lines().filter(line -> line.contains(MARK)))
                .as(String.join("\n", steps))
                .isEmpty();
        assertThat(pushed).contains(ORDINARY, "GITCRYPT");
        assertThat(succeeded).contains("archive", "rename", "forget", "undo", "tidy", "backup", "copy");
    }

    private void operate(Machine machine, int kind) throws IOException {
        List<String> marked = marked(machine);
        if (marked.isEmpty() || kind < 3) {
            writePrivate(machine, random.nextBoolean() ? ENCRYPTED : IGNORED);
            return;
        }
        String path = marked.get(random.nextInt(marked.size()));
        String text = machine.read(path);
        String other = "memory/domain/m" + names++ + ".md";
        steps.add(machine.variables.get("SATCHEL_DEVICE") + ": " + kind + " " + path + " " + other);
        switch (kind) {
            case 3, 4 -> machine.write("notes/" + ORDINARY + names + ".md", fromTemplate(ORDINARY));
            case 5 -> run(machine, "archive", path);
            case 6 -> machine.mcpTool("archive", "{\"name\":\"" + path + "\"}");
            case 7 -> run(machine, "move", path, "core");
            case 8 -> run(machine, "rename", path, other);
            case 9 -> {
                machine.write(other, text + "\nMoved by hand.\n");
                Files.delete(machine.store.resolve(path));
            }
            case 10 -> machine.write(other, text);
            case 11 -> {
                Path folder = machine.store.resolve(random.nextBoolean() ? ENCRYPTED : IGNORED);
                if (Files.exists(folder)) {
                    Files.move(folder, folder.resolveSibling("folder" + names));
                }
            }
            case 12 -> run(machine, "add", "quote" + names, "--text", "I noted:\n\n" + lastMarkedLine(text));
            case 13 -> {
                run(machine, "forget", path);
                run(machine, "restore", path);
            }
            case 14 -> run(machine, "undo");
            case 15 -> run(machine, "tidy", "--yes");
            case 16 -> {
                run(machine, "backup");
                run(machine, "forget", path);
                run(machine, "backup", "restore", "--yes");
            }
            case 17 -> run(machine, "copy", "--to", "work", "--all", "--update");
            case 18 -> {
                machine.write(other, "# Joined\n\n" + text + machine.read(marked.get(0)));
                // The filter would start the launcher, which a unit test does not have.
                machine.git("add", "--", other).exits(0);
                machine.git(
                                "-c",
                                "filter.git-crypt.clean=cat",
                                "-c",
                                "filter.git-crypt.smudge=cat",
                                "commit",
                                "-qm",
                                "join")
                        .exits(0);
            }
            default -> run(machine, "edit", path, "--project", "shop");
        }
    }

    /** Satchel can only know an ignored file that was there when it ran. */
    private void writePrivate(Machine machine, String folder) throws IOException {
        if (machine.read(".gitignore").contains(IGNORED) || folder.equals(ENCRYPTED)) {
            steps.add("write " + folder + "/m" + names);
            machine.write(folder + "/m" + names++ + ".md", fromTemplate(MARK));
            sync(machine);
        }
    }

    private void sync(Machine machine) {
        Result result = machine.run("sync", "--json", "--keep-files");
        steps.add(machine.variables.get("SATCHEL_DEVICE") + ": sync");
        assertThat(result.exit()).as(result.all()).isIn(0, 3);
        assertThat(result.each("held", "path")).noneMatch(path -> path.contains(ORDINARY));
    }

    private void run(Machine machine, String... command) {
        Result result = machine.run(command);
        assertThat(result.exit()).as(result.all()).isIn(0, 1, 3);
        if (result.exit() != 1) {
            succeeded.add(command[0]);
        }
    }

    private String fromTemplate(String word) {
        return """
                ---
                description: %s %s
                ---
                # Notes

                Write down what was decided and why, so that whoever reads this later need not ask again.

                ## Details

                - %s %s
                - %s %s
                """.formatted(word, words(3), words(15), word, word, words(15));
    }

    private String words(int count) {
        return Stream.generate(() -> IntStream.range(0, 3)
                        .mapToObj(
                                i -> "" + "bdfglmnprst".charAt(random.nextInt(11)) + "aeiou".charAt(random.nextInt(5)))
                        .collect(Collectors.joining()))
                .limit(count)
                .collect(Collectors.joining(" "));
    }

    private static String lastMarkedLine(String text) {
        return text.lines().filter(line -> line.contains(MARK)).reduce("", (first, second) -> second);
    }

    private static List<String> marked(Machine machine) throws IOException {
        List<String> paths = new ArrayList<>();
        for (String path :
                new Folder(machine.store).paths("memory", (name, directory) -> directory || Layout.isMemory(name))) {
            if (Text.decode(Files.readAllBytes(machine.store.resolve(path)))
                    .content()
                    .contains(MARK)) {
                paths.add(path);
            }
        }
        Collections.sort(paths);
        return paths;
    }
}
