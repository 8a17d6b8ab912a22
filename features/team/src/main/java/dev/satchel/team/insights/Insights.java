package dev.satchel.team.insights;

import dev.satchel.base.Progress;
import dev.satchel.team.Contribution;
import dev.satchel.team.Ledger;
import dev.satchel.team.Member;
import dev.satchel.team.TeamFiles;
import dev.satchel.team.TeamLayout;
import dev.satchel.team.TeamSettings;
import java.io.IOException;
import java.time.LocalDate;
import java.util.ArrayList;
import java.util.Comparator;
import java.util.HashMap;
import java.util.HashSet;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.SortedMap;
import java.util.TreeMap;
import java.util.TreeSet;
import java.util.function.UnaryOperator;
import java.util.stream.Collectors;

/**
 * A team's profiles and its knowledge gaps. All is empty until someone has opted in.
 *
 * @param profiles by member, of those who have opted in
 * @param mean of those of them who have contributed
 * @param gaps most memories first
 */
public record Insights(SortedMap<String, Profile> profiles, Profile mean, List<Gap> gaps) {

    /** A concept that only one member knows. The member is empty unless they have opted in. */
    public record Gap(String concept, String member, int memories) {}

    public static Insights of(TeamFiles files, LocalDate today, Progress progress) throws IOException {
        boolean everyone = TeamSettings.read(files).insights();
        Set<String> optedIn = Member.all(files).values().stream()
                .filter(member -> everyone || member.insights())
                .map(Member::name)
                .collect(Collectors.toCollection(TreeSet::new));
        if (optedIn.isEmpty() && !everyone) {
            return new Insights(new TreeMap<>(), Profile.mean(List.of()), List.of());
        }
        Map<String, ContributionFacts> facts = new TreeMap<>();
        Set<String> active = new HashSet<>();
        Set<String> archived = new HashSet<>();
        Ledger.Reader reader = new Ledger.Reader() {
            @Override
            public void contribution(String path, Contribution sent) {
                facts.compute(sent.key(), (key, old) -> sent.withdrawn() ? null : ContributionFacts.of(sent, today));
            }

            @Override
            public void merged(String path, List<String> sources) {
                (path.startsWith(TeamLayout.MERGED) ? active : archived).addAll(sources);
            }
        };
        new Ledger(files, UnaryOperator.identity()).read(null, reader, progress);
        Map<String, List<ContributionFacts>> byMember =
                facts.values().stream().collect(Collectors.groupingBy(ContributionFacts::member));
        if (everyone) {
            optedIn.addAll(byMember.keySet());
        }
        Map<String, Map<String, Integer>> knowers = new HashMap<>();
        for (ContributionFacts one : facts.values()) {
            one.concepts()
                    .forEach(concept -> knowers.computeIfAbsent(concept, name -> new TreeMap<>())
                            .merge(one.member(), 1, Integer::sum));
        }
        SortedMap<String, Profile> profiles = new TreeMap<>();
        optedIn.forEach(name -> profiles.put(
                name, Profile.of(byMember.getOrDefault(name, List.of()), knowers.size(), active, archived, today)));
        Profile mean = Profile.mean(profiles.values().stream()
                .filter(profile -> profile.contributions() > 0)
                .toList());
        return new Insights(profiles, mean, gaps(knowers, optedIn));
    }

    private static List<Gap> gaps(Map<String, Map<String, Integer>> knowers, Set<String> optedIn) {
        List<Gap> gaps = new ArrayList<>();
        knowers.forEach((concept, members) -> {
            if (members.size() == 1) {
                members.forEach(
                        (member, count) -> gaps.add(new Gap(concept, optedIn.contains(member) ? member : "", count)));
            }
        });
        gaps.sort(Comparator.comparingInt(Gap::memories).reversed().thenComparing(Gap::concept));
        return gaps;
    }
}
