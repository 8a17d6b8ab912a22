package dev.satchel.commands.memory;

import dev.satchel.command.Action;
import dev.satchel.command.Call;
import dev.satchel.command.Spec;
import dev.satchel.commands.Fields;
import dev.satchel.console.Table;
import dev.satchel.files.FileStat;
import dev.satchel.files.PathRules;
import dev.satchel.internal.operations.Search;
import dev.satchel.internal.recall.Labels;
import dev.satchel.internal.scope.MemoryScope;
import dev.satchel.internal.scope.MetadataCache;
import dev.satchel.internal.scope.ProjectName;
import dev.satchel.links.IndexFile;
import dev.satchel.memory.Layout;
import dev.satchel.memory.Memory;
import dev.satchel.memory.MemoryFilter;
import dev.satchel.memory.Source;
import dev.satchel.memory.Tier;
import dev.satchel.store.Store;
import dev.satchel.text.Words;
import java.io.IOException;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;

/** {@code list}: the memories, by tier and path. */
public final class ListCommand implements Action {
    @Override
    public Spec spec() {
        return new Spec("list", "List memories")
                .answers(
                        "`memories[]{path,name,tier,type,description,tags,project,state,modified,source,supersedes,expires,paths}`")
                .with(Fields.TIER, Fields.TYPE, Fields.TAG, Fields.PROJECT)
                .explained("It lists yours of every project, and your teams' for this project.")
                .like("", "--tier core", "--type feedback --tag git");
    }

    @Override
    public void run(Call call) throws IOException {
        MemoryFilter filter = Fields.filter(call);
        Store store = call.store();
        MemoryScope scope = MemoryScope.of(store, MetadataCache.all(store), Fields.place(call));
        List<FileStat> files = store.memories().filesWithProjects();
        store.memories().searchedFiles(Source.Kind.TEAM.folder()).stream()
                .filter(file -> scope.holdsHere(file.path()) && store.isDelivered(file.path()))
                .forEach(files::add);
        ProjectName wanted = ProjectName.parse(Search.resolved(store, filter).project());
        files.removeIf(file -> !wanted.isEverywhere()
                && !wanted.isSameAs(scope.project(file.path()))
                && !(scope.isOfThisProject(file.path()) && !Layout.isMemory(file.path())));
        List<Memory> memories =
                store.memories().list(files, new MemoryFilter(filter.tier(), filter.type(), filter.tags(), ""));
        memories.removeIf(memory -> Source.isProjectIndex(memory.path())
                && IndexFile.prose(memory.body().lines().toList()).isEmpty());
        if (call.reply().isJson()) {
            Labels labels = new Labels(store, scope);
            List<Map<String, Object>> json = new ArrayList<>();
            for (Memory memory : memories) {
                json.add(Fields.json(memory, labels.of(memory.path(), List.of())));
            }
            call.field("memories", json);
        } else {
            call.reply().table(table(memories, scope));
        }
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

    /** It has a column for the project only if some memory has one. */
    private static Table table(List<Memory> memories, MemoryScope scope) {
        boolean projects = memories.stream()
                .anyMatch(memory -> !scope.project(memory.path()).isEverywhere());
        Table table = projects
                ? new Table("Name", "Project", "Tier", "Type", "Description")
                : new Table("Name", "Tier", "Type", "Description");
        for (Memory memory : memories) {
            String path = memory.path();
            // The file's name, since that works as NAME.
            String name = PathRules.withoutMarkdownEnding(
                    Source.isMemory(path) && !Source.isProjectIndex(path) ? Tier.within(path) : path);
            String tier = Source.isMemory(path) ? memory.tier().label() : "team";
            String about =
                    (scope.state(path).isOutdated() ? "[" + scope.state(path).label() + "] " : "") + memory.summary();
            if (projects) {
                table.row(name, scope.project(path).label(), tier, memory.type(), about);
            } else {
                table.row(name, tier, memory.type(), about);
            }
        }
        return table;
    }
}
