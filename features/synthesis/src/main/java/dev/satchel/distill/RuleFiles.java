package dev.satchel.distill;

import static java.nio.charset.StandardCharsets.UTF_8;

import dev.satchel.files.PathRules;
import dev.satchel.model.Shelf;
import dev.satchel.plan.Change;
import dev.satchel.text.Text;
import java.io.IOException;
import java.util.ArrayList;
import java.util.List;
import java.util.Set;
import java.util.regex.Pattern;
import java.util.stream.Collectors;
import java.util.stream.Stream;

/** The rules in a store or in a team's repository. */
record RuleFiles(Shelf shelf) {
    /** Every rule ever proposed, so that deleting a rule's file, as a reviewer would, rejects it too. */
    private static final String LEDGER = "distilled/proposed.md";

    private static final Pattern ENTRY = Pattern.compile("(?m)^- ([0-9a-f]{8}) (.+)$");

    List<Rule> all() throws IOException {
        List<Rule> rules = new ArrayList<>();
        for (String path : shelf.list(Rule.FOLDER)) {
            byte[] bytes = path.equals(Rule.FOLDER + "/" + PathRules.stem(path) + ".md") ? shelf.read(path) : null;
            if (bytes != null) {
                rules.add(Rule.parse(path, bytes));
            }
        }
        return rules;
    }

    /** All rules, and as rejected the words of those whose file has been deleted or rewritten. */
    List<Rule> everProposed() throws IOException {
        List<Rule> rules = all();
        // The ledger has the words that a rule was proposed in, which a person may have changed or removed since.
        Set<String> texts = rules.stream()
                .flatMap(rule -> Stream.of(rule.text(), rule.original()))
                .collect(Collectors.toSet());
        ENTRY.matcher(ledger())
                .results()
                .filter(entry -> !texts.contains(entry.group(2)))
                .forEach(entry -> rules.add(new Rule(
                        entry.group(1), Rule.Status.REJECTED, entry.group(2), "", "", 0, "", List.of(), "", "", "")));
        return rules;
    }

    List<Change> adding(List<Rule> rules) throws IOException {
        List<Change> changes = new ArrayList<>();
        StringBuilder ledger = new StringBuilder(ledger().stripTrailing());
        if (ledger.isEmpty()) {
            ledger.append(
                    "# Rules that have been proposed\n\nNone of these is proposed again while it has a line here.\n");
        }
        for (Rule rule : rules) {
            changes.add(Change.of(rule.path(), null, rule.markdown().getBytes(UTF_8)));
            String entry = "\n- " + rule.id() + " ";
            if (ledger.indexOf(entry) < 0) {
                ledger.append(entry).append(rule.text());
            }
        }
        if (!rules.isEmpty()) {
            changes.add(Change.of(LEDGER, shelf.read(LEDGER), (ledger + "\n").getBytes(UTF_8)));
        }
        return changes;
    }

    private String ledger() throws IOException {
        byte[] bytes = shelf.read(LEDGER);
        return bytes == null ? "" : Text.decode(bytes).normalized();
    }
}
