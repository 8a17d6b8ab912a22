package dev.satchel.distill;

import static java.nio.charset.StandardCharsets.UTF_8;

import dev.satchel.base.Progress;
import dev.satchel.base.SatchelException;
import dev.satchel.edit.Draft;
import dev.satchel.edit.Lookup;
import dev.satchel.edit.NewMemory;
import dev.satchel.files.PathRules;
import dev.satchel.memory.Tier;
import dev.satchel.model.Markup;
import dev.satchel.model.Shelf;
import dev.satchel.plan.Change;
import dev.satchel.plan.Plan;
import dev.satchel.store.Store;
import dev.satchel.team.member.Membership;
import dev.satchel.team.member.TeamRepo;
import dev.satchel.team.member.Teams;
import dev.satchel.text.Frontmatter;
import dev.satchel.text.FrontmatterEdit;
import dev.satchel.text.Text;
import dev.satchel.text.Words;
import java.io.IOException;
import java.util.Comparator;
import java.util.HashMap;
import java.util.HashSet;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.Set;
import java.util.function.UnaryOperator;
import java.util.stream.Collectors;
import org.jspecify.annotations.Nullable;

/** A person's verdicts on proposed rules. None needs a model. */
public record Review(Store store) {
    /** The tag of the memories that accepted rules become. They are not distilled again. */
    static final String TAG = "distilled";

    private static final int LONGEST_NAME = 40;

    /** The store's rules, and those that its teams have merged and it has not seen. The most confident first. */
    public List<Rule> all() throws IOException {
        RuleFiles own = new RuleFiles(Shelf.of(store.folder()));
        List<Rule> rules = own.all();
        Set<String> seen = own.everProposed().stream().map(Rule::id).collect(Collectors.toCollection(HashSet::new));
        Teams teams = new Teams(store);
        for (Membership team : teams.all()) {
            try (TeamRepo repo = teams.open(team, Progress.NONE)) {
                for (Rule rule : new RuleFiles(TeamDistilling.shelf(repo.files())).all()) {
                    if (rule.status() != Rule.Status.REJECTED
                            && rule.id().matches("[\\w-]{1,40}")
                            && (rule.project().isEmpty() || team.sends(rule.project()))
                            && seen.add(rule.id())) {
                        rules.add(rule.offeredBy(team.name()));
                    }
                }
            }
        }
        rules.sort(Comparator.comparingDouble(Rule::confidence).reversed().thenComparing(Rule::id));
        return rules;
    }

    /** The rules that these ids, beginnings of ids or paths mean. */
    public List<Rule> named(List<String> ids) throws IOException {
        Map<String, Rule> all = new HashMap<>();
        all().forEach(rule -> all.put(rule.id(), rule));
        Set<Rule> named = new LinkedHashSet<>();
        for (String typed : ids) {
            String id = PathRules.withoutMarkdownEnding(PathRules.fileName(typed));
            List<String> matches = all.containsKey(id)
                    ? List.of(id)
                    : all.keySet().stream()
                            .filter(key -> !id.isEmpty() && key.startsWith(id))
                            .toList();
            named.add(Lookup.only(matches, typed)
                    .map(all::get)
                    .orElseThrow(() -> SatchelException.failed(
                            "There is no rule `" + typed + "`.", "`satchel rules --all` lists them.")));
        }
        return List.copyOf(named);
    }

    /** Makes a memory of each rule, in other words if {@code text} gives any. */
    public Plan accept(List<String> ids, Tier tier, @Nullable String text) throws IOException {
        Draft draft = new Draft(store);
        List<Rule> rules = named(ids);
        for (Rule rule : rules) {
            if (rule.status() == Rule.Status.ACCEPTED) {
                draft.warn(rule.id() + " was accepted before.");
                continue;
            }
            String words = reword(draft, rule, text == null ? rule.text() : text);
            if (text == null && !rule.doubt().isEmpty()) {
                draft.warn(rule.id() + " was not verified: " + rule.doubt() + ".");
            }
            String reason = rule.reason().isEmpty() ? "" : "\n\nWhy: " + rule.reason();
            String name = "rules/" + name(words) + rule.id();
            String summary = Words.shorten(Markup.line(words), 160);
            NewMemory memory =
                    new NewMemory(name, tier, "feedback", summary, List.of(TAG), rule.project(), words + reason);
            for (Change change : memory.plan(store).changes()) {
                draft.write(change.path(), change.after());
            }
            mark(draft, rule, Rule.Status.ACCEPTED);
        }
        return draft.plan("accept " + describe(rules));
    }

    public Plan reject(List<String> ids) throws IOException {
        Draft draft = new Draft(store);
        List<Rule> rules = named(ids);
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
        Rule rule = named(List.of(id)).get(0);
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
        if (draft.read(rule.path()) == null) {
            // A team's rule, on which each member has a verdict of their own.
            draft.write(rule.path(), rule.markdown().getBytes(UTF_8));
        }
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
