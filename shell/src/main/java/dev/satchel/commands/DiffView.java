package dev.satchel.commands;

import dev.satchel.command.Call;
import dev.satchel.console.Style;
import dev.satchel.gate.NeverSynced;
import dev.satchel.history.Diffs;
import dev.satchel.plan.Change;
import java.io.IOException;

/** Prints a change as a coloured unified diff. */
public final class DiffView {
    private DiffView() {}

    /** Returns the diff, masked. */
    public static String print(Call call, Change change) throws IOException {
        String diff = NeverSynced.byName(change.source())
                ? "(not shown: it may hold credentials)\n"
                : Diffs.unified(change, call.console()::mask);
        diff.lines().forEach(line -> call.reply().say(style(line).of(line)));
        return diff;
    }

    private static Style style(String line) {
        return line.startsWith("+")
                ? Style.GOOD
                : line.startsWith("-") ? Style.BAD : line.startsWith("@@") ? Style.FAINT : Style.PLAIN;
    }
}
