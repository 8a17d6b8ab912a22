package dev.satchel.briefing;

import dev.satchel.files.FileStat;
import dev.satchel.files.PathRules;
import dev.satchel.history.Dates;
import dev.satchel.lifecycle.Scores;
import dev.satchel.memory.Source;
import dev.satchel.memory.Tier;
import dev.satchel.store.Project;
import dev.satchel.store.Store;
import dev.satchel.text.Words;
import java.io.IOException;
import java.util.ArrayList;
import java.util.Comparator;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.function.UnaryOperator;

/** A line for each domain memory: those of the current project first, then by score. */
final class DomainLines {
    private static final String HEADING = "\n## Domain memories, to be read on demand\n";

    /** Descriptions get the first of these lengths at which every line fits, or else the last. */
    private static final List<Integer> LENGTHS = List.of(300, 200, 120);

    /** The agent is waiting, so of a larger tier only the most used and most recent files are opened. */
    private static final int MOST_OPENED = 3000;

    /** The project's own memory comes before all that only names the project. */
    private static final int OF_THE_PROJECT = 3;

    private final List<Cards.Card> ranked = new ArrayList<>();
    private final UnaryOperator<String> mask;
    private final Map<String, String> masked = new HashMap<>();
    private final int files;
    private int locked;

    DomainLines(Store store, List<FileStat> domain, MaskedReader reader, UnaryOperator<String> mask)
            throws IOException {
        this.mask = mask;
        files = domain.size();
        if (domain.isEmpty()) {
            return;
        }
        Set<String> project = Project.at(store.environment().workingDirectory())
                .map(Project::names)
                .orElse(Set.of());
        Scores scores = new Scores(store, Dates.outsideArchive(store));
        Map<String, Double> rank = new HashMap<>();
        domain.forEach(file -> rank.put(file.path(), scores.of(file.path(), "") + closeness(file.path(), project)));
        Comparator<String> bestFirst = Comparator.<String>comparingDouble(path -> -rank.getOrDefault(path, 0.0))
                .thenComparing(Comparator.naturalOrder());
        Cards cards = new Cards(store, reader);
        List<FileStat> best = new ArrayList<>(domain);
        best.sort(Comparator.comparing(FileStat::path, bestFirst));
        for (FileStat file : best.subList(0, Math.min(best.size(), MOST_OPENED))) {
            Cards.Card card = cards.of(file).orElse(null);
            if (card != null && card.locked()) {
                locked++;
            } else if (card != null) {
                ranked.add(card);
                rank.put(card.path(), scores.of(file.path(), card.type()) + closeness(card, project));
            }
        }
        cards.save();
        ranked.sort(Comparator.comparing(Cards.Card::path, bestFirst));
    }

    int total() {
        return files - locked;
    }

    int locked() {
        return locked;
    }

    Fitted fit(int room) {
        Fitted fitted = Fitted.NOTHING;
        for (int i = 0; i < LENGTHS.size() && fitted.shown() < ranked.size(); i++) {
            fitted = fit(room, LENGTHS.get(i));
        }
        return fitted;
    }

    private Fitted fit(int room, int length) {
        StringBuilder text = new StringBuilder(HEADING);
        int shown = 0;
        for (Cards.Card memory : ranked) {
            String summary = shorten(maskedNow(memory.summary()), length);
            String name = memory.name().equals(PathRules.stem(memory.path()))
                    ? ""
                    : " (" + shorten(maskedNow(memory.name()), 80) + ")";
            String line = "- " + maskedNow(memory.path()) + name + (summary.isEmpty() ? "" : ": " + summary) + "\n";
            if (text.length() + line.length() > room) {
                break;
            }
            text.append(line);
            shown++;
        }
        return shown == 0 ? Fitted.NOTHING : new Fitted(text.toString(), shown);
    }

    /** A card may be older than a rule. */
    private String maskedNow(String text) {
        return masked.computeIfAbsent(text, mask);
    }

    /** One long run of letters has no gap to cut at. It is masked already, so any place will do. */
    private static String shorten(String text, int length) {
        String cut = Words.shorten(text, length);
        return cut.length() > length / 2 || cut.equals(text) ? cut : text.substring(0, length - 1) + "…";
    }

    /** Scores lie between 0 and 1, so each step here outranks any of them. */
    private static int closeness(Cards.Card memory, Set<String> project) {
        if (Source.of(memory.path()).kind() == Source.Kind.PROJECT) {
            return OF_THE_PROJECT;
        } else if (project.contains(PathRules.fold(memory.project()))) {
            return 2;
        } else if (!memory.project().isEmpty() && !project.isEmpty()) {
            return -1;
        }
        boolean tagged = memory.tags().stream().map(PathRules::fold).anyMatch(project::contains);
        return tagged || mentions(memory.path(), project) ? 1 : 0;
    }

    /** As far as the path alone tells. */
    private static int closeness(String path, Set<String> project) {
        return Source.of(path).kind() == Source.Kind.PROJECT ? OF_THE_PROJECT : mentions(path, project) ? 1 : 0;
    }

    private static boolean mentions(String path, Set<String> project) {
        String words = project.isEmpty() ? "" : spaced(PathRules.withoutMarkdownEnding(Tier.within(path)));
        return project.stream().anyMatch(name -> words.contains(spaced(name)));
    }

    private static String spaced(String name) {
        return " " + PathRules.fold(name).replace('/', ' ').replace('-', ' ').replace('_', ' ') + " ";
    }
}
