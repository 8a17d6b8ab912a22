package dev.satchel.internal.handlers;

import dev.satchel.command.Call;
import dev.satchel.command.Option;
import dev.satchel.commands.Holds;
import dev.satchel.commands.Plans;
import dev.satchel.files.PathRules;
import dev.satchel.internal.operations.MemoryWriter;
import dev.satchel.linked.Carried;
import dev.satchel.linked.Carrier;
import dev.satchel.linked.Link;
import dev.satchel.linked.LinkList;
import dev.satchel.linked.Projects;
import dev.satchel.linked.Take;
import dev.satchel.plan.Plan;
import dev.satchel.store.Store;
import dev.satchel.text.Words;
import java.io.IOException;
import java.util.ArrayList;
import java.util.List;

/** Saves new links and carries them for the first time. */
public final class LinkHandler {
    private LinkHandler() {}

    /** Links are made one at a time, since where a project keeps its memory depends on those before it. */
    public interface Maker {
        Link make() throws IOException;
    }

    public static void start(Call call, List<Maker> makers) throws IOException {
        List<Link> links = new ArrayList<>();
        Store store = call.store();
        Projects projects = new Projects(store);
        List<Link> before = new LinkList(store).all();
        for (Maker maker : makers) {
            Link link = maker.make();
            links.add(link);
            if (link.kind() == Link.Kind.PROJECT) {
                prepare(call, projects.introduce(link));
                Plans.write(call, () -> projects.add(link));
            } else {
                Plans.write(call, () -> new LinkList(store).add(link));
            }
            call.say((call.isDryRun() ? "Would link " : "Linked ") + link.path()
                    + link.source().map(from -> " to receive from ").orElse(" to ") + link.folder() + ".");
        }
        describeDevice(call, "note this device's links", before);
        Take take = call.has(Option.YES) ? Take.CONSENTED : Take.HARMLESS;
        Carried carried = Carrier.run(store, links, "link", difference -> take, call.isDryRun(), call.progress());
        call.list("links", links, LinkReport::json).field("deviceKeys", carried.deviceKeys());
        carried.deviceKeys()
                .forEach((path, keys) -> call.say(
                        "Stays on this device, of " + PathRules.fileName(path) + ": " + Words.some(keys, 8) + "."));
        LinkReport.show(call, carried);
    }

    /** A change to the store that comes before the carry. */
    public static void prepare(Call call, Plan plan) throws IOException {
        plan.warnings().forEach(call::warn);
        if (call.isDryRun()) {
            plan.changes().forEach(change -> call.say("Would " + change.verb() + " " + Plans.describe(change)));
        } else {
            Holds.report(
                    call,
                    new MemoryWriter(Calls.context(call), "").apply(() -> plan).holds());
        }
    }

    /** The commit that says so is also the operation that {@code undo} takes the change of links back with. */
    static void describeDevice(Call call, String summary, List<Link> before) throws IOException {
        LinkList links = new LinkList(call.store());
        Plan plan = new MemoryWriter(Calls.context(call), "")
                .apply(() -> Plan.of(summary, links.describe()))
                .plan();
        if (!plan.changes().isEmpty()) {
            Plans.write(call, () -> links.recordChangeSince(before));
        }
    }
}
