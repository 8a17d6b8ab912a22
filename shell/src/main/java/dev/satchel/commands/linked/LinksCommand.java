package dev.satchel.commands.linked;

import dev.satchel.agents.Agent;
import dev.satchel.base.Json;
import dev.satchel.command.Action;
import dev.satchel.command.Call;
import dev.satchel.command.Spec;
import dev.satchel.console.Table;
import dev.satchel.conversations.Conversations;
import dev.satchel.linked.Carried;
import dev.satchel.linked.Carrier;
import dev.satchel.linked.Link;
import dev.satchel.linked.LinkList;
import dev.satchel.toolkit.Scope;
import java.io.IOException;
import java.nio.file.Files;
import java.util.ArrayList;
import java.util.List;
import java.util.Locale;
import java.util.Map;

/** {@code links}: this device's links, and how far each is from the store. */
public final class LinksCommand implements Action {
    @Override
    public Spec spec() {
        return new Spec("links", "List this device's links")
                .answers("`links[]{name,kind,folder,path,missing,differing,waiting}`")
                .like("");
    }

    @Override
    public void run(Call call) throws IOException {
        List<Link> links = new LinkList(call.store()).all();
        Carried drift = Carrier.drift(call.store(), links, call.progress());
        Table table = new Table("Link", "Kind", "State", "In the store", "On this device");
        List<Map<String, Object>> rows = new ArrayList<>();
        for (Link link : links) {
            long differing = drift.left().stream()
                    .filter(difference -> difference.link().equals(link))
                    .count();
            long waiting = drift.waiting().stream()
                    .filter(difference -> difference.link().equals(link))
                    .count();
            boolean missing = !Files.isDirectory(link.path());
            Map<String, Object> row = json(link);
            row.putAll(Json.object("missing", missing, "differing", differing, "waiting", waiting));
            rows.add(row);
            table.row(
                    link.name(),
                    link.source().map(from -> "from " + from.id()).orElse(Json.asString(row.get("kind"))),
                    waiting > 0
                            ? waiting + " waiting"
                            : differing > 0 ? differing + " to carry" : missing ? "missing" : "level",
                    link.folder(),
                    link.path().toString());
        }
        call.reply().field("links", rows).field("problems", drift.problems());
        drift.problems().forEach(call.reply()::warn);
        boolean conversations = Conversations.isLinked(call.store());
        call.reply().field("conversations", conversations);
        if (links.isEmpty() && !conversations) {
            call.reply()
                    .say("Nothing is linked on this device.")
                    .hint("`satchel link claude` carries that agent's toolkit; `satchel link .` a project's.");
        } else if (!links.isEmpty()) {
            call.reply().table(table);
        }
        if (conversations) {
            call.reply().say("Conversations are linked. `satchel conversations` shows how they stand.");
        }
    }

    static Map<String, Object> json(Link link) {
        return Json.object(
                "name", link.name(),
                "kind", link.kind().name().toLowerCase(Locale.ROOT),
                "folder", link.folder(),
                "path", link.path(),
                "from", link.source().map(Agent::id).orElse(""),
                "scopes", link.scopes().stream().sorted().map(Scope::id).toList());
    }
}
