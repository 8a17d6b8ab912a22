package dev.satchel.team.insights;

import dev.satchel.files.PathRules;
import java.time.DayOfWeek;
import java.time.LocalDate;
import java.util.Collection;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.SortedMap;
import java.util.TreeMap;
import java.util.function.Function;
import java.util.function.ToDoubleFunction;
import java.util.stream.Collectors;
import java.util.stream.IntStream;

/**
 * The five measures, of one member or as the mean of several. Shares are from 0 to 1.
 *
 * @param types each type's share of the contributions
 * @param concepts how many concepts they cover
 * @param coverage those as a share of the team's
 * @param concentration the Herfindahl index of the mentions by folder: 1 if all are in one
 * @param weeks contributions by the Monday of the week in which they last changed, for the last twelve
 * @param steadiness 1 / (1 + the weeks' coefficient of variation); 0 without activity
 * @param survival the share of the merged contributions that is active
 */
public record Profile(
        double contributions,
        SortedMap<String, Double> types,
        double concepts,
        double coverage,
        double files,
        double folders,
        double concentration,
        SortedMap<String, Double> weeks,
        double steadiness,
        double survival) {
    private static final int WEEKS = 12;

    static Profile of(
            List<ContributionFacts> own, int teamConcepts, Set<String> active, Set<String> archived, LocalDate today) {
        SortedMap<String, Double> types = new TreeMap<>();
        SortedMap<String, Double> weeks = new TreeMap<>();
        IntStream.range(0, WEEKS).forEach(back -> weeks.put(week(today.minusWeeks(back)), 0.0));
        for (ContributionFacts facts : own) {
            types.merge(facts.type(), 1.0 / own.size(), Double::sum);
            weeks.computeIfPresent(week(facts.changed()), (monday, count) -> count + 1);
        }
        long concepts = own.stream()
                .flatMap(facts -> facts.concepts().stream())
                .distinct()
                .count();
        List<String> files =
                own.stream().flatMap(facts -> facts.files().stream()).toList();
        Map<String, Long> folders =
                files.stream().collect(Collectors.groupingBy(PathRules::parent, TreeMap::new, Collectors.counting()));
        List<String> keys = own.stream().map(ContributionFacts::key).toList();
        long survived = keys.stream().filter(active::contains).count();
        long merged = survived + keys.stream().filter(archived::contains).count();
        return new Profile(
                own.size(),
                types,
                (double) concepts,
                share(concepts, teamConcepts),
                Set.copyOf(files).size(),
                folders.size(),
                folders.values().stream()
                        .mapToDouble(count -> Math.pow(share(count, files.size()), 2))
                        .sum(),
                weeks,
                steadiness(weeks.values()),
                share(survived, merged));
    }

    static Profile mean(Collection<Profile> all) {
        ToDoubleFunction<ToDoubleFunction<Profile>> mean =
                measure -> all.stream().mapToDouble(measure).average().orElse(0);
        return new Profile(
                mean.applyAsDouble(Profile::contributions),
                meanByKey(all, Profile::types),
                mean.applyAsDouble(Profile::concepts),
                mean.applyAsDouble(Profile::coverage),
                mean.applyAsDouble(Profile::files),
                mean.applyAsDouble(Profile::folders),
                mean.applyAsDouble(Profile::concentration),
                meanByKey(all, Profile::weeks),
                mean.applyAsDouble(Profile::steadiness),
                mean.applyAsDouble(Profile::survival));
    }

    public double perWeek() {
        return weeks.values().stream().mapToDouble(count -> count).sum() / WEEKS;
    }

    private static SortedMap<String, Double> meanByKey(
            Collection<Profile> all, Function<Profile, Map<String, Double>> measure) {
        SortedMap<String, Double> mean = new TreeMap<>();
        all.forEach(profile ->
                measure.apply(profile).forEach((key, value) -> mean.merge(key, value / all.size(), Double::sum)));
        return mean;
    }

    private static double steadiness(Collection<Double> counts) {
        double mean = counts.stream().mapToDouble(count -> count).sum() / WEEKS;
        double variance =
                counts.stream().mapToDouble(count -> Math.pow(count - mean, 2)).sum() / WEEKS;
        return mean == 0 ? 0 : 1 / (1 + Math.sqrt(variance) / mean);
    }

    private static double share(long part, long whole) {
        return whole == 0 ? 0 : (double) part / whole;
    }

    private static String week(LocalDate day) {
        return day.with(DayOfWeek.MONDAY).toString();
    }
}
