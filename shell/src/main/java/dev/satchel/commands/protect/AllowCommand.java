package dev.satchel.commands.protect;

import dev.satchel.command.Action;
import dev.satchel.command.Call;
import dev.satchel.command.Option;
import dev.satchel.command.Spec;
import dev.satchel.command.Values;
import dev.satchel.commands.Plans;
import dev.satchel.internal.handlers.SecretsHandler;
import dev.satchel.protect.Remedies;
import dev.satchel.text.Words;
import java.io.IOException;

/** {@code allow}: lets one finding, or one held-back file, through the gate. */
public final class AllowCommand implements Action {
    private static final Option REMOVE = Option.flag("remove", "Withdraw the allowance");

    @Override
    public Spec spec() {
        return new Spec("allow", "Let one finding through the gate")
                .answers("`id`, `path`")
                .takes("FINDING", Values.TEXT)
                .with(REMOVE, Option.DRY_RUN)
                .explained(
                        "FINDING is the id that `scan`, `status` and `sync` print. The allowance stays on this device.")
                .like("4f2a91c0", "4f2a91c0 --remove");
    }

    @Override
    public void run(Call call) throws IOException {
        if (!call.has(REMOVE)) {
            SecretsHandler.allow(call, call.argument(0));
            return;
        }
        int count = Remedies.revoke(call.store(), call.argument(0), call.isDryRun());
        call.field("removed", count);
        if (!Plans.onlyShows(call, "withdraw " + Words.count(count, "allowance"))) {
            call.done("Withdrew " + Words.count(count, "allowance") + ".");
        }
    }
}
