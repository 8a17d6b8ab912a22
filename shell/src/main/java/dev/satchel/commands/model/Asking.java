package dev.satchel.commands.model;

import dev.satchel.base.Json;
import dev.satchel.base.SatchelException;
import dev.satchel.command.Call;
import dev.satchel.command.Option;
import dev.satchel.command.Reply;
import dev.satchel.commands.DiffView;
import dev.satchel.commands.Plans;
import dev.satchel.console.Style;
import dev.satchel.internal.handlers.JsonViews;
import dev.satchel.model.Checked;
import dev.satchel.model.Claim;
import dev.satchel.model.Markup;
import dev.satchel.model.Model;
import dev.satchel.model.Spending;
import dev.satchel.model.Unsent;
import dev.satchel.plan.Change;
import dev.satchel.plan.Plan;
import dev.satchel.text.Words;
import java.io.IOException;
import java.util.ArrayList;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.TreeMap;

/** What every use of a model shows: a dry run's requests, what was kept back, doubts, and what it all cost. */
final class Asking {
    static final Option FORCE = Option.flag("force", "Ask again, even about input that has not changed");

    /** The part of a command that uses the model. */
    interface Work {
        void with(Model model) throws IOException;
    }

    private Asking() {}

    static void run(Call call, Work work) throws IOException {
        Model model = new Model(call.store(), call.progress(), call.isDryRun(), call.has(FORCE));
        try {
            work.with(model);
        } catch (Unsent unsent) {
            preview(call, model, unsent.requests(), unsent.estimate());
        } catch (Checked.Rejected rejected) {
            list(call, rejected.unsupported(), "Unsupported: ");
            call.field("outcome", "rejected");
            throw SatchelException.failed(
                    String.valueOf(rejected.getMessage()),
                    "Less input, or a stronger model in model.name, may do better. With `distill` and `synthesize`,"
                            + " --force asks again.");
        } finally {
            call.progress().end();
            report(call, model);
        }
    }

    /** Names the claims that were marked, which a person should look at. */
    static void doubts(Call call, List<Claim> unverified) {
        list(call, unverified, "Marked as unverified: ");
        if (!unverified.isEmpty() && !call.isDryRun()) {
            call.reply().needsPerson();
        }
    }

    /** Shows what a model would change in the user's own text, and applies the plan only with their consent. */
    static boolean offer(Call call, Plan plan, List<Change> shown) throws IOException {
        StringBuilder diff = new StringBuilder();
        for (Change change : shown) {
            call.say(change.path(), Style.STRONG);
            diff.append(DiffView.print(call, change));
        }
        plan.warnings().forEach(call::warn);
        boolean agreed = !call.isDryRun() && (shown.isEmpty() || call.confirm("Apply this?"));
        call.field("diff", diff.toString()).field("applied", agreed);
        if (agreed) {
            Plans.apply(call, () -> new Plan(plan.summary(), plan.changes(), List.of()));
            return true;
        }
        call.field("dryRun", call.isDryRun())
                .list("changes", plan.changes(), Plans::json)
                .say((call.isDryRun() ? "Dry run: nothing" : "Nothing") + " was changed.");
        if (!call.isDryRun() && !call.canAsk()) {
            call.hint(
                            call.has(FORCE)
                                    ? "The same command with --yes asks once more, and applies that answer."
                                    : "The same command with --yes applies this, and sends nothing again.")
                    .needsPerson();
        }
        return false;
    }

    private static void preview(Call call, Model model, List<Unsent.Request> requests, Spending estimate)
            throws IOException {
        Reply reply = call.reply();
        for (int i = 0; i < requests.size(); i++) {
            Unsent.Request request = requests.get(i);
            reply.say(
                    "Request " + (i + 1) + " of " + requests.size() + ", about " + request.tokens() + " tokens",
                    Style.STRONG);
            request.system().lines().forEach(line -> reply.say(line, Style.FAINT));
            request.text().lines().forEach(reply::say);
        }
        reply.say("Would send " + Words.count(requests.size(), "request") + " to " + model.destination()
                        + ", and have each reply checked against the same sources.")
                .say("In all, about " + describe(estimate) + ".")
                .say("Dry run: nothing was sent or changed.")
                .field("dryRun", true)
                .field("changes", List.of())
                .field("estimate", estimate.json())
                .list("requests", requests, JsonViews::of);
    }

    private static void list(Call call, List<Claim> claims, String label) {
        for (Claim claim : claims) {
            call.remark(
                    label + Words.shorten(Markup.line(claim.text()), 200) + " (" + claim.doubt() + ")", Style.WARNING);
        }
        call.list("unverified", claims, claim -> Json.object("text", claim.text(), "why", claim.doubt()));
    }

    private static void report(Call call, Model model) throws IOException {
        Reply reply = call.reply();
        Map<String, List<String>> byReason = new TreeMap<>();
        List<Object> withheld = new ArrayList<>();
        model.intake().withheld().forEach((path, reason) -> {
            byReason.computeIfAbsent(reason, key -> new ArrayList<>()).add(path);
            withheld.add(Json.object("path", path, "reason", reason));
        });
        byReason.forEach(
                (reason, paths) -> reply.remark("Not sent (" + reason + "): " + Words.some(paths, 3), Style.FAINT));
        if (!model.intake().masked().isEmpty()) {
            reply.warn("Secrets in " + Words.some(model.intake().masked(), 3) + " are kept from the model.");
        }
        Spending spent = model.spent();
        reply.field("model", model.name()).field("withheld", withheld).field("usage", spent.json());
        if (spent.requests() > 0) {
            reply.say("Sent " + Words.count(spent.requests(), "request") + " to " + model.destination() + ": "
                    + describe(spent) + ".");
        }
        if (spent.reused() > 0) {
            reply.say("Did not send " + Words.count(spent.reused(), "request") + " that had been answered before.");
        }
    }

    private static String describe(Spending spending) {
        Double dollars = spending.dollars();
        return String.format(Locale.ROOT, "%,d tokens in and %,d out, ", spending.tokensIn(), spending.tokensOut())
                + (dollars == null
                        ? "at a cost that is unknown until model.price is set"
                        : String.format(
                                Locale.ROOT,
                                dollars > 0 && dollars < 0.1 ? "costing $%.4f" : "costing $%.2f",
                                dollars));
    }
}
