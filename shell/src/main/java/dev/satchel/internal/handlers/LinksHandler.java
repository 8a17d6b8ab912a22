package dev.satchel.internal.handlers;

import dev.satchel.agents.Agent;
import dev.satchel.base.Json;
import dev.satchel.command.Call;
import dev.satchel.commands.DiffView;
import dev.satchel.commands.Plans;
import dev.satchel.console.Table;
import dev.satchel.conversations.Conversations;
import dev.satchel.linked.Carried;
import dev.satchel.linked.Carrier;
import dev.satchel.linked.Difference;
import dev.satchel.linked.Link;
import dev.satchel.linked.LinkList;
import dev.satchel.linked.Projects;
import dev.satchel.text.Words;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.stream.Collectors;

/** Shows this device's links and projects, and ends a link. */
public final class LinksHandler {

    private LinksHandler() {}

    public static void list(Call call) throws IOException {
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
            Map<String, Object> row = LinkReport.json(link);
            row.putAll(Json.object("missing", missing, "differing", differing, "waiting", waiting));
            rows.add(row);
            String kind = link.source().map(from -> "from " + from.id()).orElse(JsonViews.label(link.kind()));
            String level = missing ? "missing" : "level";
            String state = waiting > 0 ? waiting + " waiting" : differing > 0 ? differing + " to carry" : level;
            table.row(link.name(), kind, state, link.folder(), link.path().toString());
        }
        call.field("links", rows).field("problems", drift.problems());
        drift.problems().forEach(call::warn);
        boolean conversations = Conversations.isLinked(call.store());
        call.field("conversations", conversations);
        if (links.isEmpty() && !conversations) {
            call.say("Nothing is linked on this device.")
                    .hint("`satchel link claude` carries that agent's toolkit; `satchel link .` a project's.");
        } else if (!links.isEmpty()) {
            call.reply().table(table);
        }
        if (conversations) {
            call.say("Conversations are linked. `satchel conversations` shows how they stand.");
        }
    }

    public static void projects(Call call) throws IOException {
        List<Projects.Known> known = new Projects(call.store()).all();
        Table table = new Table("Project", "Remote", "On this device");
        known.forEach(project -> table.row(
                project.id(),
                project.remote(),
                project.paths().stream().map(Path::toString).collect(Collectors.joining(", "))));
        call.list("projects", known, JsonViews::of);
        if (known.isEmpty()) {
            call.say("The store has no projects.")
                    .hint("`satchel link .` in one adds it; `satchel projects discover DIR` finds them.");
        } else {
            call.reply().table(table);
        }
    }

    public static void drift(Call call, List<String> words, boolean diff) throws IOException {
        LinkTargets targets = LinkTargets.of(call, words);
        Carried drift = targets.narrowed(Carrier.drift(call.store(), targets.links(), call.progress()));
        List<Map<String, Object>> changes = new ArrayList<>();
        for (Difference difference : drift.left()) {
            Map<String, Object> change = difference.toJson();
            String direction = switch (difference.direction()) {
                case INCOMING -> "changed in the store";
                case OUTGOING -> "changed here        ";
                case BOTH -> "changed on both     ";
            };
            call.say(direction + "  " + String.format("%-6s", difference.action()) + "  " + difference.path()
                    + (difference.reason().isEmpty() ? "" : "  (waits: " + difference.reason() + ")"));
            if (diff) {
                change.put("diff", DiffView.print(call, difference.preview()));
            }
            changes.add(change);
        }
        call.field("changes", changes).field("problems", drift.problems());
        LinkReport.problems(call, drift);
        if (!changes.isEmpty()) {
            call.hint(
                            drift.waiting().isEmpty()
                                    ? "`satchel sync` carries these."
                                    : "`satchel apply` shows each change and asks.")
                    .needsPerson();
        } else if (drift.problems().isEmpty()) {
            call.say(targets.links().isEmpty() ? "Nothing is linked on this device." : "No drift.");
        }
    }

    /** Ends what {@code link claude-memory} began. */
    public static void unlinkClaudeMemory(Call call) throws IOException {
        LinkList list = new LinkList(call.store());

        call.list("unlinked", list.all().stream().filter(Link::memoryOnly).toList(), LinkReport::json);
        List<Link> before = list.all();
        list.stopLinkingClaudeMemory();
        LinkHandler.describeDevice(call, LinkList.UNLINK_CLAUDE_MEMORY, before);
    }

    public static void unlink(Call call, String word, Optional<Agent> from) throws IOException {
        LinkList list = new LinkList(call.store());

        List<Link> links = list.named(word).stream()
                .filter(link -> from.isEmpty() || link.source().equals(from))
                .toList();
        if (links.isEmpty()) {
            throw LinkTargets.unknown(word);
        }
        call.list("unlinked", links, LinkReport::json);
        List<String> paths = links.stream().map(link -> link.path().toString()).toList();
        if (Plans.onlyShows(call, "unlink " + Words.some(paths, 5))) {
            return;
        }
        List<Link> before = list.all();
        for (Link link : links) {
            list.remove(link);
            call.done("Unlinked " + link.path() + " from " + link.folder() + ". The files stay on both sides.");
        }
        LinkHandler.describeDevice(
                call, "unlink " + Words.some(links.stream().map(Link::name).toList(), 3), before);
    }
}
