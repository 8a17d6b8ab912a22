package dev.satchel.search.keyword;

import dev.satchel.search.analysis.Dates;
import dev.satchel.search.analysis.English;
import dev.satchel.search.analysis.NamedDate;
import dev.satchel.search.analysis.Token;
import dev.satchel.search.analysis.Token.Kind;
import dev.satchel.search.analysis.Tokenizer;
import java.util.ArrayList;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.Set;
import org.apache.lucene.index.Term;
import org.apache.lucene.search.BooleanClause.Occur;
import org.apache.lucene.search.BooleanQuery;
import org.apache.lucene.search.BoostQuery;
import org.apache.lucene.search.DisjunctionMaxQuery;
import org.apache.lucene.search.PhraseQuery;
import org.apache.lucene.search.Query;
import org.apache.lucene.search.TermQuery;

/** Turns each word, identifier, date and run of unspaced characters in a query into the Lucene query for it. */
final class Concepts {
    /** With the clauses that ranking adds, this stays under Lucene's limit of 1,024. */
    private static final int MOST_TERMS = 300;

    private static final int LONGEST_RUN = 64;
    private static final String CONNECTORS = "_-./\\:@'’";
    private static final Set<String> BEFORE_A_MONTH = Set.of("in", "of", "during", "since", "last", "early", "late");
    private static final Set<String> KOREAN_PARTICLES =
            Set.of("은 는 이 가 을 를 에 의 도 로 와 과 만 에서 으로 에게 부터 까지 에는".split(" ", -1));

    private final Tokenizer tokenizer = new Tokenizer();
    private final Map<String, List<String>> corrections;
    private final Set<Query> wanted = new LinkedHashSet<>();
    private final Set<String> wantedTerms = new LinkedHashSet<>();
    private final List<NamedDate> wantedDates = new ArrayList<>();
    /** The terms of the concept being built. */
    private final List<String> terms = new ArrayList<>();

    private int spent;
    private boolean prose;

    Concepts(Map<String, List<String>> corrections) {
        this.corrections = corrections;
    }

    static Query combine(List<Query> queries, Occur occur) {
        if (queries.size() == 1) {
            return queries.get(0);
        }
        BooleanQuery.Builder combined = new BooleanQuery.Builder();
        for (Query query : queries) {
            combined.add(query, occur);
        }
        return combined.build();
    }

    ParsedQuery parsed(Query match, boolean syntax) {
        return new ParsedQuery(match, List.copyOf(wanted), wantedTerms, wantedDates, syntax || !prose);
    }

    /** Whether the query has room for so many more terms. */
    boolean spend(int count) {
        boolean room = spent + count <= MOST_TERMS;
        spent += room ? count : 0;
        return room;
    }

    /** The query for a phrase; none if it has no word. */
    List<Query> phrase(String text, boolean isWanted) {
        List<Query> queries = new ArrayList<>();
        List<Token> words = withPosition(tokenizer.tokens(text));
        if (!words.isEmpty()) {
            keep(inOrder(words.subList(0, Math.min(words.size(), MOST_TERMS / 2))), isWanted, queries);
        }
        return queries;
    }

    /** A query for each concept in the text. Stop words count only if there is nothing else and they are allowed. */
    List<Query> words(String text, boolean stopWordsAlone, boolean firstWanted, boolean restWanted) {
        List<List<Token>> runs = runs(text, tokenizer.tokens(text));
        List<NamedDate> dates = Dates.find(text, 0, text.length());
        boolean keepStopWords = stopWordsAlone && runs.stream().allMatch(run -> isStopWord(text, run));
        List<Query> queries = new ArrayList<>();
        for (List<Token> run : runs) {
            boolean isWanted = queries.isEmpty() ? firstWanted : restWanted;
            Token first = run.get(0);
            int end = run.get(run.size() - 1).end();
            List<NamedDate> named = dates.stream()
                    .filter(date -> date.start() < end && first.start() < date.end())
                    .toList();
            if (!named.isEmpty()
                    && first.start() >= named.get(0).start()
                    && end <= named.get(0).end()) {
                if (first.start() == named.get(0).start()) {
                    keep(date(text, named, isWanted), isWanted, queries);
                }
            } else if (first.kind() == Kind.CHARACTER) {
                boolean attached = first.start() > 0 && Character.isLetterOrDigit(text.charAt(first.start() - 1));
                if (!attached || !KOREAN_PARTICLES.contains(text.substring(first.start(), end))) {
                    keep(characters(run), isWanted, queries);
                }
            } else if (run.size() > 1) {
                keep(identifier(text, run), isWanted, queries);
            } else if (keepStopWords || !isStopWord(text, run)) {
                keep(word(text, first, isWanted), isWanted, queries);
            }
        }
        return queries;
    }

    private void keep(Query concept, boolean isWanted, List<Query> queries) {
        if (!queries.contains(concept) && spend(terms.size())) {
            queries.add(concept);
            if (isWanted) {
                wanted.add(concept);
                wantedTerms.addAll(terms);
            }
        }
        terms.clear();
    }

    private Query word(String text, Token word, boolean isWanted) {
        String written = text.substring(word.start(), word.end());
        prose |= !hasDigit(written);
        List<Query> forms = new ArrayList<>();
        for (String form : corrections.getOrDefault(word.term(), List.of(word.term()))) {
            forms.add(term(form));
        }
        int month = Dates.monthNamed(written);
        if (month > 0 && BEFORE_A_MONTH.contains(wordBefore(text, word.start()))) {
            forms.add(date(text, List.of(new NamedDate(0, month, 0, word.start(), word.end())), isWanted));
        }
        return best(forms);
    }

    /** Matches the identifier as written or as one word, and more weakly its words apart, unless one is a number. */
    private Query identifier(String text, List<Token> run) {
        List<Token> words = withPosition(run);
        int start = run.get(0).start();
        int end = words.get(words.size() - 1).end();
        List<Query> forms = new ArrayList<>();
        List<Query> parts = new ArrayList<>();
        for (int i = 0; i < run.size(); i++) {
            Token token = run.get(i);
            if (token.kind() == Kind.WHOLE && token.end() > end) {
                return term(token.term());
            } else if (token.kind() == Kind.WHOLE && token.start() == start && token.end() == end) {
                forms.add(term(token.term()));
            }
        }
        forms.add(inOrder(words));
        String written = text.substring(start, end);
        if (!hasDigit(written)) {
            for (Token part : words.size() > 1 ? words : run.subList(1, run.size())) {
                parts.add(term(part.term()));
            }
            forms.add(new BoostQuery(combine(parts, Occur.MUST), 0.5f));
            prose |= written.chars().allMatch(c -> c == '-' || Character.isLowerCase(c));
        }
        return combine(forms, Occur.SHOULD);
    }

    /** Any pair of characters matches, since nothing tells where words end; the whole run ranks first. */
    private Query characters(List<Token> run) {
        List<Token> characters = withPosition(run);
        List<Query> forms = new ArrayList<>();
        for (Token token : run) {
            if (token.kind() == Kind.PAIR || characters.size() == 1) {
                forms.add(term(token.term()));
            }
        }
        if (characters.size() > 2) {
            forms.add(new PhraseQuery(
                    Schema.TEXT, characters.stream().map(Token::term).toArray(String[]::new)));
        } else if (characters.size() == 2
                && isObjectOrTopicMarker(characters.get(1).term())) {
            forms.add(new BoostQuery(term(characters.get(0).term()), 0.3f));
        }
        return combine(forms, Occur.SHOULD);
    }

    /** Matches the date however it is written, and its very characters in case they were no date after all. */
    private Query date(String text, List<NamedDate> readings, boolean isWanted) {
        List<Query> forms = new ArrayList<>();
        for (NamedDate date : readings) {
            forms.add(term(date.term()));
            if (isWanted && wantedDates.size() < 8) {
                wantedDates.add(date);
            }
        }
        NamedDate first = readings.get(0);
        int before = terms.size();
        forms.add(inOrder(withPosition(tokenizer.tokens(text, first.start(), first.end()))));
        // A date's numbers alone are no sign of a match.
        terms.subList(before, terms.size()).clear();
        spend(1);
        return best(forms);
    }

    private Query inOrder(List<Token> words) {
        if (words.size() == 1) {
            return term(words.get(0).term());
        }
        PhraseQuery.Builder phrase = new PhraseQuery.Builder();
        for (Token word : words) {
            terms.add(word.term());
            phrase.add(new Term(Schema.TEXT, word.term()));
        }
        return phrase.build();
    }

    private Query term(String term) {
        terms.add(term);
        return new TermQuery(new Term(Schema.TEXT, term));
    }

    private static Query best(List<Query> forms) {
        return forms.size() == 1 ? forms.get(0) : new DisjunctionMaxQuery(forms, 0);
    }

    /** Groups the tokens that were written as one: {@code src/app}, or a stretch of unspaced characters. */
    private static List<List<Token>> runs(String text, List<Token> tokens) {
        List<List<Token>> runs = new ArrayList<>();
        Token last = null;
        for (Token token : tokens) {
            if (token.takesPosition()) {
                if (last == null
                        || !isTied(text, last, token)
                        || runs.get(runs.size() - 1).size() >= LONGEST_RUN) {
                    runs.add(new ArrayList<>());
                }
                last = token;
            }
            runs.get(runs.size() - 1).add(token);
        }
        return runs;
    }

    private static boolean isTied(String text, Token left, Token right) {
        String between = text.substring(left.end(), right.start());
        return left.kind() == right.kind()
                && between.length() <= (left.kind() == Kind.WORD ? 3 : 0)
                && !between.contains("..")
                && between.chars().allMatch(c -> CONNECTORS.indexOf(c) >= 0);
    }

    private static List<Token> withPosition(List<Token> tokens) {
        return tokens.stream().filter(Token::takesPosition).toList();
    }

    private static boolean isStopWord(String text, List<Token> run) {
        return run.size() == 1
                && English.isStopWord(
                        text.substring(run.get(0).start(), run.get(0).end()));
    }

    /** The Korean particles that seldom end a word of their own. */
    private static boolean isObjectOrTopicMarker(String syllable) {
        return "은는을를".contains(syllable);
    }

    private static boolean hasDigit(String text) {
        return text.chars().anyMatch(Character::isDigit);
    }

    private static String wordBefore(String text, int at) {
        String before = text.substring(0, at).stripTrailing();
        return before.substring(before.lastIndexOf(' ') + 1).toLowerCase(Locale.ROOT);
    }
}
