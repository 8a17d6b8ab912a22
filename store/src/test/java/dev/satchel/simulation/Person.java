package dev.satchel.simulation;

import static java.nio.charset.StandardCharsets.UTF_8;

import dev.satchel.edit.Moves;
import dev.satchel.edit.OpenConflicts;
import dev.satchel.files.FileStat;
import dev.satchel.files.PathRules;
import dev.satchel.memory.Tier;
import dev.satchel.merge.Conflicts;
import dev.satchel.plan.Plan;
import dev.satchel.plan.Transaction;
import dev.satchel.testing.Device;
import java.io.IOException;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.Random;
import java.util.TreeMap;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import java.util.stream.Stream;

/** Changes memories at random, by hand and by command, and tells the model what was meant. */
final class Person {
    private final Model model;
    private final Random random;
    private int names;

    Person(Model model, Random random) {
        this.model = model;
        this.random = random;
    }

    /** A memory keeps the start of its file name through every rename. */
    static String memoryAt(String path) {
        return PathRules.stem(path).split("[-.]", 2)[0];
    }

    static Map<String, String> memories(Device device) throws IOException {
        Map<String, String> texts = new TreeMap<>();
        for (FileStat file : device.with(store -> store.memories().files())) {
            texts.put(file.path(), device.read(file.path()));
        }
        return texts;
    }

    void add(Device device) throws IOException {
        String memory = "m" + names++;
        StringBuilder text = new StringBuilder("---\nname: %s\ndescription: %s\ntags: [%s]\n---\n# %s\n\n%s.\n\n"
                .formatted(memory, words(memory, 4), words(memory, 1), words(memory, 2), words(memory, 12)));
        for (int i = 0; i < 5; i++) {
            text.append("- ").append(words(memory, 5)).append('\n');
        }
        device.write(anyTier().folder() + "/" + memory + ".md", text.toString());
        model.changed(device.name(), memory, "", text.toString());
    }

    /** Edits by hand. In a file with a conflict, only appends. */
    void edit(Device device) throws IOException {
        String path = anyMemory(device);
        String memory = memoryAt(path);
        String before = device.read(path);
        List<String> lines = new ArrayList<>(before.lines().toList());
        List<Integer> items = IntStream.range(0, lines.size())
                .filter(i -> lines.get(i).startsWith("- "))
                .boxed()
                .toList();
        int kind = hasConflict(before) || items.isEmpty() ? 0 : random.nextInt(10);
        if (kind < 2) {
            lines.add("- " + words(memory, 5));
        } else if (kind < 4) {
            lines.add(pick(items), "- " + words(memory, 5));
        } else if (kind < 7) {
            lines.remove((int) pick(items));
        }
        String after = String.join("\n", lines) + "\n";
        if (kind >= 7) {
            after = after.replaceFirst(pick(model.words(after)), words(memory, 1));
        }
        device.write(path, after);
        model.changed(device.name(), memory, before, after);
    }

    void move(Device device) throws IOException {
        boolean byHand = random.nextInt(3) == 0;
        finishInterruptedWrite(device);
        String path = anyMemory(device);
        String text = device.read(path);
        Tier tier = anyTier();
        if (Tier.of(path) == tier) {
            String name = memoryAt(path) + "-" + names++;
            device.apply(store -> Moves.rename(store, path, name));
        } else if (byHand) {
            device.move(path, Moves.inTier(path, tier));
        } else {
            device.apply(store -> Moves.toTier(store, path, tier));
        }
        model.changed(device.name(), memoryAt(path), text, text);
    }

    void delete(Device device) throws IOException {
        boolean byHand = random.nextBoolean();
        if (!byHand) {
            finishInterruptedWrite(device);
        }
        String path = anyMemory(device);
        model.deleted(device.name(), memoryAt(path), device.read(path));
        if (byHand) {
            device.delete(path);
        } else {
            device.apply(store -> Moves.forget(store, path));
        }
    }

    /** Settles every conflict on the device by keeping both versions. */
    void resolve(Device device) throws IOException {
        finishInterruptedWrite(device);
        for (Map.Entry<String, String> file : memories(device).entrySet()) {
            String path = file.getKey();
            if (hasConflict(file.getValue())) {
                device.apply(store -> OpenConflicts.resolve(store, path, conflict -> {
                    model.chosen(Conflicts.both(conflict));
                    return Conflicts.both(conflict);
                }));
                model.changed(device.name(), memoryAt(path), "", "");
            }
        }
    }

    /** Any command does this before it looks at the files. */
    private static void finishInterruptedWrite(Device device) throws IOException {
        if (device.with(Transaction::isPending)) {
            device.apply(store -> Plan.of("nothing"));
        }
    }

    private static boolean hasConflict(String text) {
        return !Conflicts.find(text.getBytes(UTF_8)).isEmpty();
    }

    private String anyMemory(Device device) throws IOException {
        return pick(device.with(store -> store.memories().files()).stream()
                .map(FileStat::path)
                .sorted()
                .toList());
    }

    private Tier anyTier() {
        return pick(List.of(Tier.values()));
    }

    private String words(String memory, int count) {
        return Stream.generate(() -> model.newWord(memory, random)).limit(count).collect(Collectors.joining(" "));
    }

    private <T> T pick(List<T> options) {
        return options.get(random.nextInt(options.size()));
    }
}
