package dev.satchel.internal.handlers;

import dev.satchel.agents.Agent;
import dev.satchel.base.Json;
import dev.satchel.command.Call;
import dev.satchel.commands.Holds;
import dev.satchel.commands.Plans;
import dev.satchel.console.Style;
import dev.satchel.linked.Carried;
import dev.satchel.linked.Difference;
import dev.satchel.linked.Link;
import dev.satchel.toolkit.Scope;
import java.util.List;
import java.util.Map;

/** Tells the user what carrying the links did, and what is left for them. */
public final class LinkReport {
    private static final int MOST_LISTED = 20;

    private LinkReport() {}

    /** For a sync, which has fields and holds of its own. */
    public static void afterSync(Call call, Carried carried) {
        Map<String, Object> links = Json.object("carried", json(carried.done()), "waiting", json(carried.waiting()));
        links.put("problems", carried.problems());
        call.field("links", links);
        if (!carried.done().isEmpty()) {
            call.say(summary(carried));
        }
        trouble(call, carried);
    }

    static void show(Call call, Carried carried) {
        call.field("dryRun", call.isDryRun())
                .field("changes", json(carried.done()))
                .field("waiting", json(carried.left()))
                .field("problems", carried.problems());
        if (call.isDryRun()) {
            list(call, carried.done(), "Would ");
            call.say("Dry run: nothing was changed.");
        } else if (!carried.done().isEmpty()) {
            call.say(summary(carried));
        }
        Holds.report(call, carried.holds());
        Plans.reportConflicts(call, carried.conflicts());
        trouble(call, carried);
    }

    static void list(Call call, List<Difference> differences, String start) {
        differences.stream().limit(MOST_LISTED).forEach(difference -> call.say(start + describe(difference)));
        if (differences.size() > MOST_LISTED) {
            call.say("… and " + (differences.size() - MOST_LISTED) + " more; --json lists all.");
        }
    }

    static String describe(Difference difference) {
        return switch (difference.direction()) {
            case INCOMING -> difference.action() + " " + difference.local();
            case OUTGOING -> difference.action() + " " + difference.path() + " in the store";
            case BOTH -> "merge " + difference.local() + " with " + difference.path();
        };
    }

    static void problems(Call call, Carried carried) {
        carried.warnings().forEach(call::warn);
        carried.problems().stream()
                .limit(MOST_LISTED)
                .forEach(problem -> call.warn(problem).needsPerson());
    }

    static Map<String, Object> json(Link link) {
        return Json.object(
                "name", link.name(),
                "kind", JsonViews.label(link.kind()),
                "folder", link.folder(),
                "path", link.path(),
                "from", link.source().map(Agent::id).orElse(""),
                "scopes", link.scopes().stream().sorted().map(Scope::id).toList());
    }

    static List<Map<String, Object>> json(List<Difference> differences) {
        return differences.stream().map(Difference::toJson).toList();
    }

    private static void trouble(Call call, Carried carried) {
        problems(call, carried);
        List<Difference> waiting = carried.waiting();
        for (Difference difference : waiting.subList(0, Math.min(MOST_LISTED, waiting.size()))) {
            String what = difference.waits() == Difference.Wait.APPROVAL ? "approval" : "you";
            call.remark(
                    "Waiting for " + what + ", " + difference.path() + ": " + difference.reason() + ".", Style.WARNING);
        }
        if (!waiting.isEmpty()) {
            call.hint((waiting.size() > MOST_LISTED ? "There are " + waiting.size() + " in all. " : "")
                            + "`satchel apply` shows each change and asks.")
                    .needsPerson();
        }
    }

    private static String summary(Carried carried) {
        long here = carried.done().stream()
                .filter(done -> done.direction() != Difference.Direction.OUTGOING)
                .count();
        long there = carried.done().stream()
                .filter(done -> done.direction() != Difference.Direction.INCOMING)
                .count();
        return "Linked files: " + (there == 0 ? "" : there + " to the store") + (here > 0 && there > 0 ? ", " : "")
                + (here == 0 ? "" : here + " to this device") + ".";
    }
}
