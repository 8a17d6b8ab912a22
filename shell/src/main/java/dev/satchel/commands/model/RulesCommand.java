package dev.satchel.commands.model;

import dev.satchel.command.Action;
import dev.satchel.command.Call;
import dev.satchel.command.Option;
import dev.satchel.command.Spec;
import dev.satchel.command.Values;
import dev.satchel.internal.handlers.RulesHandler;
import java.io.IOException;
import java.util.List;

/** {@code rules}: lists the rules that {@code distill} proposed. */
public final class RulesCommand implements Action {

    private static final Option ALL = Option.flag("all", "Also those that were accepted or rejected");

    @Override
    public Spec spec() {
        return new Spec("rules", "List the proposed rules, with their reasons and evidence")
                .answers("`rules[]{id,path,status,rule,reason,category,confidence,project,evidence,unverified,team}`")
                .takesMany("ID", Values.TEXT, false)
                .with(ALL)
                .explained("`satchel distill` proposes them. " + RulesHandler.NEXT)
                .like("", "--all", "4f2a");
    }

    @Override
    public void run(Call call) throws IOException {
        // Beside `rules accept`, people expect a `rules list` and a `rules show`.
        List<String> ids = call.arguments().stream()
                .dropWhile(List.of("list", "show")::contains)
                .toList();
        RulesHandler.list(call, ids, call.has(ALL));
    }
}
