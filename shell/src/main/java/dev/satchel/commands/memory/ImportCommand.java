package dev.satchel.commands.memory;

import static java.util.Objects.requireNonNull;

import dev.satchel.briefing.CoreBudget;
import dev.satchel.command.Action;
import dev.satchel.command.Call;
import dev.satchel.command.Option;
import dev.satchel.command.Spec;
import dev.satchel.command.Values;
import dev.satchel.commands.Fields;
import dev.satchel.commands.Plans;
import dev.satchel.commands.Skips;
import dev.satchel.conversations.Conversations;
import dev.satchel.files.PathRules;
import dev.satchel.importing.Format;
import dev.satchel.importing.Import;
import dev.satchel.memory.Layout;
import dev.satchel.memory.Tier;
import dev.satchel.text.Words;
import java.io.IOException;
import java.nio.file.Path;
import java.util.List;
import java.util.Map;
import java.util.TreeMap;
import java.util.concurrent.atomic.AtomicReference;
import java.util.stream.Collectors;
import java.util.stream.Stream;

/** {@code import}: brings markdown, or another tool's data, into the store. */
public final class ImportCommand implements Action {
    private static final Option FORMAT =
            Option.text("format", "NAME", "Read PATH as this, such as markdown, whatever it looks like");
    private static final Option SENSITIVE =
            Option.flag("sensitive", "Also take claude-mem's sensitive types, private text and prompts");

    @Override
    public Spec spec() {
        return new Spec("import", "Bring markdown, or another tool's memory, into the store")
                .answers("`format`, `imported`, `skipped`, `skippedFiles[]`")
                .takes("PATH", Values.FILE)
                .with(Fields.TIER, FORMAT, SENSITIVE, Option.DRY_RUN)
                .explained("It recognises "
                        + Stream.of(Format.values()).map(Format::label).collect(Collectors.joining(", "))
                        + ". PATH is never changed, nothing is overwritten, and a second run adds nothing.")
                .like("~/.claude", "~/.claude-mem", "~/notes --tier archive");
    }

    @Override
    public void run(Call call) throws IOException {
        Path source = call.environment().path(call.argument(0));
        Import.Options options = new Import.Options(
                call.value(FORMAT).map(Format::parse).orElse(null), Fields.tier(call), call.has(SENSITIVE));
        Import importer = new Import(call.store(), options, call.progress());
        AtomicReference<Import.Result> planned = new AtomicReference<>();
        Plans.apply(call, () -> {
            Import.Result result = importer.plan(source);
            planned.set(result);
            return result.plan();
        });
        Import.Result result = requireNonNull(planned.get());
        List<String> imported = result.imported();
        call.field("format", result.format().label()).field("imported", imported.size());
        call.done("Imported "
                + Words.count(imported.size(), imported.stream().allMatch(Layout::isMemory) ? "memory" : "file")
                + (result.format() == Format.MARKDOWN
                        ? ""
                        : " from " + result.format().label())
                + ", skipped " + result.skipped().size() + ".");
        if (result.format() != Format.MARKDOWN && !imported.isEmpty()) {
            List<String> places =
                    imported.stream().map(ImportCommand::place).distinct().toList();
            call.done("They are in " + Words.some(places, 6) + ".");
        }
        Map<String, String> skipped = new TreeMap<>(result.skipped());
        if (result.conversations() != null) {
            takeIn(call, result.conversations(), skipped);
        }
        Skips.report(call, skipped);
        if (call.isDryRun()) {
            return;
        }
        Plans.reportConflicts(call, result.conflicts());
        if (imported.stream().anyMatch(path -> path.matches("toolkit/.*|repos/[^/]+/files/.*"))) {
            call.hint("`satchel link` gives these files to your agents; what runs code waits for `satchel apply`.");
        }
        if (imported.stream().anyMatch(Tier.CORE::holds)) {
            CoreBudget.problem(call.store()).ifPresent(call::warn);
        }
    }

    private static void takeIn(Call call, Path folder, Map<String, String> skipped) throws IOException {
        if (call.isDryRun()) {
            call.say("Would also take in what is new in "
                    + Words.count(Conversations.countIn(folder), "conversation file") + ".");
            return;
        }
        try (Conversations conversations = Conversations.open(call.store(), call.progress())) {
            Conversations.TakenIn taken = conversations.takeIn(folder);
            skipped.putAll(taken.skipped());
            call.field("conversations", taken.imported())
                    .say("Took in " + Words.count(taken.imported(), "conversation file") + ", for the next sync.");
        }
    }

    /** The first two folders of a path. */
    private static String place(String path) {
        return Stream.of(PathRules.parent(path).split("/", -1)).limit(2).collect(Collectors.joining("/", "", "/"));
    }
}
