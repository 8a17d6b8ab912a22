package dev.satchel.briefing;

import dev.satchel.files.FileStat;
import dev.satchel.files.PathRules;
import dev.satchel.internal.recall.Cards;
import dev.satchel.internal.recall.Cards.Card;
import dev.satchel.internal.scope.MemoryScope;
import dev.satchel.lifecycle.Scores;
import dev.satchel.memory.Source;
import dev.satchel.memory.Tier;
import dev.satchel.store.Project;
import dev.satchel.store.Store;
import java.io.IOException;
import java.util.ArrayList;
import java.util.Collections;
import java.util.Comparator;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;

/** Orders the domain memories: by their project, the work at hand, and their score. */
final class DomainRanking {
    /** The agent is waiting, so of a larger tier only the most promising files are opened. */
    private static final int MOST_OPENED = 3000;

    /** Scores lie between 0 and 1, and so does the closeness to the work at hand before it is weighted. */
    private static final double OF_THE_PROJECT = 2;

    private static final double NAMES_THE_PROJECT = 1;
    private static final double WORK_AT_HAND = 3;
    private static final double OF_A_TEAM = -0.25;
    private static final double WITHOUT_TEXT = -0.1;

    /** Differences in score that are smaller come from the order of an import, and say nothing. */
    private static final double STEP = 0.002;

    private static final int MOST_LISTED = 100;

    final List<Card> cards = new ArrayList<>();
    final Map<String, FileStat> files = new HashMap<>();
    int locked;

    private final MemoryScope scope;
    private final Set<String> projectNames;

    private record Ranked(Card card, long rank, String day, int nthOfTopic, int lot) implements Comparable<Ranked> {
        /** Among equals, the one with the later date in its name; then each topic in turn; and where not all fit, from all over the alphabet. */
        @Override
        public int compareTo(Ranked other) {
            int order = Long.compare(other.rank, rank);
            order = order != 0 ? order : other.day.compareTo(day);
            order = order != 0 ? order : Integer.compare(nthOfTopic, other.nthOfTopic);
            order = order != 0 ? order : Integer.compare(lot, other.lot);
            return order != 0 ? order : card.path().compareTo(other.card.path());
        }
    }

    DomainRanking(Store store, BriefedFiles briefed) throws IOException {
        scope = briefed.scope;
        projectNames = scope.place().project().map(Project::names).orElse(Set.of());
        if (briefed.domain.isEmpty()) {
            return;
        }
        Scores scores = new Scores(store, briefed.labels.dates(false));
        WorkAtHand work = new WorkAtHand(briefed.domain.size() > 1 ? briefed.labels.history() : Optional.empty());
        List<Card> opened = open(briefed, mostPromising(briefed.domain, scores, work));
        double[] closeness = work.closeness(opened, scope.index());
        Map<String, Integer> seen = new HashMap<>();
        List<Ranked> ranked = new ArrayList<>();
        for (int i = 0; i < opened.size(); i++) {
            Card card = opened.get(i);
            double rank = scores.of(card.path(), card.type())
                    + nearness(card.path(), card.tags())
                    + WORK_AT_HAND * closeness[i]
                    + (card.summary().isEmpty() ? WITHOUT_TEXT : 0);
            String topic = Topics.mainTopic(card);
            seen.put(topic, seen.getOrDefault(topic, 0) + 1);
            ranked.add(new Ranked(
                    card,
                    Math.round(rank / STEP),
                    dayIn(card.path()),
                    seen.getOrDefault(topic, 0),
                    opened.size() > MOST_LISTED ? card.path().hashCode() * 0x9E3779B9 : 0));
        }
        Collections.sort(ranked);
        for (Ranked each : ranked) {
            cards.add(each.card());
        }
    }

    private List<FileStat> mostPromising(List<FileStat> all, Scores scores, WorkAtHand work) {
        if (all.size() <= MOST_OPENED) {
            return all;
        }
        Map<FileStat, Double> rank = new HashMap<>();
        for (FileStat file : all) {
            rank.put(
                    file,
                    scores.of(file.path(), "")
                            + nearness(file.path(), List.of())
                            + (work.isIn(file.path()) ? WORK_AT_HAND / 2 : 0));
        }
        return all.stream()
                .sorted(Comparator.comparingDouble(file -> -rank.getOrDefault(file, 0.0)))
                .limit(MOST_OPENED)
                .toList();
    }

    private List<Card> open(BriefedFiles briefed, List<FileStat> chosen) throws IOException {
        Cards cache = new Cards(briefed.reader);
        List<Card> opened = new ArrayList<>();
        for (FileStat file : chosen) {
            Card card = cache.of(file).orElse(null);
            if (card != null && card.locked()) {
                locked++;
            } else if (card != null) {
                opened.add(card);
                files.put(card.path(), file);
            }
        }
        cache.save(briefed.all);
        return opened;
    }

    private double nearness(String path, List<String> tags) {
        double team = Source.isMemory(path) ? 0 : OF_A_TEAM;
        if (scope.isOfThisProject(path)) {
            return team + OF_THE_PROJECT;
        }
        String words = projectNames.isEmpty()
                ? ""
                : spaced(PathRules.withoutMarkdownEnding(Tier.within(path))) + spaced(String.join(" ", tags));
        for (String name : projectNames) {
            if (words.contains(spaced(name))) {
                return team + NAMES_THE_PROJECT;
            }
        }
        return team;
    }

    private static String spaced(String name) {
        return " " + PathRules.fold(name).replace('/', ' ').replace('-', ' ').replace('_', ' ') + " ";
    }

    /** The date that a file's name begins with, as daily notes' do. */
    private static String dayIn(String path) {
        String name = PathRules.fileName(path);
        return name.startsWith("20") && name.length() > 10 && Character.isDigit(name.charAt(9))
                ? name.substring(0, 10)
                : "";
    }
}
