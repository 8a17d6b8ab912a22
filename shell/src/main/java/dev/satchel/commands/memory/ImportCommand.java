package dev.satchel.commands.memory;

import static java.util.Objects.requireNonNull;

import dev.satchel.base.Progress;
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
import dev.satchel.internal.scope.Metadata;
import dev.satchel.internal.scope.ProjectName;
import dev.satchel.memory.Layout;
import dev.satchel.memory.Memory;
import dev.satchel.memory.Source;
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
    private static final Option PROJECT =
            Option.text("project", "NAME", "The memories' project, if PATH does not show it; \"\" for none");
    private static final Option SENSITIVE =
            Option.flag("sensitive", "Also take claude-mem's sensitive types, private text and prompts");

    @Override
    public Spec spec() {
        return new Spec("import", "Bring markdown, or another tool's memory, into the store")
                .answers("`format`, `project`, `imported`, `skipped`, `skippedFiles[]`")
                .takes("PATH", Values.FILE)
                .with(Fields.TIER, PROJECT, FORMAT, SENSITIVE, Option.DRY_RUN)
                .explained("It recognises "
                        + Stream.of(Format.values()).map(Format::label).collect(Collectors.joining(", "))
                        + ". PATH is never changed, nothing is overwritten, and a second run adds nothing.")
                .like("~/.claude", "~/.claude-mem", "~/notes --tier archive");
    }

    @Override
    public void run(Call call) throws IOException {
        Path source = call.environment().path(call.argument(0));
        Import.Options options = new Import.Options(
                call.value(FORMAT).map(Format::parse).orElse(null),
                Fields.tier(call),
                call.has(SENSITIVE),
                call.value(PROJECT).orElse(null));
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
        sayProject(call, result);
        Map<String, String> skipped = new TreeMap<>(result.skipped());
        if (result.conversations() != null) {
            takeIn(call, result.conversations(), skipped);
        }
        Skips.report(call, skipped);
        hintAtEarlierImport(call, result);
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

    private static void sayProject(Call call, Import.Result result) throws IOException {
        String project = result.project();
        call.field("project", project);
        List<String> memories =
                result.imported().stream().filter(Source::isMemory).toList();
        if (project.isEmpty()) {
            if (!memories.isEmpty() && result.format() == Format.MARKDOWN && !call.has(PROJECT)) {
                call.say("Those that name no project hold everywhere; --project NAME would give them one.");
            }
            return;
        }
        ProjectName name = ProjectName.parse(project);
        long others = result.plan().changes().stream()
                .filter(change -> Source.isMemory(change.path()))
                .filter(change -> !Metadata.of(Memory.parse(change.path(), requireNonNull(change.after())))
                        .project()
                        .name()
                        .equals(name.name()))
                .count();
        if (others < memories.size()) {
            call.say("Their project is " + project
                    + (call.has(PROJECT)
                            ? "."
                            : ", going by where they were; --project NAME would give them another."));
        }
        if (others > 0) {
            call.warn(Words.count(others, "memory") + " kept the project that the source gives.");
        }
    }

    private static void hintAtEarlierImport(Call call, Import.Result result) throws IOException {
        boolean repeated = result.skipped().values().stream()
                .anyMatch(reason -> reason.startsWith("imported before") || reason.startsWith("already"));
        if (!repeated || (result.project().isEmpty() && result.format() != Format.CLAUDE_CODE)) {
            return;
        }
        if (!Import.lostProjects(call.store(), Progress.NONE).isEmpty()) {
            call.hint(
                    "An earlier import left memories without their project. `satchel tidy --only project` proposes it.");
        } else if (call.has(PROJECT)) {
            call.hint(
                    "What was here already stays as it is. `satchel edit NAME --project` changes a memory's project.");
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
