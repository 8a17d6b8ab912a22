package dev.satchel.commands.memory;

import dev.satchel.command.Call;
import dev.satchel.command.Option;
import dev.satchel.command.Values;
import dev.satchel.commands.Fields;
import dev.satchel.internal.operations.MetadataEdit;
import dev.satchel.internal.operations.MetadataField;
import java.io.IOException;
import java.util.Optional;
import java.util.stream.Stream;

/** An option of {@code add} and {@code edit} for each {@link MetadataField}. */
final class MetadataOptions {
    private MetadataOptions() {}

    static Option[] all() {
        return Stream.of(MetadataField.values()).map(MetadataOptions::option).toArray(Option[]::new);
    }

    /** What they and {@code --project} say. */
    static MetadataEdit given(Call call) throws IOException {
        Optional<String> project = call.value(Fields.PROJECT);
        return MetadataEdit.of(
                project.isPresent() ? MetadataEdit.project(call.store(), project.get()) : null,
                field -> call.values(option(field)));
    }

    private static Option option(MetadataField field) {
        return new Option(
                field.option,
                field.valueName,
                field == MetadataField.SUPERSEDES ? Values.MEMORY : Values.TEXT,
                field.help + (field.isList ? "; may be repeated" : ""));
    }
}
