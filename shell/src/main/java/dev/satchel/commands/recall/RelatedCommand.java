package dev.satchel.commands.recall;

import dev.satchel.command.Action;
import dev.satchel.command.Call;
import dev.satchel.command.Spec;
import dev.satchel.command.Values;
import dev.satchel.console.Table;
import dev.satchel.edit.Backlinks;
import dev.satchel.edit.Lookup;
import dev.satchel.links.Link;
import dev.satchel.links.Links;
import dev.satchel.memory.Memory;
import dev.satchel.memory.MemoryFilter;
import dev.satchel.search.SearchHit;
import dev.satchel.store.Store;
import java.io.IOException;
import java.util.List;

/** {@code related}: a memory's neighbours, by link and by likeness. */
public final class RelatedCommand implements Action {
    private static final int MOST_SIMILAR = 5;

    @Override
    public Spec spec() {
        return new Spec("related", "Show what a memory links to, what links to it, and what is like it")
                .answers("`links`, `backlinks`, `related[]`")
                .takes("NAME", Values.MEMORY)
                .like("deploy");
    }

    @Override
    public void run(Call call) throws IOException {
        Store store = call.store();
        String path = Lookup.memory(store, call.argument(0));
        List<Link> found = Links.find(
                path, store.memories().read(path).map(Memory::content).orElse(""));
        List<String> links = (found.isEmpty()
                        ? List.<Memory>of()
                        : store.memories().list(MemoryFilter.ALL))
                .stream()
                        .filter(other -> found.stream().anyMatch(link -> link.leadsTo(other.path(), other.name())))
                        .map(Memory::path)
                        .toList();
        List<String> backlinks = Backlinks.to(store, path);
        List<SearchHit> similar = call.index().related(path, MOST_SIMILAR);
        Table table = new Table();
        links.forEach(other -> table.row("links to", other));
        backlinks.forEach(other -> table.row("linked from", other));
        similar.forEach(hit -> table.row("like", hit.path(), hit.description()));
        call.reply()
                .field("path", path)
                .field("links", links)
                .field("backlinks", backlinks)
                .field("related", similar.stream().map(SearchCommand::json).toList())
                .table(table);
        if (links.isEmpty() && backlinks.isEmpty() && similar.isEmpty()) {
            call.reply().say("Nothing is related to " + path + ".");
        }
    }
}
