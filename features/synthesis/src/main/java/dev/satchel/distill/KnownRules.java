package dev.satchel.distill;

import dev.satchel.model.Excerpt;
import dev.satchel.model.Markup;
import dev.satchel.search.analysis.English;
import dev.satchel.search.analysis.Token;
import dev.satchel.search.analysis.Tokenizer;
import java.util.ArrayList;
import java.util.Comparator;
import java.util.List;
import java.util.Set;
import java.util.stream.Collectors;

/** The rules that have been proposed before, and whether a new one is one of them in other words. */
final class KnownRules {
    /** The share of their words that two wordings of one rule have in common. */
    private static final double SAME_WORDS = 0.7;

    private record Known(Rule rule, Set<String> words, Set<String> originalWords) {}

    private final Tokenizer tokenizer = new Tokenizer();
    private final List<Known> known = new ArrayList<>();

    KnownRules(List<Rule> rules) {
        rules.forEach(this::remember);
    }

    /** Says whether the rule is new, and from then on knows it. */
    boolean add(Rule rule) {
        Set<String> words = words(rule.text());
        boolean isNew = known.stream()
                .noneMatch(old -> old.rule().id().equals(rule.id())
                        || areAlike(words, old.words())
                        || areAlike(words, old.originalWords())
                        || (old.rule().status() != Rule.Status.PROPOSED && restsOnlyOn(rule, old.rule())));
        if (isNew) {
            remember(rule);
        }
        return isNew;
    }

    /** Tells the model of the rules that came from this batch alone, so that nothing is sent of any other memory. */
    List<String> advice(List<Excerpt> batch) {
        Set<String> paths = batch.stream().map(Excerpt::name).collect(Collectors.toSet());
        return known.stream()
                .map(Known::rule)
                .filter(rule -> !rule.evidence().isEmpty()
                        && rule.evidence().stream().allMatch(cited -> paths.contains(cited.path())))
                .sorted(Comparator.comparing(Rule::status).reversed())
                .map(rule -> "Do not propose this rule again, in any words: "
                        + Markup.line(rule.original().isEmpty() ? rule.text() : rule.original()))
                .distinct()
                .toList();
    }

    private void remember(Rule rule) {
        known.add(new Known(rule, words(rule.text()), words(rule.original())));
    }

    /** A rule that quotes nothing but what a settled rule quoted is that rule, however it is worded. */
    private static boolean restsOnlyOn(Rule rule, Rule settled) {
        List<String> quotes = settled.evidence().stream()
                .map(cited -> Markup.letters(cited.quote()))
                .filter(quote -> !quote.isEmpty())
                .toList();
        return !rule.evidence().isEmpty()
                && rule.evidence().stream()
                        .map(cited -> Markup.letters(cited.quote()))
                        .allMatch(quote -> quotes.stream().anyMatch(old -> old.contains(quote) || quote.contains(old)));
    }

    private static boolean areAlike(Set<String> one, Set<String> other) {
        long shared = one.stream().filter(other::contains).count();
        return shared > 0 && shared >= SAME_WORDS * (one.size() + other.size() - shared);
    }

    private Set<String> words(String text) {
        return tokenizer.tokens(text).stream()
                .filter(token ->
                        token.takesPosition() && !English.isStopWord(text.substring(token.start(), token.end())))
                .map(Token::term)
                .collect(Collectors.toSet());
    }
}
