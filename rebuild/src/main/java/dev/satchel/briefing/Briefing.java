package dev.satchel.briefing;

import dev.satchel.internal.recall.Audience;
import dev.satchel.internal.scope.Place;
import dev.satchel.store.Store;
import java.io.IOException;
import java.util.List;
import java.util.Map;

/**
 * The text for the agent, and what it lacks.
 *
 * @param warnings all of them, for the user too
 * @param coreLeftOut the paths of the core memories that did not fit
 * @param parts how many characters the warnings, core, notes, project and domain lines take, in that order
 */
public record Briefing(
        String text,
        int budget,
        List<String> warnings,
        List<String> coreLeftOut,
        int domainShown,
        int domainLeftOut,
        Map<String, Integer> parts) {
    public static final int SMALLEST_BUDGET = 200;

    public Briefing(
            String text,
            int budget,
            List<String> warnings,
            List<String> coreLeftOut,
            int domainShown,
            int domainLeftOut) {
        this(text, budget, warnings, coreLeftOut, domainShown, domainLeftOut, Map.of());
    }

    /** Briefs from the files as they are. {@code news} are warnings that only the caller knows of. */
    public static Briefing of(Store store, int budget, List<String> news) throws IOException {
        return of(store, budget, news, Map.of());
    }

    /** As above, with {@code incoming} memories and notes in place of the files at their paths. */
    public static Briefing of(Store store, int budget, List<String> news, Map<String, byte[]> incoming)
            throws IOException {
        return of(store, budget, news, incoming, Audience.in(Place.of(store)));
    }

    /** As above, for an agent in any project. For Satchel's own use, as {@code Audience} is. */
    public static Briefing of(
            Store store, int budget, List<String> news, Map<String, byte[]> incoming, Audience audience)
            throws IOException {
        return new Composer(store, budget, new BriefedFiles(store, incoming, audience)).compose(news);
    }
}
