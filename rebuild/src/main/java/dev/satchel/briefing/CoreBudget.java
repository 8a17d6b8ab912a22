package dev.satchel.briefing;

import dev.satchel.store.Setting;
import dev.satchel.store.Store;
import dev.satchel.text.Words;
import java.io.IOException;
import java.util.List;
import java.util.Optional;

/** Tells the user when core has outgrown the briefing. */
public final class CoreBudget {
    private CoreBudget() {}

    public static Optional<String> problem(Store store) throws IOException {
        return problem(Briefing.of(store, store.settings().number(Setting.BRIEFING_BUDGET), List.of()));
    }

    public static Optional<String> problem(Briefing briefing) {
        return briefing.coreLeftOut().isEmpty()
                ? Optional.empty()
                : Optional.of("Core does not fit the briefing's " + briefing.budget()
                        + " characters, so agents do not get " + Words.some(briefing.coreLeftOut(), 5)
                        + ". Shorten core, or run `satchel move NAME domain`.");
    }
}
