package dev.satchel.internal.handlers;

import static java.util.Objects.requireNonNull;

import dev.satchel.command.Call;
import dev.satchel.command.Reply;
import dev.satchel.commands.Plans;
import dev.satchel.console.Style;
import dev.satchel.distill.Review;
import dev.satchel.distill.Rule;
import dev.satchel.memory.Layout;
import dev.satchel.memory.Memory;
import dev.satchel.memory.Tier;
import dev.satchel.plan.Change;
import dev.satchel.text.Words;
import java.io.IOException;
import java.util.List;
import java.util.Optional;
import org.jspecify.annotations.Nullable;

/** Lists the rules that {@code distill} proposed, and settles them. */
public final class RulesHandler {
    public static final String NEXT = "`satchel rules accept ID`, `rules edit ID` or `rules reject ID` settles each.";

    private RulesHandler() {}

    /** Those with these ids; with none, those that wait, or {@code all}. */
    public static void list(Call call, List<String> ids, boolean all) throws IOException {
        Review review = new Review(call.store());

        List<Rule> rules = !ids.isEmpty()
                ? review.named(ids)
                : review.all().stream()
                        .filter(rule -> all || rule.status() == Rule.Status.PROPOSED)
                        .toList();
        show(call, rules);
        if (rules.isEmpty()) {
            call.say("No rule is waiting. `satchel distill` proposes some.");
        } else if (!all && !call.reply().isJson()) {
            call.hint(NEXT);
        }
    }

    public static void accept(Call call, List<String> ids, Optional<String> tierName, @Nullable String text)
            throws IOException {
        Review review = new Review(call.store());
        Tier tier = tierName.map(Tier::parse).orElse(Tier.CORE);
        for (Change change :
                Plans.apply(call, () -> review.accept(ids, tier, text)).changes()) {
            if (Layout.isMemory(change.path())) {
                // A sync may have changed the words since they were listed.
                String words = Memory.parse(change.path(), requireNonNull(change.after()))
                        .body()
                        .strip();
                call.done("Added " + change.path() + ":\n" + words.indent(2).stripTrailing());
            }
        }
        settled(call, review.named(ids));
    }

    public static void reject(Call call, List<String> ids) throws IOException {
        Review review = new Review(call.store());
        Plans.apply(call, () -> review.reject(ids));
        call.done("Rejected " + Words.some(ids, 5) + ", never to be proposed again.");
        settled(call, review.named(ids));
    }

    public static void edit(Call call, String id, String text) throws IOException {
        Review review = new Review(call.store());
        Plans.apply(call, () -> review.edit(id, text));
        call.done("Saved. `satchel rules accept " + id + "` puts it to use.");
        settled(call, review.named(List.of(id)));
    }

    public static void show(Call call, List<Rule> rules) {
        Reply reply = call.list("rules", rules, Rule::json);
        for (Rule rule : rules) {
            reply.say(rule.id() + "  " + rule.text(), Style.STRONG)
                    .say(
                            "  " + rule.status().label() + (rule.team().isEmpty() ? "" : " by the team " + rule.team())
                                    + ", " + rule.category() + ", confidence " + rule.confidence(),
                            Style.FAINT)
                    .say("  " + rule.reason());
            rule.evidence().forEach(cited -> reply.say("  " + cited.path() + ": " + cited.quote(), Style.FAINT));
            if (!rule.doubt().isEmpty()) {
                reply.say("  Unverified: " + rule.doubt(), Style.WARNING);
            }
        }
    }

    private static void settled(Call call, List<Rule> rules) {
        call.list("rules", rules, Rule::json);
    }
}
