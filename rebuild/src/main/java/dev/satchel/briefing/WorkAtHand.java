package dev.satchel.briefing;

import dev.satchel.files.PathRules;
import dev.satchel.internal.recall.Cards.Card;
import dev.satchel.internal.recall.ProjectHistory;
import dev.satchel.internal.scope.MetadataIndex;
import java.util.ArrayList;
import java.util.Collections;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;

/** How much a memory has to do with the project's branch, its changed files and its last commits. */
final class WorkAtHand {
    private static final double BRANCH = 1;
    private static final double CHANGED = 0.8;
    private static final double COMMITTED = 0.4;
    private static final int MOST_FILES = 100;

    /** A word in more of the memories than this share tells nothing about any of them. */
    private static final double COMMON = 0.2;

    /** What branches, commits and paths are full of, whatever the work is. */
    private static final Set<String> ROUTINE = Topics.words("""
            main master trunk develop dev feature feat fix bugfix hotfix chore wip add update remove make use change
            merge pull request branch commit initial init first src lib test spec index readme file new com org""");

    private final Map<String, Double> words = new HashMap<>();
    private final Map<String, Double> files = new HashMap<>();

    WorkAtHand(Optional<ProjectHistory> project) {
        if (project.isEmpty()) {
            return;
        }
        for (String subjectOrFile : project.get().recentCommits()) {
            add(subjectOrFile, COMMITTED);
        }
        List<String> changed = project.get().changedFiles();
        for (String file : changed.subList(0, Math.min(changed.size(), MOST_FILES))) {
            add(file, CHANGED);
        }
        for (String word : Topics.words(project.get().branch())) {
            words.put(word, BRANCH);
        }
        words.keySet().removeAll(ROUTINE);
    }

    boolean isIn(String path) {
        return !words.isEmpty() && !Collections.disjoint(words.keySet(), Topics.words(PathRules.stem(path)));
    }

    /** From 0 to 1 for each card. */
    double[] closeness(List<Card> cards, MetadataIndex index) {
        double[] closeness = new double[cards.size()];
        Map<String, List<Integer>> holders = new HashMap<>();
        for (int i = 0; i < cards.size() && !(words.isEmpty() && files.isEmpty()); i++) {
            Card card = cards.get(i);
            List<String> patterns = index.of(card.path()).paths();
            String text = String.join(
                    " ",
                    PathRules.withoutMarkdownEnding(card.path()),
                    card.name(),
                    card.title(),
                    card.summary(),
                    String.join(" ", card.tags()),
                    String.join(" ", patterns));
            for (String word : Topics.words(text)) {
                if (words.containsKey(word)) {
                    holders.computeIfAbsent(word, first -> new ArrayList<>()).add(i);
                }
            }
            for (String file : card.cited()) {
                closeness[i] += files.getOrDefault(file, 0.0);
            }
        }
        holders.forEach((word, some) -> {
            if (some.size() <= Math.max(2, COMMON * cards.size())) {
                for (int i : some) {
                    closeness[i] += words.getOrDefault(word, 0.0) / (1 + Math.log10(some.size()));
                }
            }
        });
        for (int i = 0; i < closeness.length; i++) {
            closeness[i] /= 1 + closeness[i];
        }
        return closeness;
    }

    private void add(String text, double weight) {
        boolean isFile = text.indexOf(' ') < 0;
        for (String word : Topics.words(isFile ? PathRules.parent(text) + " " + PathRules.stem(text) : text)) {
            words.put(word, weight);
        }
        if (isFile) {
            files.put(text, weight);
            files.put(PathRules.fileName(text), weight);
        }
    }
}
