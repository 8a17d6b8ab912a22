package dev.satchel.commands.memory;

import dev.satchel.command.Action;
import dev.satchel.command.Call;
import dev.satchel.command.Spec;
import dev.satchel.commands.Fields;
import dev.satchel.console.Table;
import dev.satchel.files.FileStat;
import dev.satchel.files.PathRules;
import dev.satchel.memory.Layout;
import dev.satchel.memory.Memories;
import dev.satchel.memory.Memory;
import dev.satchel.memory.MemoryFilter;
import dev.satchel.memory.Source;
import dev.satchel.memory.Tier;
import dev.satchel.store.Project;
import dev.satchel.text.Words;
import java.io.IOException;
import java.util.ArrayList;
import java.util.Collections;
import java.util.Comparator;
import java.util.List;

/** {@code list}: the memories, by tier and path. */
public final class ListCommand implements Action {
    @Override
    public Spec spec() {
        return new Spec("list", "List memories")
                .answers("`memories[]{path,name,tier,type,description,tags,project}`")
                .with(Fields.TIER, Fields.TYPE, Fields.TAG, Fields.PROJECT)
                .like("", "--tier core", "--type feedback --tag git");
    }

    @Override
    public void run(Call call) throws IOException {
        MemoryFilter filter = Fields.filter(call);
        List<Memory> memories = new ArrayList<>(call.store().memories().list(filter));
        if (!filter.project().isEmpty()) {
            memories.addAll(projectsOwn(call.store().memories(), filter));
        }
        Table table = new Table("Name", "Tier", "Type", "Description");
        for (Memory memory : call.reply().isJson() ? List.<Memory>of() : memories) {
            // The file's name, since that is unique and always works as NAME.
            String name = Layout.isMemory(memory.path())
                    ? PathRules.withoutMarkdownEnding(Tier.within(memory.path()))
                    : memory.path();
            table.row(name, memory.tier().label(), memory.type(), memory.summary());
        }
        call.list("memories", memories, Fields::json).table(table);
        if (memories.isEmpty()) {
            call.say(
                    filter.equals(MemoryFilter.ALL)
                            ? "No memories yet; `satchel add NAME` writes one."
                            : "No memory fits.");
        }
        List<String> unclear = memories.stream()
                .filter(memory -> memory.problem() != null)
                .map(Memory::path)
                .toList();
        if (!unclear.isEmpty()) {
            call.warn("Not read cleanly: " + Words.some(unclear, 3) + ". `satchel doctor` names the cause.");
        }
    }

    /** The memory under {@code repos/} of the project that the filter names, as search has it. */
    private static List<Memory> projectsOwn(Memories all, MemoryFilter filter) throws IOException {
        List<Memory> found = new ArrayList<>();
        MemoryFilter rest = new MemoryFilter(filter.tier(), filter.type(), filter.tags(), "");
        List<String> meant = Project.namesMeantBy(PathRules.fold(filter.project()));
        for (FileStat file : all.searchedFiles(Source.Kind.PROJECT.folder())) {
            if (!Collections.disjoint(
                    meant, Project.namesOf(PathRules.fold(Source.of(file.path()).name())))) {
                all.read(file).filter(rest::accepts).ifPresent(found::add);
            }
        }
        found.sort(Comparator.comparing(Memory::path));
        return found;
    }
}
