package dev.satchel.search.keyword;

import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.Set;
import org.apache.lucene.search.BooleanClause;
import org.apache.lucene.search.BooleanClause.Occur;
import org.apache.lucene.search.BooleanQuery;
import org.apache.lucene.search.MatchAllDocsQuery;
import org.apache.lucene.search.MatchNoDocsQuery;
import org.apache.lucene.search.Query;
import org.jspecify.annotations.Nullable;

/**
 * Reads phrases, operators and brackets. Whatever does not pair up is plain text, so there is no syntax error.
 *
 * <pre>
 * either   = sequence { "OR" sequence }
 * sequence = { "AND" | "NOT" | phrase | words | "(" either ")" }
 * </pre>
 *
 * In a sequence, a phrase and both sides of {@code AND} are required; other words only rank.
 */
final class QueryParser {
    private static final int LONGEST = 4000;
    private static final int DEEPEST = 16;
    private static final Set<String> OPERATORS = Set.of("AND", "OR", "NOT");

    private record Piece(String text, boolean quoted) {
        boolean is(String symbol) {
            return !quoted && text.equals(symbol);
        }

        boolean isOperator() {
            return !quoted && OPERATORS.contains(text);
        }

        boolean isWords() {
            return !quoted && !isOperator() && !is("(") && !is(")");
        }
    }

    private final List<Piece> pieces;
    private final Concepts concepts;
    private int next;

    private QueryParser(List<Piece> pieces, Concepts concepts) {
        this.pieces = pieces;
        this.concepts = concepts;
    }

    /** Parses a query, in which each term among the {@code corrections} stands for the terms given there. */
    static ParsedQuery parse(String query, Map<String, List<String>> corrections) {
        String text = query.substring(0, Math.min(query.length(), LONGEST));
        List<Piece> pieces = split(text, true);
        if (pieces.stream().noneMatch(Piece::isOperator)) {
            pieces = split(text, false);
        }
        if (pieces.stream().allMatch(Piece::isOperator)) {
            pieces = List.of(new Piece(text + " ", false));
        }
        boolean syntax = !pieces.stream().allMatch(Piece::isWords);
        Concepts concepts = new Concepts(corrections);
        Query match = new QueryParser(pieces, concepts).either(0, true);
        return concepts.parsed(match == null ? new MatchNoDocsQuery() : match, syntax);
    }

    private @Nullable Query either(int depth, boolean wanted) {
        List<Query> choices = new ArrayList<>();
        do {
            Query sequence = sequence(depth, wanted);
            if (sequence != null) {
                choices.add(sequence);
            }
        } while (take("OR"));
        return choices.isEmpty() ? null : Concepts.combine(choices, Occur.SHOULD);
    }

    private @Nullable Query sequence(int depth, boolean wanted) {
        List<BooleanClause> clauses = new ArrayList<>();
        boolean and = false;
        boolean not = false;
        while (next < pieces.size() && !peek("OR") && !(depth > 0 && peek(")"))) {
            Piece piece = pieces.get(next++);
            if (piece.isOperator()) {
                and |= piece.is("AND");
                not ^= piece.is("NOT");
                continue;
            }
            List<Query> operands = operands(piece, depth, wanted != not, wanted);
            for (Query operand : operands) {
                int last = clauses.size() - 1;
                if (and && !not && last >= 0 && !clauses.get(last).isProhibited()) {
                    clauses.set(last, new BooleanClause(clauses.get(last).getQuery(), Occur.MUST));
                }
                boolean required = piece.quoted() || (and && last >= 0);
                clauses.add(new BooleanClause(operand, not ? Occur.MUST_NOT : required ? Occur.MUST : Occur.SHOULD));
                and = false;
                not = false;
            }
        }
        if (clauses.isEmpty()) {
            return null;
        }
        BooleanQuery.Builder all = new BooleanQuery.Builder();
        clauses.forEach(all::add);
        if (clauses.stream().allMatch(BooleanClause::isProhibited) && concepts.spend(1)) {
            all.add(new MatchAllDocsQuery(), Occur.FILTER);
        }
        return all.build();
    }

    /** An operator governs only the first of several words. */
    private List<Query> operands(Piece piece, int depth, boolean firstWanted, boolean restWanted) {
        if (piece.quoted()) {
            return concepts.phrase(piece.text(), firstWanted);
        } else if (piece.is("(") && depth < DEEPEST) {
            Query group = either(depth + 1, firstWanted);
            take(")");
            return group == null ? List.of() : List.of(group);
        }
        boolean besideQuote = pieces.stream().anyMatch(Piece::quoted);
        return concepts.words(piece.text(), !besideQuote, firstWanted, restWanted);
    }

    private boolean peek(String symbol) {
        return next < pieces.size() && pieces.get(next).is(symbol);
    }

    private boolean take(String symbol) {
        boolean there = peek(symbol);
        next += there ? 1 : 0;
        return there;
    }

    /** Words in a row stay one piece, because a date may be written in several. */
    private static List<Piece> split(String query, boolean brackets) {
        String text = query.replace('“', '"').replace('”', '"');
        List<Piece> pieces = new ArrayList<>();
        int words = 0;
        int at = 0;
        while (at < text.length()) {
            int close = text.charAt(at) == '"' ? text.indexOf('"', at + 1) : -1;
            int end = close >= 0 ? close + 1 : endOfWord(text, at);
            Piece piece = close >= 0
                    ? new Piece(text.substring(at + 1, close), true)
                    : new Piece(text.substring(at, end), false);
            if (piece.quoted() || piece.isOperator() || (brackets && !piece.isWords())) {
                addWords(text.substring(words, at), pieces);
                pieces.add(piece);
                words = end;
            }
            at = end;
        }
        addWords(text.substring(words), pieces);
        return pieces;
    }

    private static void addWords(String words, List<Piece> pieces) {
        if (!words.isBlank()) {
            pieces.add(new Piece(words, false));
        }
    }

    private static int endOfWord(String text, int start) {
        int end = start;
        while (end < text.length()
                && !Character.isWhitespace(text.charAt(end))
                && "\"()".indexOf(text.charAt(end)) < 0) {
            end++;
        }
        return Math.max(end, start + 1);
    }
}
