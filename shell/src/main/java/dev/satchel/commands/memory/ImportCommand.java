package dev.satchel.commands.memory;

import dev.satchel.base.Json;
import dev.satchel.briefing.CoreBudget;
import dev.satchel.command.Action;
import dev.satchel.command.Call;
import dev.satchel.command.Option;
import dev.satchel.command.Spec;
import dev.satchel.command.Values;
import dev.satchel.commands.Fields;
import dev.satchel.commands.Plans;
import dev.satchel.edit.FolderImport;
import dev.satchel.memory.Layout;
import dev.satchel.memory.Tier;
import dev.satchel.plan.Plan;
import dev.satchel.text.Words;
import java.io.IOException;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.TreeMap;

/** {@code import}: copies markdown into the store. */
public final class ImportCommand implements Action {
    @Override
    public Spec spec() {
        return new Spec("import", "Copy a folder of markdown, or one file, into the store")
                .takes("PATH", Values.FILE)
                .with(Fields.TIER, Option.DRY_RUN)
                .explained("Files are copied byte for byte, and nothing is overwritten. A second run adds nothing.")
                .like("~/.claude/projects/my-app/memory", "~/notes --tier archive");
    }

    @Override
    public void run(Call call) throws IOException {
        Path source = call.environment().path(call.argument(0));
        Tier tier = Fields.tier(call);
        FolderImport importer = new FolderImport(call.store(), tier, call.progress());
        Map<String, String> skipped = new TreeMap<>();
        Plan plan = Plans.apply(call, () -> {
            FolderImport.Result result = importer.plan(source);
            skipped.putAll(result.skipped());
            return result.plan();
        });
        long imported = plan.changes().stream()
                .filter(change -> Layout.isMemory(change.path()))
                .count();
        call.reply()
                .field("imported", imported)
                .field("skipped", skipped.size())
                .field(
                        "skippedFiles",
                        skipped.entrySet().stream()
                                .map(e -> Json.object("path", e.getKey(), "reason", e.getValue()))
                                .toList());
        call.done("Imported " + Words.count(imported, "memory") + ", skipped " + skipped.size() + ".");
        Map<String, List<String>> byReason = new TreeMap<>();
        skipped.forEach((path, reason) ->
                byReason.computeIfAbsent(reason, key -> new ArrayList<>()).add(path));
        byReason.forEach((reason, paths) -> call.reply().say("Skipped " + Words.some(paths, 3) + ": " + reason + "."));
        if (!call.isDryRun() && plan.paths().stream().anyMatch(Tier.CORE::holds)) {
            CoreBudget.problem(call.store()).ifPresent(call.reply()::warn);
        }
    }
}
