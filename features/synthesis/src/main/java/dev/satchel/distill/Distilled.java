package dev.satchel.distill;

import static java.nio.charset.StandardCharsets.UTF_8;

import dev.satchel.model.Claim;
import dev.satchel.model.Runs;
import dev.satchel.model.Shelf;
import dev.satchel.model.Topics;
import dev.satchel.plan.Change;
import dev.satchel.plan.Plan;
import dev.satchel.text.Words;
import java.io.IOException;
import java.util.List;
import java.util.Map;

/**
 * What came of distilling.
 *
 * @param rules only those that are new
 * @param knowledgeBase the path that the facts go to
 * @param report the run, by its subject
 */
public record Distilled(
        List<Rule> rules,
        List<Claim> facts,
        List<Claim> unverified,
        String knowledgeBase,
        Map<String, Runs.Run> report) {

    /** Whether it has anything but its report to add to the shelf. */
    public boolean adds(Shelf shelf) throws IOException {
        return !rules.isEmpty() || plan(shelf).paths().contains(knowledgeBase);
    }

    public Plan plan(Shelf shelf) throws IOException {
        List<Change> changes = new RuleFiles(shelf).adding(rules);
        // With nothing to put in its place, the old knowledge base stays.
        if (facts.stream().anyMatch(Claim::isVerified) || (!facts.isEmpty() && shelf.read(knowledgeBase) == null)) {
            String text =
                    "# Knowledge base\n\nA model wrote this from the memories that it names, and `satchel distill`"
                            + " replaces it.\n" + Topics.list(facts, true);
            changes.add(Change.of(knowledgeBase, shelf.read(knowledgeBase), text.getBytes(UTF_8)));
        }
        changes.add(new Runs(shelf).recording(report));
        return new Plan("distill " + Words.count(rules.size(), "rule"), changes, List.of());
    }
}
