package dev.satchel.commands.recall;

import dev.satchel.briefing.Briefing;
import dev.satchel.briefing.CoreBudget;
import dev.satchel.briefing.Warnings;
import dev.satchel.command.Action;
import dev.satchel.command.Call;
import dev.satchel.command.Option;
import dev.satchel.command.Spec;
import dev.satchel.console.Style;
import dev.satchel.store.LocalState;
import dev.satchel.store.Setting;
import dev.satchel.store.Store;
import dev.satchel.sync.Status;
import dev.satchel.text.Words;
import java.io.IOException;
import java.util.ArrayList;
import java.util.List;
import java.util.Optional;

/** {@code brief}: the text that the start hook gives the agent. */
public final class BriefCommand implements Action {
    private static final Option BUDGET = Option.text("budget", "CHARS", "Fit it into this many characters");

    @Override
    public Spec spec() {
        return new Spec("brief", "Show exactly what the agent gets at the start of a session")
                .answers("`text`, `size`, `budget`, `parts`, `coreLeftOut`")
                .with(BUDGET)
                .explained("It does not sync. Domain memories are ranked for the project in the working directory.")
                .like("", "--budget 4000");
    }

    @Override
    public void run(Call call) throws IOException {
        Optional<Integer> asked = call.number(BUDGET, Briefing.SMALLEST_BUDGET);
        Store store = call.store();
        int budget = asked.isPresent() ? asked.get() : store.settings().number(Setting.BRIEFING_BUDGET);
        Status status = Status.of(store, false, call.progress());
        List<String> news = new ArrayList<>(Warnings.of(status.holds(), status.approvals()));
        news.addAll(status.warnings());
        news.addAll(store.state().list(LocalState.NOTICES));
        Briefing briefing = Briefing.of(store, budget, news);
        call.reply()
                .field("text", briefing.text())
                .field("size", briefing.text().length())
                .field("budget", budget)
                .field("parts", briefing.parts())
                .field("coreLeftOut", briefing.coreLeftOut())
                .field("domainShown", briefing.domainShown())
                .field("domainLeftOut", briefing.domainLeftOut())
                .field("warnings", briefing.warnings())
                .say(briefing.text().stripTrailing())
                .remark(
                        briefing.text().length() + " of " + budget + " characters; " + briefing.domainShown() + " of "
                                + Words.count((long) briefing.domainShown() + briefing.domainLeftOut(), "domain memory")
                                + " listed.",
                        Style.FAINT);
        CoreBudget.problem(briefing).ifPresent(call.reply()::warn);
    }
}
