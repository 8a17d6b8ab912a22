package dev.satchel.search;

import dev.satchel.internal.scope.MemoryScope;
import dev.satchel.search.Ranking.Ranked;
import java.util.ArrayList;
import java.util.Comparator;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.function.Predicate;

/** Puts what holds here and now before what does not. It leaves nothing out. */
final class ScopedOrder {
    private static final double THIS_PROJECT = 1.5;
    private static final double ANOTHER_PROJECT = 0.7;
    private static final double OUTDATED = 0.7;

    private ScopedOrder() {}

    /**
     * Chooses the first {@code limit} by weighted score, so that a far better match in another project is still among
     * them, and then puts the other projects' last. A replacement stands before what it replaces, if it is {@code wanted}.
     */
    static List<Ranked> of(List<Ranked> ranking, MemoryScope scope, Predicate<String> wanted, int limit) {
        Map<String, Ranked> weighted = new HashMap<>();
        for (Ranked hit : ranking) {
            weighted.put(hit.path(), new Ranked(hit.path(), hit.score() * weight(scope, hit.path()), hit.line()));
        }
        for (Ranked hit : ranking) {
            for (String path : scope.index().replacementsOf(hit.path())) {
                Ranked own = weighted.get(path);
                double inherited = hit.score() * Math.max(weight(scope, path), weight(scope, hit.path()) / OUTDATED);
                if (wanted.test(path) && (own == null || own.score() < inherited)) {
                    weighted.put(path, new Ranked(path, inherited, own == null ? 1 : own.line()));
                }
            }
        }
        List<Ranked> all = new ArrayList<>(weighted.values());
        all.sort(Ranking.BEST_FIRST);
        List<Ranked> page = all.subList(0, Math.min(limit, all.size()));
        page.sort(Comparator.comparing(hit -> isElsewhere(scope, hit.path())));
        // Callers rely on scores that never rise down the list.
        for (int i = 1; i < all.size(); i++) {
            Ranked hit = all.get(i);
            all.set(
                    i,
                    new Ranked(hit.path(), Math.min(hit.score(), all.get(i - 1).score()), hit.line()));
        }
        return all;
    }

    private static double weight(MemoryScope scope, String path) {
        double place = scope.isOfThisProject(path) ? THIS_PROJECT : isElsewhere(scope, path) ? ANOTHER_PROJECT : 1;
        return scope.state(path).isOutdated() ? place * OUTDATED : place;
    }

    /** Outside a repository, no project is nearer than another. */
    private static boolean isElsewhere(MemoryScope scope, String path) {
        return scope.place().project().isPresent() && !scope.place().gets(scope.project(path));
    }
}
