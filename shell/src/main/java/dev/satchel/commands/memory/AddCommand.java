package dev.satchel.commands.memory;

import dev.satchel.base.SatchelException;
import dev.satchel.command.Action;
import dev.satchel.command.Call;
import dev.satchel.command.Failures;
import dev.satchel.command.Option;
import dev.satchel.command.Spec;
import dev.satchel.command.Values;
import dev.satchel.commands.Daemon;
import dev.satchel.commands.Fields;
import dev.satchel.commands.UserEditor;
import dev.satchel.console.Style;
import dev.satchel.edit.NewMemory;
import dev.satchel.files.PathRules;
import dev.satchel.internal.handlers.Calls;
import dev.satchel.internal.handlers.MemoryHandler;
import dev.satchel.internal.operations.MemoryWriter;
import dev.satchel.internal.operations.MetadataEdit;
import dev.satchel.memory.Layout;
import dev.satchel.text.Text;
import java.io.IOException;
import java.io.InputStream;
import java.time.Duration;
import java.util.concurrent.ExecutionException;

/** {@code add}: writes a new memory. */
public final class AddCommand implements Action {
    private static final Option TEXT =
            Option.text("text", "TEXT", "The body; without it, standard input or your editor");
    private static final Duration SILENT_WAIT = Duration.ofSeconds(1);

    @Override
    public Spec spec() {
        return new Spec("add", "Remember something new")
                .answers("`path`, `project`, `similar`, `contradicts`")
                .takes("NAME", Values.TEXT)
                .with(Fields.TIER, Fields.TYPE, Fields.DESCRIPTION, Fields.TAG, Fields.PROJECT)
                .with(MetadataOptions.all())
                .with(TEXT, Option.DRY_RUN)
                .explained(
                        "It is a domain memory that holds everywhere, unless you say otherwise or it replaces one of core or of a project. A name that its project has is refused.")
                .like(
                        "style --tier core --type user --text 'I prefer small commits.'",
                        "deploy --project . --description 'How we release' --tag ops",
                        "db-port --supersedes db --text 'Staging is on port 6432.'");
    }

    @Override
    public void run(Call call) throws IOException {
        NewMemory memory = new NewMemory(
                call.argument(0),
                Fields.tier(call),
                call.value(Fields.TYPE).orElse(""),
                call.value(Fields.DESCRIPTION).orElse(""),
                call.values(Fields.TAG),
                "",
                "");
        MetadataEdit fields = MetadataOptions.given(call);
        // A bad name is refused before the user has written anything.
        String path = new MemoryWriter(Calls.context(call), "").pathFor(memory, fields);
        if (call.has(TEXT)) {
            MemoryHandler.add(call, memory.withBody(call.value(TEXT).orElseThrow()), fields, true);
        } else if (call.pipedInput().isPresent()) {
            byte[] piped = read(call, call.pipedInput().get());
            MemoryHandler.add(call, memory.withBody(decode(call, piped)), fields, false);
        } else if (call.canAsk()) {
            UserEditor.edit(
                    call,
                    PathRules.fileName(path),
                    new byte[0],
                    saved -> MemoryHandler.add(call, memory.withBody(decode(call, saved)), fields, false));
        } else {
            MemoryHandler.add(call, memory, fields, false);
        }
    }

    /** A script or an agent may leave standard input open by mistake, and would then wait without knowing why. */
    private static byte[] read(Call call, InputStream input) throws IOException {
        Daemon<byte[]> reading = Daemon.start(() -> input.readNBytes((int) Layout.MAX_FILE_BYTES + 1));
        if (!reading.finishes(SILENT_WAIT)) {
            call.remark(
                    "Waiting for the text on standard input. End it with Ctrl-D, or give it with --text instead.",
                    Style.FAINT);
        }
        try {
            return reading.result();
        } catch (ExecutionException e) {
            throw Failures.explain(e, call.environment());
        }
    }

    private static String decode(Call call, byte[] bytes) {
        if (bytes.length > Layout.MAX_FILE_BYTES) {
            throw Layout.tooLarge();
        } else if (Text.isBinary(bytes)) {
            throw SatchelException.failed("The input is not text.", "A memory is markdown; convert it first.");
        }
        Text text = Text.decode(bytes);
        if (text.doubtful()) {
            call.warn("The encoding of the input is in doubt; it was read as " + text.charset() + ".");
        }
        return text.normalized();
    }
}
