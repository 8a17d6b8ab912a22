package dev.satchel.commands.protect;

import dev.satchel.command.Action;
import dev.satchel.command.Call;
import dev.satchel.command.Option;
import dev.satchel.command.Spec;
import dev.satchel.commands.Plans;
import dev.satchel.filter.Filters;
import dev.satchel.gate.Approvals;
import dev.satchel.gate.Rules;
import dev.satchel.protect.Encryption;
import dev.satchel.store.Store;
import java.io.IOException;
import java.util.List;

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
        Store store = call.store();
        List<String> pending = Approvals.pending(new Rules(store.home(), store), new Filters(store));
        call.reply().field("approvals", pending).field("approved", false);
        pending.forEach(call.reply()::say);
        if (pending.isEmpty()) {
            call.reply().say("Nothing waits for approval.");
        } else if (Plans.onlyShows(call, "approve that")) {
            return;
        } else if (call.confirm("Approve?")) {
            Encryption.approve(store, call.progress());
            call.reply().field("approved", true).say("Approved.");
        } else {
            call.reply()
                    .hint("Nothing was changed. `satchel approve --yes` approves it.")
                    .needsPerson();
        }
    }
}
