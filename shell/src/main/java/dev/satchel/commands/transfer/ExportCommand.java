package dev.satchel.commands.transfer;

import static java.nio.charset.StandardCharsets.UTF_8;

import dev.satchel.base.SatchelException;
import dev.satchel.command.Action;
import dev.satchel.command.Call;
import dev.satchel.command.Option;
import dev.satchel.command.Spec;
import dev.satchel.command.Values;
import dev.satchel.commands.Fields;
import dev.satchel.commands.Holds;
import dev.satchel.commands.Plans;
import dev.satchel.commands.Skips;
import dev.satchel.console.Console;
import dev.satchel.console.Style;
import dev.satchel.store.Store;
import dev.satchel.text.Words;
import dev.satchel.transfer.Export;
import dev.satchel.transfer.OutputFile;
import dev.satchel.transfer.Selection;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Optional;

/** {@code export}: the store's content as JSON, through the gate. */
public final class ExportCommand implements Action {
    private static final Option DECRYPT = Option.flag("decrypt", "Also export encrypted folders, in clear");

    @Override
    public Spec spec() {
        return new Spec("export", "Write the store's content as JSON")
                .answers("`memories[]`, `files[]`; with FILE, `file`, `exported`")
                .mayTake("FILE", Values.FILE)
                .with(Choices.OUTPUT, Choices.ONLY, Fields.TIER, Fields.TYPE, Fields.TAG, Fields.PROJECT)
                .with(DECRYPT, Option.DRY_RUN)
                .explained("Without FILE it goes to standard output. A file with a secret is held back. `import` reads"
                        + " the result.")
                .like("~/memory.json", "--project my-app");
    }

    @Override
    public void run(Call call) throws IOException {
        Optional<Path> file =
                Choices.output(call).filter(typed -> !typed.equals("-")).map(call.environment()::path);
        Store store = call.store();
        Export.Options options = new Export.Options(
                Choices.selection(call, Selection.ALL_CONTENT), Fields.filter(call), call.has(DECRYPT), file.isEmpty());
        Export.Result result;
        if (file.isEmpty()) {
            result = Export.write(
                    store, options, json -> call.reply().verbatim(Console.harmless(json)), call.progress());
            Skips.sentences(result.skipped()).forEach(sentence -> call.remark(sentence, Style.PLAIN));
        } else {
            result = toFile(call, options, file.get());
            Skips.report(call, result.skipped());
        }
        Holds.report(call, result.holds());
    }

    private static Export.Result toFile(Call call, Export.Options options, Path file) throws IOException {
        Store store = call.store();
        if (Files.isRegularFile(file)
                && Files.size(file) > 0
                && !Export.isExport(file)
                && !Plans.agreed(call, "Replace " + file + "?")) {
            throw SatchelException.failed(
                    file + " exists, and is no earlier export.", "Name another file, or add `--yes` to replace it.");
        }
        Export.Result result = call.isDryRun()
                ? Export.write(store, options, json -> {}, call.progress())
                : OutputFile.write(
                        store,
                        file,
                        out -> Export.write(store, options, json -> out.write(json.getBytes(UTF_8)), call.progress()));
        String what = Words.count(result.memories(), "memory") + " and " + Words.count(result.files(), "other file")
                + " to " + file;
        call.field("file", file).field("exported", result.memories() + result.files());
        if (!Plans.onlyShows(call, "export " + what)) {
            call.done("Exported " + what + ".");
        }
        return result;
    }
}
