package dev.satchel.commands.memory;

import dev.satchel.base.SatchelException;
import dev.satchel.command.Action;
import dev.satchel.command.Call;
import dev.satchel.command.Option;
import dev.satchel.command.Spec;
import dev.satchel.command.Values;
import dev.satchel.commands.Fields;
import dev.satchel.console.Console;
import dev.satchel.console.MarkdownView;
import dev.satchel.console.Style;
import dev.satchel.edit.Lookup;
import dev.satchel.files.PathRules;
import dev.satchel.gate.NeverSynced;
import dev.satchel.internal.recall.Labels;
import dev.satchel.internal.recall.MemoryLabel;
import dev.satchel.memory.Memory;
import dev.satchel.memory.Source;
import dev.satchel.store.Store;
import dev.satchel.usage.Usage;
import java.io.IOException;
import java.util.stream.Collectors;
import java.util.stream.Stream;

/** {@code show}: prints a memory, rendered on a terminal and as markdown in a pipe. */
public final class ShowCommand implements Action {
    private static final Option RAW = Option.flag("raw", "Print the markdown itself, as a pipe gets it");

    @Override
    public Spec spec() {
        return new Spec("show", "Print a memory")
                .answers("as `list`, with `body`, `content`")
                .takes("NAME", Values.MEMORY)
                .with(RAW)
                .explained("Secrets are masked; the file itself has them. It counts as a read.")
                .like("deploy", "notes/shared.md");
    }

    @Override
    public void run(Call call) throws IOException {
        Store store = call.store();
        String path = Lookup.path(store, call.argument(0));
        if (NeverSynced.byName(path)) {
            throw SatchelException.failed(path + " may hold credentials, so it is not shown.", "Open the file itself.");
        }
        Memory memory = store.memories()
                .read(path)
                .orElseThrow(() ->
                        SatchelException.failed(path + " has just gone.", "`satchel log` shows what became of it."));
        if (memory.isLocked()) {
            throw SatchelException.failed(
                    path + " is encrypted, and this device has no key.", "Run `satchel key import FILE`.");
        } else if (memory.problem() != null) {
            call.warn(path + ": " + memory.problem());
        }
        Source source = Source.of(path);
        if (!source.caution().isEmpty()) {
            call.remark("This was " + source.caution() + ".", Style.FAINT);
        }
        MemoryLabel label = Labels.ofOne(store, memory);
        if (label.state().isOutdated() || !label.goneFiles().isEmpty()) {
            call.warn(path + ": " + label.words() + ".");
        }
        call.reply().fields(Fields.json(memory, label));
        call.field("body", memory.body()).field("content", memory.content());
        if (call.has(RAW)
                || call.reply().isJson()
                || !call.console().screen().output()
                || !PathRules.isMarkdown(path)) {
            String content = memory.content();
            call.say(content.endsWith("\n") ? content.substring(0, content.length() - 1) : content);
        } else {
            render(call, memory, label);
        }
        if (Source.isMemory(path)) {
            Usage.record(store, path);
        }
    }

    private static void render(Call call, Memory memory, MemoryLabel label) {
        String facts = Stream.concat(
                        Stream.of(memory.path(), memory.type(), label.wordsWithProject()),
                        memory.tags().stream().map(tag -> "#" + tag))
                .filter(fact -> !fact.isEmpty())
                .collect(Collectors.joining(" · "));
        Console console = call.console();
        call.reply().say(console.text(memory.name(), Style.NAME), console.text("  " + facts, Style.FAINT));
        if (!memory.description().isEmpty()) {
            call.say(memory.description());
        }
        call.say("");
        MarkdownView.print(call.console(), memory.body());
    }
}
