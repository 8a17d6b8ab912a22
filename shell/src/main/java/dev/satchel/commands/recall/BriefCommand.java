package dev.satchel.commands.recall;

import dev.satchel.briefing.Briefing;
import dev.satchel.command.Action;
import dev.satchel.command.Call;
import dev.satchel.command.Option;
import dev.satchel.command.Spec;
import dev.satchel.commands.Fields;
import dev.satchel.internal.handlers.BriefingHandler;
import java.io.IOException;

/** {@code brief}: the text that the start hook gives the agent. */
public final class BriefCommand implements Action {
    private static final Option PROJECT =
            Option.text("project", "NAME", "For this project, not the one of the working directory");
    private static final Option BUDGET = Option.text("budget", "CHARS", "Fit it into this many characters");

    @Override
    public Spec spec() {
        return new Spec("brief", "Show exactly what the agent gets at the start of a session")
                .answers("`text`, `size`, `budget`, `parts`, `coreLeftOut`")
                .with(BUDGET, PROJECT)
                .explained(
                        "It does not sync. It has this project's memories and those that hold everywhere. Claude Code gets it without what it loads by itself.")
                .like("", "--budget 4000");
    }

    @Override
    public void run(Call call) throws IOException {
        BriefingHandler.brief(call, call.number(BUDGET, Briefing.SMALLEST_BUDGET), Fields.place(call));
    }
}
