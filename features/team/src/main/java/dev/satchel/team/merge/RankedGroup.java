package dev.satchel.team.merge;

import static java.util.Objects.requireNonNull;

import dev.satchel.files.PathRules;
import dev.satchel.team.Contribution;
import dev.satchel.team.Member;
import dev.satchel.team.TeamSettings;
import java.time.LocalDate;
import java.time.temporal.ChronoUnit;
import java.util.ArrayList;
import java.util.Collections;
import java.util.Comparator;
import java.util.List;
import java.util.Map;
import java.util.function.Function;

/** A group with its score, and whether it is among its project's active memories. */
record RankedGroup(List<Summary> group, double score, boolean active) {
    private static final int STALE_DAYS = 90;
    private static final double STALE_SCORE = 0.3;

    /** Best first, after those that are kept. Those count towards the cap, but stay even beyond it. */
    static List<RankedGroup> of(
            List<List<Summary>> groups, TeamSettings settings, Map<String, Member> members, LocalDate today) {
        long mostReads =
                groups.stream().mapToLong(group -> reads(group, members)).max().orElse(0);
        List<RankedGroup> ranked = new ArrayList<>();
        for (List<Summary> group : groups) {
            long age = daysSince(group, Contribution.Days::changed, today);
            String type = group.stream()
                    .map(Summary::type)
                    .filter(name -> !name.isEmpty())
                    .findFirst()
                    .orElse("");
            long contributors = group.stream().map(Summary::member).distinct().count();
            double score = mostReads > 0
                    ? settings.withUsage().of(type, (double) age, (double) reads(group, members) / mostReads)
                    : settings.withoutUsage().of(type, (double) age, (double) contributors / members.size());
            // Whoever shares an old text has just found it worth having.
            boolean old = Math.min(age, daysSince(group, Contribution.Days::shared, today)) > STALE_DAYS;
            ranked.add(new RankedGroup(group, score, !old || score >= STALE_SCORE));
        }
        ranked.sort(Comparator.comparing(RankedGroup::isKept)
                .thenComparingDouble(RankedGroup::score)
                .reversed()
                .thenComparing(entry -> entry.group().get(0).key()));
        int places = settings.cap();
        for (int i = 0; i < ranked.size(); i++) {
            RankedGroup entry = ranked.get(i);
            boolean active = entry.isKept() || (entry.active() && places > 0);
            places -= active ? 1 : 0;
            ranked.set(i, new RankedGroup(entry.group(), entry.score(), active));
        }
        return ranked;
    }

    boolean isKept() {
        return group.stream().anyMatch(Summary::keep);
    }

    private static long reads(List<Summary> group, Map<String, Member> members) {
        return group.stream()
                .mapToLong(summary -> requireNonNull(members.get(summary.member()))
                        .reads()
                        .getOrDefault(PathRules.fileName(summary.key()), 0))
                .sum();
    }

    private static long daysSince(List<Summary> group, Function<Contribution.Days, LocalDate> day, LocalDate today) {
        List<LocalDate> days = group.stream().map(Summary::days).map(day).toList();
        return Math.max(0, ChronoUnit.DAYS.between(Collections.max(days), today));
    }
}
