package dev.satchel.internal.handlers;

import dev.satchel.command.Call;
import dev.satchel.commands.Plans;
import dev.satchel.commit.WorkTree;
import dev.satchel.edit.Lookup;
import dev.satchel.filter.Filters;
import dev.satchel.gate.Approvals;
import dev.satchel.gate.Rules;
import dev.satchel.git.GitIndex;
import dev.satchel.protect.Encryption;
import dev.satchel.protect.Remedies;
import dev.satchel.store.Store;
import dev.satchel.text.Words;
import java.io.IOException;
import java.util.List;
import java.util.Optional;
import java.util.Set;

/** Settles what the gate has held back, or what waits for approval. */
public final class SecretsHandler {

    private SecretsHandler() {}

    public static void allow(Call call, String id) throws IOException {
        Store store = call.store();

        Remedies.Allowance allowance = Remedies.find(store, id, call.progress());
        call.field("id", allowance.id()).field("path", allowance.path());
        if (!Plans.onlyShows(call, "allow " + allowance.path() + ": " + allowance.what())) {
            Remedies.allow(store, allowance);
            call.done("Allowed " + allowance.path() + ": " + allowance.what() + ". The gate lets it out from now on.");
        }
    }

    /** With no name, in every file. */
    public static void redact(Call call, Optional<String> name) throws IOException {
        Store store = call.store();
        String path = name.isEmpty() ? null : Lookup.path(store, name.get());
        Set<String> paths = Plans.apply(call, () -> Remedies.redact(store, path, call.progress()))
                .paths();
        call.field("redacted", paths);
        call.done(
                paths.isEmpty()
                        ? "There is nothing to redact."
                        : "Redacted " + Words.some(paths, 5) + ". `satchel undo` reverses this.");
        if (!paths.isEmpty()) {
            Leftovers.afterRedact(call);
        }
    }

    public static List<String> pending(Store store) throws IOException {
        WorkTree.scanForGate(store, new Filters(store), GitIndex.read(store.git()));
        return Approvals.pending(new Rules(store.home(), store), new Filters(store));
    }

    public static void approve(Call call, List<String> pending) throws IOException {

        call.field("approvals", pending).field("approved", false);
        pending.forEach(call::say);
        if (pending.isEmpty()) {
            call.say("Nothing waits for approval.");
        } else if (Plans.onlyShows(call, "approve that")) {
            return;
        } else if (call.confirm("Approve?")) {
            Encryption.approve(call.store(), call.progress());
            call.field("approved", true).say("Approved.");
        } else {
            call.hint("Nothing was changed. `satchel approve --yes` approves it.")
                    .needsPerson();
        }
    }
}
