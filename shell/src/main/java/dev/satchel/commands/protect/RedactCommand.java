package dev.satchel.commands.protect;

import dev.satchel.command.Action;
import dev.satchel.command.Call;
import dev.satchel.command.Option;
import dev.satchel.command.Spec;
import dev.satchel.command.Values;
import dev.satchel.internal.handlers.SecretsHandler;
import java.io.IOException;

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
        SecretsHandler.redact(call, call.optionalArgument(0));
    }
}
