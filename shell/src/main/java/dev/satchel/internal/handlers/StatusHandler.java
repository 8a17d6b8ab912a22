package dev.satchel.internal.handlers;

import static java.util.Objects.requireNonNullElse;

import dev.satchel.base.Json;
import dev.satchel.command.Call;
import dev.satchel.commands.Holds;
import dev.satchel.console.Table;
import dev.satchel.console.Times;
import dev.satchel.edit.OpenConflicts;
import dev.satchel.internal.operations.LastSync;
import dev.satchel.linked.Carried;
import dev.satchel.linked.Carrier;
import dev.satchel.linked.Difference;
import dev.satchel.linked.LinkList;
import dev.satchel.merge.Conflict;
import dev.satchel.model.Runs;
import dev.satchel.store.Store;
import dev.satchel.sync.Status;
import dev.satchel.synthesis.Job;
import dev.satchel.synthesis.Standing;
import dev.satchel.text.Words;
import java.io.IOException;
import java.time.Instant;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;

/** Tells how a store stands: what waits to be synced, and its conflicts. */
public final class StatusHandler {

    private StatusHandler() {}

    public static void status(Call call, boolean fetch) throws IOException {
        Store store = call.store();
        Status status = Status.of(store, fetch, call.progress());
        List<String> conflicts = OpenConflicts.known(store).stream()
                .map(OpenConflicts.Open::path)
                .distinct()
                .toList();
        Table table = new Table()
                .row("Store", store.name() + " at " + store.root())
                .row("Device", store.device())
                .row("Remote", status.remote().isEmpty() ? "none" : status.remote() + " (" + status.branch() + ")")
                .row("Last sync", status.lastSync().isEmpty() ? "never" : Times.local(Instant.parse(status.lastSync())))
                .row("To send", summary(status.outgoing()))
                .row("To receive", summary(status.incoming()));
        String problem = LastSync.of(store).problem();
        if (!problem.isEmpty()) {
            table.row("Last try", problem);
        }
        if (!conflicts.isEmpty()) {
            table.row("Conflicts", summary(conflicts));
        }
        Carried links = Carrier.drift(store, new LinkList(store).all(), call.progress());
        if (!links.left().isEmpty()) {
            table.row(
                    "Linked, differing",
                    summary(links.left().stream().map(Difference::path).toList()));
        }
        if (!status.neverSynced().isEmpty()) {
            table.row("Never synced", summary(status.neverSynced()));
        }
        synthesis(call, table);
        call.field("store", store.name())
                .field("root", store.root())
                .field("device", store.device())
                .field("remote", status.remote())
                .field("branch", status.branch())
                .field("lastSync", status.lastSync())
                .field("lastProblem", problem)
                .field("outgoing", status.outgoing())
                .field("incoming", status.incoming())
                .list("conflicts", conflicts, path -> Json.object("path", path))
                .field("neverSynced", status.neverSynced())
                .field("fetched", fetch && !status.remote().isEmpty() && status.unreached() == null)
                .table(table);
        status.warnings().forEach(call::warn);
        if (status.unreached() != null) {
            call.warn(status.unreached().message() + " What there is to receive is as of the last fetch.");
        }
        LinkReport.afterSync(call, links);
        Holds.report(call, status.holds());
        Holds.reportApprovals(call, status.approvals());
    }

    /** Adds a row for each instruction file, if the remote has the job. */
    public static void synthesis(Call call, Table table) throws IOException {
        List<Object> json = new ArrayList<>();
        for (Standing standing : new Job(call.store()).standings()) {
            Runs.Run run = standing.run();
            String state = standing.state().label();
            String message = standing.message();
            String when = run == null ? " for the CI job" : " (" + run.device() + ", " + Times.local(run.time()) + ")";
            table.row("Synthesis", standing.path() + ": " + state + when + (message.isEmpty() ? "" : ". " + message));
            Map<String, Object> entry = Json.object("path", standing.path(), "state", state, "message", message);
            entry.put("time", run == null ? "" : run.time());
            json.add(entry);
            String next = switch (standing.state()) {
                case UNVERIFIED ->
                    "After a sync, settle and delete each UNVERIFIED comment in " + standing.path() + ".";
                case REJECTED -> "Edit " + standing.path() + " yourself, or try `satchel synthesize` here.";
                case FAILED -> "Mend the cause and run the CI job again, or run `satchel synthesize` here.";
                case WAITING, DONE, RESTORED -> "";
            };
            if (!next.isEmpty()) {
                call.hint(next).needsPerson();
            }
        }
        call.field("synthesis", json);
    }

    public static void conflicts(Call call) throws IOException {
        List<OpenConflicts.Open> all = OpenConflicts.all(call.store());
        Table table = new Table("File", "Where", "Between");
        for (OpenConflicts.Open open : all) {
            open.conflicts()
                    .forEach(c ->
                            table.row(open.path(), "line " + c.line(), label(c.first()) + " and " + label(c.second())));
            if (open.copy() != null) {
                table.row(open.path(), "whole file", "it and " + open.copy());
            }
        }
        call.list("conflicts", all, StatusHandler::json).table(table);
        if (all.isEmpty()) {
            call.say("No conflicts.");
        } else if (!call.reply().isJson()) {
            call.hint("`satchel resolve NAME` shows both versions and settles it.");
        }
    }

    public static String label(Conflict.Side side) {
        return side.device() + " (" + Times.local(side.time()) + ")";
    }

    public static Map<String, Object> json(OpenConflicts.Open open) {
        List<Map<String, Object>> places =
                open.conflicts().stream().map(JsonViews::conflict).toList();
        return Json.object("path", open.path(), "places", places, "copy", requireNonNullElse(open.copy(), ""));
    }

    private static String summary(List<String> paths) {
        return paths.isEmpty() ? "nothing" : Words.count(paths.size(), "file") + ": " + Words.some(paths, 5);
    }
}
