package dev.satchel.commands.protect;

import dev.satchel.command.Action;
import dev.satchel.command.Call;
import dev.satchel.command.Option;
import dev.satchel.command.Spec;
import dev.satchel.internal.handlers.SecretsHandler;
import java.io.IOException;

/** {@code approve}: accepts, on this device, a change that protects less. */
public final class ApproveCommand implements Action {
    @Override
    public Spec spec() {
        return new Spec("approve", "Accept a change that weakens the gate or switches encryption off")
                .answers("`approvals`, `approved`")
                .with(Option.DRY_RUN)
                .explained("It shows the change and asks. Without a terminal it needs --yes.")
                .like("", "--yes");
    }

    @Override
    public void run(Call call) throws IOException {
        SecretsHandler.approve(call, SecretsHandler.pending(call.store()));
    }
}
