package dev.satchel.commands.sync;

import static java.util.Objects.requireNonNullElse;

import dev.satchel.base.Json;
import dev.satchel.command.Action;
import dev.satchel.command.Call;
import dev.satchel.command.Spec;
import dev.satchel.console.Table;
import dev.satchel.console.Times;
import dev.satchel.edit.OpenConflicts;
import dev.satchel.merge.Conflict;
import java.io.IOException;
import java.util.List;
import java.util.Map;
import java.util.stream.Stream;

/** {@code conflicts}: the files that hold two versions of something. */
public final class ConflictsCommand implements Action {
    @Override
    public Spec spec() {
        return new Spec("conflicts", "List the places where two devices changed the same words")
                .answers("`conflicts[]{path,places,copy}`")
                .like("");
    }

    @Override
    public void run(Call call) throws IOException {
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
        call.reply()
                .field("conflicts", all.stream().map(ConflictsCommand::json).toList())
                .table(table);
        if (all.isEmpty()) {
            call.reply().say("No conflicts.");
        } else if (!call.reply().isJson()) {
            call.reply().hint("`satchel resolve NAME` shows both versions and settles it.");
        }
    }

    static String label(Conflict.Side side) {
        return side.device() + " (" + Times.local(side.time()) + ")";
    }

    static Map<String, Object> json(OpenConflicts.Open open) {
        List<Map<String, Object>> places = open.conflicts().stream()
                .map(c -> Json.object(
                        "line", c.line(),
                        "versions",
                                Stream.of(c.first(), c.second())
                                        .map(side -> Json.object(
                                                "device", side.device(), "time", side.time(), "text", side.text()))
                                        .toList()))
                .toList();
        return Json.object("path", open.path(), "places", places, "copy", requireNonNullElse(open.copy(), ""));
    }
}
