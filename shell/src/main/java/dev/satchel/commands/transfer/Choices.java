package dev.satchel.commands.transfer;

import dev.satchel.base.SatchelException;
import dev.satchel.command.Call;
import dev.satchel.command.Option;
import dev.satchel.command.Values;
import dev.satchel.transfer.Selection;
import java.io.IOException;
import java.util.List;
import java.util.Optional;
import java.util.stream.Stream;

/** The options that these commands share. */
final class Choices {
    static final Option ONLY = Option.text("only", "PATH", "Only this folder, tier or memory; may be repeated");
    static final Option OUTPUT = new Option("output", "FILE", Values.FILE, "Write to this file");

    private Choices() {}

    /** What {@code --only} names, or else {@code otherwise}. */
    static Selection selection(Call call, Selection otherwise) throws IOException {
        return call.has(ONLY) ? Selection.of(call.store(), words(call.values(ONLY))) : otherwise;
    }

    static List<String> words(List<String> values) {
        return values.stream().flatMap(value -> Stream.of(value.split(",", -1))).toList();
    }

    /** The file that the argument or {@code --output} names. */
    static Optional<String> output(Call call) {
        if (call.has(OUTPUT) && !call.arguments().isEmpty()) {
            throw SatchelException.usage("FILE and --output both name the file.", "Give only one of them.");
        }
        return call.optionalArgument(0).or(() -> call.value(OUTPUT));
    }
}
