package dev.satchel.commands.protect;

import dev.satchel.command.Action;
import dev.satchel.command.Call;
import dev.satchel.command.Option;
import dev.satchel.command.Spec;
import dev.satchel.command.Values;
import dev.satchel.commands.Plans;
import dev.satchel.edit.Lookup;
import dev.satchel.protect.Remedies;
import dev.satchel.store.Store;
import dev.satchel.text.Words;
import java.io.IOException;
import java.util.Set;

/** {@code redact}: takes secrets out of files. */
public final class RedactCommand implements Action {
    @Override
    public Spec spec() {
        return new Spec("redact", "Replace the secrets in a memory, or in all, by a marker")
                .answers("`redacted`")
                .mayTake("NAME", Values.MEMORY)
                .with(Option.DRY_RUN)
                .explained("The values stay in this device's private journal, so `undo` brings them back.")
                .like("ci", "");
    }

    @Override
    public void run(Call call) throws IOException {
        Store store = call.store();
        String path = call.arguments().isEmpty() ? null : Lookup.path(store, call.argument(0));
        Set<String> paths = Plans.apply(call, () -> Remedies.redact(store, path, call.progress()))
                .paths();
        call.reply().field("redacted", paths);
        call.done(
                paths.isEmpty()
                        ? "There is nothing to redact."
                        : "Redacted " + Words.some(paths, 5) + ". `satchel undo` reverses this.");
    }
}
