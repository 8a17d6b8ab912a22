package dev.satchel.search;

import dev.satchel.memory.Memory;
import dev.satchel.search.analysis.Blocks;
import dev.satchel.search.analysis.Blocks.Block;
import dev.satchel.search.analysis.Token;
import dev.satchel.search.analysis.Tokenizer;
import java.util.ArrayList;
import java.util.Comparator;
import java.util.HashSet;
import java.util.List;
import java.util.Map;
import java.util.Set;

/** The line of a memory that shows best why it was found. */
record Snippet(int line, String text, List<Span> highlights) {
    private static final int LONGEST = 200;
    private static final int LEAD_IN = 40;

    /** Matches that lie on one line and fit one snippet. */
    private record Cluster(int start, double score) {}

    /** Shows the weightiest terms, or with none the first prose from {@code fallbackLine} on. */
    static Snippet of(Memory memory, Map<String, Double> weights, int fallbackLine, Tokenizer tokenizer) {
        String text = Blocks.searchableText(memory);
        Cluster best = new Cluster(0, 0);
        for (Block block : Blocks.each(text, 0)) {
            List<Token> matches = matches(text, block.start(), block.end(), weights, tokenizer);
            for (int first = 0; first < matches.size(); first++) {
                Cluster cluster = cluster(text, matches, first, weights);
                // The name and the title say little that the hit does not say already.
                boolean label = block.heading() || cluster.start() < memory.bodyStart();
                double score = cluster.score() * (label ? 0.95 : 1);
                best = score > best.score() ? new Cluster(cluster.start(), score) : best;
            }
        }
        int at = best.score() > 0 ? best.start() : firstProse(memory, fallbackLine);
        return around(memory.content(), text, at, weights, tokenizer);
    }

    private static Cluster cluster(String text, List<Token> matches, int first, Map<String, Double> weights) {
        int start = matches.get(first).start();
        int end = start;
        while (end < text.length() && end - start < LONGEST - LEAD_IN && text.charAt(end) != '\n') {
            end++;
        }
        Set<String> seen = new HashSet<>();
        double score = 0;
        for (int i = first; i < matches.size() && matches.get(i).start() < end; i++) {
            Token match = matches.get(i);
            if (seen.add(match.term())) {
                // Words in a row are likely the phrase or the identifier that was asked for.
                boolean follows =
                        i > first && match.start() - matches.get(i - 1).end() <= 1;
                score += weights.getOrDefault(match.term(), 0.0) * (follows ? 1.2 : 1);
            }
        }
        return new Cluster(start, score);
    }

    private static List<Token> matches(
            String text, int from, int to, Map<String, Double> weights, Tokenizer tokenizer) {
        List<Token> matches = new ArrayList<>();
        for (Token token : tokenizer.tokensAndDates(text, from, to)) {
            if (weights.containsKey(token.term())) {
                matches.add(token);
            }
        }
        matches.sort(Comparator.comparingInt(Token::start));
        return matches;
    }

    private static int firstProse(Memory memory, int line) {
        String content = memory.content();
        int from = 0;
        for (int passed = 1; passed < line && content.indexOf('\n', from) >= 0; passed++) {
            from = content.indexOf('\n', from) + 1;
        }
        int firstHeading = -1;
        for (Block block : Blocks.each(content, Math.max(from, memory.bodyStart()))) {
            if (!block.heading()) {
                return block.start();
            }
            firstHeading = firstHeading < 0 ? block.start() : firstHeading;
        }
        if (firstHeading >= 0) {
            return firstHeading;
        }
        // There is only frontmatter: its description, or else its first field.
        int firstField = memory.bodyStart() == 0 ? 0 : content.indexOf('\n') + 1;
        return Math.max(firstField, content.indexOf(memory.description()));
    }

    private static Snippet around(
            String content, String searchable, int at, Map<String, Double> weights, Tokenizer tokenizer) {
        int lineStart = content.lastIndexOf('\n', at - 1) + 1;
        int lineEnd = content.indexOf('\n', at) < 0 ? content.length() : content.indexOf('\n', at);
        while (lineStart < lineEnd && Character.isWhitespace(content.charAt(lineStart))) {
            lineStart++;
        }
        int start = Math.max(lineStart, Math.min(at - LEAD_IN, lineEnd - LONGEST));
        int end = Math.min(lineEnd, start + LONGEST);
        start = start > lineStart ? boundary(content, start, 1) : start;
        end = end < lineEnd ? boundary(content, end, -1) : end;
        String lead = start > lineStart ? "…" : "";
        String shown = content.substring(start, end).stripTrailing();
        List<Span> highlights = new ArrayList<>();
        for (Token match : matches(searchable, start, start + shown.length(), weights, tokenizer)) {
            int from = match.start() - start + lead.length();
            int to = Math.min(match.end() - start, shown.length()) + lead.length();
            if (!highlights.isEmpty() && highlights.get(highlights.size() - 1).end() >= from) {
                Span joined = highlights.remove(highlights.size() - 1);
                highlights.add(new Span(joined.start(), Math.max(joined.end(), to)));
            } else {
                highlights.add(new Span(from, to));
            }
        }
        int line = 1;
        for (int i = 0; i < lineStart; i++) {
            line += content.charAt(i) == '\n' ? 1 : 0;
        }
        return new Snippet(line, lead + shown + (end < lineEnd ? "…" : ""), List.copyOf(highlights));
    }

    /** Moves a cut to a space close by, or at least out of the middle of a character. */
    private static int boundary(String content, int at, int direction) {
        for (int moved = 0; moved < LEAD_IN / 2; moved++) {
            if (content.charAt(at + moved * direction - 1) == ' ') {
                return at + moved * direction;
            }
        }
        return Character.isLowSurrogate(content.charAt(at)) ? at + direction : at;
    }
}
