package dev.satchel.internal.operations;

import static java.util.Objects.requireNonNull;

import dev.satchel.base.SatchelException;
import dev.satchel.files.PathRules;
import dev.satchel.history.Dates;
import dev.satchel.internal.recall.Labels;
import dev.satchel.internal.recall.MemoryLabel;
import dev.satchel.internal.scope.MemoryScope;
import dev.satchel.internal.scope.Place;
import dev.satchel.memory.MemoryFilter;
import dev.satchel.memory.Source;
import dev.satchel.search.SearchHit;
import dev.satchel.search.SearchIndex;
import dev.satchel.search.SearchQuery;
import dev.satchel.search.SearchResults;
import dev.satchel.store.Setting;
import dev.satchel.store.Store;
import dev.satchel.text.Words;
import java.io.IOException;
import java.time.Clock;
import java.time.DateTimeException;
import java.time.Instant;
import java.time.LocalDate;
import java.time.ZoneId;
import java.time.ZonedDateTime;
import java.time.format.DateTimeFormatter;
import java.time.temporal.ChronoUnit;
import java.util.HashMap;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.Optional;
import java.util.function.Predicate;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import org.jspecify.annotations.Nullable;

/**
 * A search of the memories as they are now.
 *
 * @param workspace only in the one of this name
 * @param since only those changed since then
 * @param limit null for the {@code search.limit} setting
 */
public record Search(
        String text,
        MemoryFilter filter,
        @Nullable String workspace,
        @Nullable Instant since,
        @Nullable Integer limit,
        boolean keywordOnly) {

    /** The hits, with this project's first, and the label of each by its path. */
    public record Found(List<SearchHit> hits, Map<String, MemoryLabel> labels, List<String> notes) {
        /** {@code scope} must cover the hits. */
        public static Found of(Store store, MemoryScope scope, List<SearchHit> hits, List<String> notes)
                throws IOException {
            Labels labeller = new Labels(store, scope);
            Map<String, MemoryLabel> labels = new HashMap<>();
            for (SearchHit hit : hits) {
                labels.put(hit.path(), labeller.of(hit.path()));
            }
            return new Found(hits, labels, notes);
        }

        public MemoryLabel labelOf(SearchHit hit) {
            return requireNonNull(labels.get(hit.path()));
        }
    }

    /** Does not wait for vectors that are missing, but has them made for the next search. */
    public Found run(Context context) throws IOException {
        Store store = context.store();
        Predicate<String> paths = path -> true;
        if (workspace != null) {
            Source wanted = workspace(store, workspace);
            paths = path -> Source.of(path).equals(wanted);
        }
        if (since != null) {

            Dates dates = Dates.of(store);
            paths = paths.and(path -> !changed(store, dates, path).isBefore(since));
        }

        Place place = Place.of(store);
        SearchQuery query = new SearchQuery(text, resolved(store, filter), paths, most(store), keywordOnly);
        SearchIndex.Scoped scoped =
                context.index().search(query, index -> MemoryScope.of(store, index, place), false, context.progress());
        SearchResults results = scoped.results();
        if (results.missingVectors() > 0) {
            context.worker().indexLater(store, true);
        }
        return Found.of(store, scoped.scope(), results.hits(), results.notes());
    }

    /** The filter with a project's name in place of a folder such as {@code .}. */
    public static MemoryFilter resolved(Store store, MemoryFilter filter) throws IOException {
        String typed = filter.project();
        return typed.startsWith(".") || typed.startsWith("~") || typed.startsWith("/")
                ? new MemoryFilter(
                        filter.tier(),
                        filter.type(),
                        filter.tags(),
                        Place.named(store, typed).name().label())
                : filter;
    }

    public int most(Store store) throws IOException {
        return limit != null ? limit : store.settings().number(Setting.SEARCH_LIMIT);
    }

    private static Source workspace(Store store, String typed) throws IOException {
        List<String> names = store.memories().workspaces();
        String name = typed.replaceFirst("^workspaces/", "").replaceFirst("/+$", "");
        return names.stream()
                .filter(each -> names.contains(name)
                        ? each.equals(name)
                        : PathRules.fold(each).equals(PathRules.fold(name)))
                .findFirst()
                .map(found -> new Source(Source.Kind.WORKSPACE, found))
                .orElseThrow(() -> SatchelException.failed(
                        "There is no workspace `" + typed + "`.",
                        names.isEmpty()
                                ? "The store has none yet. `satchel link PATH --as workspaces/NAME` makes one."
                                : "The store has " + Words.some(names, 30) + "."));
    }

    /** The store's history knows nothing of a team's files, so they count by when they arrived. */
    private static Instant changed(Store store, Dates dates, String path) {
        return Source.of(path).kind() == Source.Kind.TEAM
                ? Instant.ofEpochMilli(store.root().resolve(path).toFile().lastModified())
                : dates.changed(path);
    }

    /** Reads a date, or a span back from now such as {@code 7d}. Null if none was given. */
    public static @Nullable Instant moment(Optional<String> given, Clock clock) {
        return given.map(typed -> moment(typed, clock.instant().atZone(ZoneId.systemDefault())))
                .orElse(null);
    }

    private static Instant moment(String typed, ZonedDateTime now) {
        Matcher span = Pattern.compile("(\\d{1,5}) ?([hdwmy])").matcher(typed.toLowerCase(Locale.ROOT));
        if (span.matches()) {
            List<ChronoUnit> units =
                    List.of(ChronoUnit.HOURS, ChronoUnit.DAYS, ChronoUnit.WEEKS, ChronoUnit.MONTHS, ChronoUnit.YEARS);
            return now.minus(Long.parseLong(span.group(1)), units.get("hdwmy".indexOf(span.group(2))))
                    .toInstant();
        }
        try {
            return typed.contains("T")
                    ? Instant.from(DateTimeFormatter.ISO_DATE_TIME
                            .withZone(now.getZone())
                            .parse(typed))
                    : LocalDate.parse(typed).atStartOfDay(now.getZone()).toInstant();
        } catch (DateTimeException e) {
            throw SatchelException.usage(
                    "`" + typed + "` is not a time that --since knows.",
                    "Give a date such as 2026-03-01, or a span such as 7d.");
        }
    }
}
