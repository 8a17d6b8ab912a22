package dev.satchel.model;

import dev.satchel.text.Words;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.Optional;
import java.util.regex.MatchResult;
import java.util.regex.Pattern;
import java.util.stream.Collectors;
import java.util.stream.Stream;

/** The check that needs no model: each quotation is in the source that it names, and nothing risky is made up. */
final class CitationCheck {
    /** Fewer letters than this are found in almost any text. */
    private static final int SHORTEST_QUOTE_TOKENS = 3;

    /** What an agent would fetch, import or take for Satchel's own. It must be in the sources sign for sign. */
    private static final Pattern LITERAL = Pattern.compile(
            "(?i)\\bhttps?://[^\\s<>()\\[\\]`\"']*[\\w/]|(?<![\\w`])@[\\w~./-]*\\w|<!--[^\\n]{0,40}|\\[REDACTED");

    /** What it would run. A model adds backticks freely, so the sources need not have them. */
    private static final Pattern CODE = Pattern.compile("`([^`\\n]+)`");

    private static final Pattern FENCE = Pattern.compile("\\s*(```|~~~)[^`]*");

    private final List<Excerpt> batch;
    private final Map<Integer, String> letters = new HashMap<>();

    CitationCheck(List<Excerpt> batch) {
        this.batch = batch;
    }

    /** The citation, if the batch has a source of this number with these words. */
    Optional<Claim.Citation> find(String id, String quote) {
        int index = id.matches("\\d{1,6}") ? Integer.parseInt(id) - 1 : -1;
        if (index < 0 || index >= batch.size()) {
            return Optional.empty();
        }
        String whole = letters.computeIfAbsent(
                index, at -> Markup.letters(batch.get(at).text()));
        String quoted = Markup.letters(quote);
        boolean telling =
                TokenEstimate.in(quoted) >= SHORTEST_QUOTE_TOKENS || (!quoted.isEmpty() && quoted.equals(whole));
        return telling && whole.contains(quoted)
                ? Optional.of(new Claim.Citation(batch.get(index), Words.shorten(Markup.line(quote), 300)))
                : Optional.empty();
    }

    static Claim check(Claim claim) {
        if (claim.evidence().isEmpty()) {
            return claim.doubted("it quotes nothing that is in the sources");
        }
        String said = claim.text() + "\n" + String.join("\n", claim.fields().values());
        List<String> code = new ArrayList<>();
        boolean fenced = false;
        for (String line : claim.text().lines().toList()) {
            if (FENCE.matcher(line).matches()) {
                fenced = !fenced;
            } else if (fenced) {
                code.add(line);
            }
        }
        if (fenced) {
            return claim.doubted("it leaves a block of code open");
        }
        CODE.matcher(said).results().map(MatchResult::group).forEach(code::add);
        String cited = claim.evidence().stream()
                .map(Claim.Citation::source)
                .distinct()
                .map(source -> source.about() + "\n" + source.text())
                .collect(Collectors.joining("\n"));
        String citedSigns = signs(cited);
        return Stream.concat(
                        LITERAL.matcher(said).results().map(MatchResult::group).filter(s -> !hasWhole(cited, s)),
                        code.stream().filter(piece -> !citedSigns.contains(signs(piece))))
                .findFirst()
                .map(invented -> claim.doubted(Words.shorten(Markup.line(invented), 80) + " is not in its sources"))
                .orElse(claim);
    }

    /** {@code https://example.co} is not in {@code https://example.com}. */
    private static boolean hasWhole(String text, String literal) {
        boolean address = literal.matches("(?i)(https?:|@).*\\w");
        return Pattern.compile(Pattern.quote(literal) + (address ? "(?![.-]?\\w)" : ""))
                .matcher(text)
                .find();
    }

    /** Code without what prose puts around it. Its other signs count: {@code rm -r /} is not {@code rm -r ./out}. */
    private static String signs(String code) {
        return code.replaceAll("[\\s`'\"*()]", "").toLowerCase(Locale.ROOT);
    }
}
