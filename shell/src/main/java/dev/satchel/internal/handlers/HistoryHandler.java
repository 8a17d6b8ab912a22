package dev.satchel.internal.handlers;

import dev.satchel.base.Json;
import dev.satchel.base.SatchelException;
import dev.satchel.command.Call;
import dev.satchel.commands.DiffView;
import dev.satchel.commands.Plans;
import dev.satchel.console.Style;
import dev.satchel.console.Table;
import dev.satchel.console.Times;
import dev.satchel.git.CommitLabel;
import dev.satchel.git.Delta;
import dev.satchel.history.Diffs;
import dev.satchel.history.Log;
import dev.satchel.history.Restore;
import dev.satchel.history.Undo;
import dev.satchel.linked.Carrier;
import dev.satchel.linked.Link;
import dev.satchel.linked.LinkList;
import dev.satchel.memory.Layout;
import dev.satchel.plan.Change;
import dev.satchel.plan.Journal;
import dev.satchel.plan.Operation;
import dev.satchel.plan.OutsideFiles;
import dev.satchel.plan.Plan;
import dev.satchel.store.Store;
import dev.satchel.text.Words;
import java.io.IOException;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import org.eclipse.jgit.revwalk.RevCommit;
import org.jspecify.annotations.Nullable;

/** Looks back, and takes changes back. */
public final class HistoryHandler {
    public static final int USUAL_LIMIT = 30;

    private HistoryHandler() {}

    public static void log(Call call, Optional<String> name, int limit) throws IOException {

        List<Log.Entry> entries = Log.of(call.store(), path(call, name), limit);
        Table table = new Table("Commit", "When", "Device", "Who", "What");
        List<Map<String, Object>> json = new ArrayList<>();
        for (Log.Entry entry : entries) {
            CommitLabel label = entry.label();
            String id = entry.commit().name().substring(0, 8);
            table.row(id, Times.local(label.time()), label.device(), label.author(), label.summary());
            json.add(Json.object(
                    "commit", entry.commit().name(),
                    "time", label.time(),
                    "device", label.device(),
                    "author", label.author(),
                    "summary", label.summary(),
                    "paths", entry.deltas().stream().map(Delta::path).toList()));
        }
        call.field("commits", json).table(table);
        if (entries.isEmpty()) {
            call.say("Nothing is committed yet.");
        }
    }

    public static void journal(Call call, int limit) throws IOException {

        Table table = new Table("ID", "When", "Kind", "What");
        List<Map<String, Object>> json = new ArrayList<>();
        for (Operation operation :
                Journal.of(call.store()).operations().stream().limit(limit).toList()) {
            String kind = JsonViews.label(operation.kind());
            table.row(String.valueOf(operation.id()), Times.local(operation.time()), kind, operation.summary());
            json.add(Json.object(
                    "id",
                    operation.id(),
                    "time",
                    operation.time(),
                    "kind",
                    kind,
                    "summary",
                    operation.summary(),
                    "undoes",
                    operation.undoes()));
        }
        call.field("operations", json).table(table);
        if (json.isEmpty()) {
            call.say("The journal is empty.");
        }
    }

    public static void diff(Call call, Optional<String> name, Optional<String> commit, Optional<String> since)
            throws IOException {
        if (commit.isPresent() && since.isPresent()) {
            throw SatchelException.usage("--commit and --since exclude each other.", "Give only one of them.");
        }
        String path = path(call, name);
        List<Map<String, Object>> json = new ArrayList<>();
        for (Change change : changes(call.store(), commit, since)) {
            if (path == null || path.equals(change.path()) || path.equals(change.from())) {
                call.progress().pulse();
                call.say(change.verb() + " " + Plans.describe(change), Style.STRONG);
                Map<String, Object> item = Plans.json(change);
                item.put("diff", DiffView.print(call, change));
                json.add(item);
            }
        }
        call.field("changes", json);
        if (json.isEmpty()) {
            call.say("No changes.");
        }
    }

    public static void restore(Call call, String name, @Nullable String from) throws IOException {
        Plan plan = Plans.apply(call, () -> Restore.plan(call.store(), name, from));
        Optional<String> path = plan.changes().stream().map(Change::path).findFirst();
        path.ifPresent(restored -> call.field("path", restored));
        call.done(path.map(restored -> "Restored " + restored + ".").orElse("It has that text already."));
    }

    public static void undo(Call call, Optional<String> named, boolean force) throws IOException {
        Store store = call.store();

        Undo undo = named.isPresent() ? Undo.named(store, named.get()) : Undo.last(store);
        if (undo.summary().equals(Undo.FIRST_RUN)) {
            undoFirstRun(call, undo, force);
            return;
        }
        String forced = "`satchel undo " + named.orElse(String.valueOf(undo.operation())) + " --force`";
        Plan plan = undo.plan(store, force);
        if (plan.changes().isEmpty() && !plan.warnings().isEmpty()) {
            plan.warnings().forEach(call::warn);
            throw SatchelException.failed(
                    "Undoing \"" + undo.summary() + "\" would remove later work, so nothing was changed.",
                    forced + " does it anyway; `satchel log --journal` lists other operations.");
        }
        if (undo.outside()) {
            Set<String> paths = Plans.applyOutside(call, plan, undo.operation()).paths();
            Plans.write(call, () -> Carrier.undone(store, paths, call.progress()));
        } else {
            plan = Plans.apply(call, () -> undo.plan(store, force), undo.operation());
            Plans.write(call, () -> {
                LinkList links = new LinkList(store);
                List<Link> before = links.all();
                links.undo(undo);
                links.recordChangeSince(before);
            });
        }
        call.field("undone", undo.summary());
        if (plan.changes().isEmpty()) {
            call.done(
                    "No file's text differs from what it was before \"" + undo.summary() + "\", so none was changed.");
            return;
        }
        call.done((plan.warnings().isEmpty() ? "Undid: " : "Undid part of: ") + undo.summary() + ".");
        if (!plan.warnings().isEmpty()) {
            call.hint(forced + " takes back the rest.").needsPerson();
        }
    }

    public static void clearJournal(Call call) throws IOException {
        Journal journal = Journal.of(call.store());
        String operations = Words.count(journal.operations().size(), "operation");
        call.field("cleared", false);
        if (Plans.onlyShows(call, "empty the journal of " + operations)) {
            return;
        }
        if (call.confirm("Empty the journal of " + operations
                + "? Text that git never had cannot be brought back afterwards.")) {
            journal.clear();
            call.field("cleared", true);
            call.done("Emptied the journal of " + operations + ". Git's history is unchanged.");
        } else {
            call.hint("Nothing was changed. `satchel undo --clear --yes` empties the journal, for good.")
                    .needsPerson();
        }
    }

    /** The links end first, or they would carry the removal of what was imported into the agent's own folders. */
    private static void undoFirstRun(Call call, Undo run, boolean force) throws IOException {
        Store store = call.store();
        List<Undo> steps = run.steps(store);
        if (Plans.onlyShows(call, "disconnect the agents, end the links and take out what the first run imported")) {
            return;
        }
        LinksHandler.unlinkClaudeMemory(call);

        for (Undo step : steps) {
            if (step.outside()) {
                Plan plan = step.plan(store, force);
                OutsideFiles.apply(plan, Journal.of(store), step.operation());
                plan.warnings().forEach(call::warn);
            } else if (!step.changes().stream().allMatch(change -> change.path().startsWith(Layout.DEVICES + "/"))) {
                Plans.apply(call, () -> step.plan(store, force), step.operation());
            }
        }
        Plans.apply(call, () -> Plan.of("undo " + run.summary()), run.operation());
        call.field("undone", run.summary())
                .say("Undid the first run: your agents' settings and memories are as they were. The store stays, at "
                        + store.root() + ".");
    }

    /** The file that the name means, now or in the past. */
    private static @Nullable String path(Call call, Optional<String> name) throws IOException {

        return name.isEmpty()
                ? null
                : Log.pathOf(call.store(), name.get())
                        .orElseThrow(() -> SatchelException.failed(
                                "There is no memory `" + name.get() + "`, and there never was.",
                                "`satchel list` and `satchel log` show the names."));
    }

    private static List<Change> changes(Store store, Optional<String> commit, Optional<String> since)
            throws IOException {
        if (commit.isPresent()) {
            RevCommit found = store.git().commit(Log.revision(store, commit.get()));
            return Diffs.between(store, found.getParentCount() == 0 ? null : found.getParent(0), found);
        }
        return Diffs.since(store, since.isPresent() ? Log.revision(store, since.get()) : null);
    }
}
