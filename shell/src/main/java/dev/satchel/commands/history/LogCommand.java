package dev.satchel.commands.history;

import dev.satchel.base.Json;
import dev.satchel.base.SatchelException;
import dev.satchel.command.Action;
import dev.satchel.command.Call;
import dev.satchel.command.Option;
import dev.satchel.command.Spec;
import dev.satchel.command.Values;
import dev.satchel.console.Table;
import dev.satchel.console.Times;
import dev.satchel.git.CommitLabel;
import dev.satchel.git.Delta;
import dev.satchel.history.Log;
import dev.satchel.plan.Journal;
import dev.satchel.plan.Operation;
import java.io.IOException;
import java.util.ArrayList;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.Optional;
import org.jspecify.annotations.Nullable;

/** {@code log}: who changed what, on which device and when. */
public final class LogCommand implements Action {
    private static final int USUAL_LIMIT = 30;
    private static final Option LIMIT = Option.text("limit", "N", "Show this many; " + USUAL_LIMIT + " unless told");
    private static final Option JOURNAL =
            Option.flag("journal", "List this device's operations, with the numbers that `undo` takes");

    @Override
    public Spec spec() {
        return new Spec("log", "Show who changed what, where and when")
                .answers("`commits[]{commit,time,device,author,summary,paths}`")
                .mayTake("NAME", Values.MEMORY)
                .with(LIMIT, JOURNAL)
                .explained("A memory is followed through renames and moves, and may be a forgotten one.")
                .like("", "deploy", "--journal");
    }

    @Override
    public void run(Call call) throws IOException {
        int limit = call.number(LIMIT, 1).orElse(USUAL_LIMIT);
        if (call.has(JOURNAL)) {
            journal(call, limit);
            return;
        }
        List<Log.Entry> entries = Log.of(call.store(), path(call), limit);
        Table table = new Table("Commit", "When", "Device", "Who", "What");
        List<Map<String, Object>> json = new ArrayList<>();
        for (Log.Entry entry : entries) {
            CommitLabel label = entry.label();
            table.row(
                    entry.commit().name().substring(0, 8),
                    Times.local(label.time()),
                    label.device(),
                    label.author(),
                    label.summary());
            json.add(Json.object(
                    "commit", entry.commit().name(),
                    "time", label.time(),
                    "device", label.device(),
                    "author", label.author(),
                    "summary", label.summary(),
                    "paths", entry.deltas().stream().map(Delta::path).toList()));
        }
        call.reply().field("commits", json).table(table);
        if (entries.isEmpty()) {
            call.reply().say("Nothing is committed yet.");
        }
    }

    /** The file that the optional NAME means, now or in the past. */
    static @Nullable String path(Call call) throws IOException {
        Optional<String> name = call.optionalArgument(0);
        return name.isEmpty()
                ? null
                : Log.pathOf(call.store(), name.get())
                        .orElseThrow(() -> SatchelException.failed(
                                "There is no memory `" + name.get() + "`, and there never was.",
                                "`satchel list` and `satchel log` show the names."));
    }

    private static void journal(Call call, int limit) throws IOException {
        if (!call.arguments().isEmpty()) {
            throw SatchelException.usage("--journal takes no NAME.", "Leave out one of the two.");
        }
        Table table = new Table("ID", "When", "Kind", "What");
        List<Map<String, Object>> json = new ArrayList<>();
        for (Operation operation :
                Journal.of(call.store()).operations().stream().limit(limit).toList()) {
            String kind = operation.kind().name().toLowerCase(Locale.ROOT);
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
        call.reply().field("operations", json).table(table);
        if (json.isEmpty()) {
            call.reply().say("The journal is empty.");
        }
    }
}
