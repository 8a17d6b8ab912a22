package dev.satchel.commands.model;

import dev.satchel.command.Action;
import dev.satchel.command.Call;
import dev.satchel.command.Option;
import dev.satchel.command.Reply;
import dev.satchel.command.Spec;
import dev.satchel.command.Values;
import dev.satchel.console.Style;
import dev.satchel.distill.Review;
import dev.satchel.distill.Rule;
import java.io.IOException;
import java.util.List;

/** {@code rules}: lists the rules that {@code distill} proposed. */
public final class RulesCommand implements Action {
    static final String NEXT = "`satchel rules accept ID`, `rules edit ID` or `rules reject ID` settles each.";

    private static final Option ALL = Option.flag("all", "Also those that were accepted or rejected");

    @Override
    public Spec spec() {
        return new Spec("rules", "List the proposed rules, with their reasons and evidence")
                .answers("`rules[]{id,path,status,rule,reason,category,confidence,project,evidence,unverified,team}`")
                .takesMany("ID", Values.TEXT, false)
                .with(ALL)
                .explained("`satchel distill` proposes them. " + NEXT)
                .like("", "--all", "4f2a");
    }

    @Override
    public void run(Call call) throws IOException {
        Review review = new Review(call.store());
        // Beside `rules accept`, people expect a `rules list` and a `rules show`.
        List<String> ids = call.arguments().stream()
                .dropWhile(List.of("list", "show")::contains)
                .toList();
        List<Rule> rules = !ids.isEmpty()
                ? review.named(ids)
                : review.all().stream()
                        .filter(rule -> call.has(ALL) || rule.status() == Rule.Status.PROPOSED)
                        .toList();
        show(call, rules);
        if (rules.isEmpty()) {
            call.reply().say("No rule is waiting. `satchel distill` proposes some.");
        } else if (!call.has(ALL) && !call.reply().isJson()) {
            call.reply().hint(NEXT);
        }
    }

    static void show(Call call, List<Rule> rules) {
        Reply reply = call.reply().field("rules", rules.stream().map(Rule::json).toList());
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
}
