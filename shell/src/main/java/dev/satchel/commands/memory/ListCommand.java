package dev.satchel.commands.memory;

import dev.satchel.command.Action;
import dev.satchel.command.Call;
import dev.satchel.command.Spec;
import dev.satchel.commands.Fields;
import dev.satchel.console.Table;
import dev.satchel.files.PathRules;
import dev.satchel.memory.Memory;
import dev.satchel.memory.MemoryFilter;
import dev.satchel.memory.Tier;
import dev.satchel.text.Words;
import java.io.IOException;
import java.util.List;

/** {@code list}: the memories, by tier and path. */
public final class ListCommand implements Action {
    @Override
    public Spec spec() {
        return new Spec("list", "List memories")
                .with(Fields.TIER, Fields.TYPE, Fields.TAG, Fields.PROJECT)
                .like("", "--tier core", "--type feedback --tag git");
    }

    @Override
    public void run(Call call) throws IOException {
        MemoryFilter filter = Fields.filter(call);
        List<Memory> memories = call.store().memories().list(filter);
        Table table = new Table("Name", "Tier", "Type", "Description");
        for (Memory memory : call.reply().isJson() ? List.<Memory>of() : memories) {
            // The file's name, since that is unique and always works as NAME.
            String name = PathRules.withoutMarkdownEnding(Tier.within(memory.path()));
            table.row(name, memory.tier().label(), memory.type(), memory.summary());
        }
        call.reply()
                .field("memories", memories.stream().map(Fields::json).toList())
                .table(table);
        if (memories.isEmpty()) {
            call.reply()
                    .say(
                            filter.equals(MemoryFilter.ALL)
                                    ? "No memories yet; `satchel add NAME` writes one."
                                    : "No memory fits.");
        }
        List<String> unclear = memories.stream()
                .filter(memory -> memory.problem() != null)
                .map(Memory::path)
                .toList();
        if (!unclear.isEmpty()) {
            call.reply().warn("Not read cleanly: " + Words.some(unclear, 3) + ". `satchel doctor` names the cause.");
        }
    }
}
