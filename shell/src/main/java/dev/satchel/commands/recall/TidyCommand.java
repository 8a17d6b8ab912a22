package dev.satchel.commands.recall;

import dev.satchel.command.Action;
import dev.satchel.command.Call;
import dev.satchel.command.Option;
import dev.satchel.command.Spec;
import dev.satchel.internal.handlers.BriefingHandler;
import java.io.IOException;

/** {@code tidy}: proposes, explains, and applies what is accepted. */
public final class TidyCommand implements Action {
    private static final Option ONLY = Option.text(
            "only",
            "KIND|NAME",
            "Only archive, revive, join, mend, project, disagree or flag, or only this memory; may be repeated");

    @Override
    public Spec spec() {
        return new Spec("tidy", "Propose what to archive, bring back, join and mend")
                .answers("`proposals[]{action,path,reason,other}`, `applied`")
                .with(ONLY, Option.DRY_RUN)
                .explained(
                        "It asks about each item; --yes accepts all, but never settles a disagreement. Nothing is deleted, and `undo` reverses it.")
                .like("", "--only mend --yes");
    }

    @Override
    public void run(Call call) throws IOException {
        BriefingHandler.tidy(call, call.values(ONLY));
    }
}
