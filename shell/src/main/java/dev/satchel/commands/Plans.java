package dev.satchel.commands;

import dev.satchel.base.Json;
import dev.satchel.command.Call;
import dev.satchel.command.ShellWords;
import dev.satchel.commit.Editor;
import dev.satchel.console.Style;
import dev.satchel.internal.recall.ToolFilter;
import dev.satchel.plan.Change;
import dev.satchel.plan.Journal;
import dev.satchel.plan.OutsideFiles;
import dev.satchel.plan.Plan;
import dev.satchel.store.Store;
import dev.satchel.text.Words;
import java.io.IOException;
import java.util.List;
import java.util.Map;

/** Carries out a command's plan, or with {@code --dry-run} only shows it, so that no command has to remember to. */
public final class Plans {
    private static final int MOST_LISTED = 30;
    private static final int MOST_DIFFS = 3;

    public interface Write {
        void run() throws IOException;
    }

    private Plans() {}

    public static Plan apply(Call call, Editor.Planner planner) throws IOException {
        return apply(call, planner, 0);
    }

    public static Plan apply(Call call, Editor.Planner planner, int undoes) throws IOException {
        if (call.isDryRun()) {
            return show(call, planner.plan());
        }
        return report(
                call, ToolFilter.after(call.store(), new Editor(call.store(), call.progress()).apply(planner, undoes)));
    }

    /** For files outside the store. What changes in another program's file is always shown. */
    public static Plan applyOutside(Call call, Plan plan, int undoes) throws IOException {
        if (call.isDryRun()) {
            return show(call, plan);
        }
        if (!plan.changes().isEmpty()) {
            Store store = call.storeIfAny();
            Journal journal = store != null
                    ? Journal.of(store)
                    : new Journal(
                            call.session().home().journalDirectory("none"),
                            call.environment().clock());
            OutsideFiles.apply(plan, journal, undoes);
        }
        for (Change change : plan.changes()) {
            call.say(change.path(), Style.STRONG);
            DiffView.print(call, change);
        }
        record(call, plan, plan.warnings());
        return plan;
    }

    /** Reports a plan that an operation has applied, or shows it if that was a dry run. */
    public static Plan tell(Call call, Editor.Applied applied) throws IOException {
        return call.isDryRun() ? show(call, applied.plan()) : report(call, applied);
    }

    public static Plan report(Call call, Editor.Applied applied) {
        record(call, applied.plan(), applied.warnings());
        Holds.report(call, applied.holds());
        reportConflicts(call, applied.conflicts());
        return applied.plan();
    }

    public static void reportConflicts(Call call, List<String> paths) {
        if (!paths.isEmpty()) {
            call.list("conflicts", paths, path -> Json.object("path", path))
                    .remark("Kept both versions as a conflict in " + Words.some(paths, 5) + ".", Style.WARNING)
                    .hint("`satchel resolve " + ShellWords.quote(paths.get(0))
                            + "` settles it. Everything goes on syncing meanwhile.")
                    .needsPerson();
        }
    }

    public static Plan show(Call call, Plan plan) throws IOException {
        list(call, plan.changes());
        call.say("Dry run: nothing was changed.");
        record(call, plan, plan.warnings());
        return plan;
    }

    /** Says what would change; with the differences, if they are few. */
    public static void list(Call call, List<Change> changes) throws IOException {
        for (Change change : changes.subList(0, Math.min(MOST_LISTED, changes.size()))) {
            call.say("Would " + change.verb() + " " + describe(change), Style.STRONG);
            if (changes.size() <= MOST_DIFFS) {
                DiffView.print(call, change);
            }
        }
        if (changes.size() > MOST_LISTED) {
            call.say("… and " + (changes.size() - MOST_LISTED) + " more; --json lists all.");
        }
    }

    /** For a command whose change is no file's text: says what it would do, and whether this is a dry run. */
    public static boolean onlyShows(Call call, String what) {
        call.field("dryRun", call.isDryRun());
        if (call.isDryRun()) {
            call.say("Would " + what + ".\nDry run: nothing was changed.");
        }
        return call.isDryRun();
    }

    /** Makes a write that goes with a plan but is no part of it, such as to this device's state. A dry run drops it. */
    public static void write(Call call, Write write) throws IOException {
        if (!call.isDryRun()) {
            write.run();
        }
    }

    /** Asks before a change. A dry run asks nothing, and shows what a yes would do. */
    public static boolean agreed(Call call, String question) {
        return call.isDryRun() || call.confirm(question);
    }

    public static String describe(Change change) {
        return change.from() == null ? change.path() : change.from() + " → " + change.path();
    }

    public static Map<String, Object> json(Change change) {
        Map<String, Object> json = Json.object("path", change.path(), "action", change.verb());
        if (change.from() != null) {
            json.put("from", change.from());
        }
        return json;
    }

    private static void record(Call call, Plan plan, List<String> warnings) {
        call.field("dryRun", call.isDryRun());
        call.list("changes", plan.changes(), Plans::json);
        warnings.forEach(call::warn);
    }
}
