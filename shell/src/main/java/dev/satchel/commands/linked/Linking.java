package dev.satchel.commands.linked;

import dev.satchel.command.Call;
import dev.satchel.command.Option;
import dev.satchel.commands.Holds;
import dev.satchel.commands.Plans;
import dev.satchel.commit.Editor;
import dev.satchel.files.PathRules;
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
final class Linking {
    private Linking() {}

    /** Links are made one at a time, since where a project keeps its memory depends on those before it. */
    interface Maker {
        Link make() throws IOException;
    }

    static void start(Call call, List<Maker> makers) throws IOException {
        List<Link> links = new ArrayList<>();
        Store store = call.store();
        Projects projects = new Projects(store);
        for (Maker maker : makers) {
            Link link = maker.make();
            links.add(link);
            if (link.kind() == Link.Kind.PROJECT) {
                prepare(call, projects.introduce(link));
            }
            if (!call.isDryRun()) {
                if (link.kind() == Link.Kind.PROJECT) {
                    projects.add(link);
                } else {
                    new LinkList(store).add(link);
                }
            }
            call.reply()
                    .say((call.isDryRun() ? "Would link " : "Linked ") + link.path()
                            + link.source().map(from -> " to receive from ").orElse(" to ") + link.folder() + ".");
        }
        describeDevice(call);
        Take take = call.has(Option.YES) ? Take.CONSENTED : Take.HARMLESS;
        Carried carried = Carrier.run(store, links, "link", difference -> take, call.isDryRun(), call.progress());
        call.reply()
                .field("links", links.stream().map(LinksCommand::json).toList())
                .field("deviceKeys", carried.deviceKeys());
        carried.deviceKeys()
                .forEach((path, keys) -> call.reply()
                        .say("Stays on this device, of " + PathRules.fileName(path) + ": " + Words.some(keys, 8)
                                + "."));
        LinkView.show(call, carried);
    }

    /** A change to the store that comes before the carry. */
    static void prepare(Call call, Plan plan) throws IOException {
        plan.warnings().forEach(call.reply()::warn);
        if (call.isDryRun()) {
            plan.changes().forEach(change -> call.reply().say("Would " + change.verb() + " " + Plans.describe(change)));
        } else {
            Holds.report(
                    call,
                    new Editor(call.store(), call.progress()).apply(() -> plan).holds());
        }
    }

    static void describeDevice(Call call) throws IOException {
        if (!call.isDryRun()) {
            new Editor(call.store(), call.progress())
                    .apply(() -> Plan.of("note this device's links", new LinkList(call.store()).describe()));
        }
    }
}
