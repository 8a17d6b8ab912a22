package dev.satchel.search.keyword;

import dev.satchel.search.analysis.English;
import dev.satchel.search.analysis.Token;
import dev.satchel.search.analysis.Tokenizer;
import java.io.IOException;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Map;
import java.util.Set;
import org.apache.lucene.index.IndexReader;
import org.apache.lucene.index.MultiTerms;
import org.apache.lucene.index.Term;
import org.apache.lucene.index.Terms;
import org.apache.lucene.index.TermsEnum;
import org.apache.lucene.search.FuzzyTermsEnum;
import org.apache.lucene.util.BytesRef;
import org.apache.lucene.util.StringHelper;

/** Finds the indexed terms that a mistyped or unfinished word may have meant. */
final class Spelling {
    private static final int MOST_WORDS = 8;
    private static final int MOST_GUESSES = 5;
    private static final int SHORTEST = 4;
    private static final int LONGEST = 30;
    /** A shorter word with one letter changed or dropped is too often another word. */
    private static final int SHORTEST_FOR_ANY_SLIP = 6;

    private static final int SHORTEST_FOR_TWO_SLIPS = 9;

    private final Terms vocabulary;
    private final Tokenizer tokenizer = new Tokenizer();

    private Spelling(Terms vocabulary) {
        this.vocabulary = vocabulary;
    }

    /** Guesses for the unknown terms; none unless most have one, or else the query is just about something else. */
    static Map<String, List<String>> corrections(String query, ParsedQuery parsed, IndexReader reader)
            throws IOException {
        Terms vocabulary = MultiTerms.getTerms(reader, Schema.TEXT);
        if (vocabulary == null || parsed.concepts().size() > MOST_WORDS) {
            return Map.of();
        }
        Spelling spelling = new Spelling(vocabulary);
        Map<String, List<String>> corrections = new HashMap<>();
        Set<String> unknown = new LinkedHashSet<>();
        for (Token token : spelling.tokenizer.tokens(query)) {
            String written = query.substring(token.start(), token.end());
            if (token.kind() == Token.Kind.WORD
                    && parsed.terms().contains(token.term())
                    && !English.isStopWord(written)
                    && reader.docFreq(new Term(Schema.TEXT, token.term())) == 0
                    && unknown.add(token.term())) {
                List<String> guesses = spelling.guesses(Tokenizer.fold(written), token.term());
                if (!guesses.isEmpty()) {
                    corrections.put(token.term(), guesses);
                }
            }
        }
        return corrections.size() * 2 > unknown.size() ? corrections : Map.of();
    }

    private List<String> guesses(String word, String term) throws IOException {
        if (word.length() < SHORTEST || word.length() > LONGEST || !word.chars().allMatch(Character::isLetter)) {
            return List.of();
        }
        // The index holds stems, and a slip in the ending hides the stem. So undo the slip first, then stem.
        Set<String> guesses = new LinkedHashSet<>();
        TermsEnum known = vocabulary.iterator();
        for (String respelled : respellings(word)) {
            String stem = tokenizer.term(respelled);
            // The stemmer can whittle a non-word down to a short real one, as it does "atted" to "at".
            boolean whittled = 2 * stem.length() < word.length();
            if (!whittled && !English.isStopWord(respelled) && known.seekExact(new BytesRef(stem))) {
                guesses.add(stem);
            }
        }
        BytesRef prefix = new BytesRef(word);
        if (known.seekCeil(prefix) != TermsEnum.SeekStatus.END) {
            BytesRef longer = known.term();
            while (longer != null && StringHelper.startsWith(longer, prefix) && guesses.size() < MOST_GUESSES) {
                guesses.add(longer.utf8ToString());
                longer = known.next();
            }
        }
        if (guesses.isEmpty() && term.length() >= SHORTEST_FOR_ANY_SLIP) {
            int slips = term.length() >= SHORTEST_FOR_TWO_SLIPS ? 2 : 1;
            FuzzyTermsEnum near = new FuzzyTermsEnum(vocabulary, new Term(Schema.TEXT, term), slips, 2, true);
            for (BytesRef found = near.next(); found != null; found = near.next()) {
                if (slips == 2 || word.equals(term)) {
                    guesses.add(found.utf8ToString());
                }
            }
        }
        return guesses.stream().limit(MOST_GUESSES).toList();
    }

    private static List<String> respellings(String word) {
        List<String> respellings = new ArrayList<>();
        boolean anySlip = word.length() >= SHORTEST_FOR_ANY_SLIP;
        for (int at = 1; at <= word.length(); at++) {
            String head = word.substring(0, at);
            String tail = word.substring(at);
            if (!tail.isEmpty()) {
                respellings.add(word.substring(0, at - 1) + tail.charAt(0) + head.charAt(at - 1) + tail.substring(1));
                if (anySlip || tail.charAt(0) == head.charAt(at - 1)) {
                    respellings.add(head + tail.substring(1));
                }
            }
            for (char letter = 'a'; letter <= 'z'; letter++) {
                respellings.add(head + letter + tail);
                if (anySlip && !tail.isEmpty()) {
                    respellings.add(head + letter + tail.substring(1));
                }
            }
        }
        return respellings;
    }
}
