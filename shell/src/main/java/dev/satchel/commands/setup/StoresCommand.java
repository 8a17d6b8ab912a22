package dev.satchel.commands.setup;

import dev.satchel.base.Json;
import dev.satchel.command.Action;
import dev.satchel.command.Call;
import dev.satchel.command.Spec;
import dev.satchel.console.Table;
import dev.satchel.store.Store;
import dev.satchel.store.Stores;
import java.io.IOException;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.Optional;

/** {@code stores}: the stores on this device, and which one applies here. */
public final class StoresCommand implements Action {
    @Override
    public Spec spec() {
        return new Spec("stores", "List this device's stores, and mark the one in use here")
                .answers("`stores[]{name,root,scopes,current}`")
                .like("");
    }

    @Override
    public void run(Call call) throws IOException {
        Optional<Stores.Choice> choice = call.stores().choose(call.storeOption());
        Table table = new Table("Store", "Folder", "Used for");
        List<Map<String, Object>> json = new ArrayList<>();
        for (Stores.Entry entry : call.stores().all()) {
            boolean current = choice.filter(chosen -> chosen.entry().root().equals(entry.root()))
                    .isPresent();
            table.row(
                    (current ? "* " : "  ") + entry.name(),
                    entry.root() + (Store.existsAt(entry.root()) ? "" : " (missing)"),
                    String.join(", ", entry.scopes()));
            json.add(Json.object(
                    "name", entry.name(), "root", entry.root(), "scopes", entry.scopes(), "current", current));
        }
        call.field("stores", json).table(table);
        choice.ifPresent(chosen -> call.say("In use here: " + chosen.entry().name() + " (" + chosen.reason() + ")."));
        if (json.isEmpty()) {
            call.say("No store is set up here yet; `satchel init` makes one.");
        }
    }
}
