package dev.satchel.distill;

import dev.satchel.base.Json;
import dev.satchel.base.SatchelException;
import dev.satchel.memory.Memory;
import dev.satchel.model.Checked;
import dev.satchel.model.Claim;
import dev.satchel.model.Digest;
import dev.satchel.model.Excerpt;
import dev.satchel.model.Model;
import dev.satchel.model.Runs;
import dev.satchel.model.Shelf;
import dev.satchel.model.Task;
import dev.satchel.model.Topics;
import java.io.IOException;
import java.util.Collection;
import java.util.Comparator;
import java.util.HashMap;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.TreeMap;
import java.util.function.Predicate;

/** Has a model distil one set of memories. */
public final class Distiller {
    private static final int FEWEST_MEMORIES = 20;
    private static final int LONGEST_SCOPE = 60;
    private static final String INSTRUCTIONS = """
            Distil these memories of software work into claims of two kinds.
            kind "rule": one imperative sentence that a coding agent should follow from now on. Prefer what several \
            memories show. Give the reason, and as topic a category such as architecture, testing, workflow, \
            security, performance or style.
            kind "fact": one or two sentences for a knowledge base, under a short topic, with an empty reason.
            confidence, from 0 to 1, is how firmly the memories show it. Leave out what is under 0.5.""";

    private final Model model;
    private final String scope;
    private final List<Excerpt> sources;
    private final Map<String, String> projects = new HashMap<>();

    /**
     * Refuses fewer than 20 memories that may be sent.
     *
     * @param scope names this set of memories; empty for all
     */
    public Distiller(Model model, String scope, List<Memory> memories) throws IOException {
        this.model = model;
        String name = scope.toLowerCase(Locale.ROOT).replaceAll("[^\\p{L}\\p{N}]+", "-");
        // It becomes part of a file's name.
        this.scope =
                name.length() <= LONGEST_SCOPE ? name : Digest.of(List.of(name)).substring(0, 8);
        memories.forEach(memory -> projects.put(memory.path(), memory.project()));
        sources = model.intake()
                .of(memories.stream()
                        .filter(memory -> !memory.tags().contains(Review.TAG))
                        .toList());
        if (sources.size() < FEWEST_MEMORIES) {
            throw SatchelException.failed(
                    "Distilling needs at least " + FEWEST_MEMORIES + " memories that may be sent, and there "
                            + (sources.size() == 1 ? "is " : "are ") + sources.size() + ".",
                    "Add more, or choose fewer filters. Archived memories count only with --tier archive.");
        }
    }

    public int memories() {
        return sources.size();
    }

    /** The run of any device that has had exactly these memories. */
    public Optional<Runs.Run> doneBefore(List<Shelf> shelves) throws IOException {
        String input = Digest.ofExcerpts(sources);
        for (Shelf shelf : model.asksAnew() ? List.<Shelf>of() : shelves) {
            Optional<Runs.Run> same = new Runs(shelf)
                    .all().values().stream()
                            .flatMap(List::stream)
                            .filter(run -> run.input().equals(input))
                            .findFirst();
            if (same.isPresent()) {
                return same;
            }
        }
        return Optional.empty();
    }

    /** Asks the model. No rule that is on one of the shelves is proposed again. */
    public Distilled run(String device, List<Shelf> shelves) throws IOException {
        Set<Rule> before = new LinkedHashSet<>();
        for (Shelf shelf : shelves) {
            before.addAll(new RuleFiles(shelf).everProposed());
        }
        KnownRules known = new KnownRules(List.copyOf(before));
        Checked checked = model.run(
                new Task(INSTRUCTIONS, List.of("kind", Topics.FIELD, "reason"), true, "", known::advice), sources);
        Predicate<Claim> isRule = claim -> claim.field("kind").equalsIgnoreCase("rule");
        List<Claim> facts = checked.claims().stream().filter(isRule.negate()).toList();
        List<Rule> rules = checked.claims().stream()
                .filter(isRule)
                .sorted(Comparator.comparing(Claim::isVerified)
                        .thenComparingDouble(Claim::confidence)
                        .reversed())
                .map(claim -> Rule.of(claim, project(claim)))
                .filter(known::add)
                .toList();
        Map<String, Object> report = Json.object("model", model.name(), "memories", sources.size());
        report.putAll(Json.object("rules", rules.size(), "facts", facts.size()));
        report.put("unverified", checked.unverified().size());
        report.put("usage", model.spent().json());
        Runs.Run run = new Runs.Run(device, model.clock().instant(), Digest.ofExcerpts(sources), "done", report);
        String knowledgeBase = "distilled/knowledge-base" + (scope.isEmpty() ? "" : "-" + scope) + ".md";
        String subject = ("distill " + scope).strip();
        return new Distilled(rules, facts, checked.unverified(), knowledgeBase, Map.of(subject, run));
    }

    /** A rule holds everywhere only if all its evidence does. Otherwise it is for the project that it cites most. */
    private String project(Claim claim) {
        // Without evidence, it may have come from any of the memories.
        Collection<String> paths = claim.sources().isEmpty() ? projects.keySet() : claim.sources();
        Map<String, Integer> cited = new TreeMap<>();
        paths.forEach(path -> cited.merge(projects.getOrDefault(path, ""), 1, Integer::sum));
        cited.remove("");
        return cited.entrySet().stream()
                .max(Map.Entry.comparingByValue())
                .map(Map.Entry::getKey)
                .orElse("");
    }
}
