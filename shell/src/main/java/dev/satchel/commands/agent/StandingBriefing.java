package dev.satchel.commands.agent;

import static java.util.Objects.requireNonNull;

import dev.satchel.agents.InstructionBlock;
import dev.satchel.agents.Receipts;
import dev.satchel.agents.Setup;
import dev.satchel.base.SatchelException;
import dev.satchel.briefing.Briefing;
import dev.satchel.home.Home;
import dev.satchel.store.Setting;
import dev.satchel.store.Store;
import dev.satchel.store.Stores;
import java.io.IOException;
import java.util.ArrayList;
import java.util.List;

/** The briefing that stands in an agent's instruction file, where every project sees it. */
public record StandingBriefing(Store source) implements Setup.Briefer {
    private interface Step {
        void run() throws IOException;
    }

    /** Brings the store's blocks up to date after a sync. Returns a warning for each that had to be left alone. */
    public static List<String> refresh(Store store) {
        List<String> warnings = new ArrayList<>();
        attempt(warnings, () -> {
            for (InstructionBlock block : new Receipts(store.home()).blocksOf(store.root())) {
                attempt(warnings, () -> block.refresh(store.environment(), new StandingBriefing(store)));
            }
        });
        return warnings;
    }

    @Override
    public String store() {
        return source.root().toString();
    }

    @Override
    public String brief(int budget) throws IOException {
        // Outside any project, so that the text does not change with the folder that a sync is run from.
        Home home = source.home();
        Home nowhere =
                new Home(home.environment().in(requireNonNull(source.root().getRoot())), home.root(), home.cache());
        try (Store store = new Stores(nowhere).at(source.name(), source.root())) {
            return Briefing.of(store, Math.min(budget, store.settings().number(Setting.BRIEFING_BUDGET)), List.of())
                    .text();
        }
    }

    private static void attempt(List<String> warnings, Step step) {
        try {
            step.run();
        } catch (IOException | SatchelException e) {
            SatchelException cause = e instanceof IOException io ? SatchelException.from(io) : (SatchelException) e;
            warnings.add("An agent's briefing was not brought up to date. " + cause.getMessage() + " " + cause.hint());
        }
    }
}
