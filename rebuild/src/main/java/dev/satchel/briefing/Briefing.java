package dev.satchel.briefing;

import dev.satchel.store.Store;
import java.io.IOException;
import java.util.List;

/**
 * The text for the agent, and what it lacks.
 *
 * @param warnings all of them, for the user too
 * @param coreLeftOut the paths of the core memories that did not fit
 */
public record Briefing(
        String text, int budget, List<String> warnings, List<String> coreLeftOut, int domainShown, int domainLeftOut) {
    public static final int SMALLEST_BUDGET = 200;

    /** Briefs from the files as they are. {@code news} are warnings that only the caller knows of. */
    public static Briefing of(Store store, int budget, List<String> news) throws IOException {
        return new Composer(store, budget).compose(news);
    }
}
