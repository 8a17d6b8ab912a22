package dev.satchel.distill;

import dev.satchel.base.SatchelException;
import dev.satchel.edit.Draft;
import dev.satchel.edit.NewMemory;
import dev.satchel.memory.Tier;
import dev.satchel.model.Markup;
import dev.satchel.plan.Change;
import dev.satchel.plan.Plan;
import dev.satchel.store.Store;
import dev.satchel.text.Frontmatter;
import dev.satchel.text.FrontmatterEdit;
import dev.satchel.text.Text;
import dev.satchel.text.Words;
import java.io.IOException;
import java.util.List;
import java.util.Locale;
import java.util.function.UnaryOperator;
import org.jspecify.annotations.Nullable;

/** A person's verdicts on proposed rules. None needs a model. */
public record Review(Store store) {
    /** The tag of the memories that accepted rules become. They are not distilled again. */
    static final String TAG = "distilled";

    private static final int LONGEST_NAME = 40;

    /** Makes a memory of each rule, in other words if {@code text} gives any. */
    public Plan accept(List<String> ids, Tier tier, @Nullable String text) throws IOException {
        Draft draft = new Draft(store);
        List<Rule> rules = RuleBook.of(store).named(ids);
        for (Rule rule : rules) {
            if (rule.status() == Rule.Status.ACCEPTED) {
                draft.warn(rule.id() + " was accepted before.");
                continue;
            }
            String words = text == null ? rule.text() : reword(draft, rule, text);
            String reason = rule.reason().isEmpty() ? "" : "\n\nWhy: " + rule.reason();
            NewMemory memory = new NewMemory(
                    "rules/" + name(words) + rule.id(),
                    tier,
                    "feedback",
                    Words.shorten(Markup.line(words), 160),
                    List.of(TAG),
                    rule.project(),
                    words + reason);
            for (Change change : memory.plan(store).changes()) {
                draft.write(change.path(), change.after());
            }
            mark(draft, rule, Rule.Status.ACCEPTED);
        }
        return draft.plan("accept " + describe(rules));
    }

    public Plan reject(List<String> ids) throws IOException {
        Draft draft = new Draft(store);
        List<Rule> rules = RuleBook.of(store).named(ids);
        for (Rule rule : rules) {
            if (rule.status() == Rule.Status.ACCEPTED) {
                draft.warn(rule.id() + " was accepted before, and its memory stays. `satchel list --tag " + TAG
                        + "` finds it, and `satchel forget` removes it.");
            }
            mark(draft, rule, Rule.Status.REJECTED);
        }
        return draft.plan("reject " + describe(rules));
    }

    /** Changes the words of a rule that is still to be accepted. */
    public Plan edit(String id, String text) throws IOException {
        Draft draft = new Draft(store);
        Rule rule = RuleBook.of(store).named(List.of(id)).get(0);
        if (rule.status() == Rule.Status.ACCEPTED) {
            throw SatchelException.failed(
                    rule.id() + " has been accepted, and is a memory now.",
                    "`satchel list --tag " + TAG + "` finds it, and `satchel edit` changes it.");
        }
        reword(draft, rule, text);
        return draft.plan("edit " + describe(List.of(rule)));
    }

    private static String reword(Draft draft, Rule rule, String typed) throws IOException {
        String text = Text.of(typed).normalized().strip();
        if (text.isEmpty()) {
            throw SatchelException.usage("A rule needs words.", "`satchel rules reject " + rule.id() + "` drops it.");
        }
        String original = Frontmatter.quote(rule.original().isEmpty() ? Markup.line(rule.text()) : rule.original());
        if (!text.equals(rule.text())) {
            change(draft, rule, content -> FrontmatterEdit.set(Rule.reworded(content, text), "original", original));
        }
        return text;
    }

    private static void mark(Draft draft, Rule rule, Rule.Status status) throws IOException {
        change(draft, rule, content -> FrontmatterEdit.set(content, "status", status.label()));
    }

    private static void change(Draft draft, Rule rule, UnaryOperator<String> edit) throws IOException {
        if (!draft.edit(rule.path(), edit)) {
            throw SatchelException.failed(
                    rule.path() + " cannot be rewritten without damage.", "Save it as UTF-8. Nothing was changed.");
        }
    }

    /** The rule's first words, each followed by a dash. */
    private static String name(String text) {
        StringBuilder name = new StringBuilder();
        for (String word : text.toLowerCase(Locale.ROOT).split("[^\\p{L}\\p{N}]+", -1)) {
            if (name.length() + word.length() > LONGEST_NAME) {
                break;
            }
            name.append(word.isEmpty() ? "" : word + "-");
        }
        return name.toString();
    }

    private static String describe(List<Rule> rules) {
        return rules.size() == 1 ? "rule " + rules.get(0).id() : Words.count(rules.size(), "rule");
    }
}
