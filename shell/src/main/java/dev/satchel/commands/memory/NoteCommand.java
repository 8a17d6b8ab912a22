package dev.satchel.commands.memory;

import dev.satchel.base.SatchelException;
import dev.satchel.command.Action;
import dev.satchel.command.Call;
import dev.satchel.command.Option;
import dev.satchel.command.Spec;
import dev.satchel.command.Values;
import dev.satchel.commands.Fields;
import dev.satchel.commands.Plans;
import dev.satchel.edit.Notes;
import dev.satchel.internal.scope.Place;
import dev.satchel.store.Store;
import java.io.IOException;

/** {@code note}: leaves a message for the next briefing. */
public final class NoteCommand implements Action {
    private static final Option TO = new Option("to", "DEVICE", Values.DEVICE, "Only for this device");
    private static final Option PROJECT = Option.text("project", "NAME", "Only in this project; . is the one here");
    private static final Option CLEAR =
            Option.flag("clear", "Empty the shared notes, or those that --to and --project name");

    @Override
    public Spec spec() {
        return new Spec("note", "Leave a note in the briefing of every device, or of one")
                .answers("`path`")
                .takesMany("TEXT", Values.TEXT, false)
                .with(TO, PROJECT, CLEAR, Option.DRY_RUN)
                .like("'Staging is down until Friday.'", "'Renew the certificate.' --to laptop", "--clear");
    }

    @Override
    public void run(Call call) throws IOException {
        if (call.has(CLEAR) != call.arguments().isEmpty()) {
            throw SatchelException.usage(
                    "`note` needs either TEXT or --clear.", "Try `satchel note 'Staging is down.'`.");
        }
        Store store = call.store();
        String device = call.value(TO).orElse(null);
        Place place = call.has(PROJECT) ? Fields.place(call) : Place.NOWHERE;
        String path = Notes.path(store, device, place.mark());
        Plans.apply(
                call,
                () -> call.has(CLEAR)
                        ? Notes.clear(store, device, place)
                        : Notes.add(store, String.join(" ", call.arguments()), device, place.mark()));
        call.field("path", path);
        call.done((call.has(CLEAR) ? "Cleared " : "Noted in ") + path + ".");
    }
}
