package dev.satchel.search.analysis;

import dev.satchel.search.analysis.Token.Kind;
import java.text.Normalizer;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import org.apache.lucene.analysis.miscellaneous.ASCIIFoldingFilter;
import org.tartarus.snowball.ext.EnglishStemmer;

/**
 * Cuts prose, code and unspaced scripts into terms, in one pass. Not thread-safe.
 *
 * <p>Lucene's word-delimiter and CJK filters give {@code GitHub} two positions and {@code github} one, so a phrase
 * would depend on letter case. Here a word has one position however it is written.
 */
public final class Tokenizer {
    private static final int LONGEST_WORD = 100;
    private static final int MOST_JOINED_WORDS = 6;
    private static final int MOST_REMEMBERED = 50_000;

    private final Map<String, String> remembered = new HashMap<>();
    private final EnglishStemmer stemmer = new EnglishStemmer();

    public List<Token> tokens(String text) {
        return tokens(text, 0, text.length());
    }

    /** The tokens of a stretch of text, in the order of their positions. */
    public List<Token> tokens(String text, int from, int to) {
        List<Token> tokens = new ArrayList<>();
        int at = from;
        while (at < to) {
            int c = text.codePointAt(at);
            if (Scripts.isSpacedWordCharacter(c)) {
                at = addJoinedWords(text, at, to, tokens);
            } else if (Scripts.isUnspaced(c)) {
                at = addCharacters(text, at, to, tokens);
            } else {
                int end = at + Character.charCount(c);
                if (Scripts.isPictograph(c)) {
                    tokens.add(new Token(text.substring(at, end), at, end, Kind.WORD));
                }
                at = end;
            }
        }
        return tokens;
    }

    /** The same, followed by the terms of the dates that the stretch names. */
    public List<Token> tokensAndDates(String text, int from, int to) {
        List<Token> tokens = tokens(text, from, to);
        for (NamedDate date : Dates.find(text, from, to)) {
            for (String term : date.answers()) {
                tokens.add(new Token(term, date.start(), date.end(), Kind.DATE));
            }
        }
        return tokens;
    }

    /** The term for one word: folded and stemmed. */
    public String term(String word) {
        String term = remembered.get(word);
        if (term == null) {
            if (remembered.size() == MOST_REMEMBERED) {
                remembered.clear();
            }
            stemmer.setCurrent(English.regular(fold(word)));
            stemmer.stem();
            term = stemmer.getCurrent();
            remembered.put(word, term);
        }
        return term;
    }

    /** Lower case, without accents or variants of width. */
    public static String fold(String text) {
        if (Scripts.isAscii(text)) {
            return text.toLowerCase(Locale.ROOT);
        }
        StringBuilder bare = new StringBuilder();
        for (char c : Normalizer.normalize(text, Normalizer.Form.NFKD).toCharArray()) {
            if (!Scripts.isAccent(c)) {
                bare.append(c == 'ς' ? 'σ' : Character.toLowerCase(c));
            }
        }
        char[] letters = Normalizer.normalize(bare, Normalizer.Form.NFC).toCharArray();
        char[] folded = new char[letters.length * 4];
        return new String(folded, 0, ASCIIFoldingFilter.foldToASCII(letters, 0, folded, 0, letters.length));
    }

    /** Adds a word, and the words that hyphens or underscores tie to it. */
    private int addJoinedWords(String text, int start, int to, List<Token> tokens) {
        int first = tokens.size();
        int end = addWord(text, start, to, tokens);
        int words = 1;
        while (end + 1 < to
                && (text.charAt(end) == '_' || text.charAt(end) == '-')
                && Scripts.isSpacedWordCharacter(text.codePointAt(end + 1))) {
            end = addWord(text, end + 1, to, tokens);
            words++;
        }
        if (words > 1 && words <= MOST_JOINED_WORDS && Character.isLetter(text.codePointAt(start))) {
            String whole = text.substring(start, end).replace("_", "").replace("-", "");
            tokens.add(first + 1, new Token(term(whole), start, end, Kind.WHOLE));
        }
        return end;
    }

    private int addWord(String text, int start, int to, List<Token> tokens) {
        int end = start;
        boolean plain = true;
        while (end < to && end - start < LONGEST_WORD) {
            int c = text.codePointAt(end);
            if (c < 'a' || c > 'z') {
                if (!Scripts.isSpacedWordCharacter(c) && !Scripts.isMark(c)) {
                    break;
                }
                plain &= end == start;
            }
            end += Character.charCount(c);
        }
        // The v of v1.20.3 is often left out, so it is no part of the term.
        boolean version = end + 1 < to
                && end - start > 1
                && Character.toLowerCase(text.charAt(start)) == 'v'
                && Character.isDigit(text.charAt(start + 1))
                && text.charAt(end) == '.'
                && Character.isDigit(text.charAt(end + 1));
        String word = text.substring(version ? start + 1 : start, end);
        String clitic = English.cliticAt(text, end, to);
        int stop = clitic.isEmpty() ? end : end + 1 + clitic.length();
        tokens.add(new Token(term(clitic.equals("t") ? word + "t" : word), start, stop, Kind.WORD));
        if (!plain) {
            addParts(text, start, end, tokens);
        }
        int signs = text.startsWith("++", end) ? 2 : word.length() == 1 && text.startsWith("#", end) ? 1 : 0;
        if (signs > 0) {
            tokens.add(new Token(fold(text.substring(start, end + signs)), start, end + signs, Kind.WHOLE));
        }
        return stop;
    }

    /** Splits {@code parseHTTPHeader} and {@code sha256}, but not a hash, whose parts mean nothing. */
    private void addParts(String text, int start, int end, List<Token> tokens) {
        int digits = end;
        while (digits > start && Character.isDigit(text.charAt(digits - 1))) {
            digits--;
        }
        int numbers = 0;
        for (int at = start + 1; at < digits; at++) {
            if (Character.isDigit(text.charAt(at - 1)) && !Character.isDigit(text.charAt(at)) && ++numbers > 1) {
                return;
            }
        }
        int from = start;
        for (int at = start + 1; at < end; at++) {
            if ((at == digits && at - start > 1) || startsHump(text, at, end)) {
                tokens.add(new Token(term(text.substring(from, at)), from, at, Kind.PART));
                from = at;
            }
        }
        if (from > start) {
            tokens.add(new Token(term(text.substring(from, end)), from, end, Kind.PART));
        }
    }

    private static boolean startsHump(String text, int at, int end) {
        if (!Character.isUpperCase(text.charAt(at))) {
            return false;
        }
        // Two small letters must follow an acronym, or `URLs` would end in the word `Ls`.
        return Character.isLowerCase(text.charAt(at - 1))
                || (at + 2 < end && Character.isLowerCase(text.charAt(at + 1)));
    }

    private static int addCharacters(String text, int start, int to, List<Token> tokens) {
        Token previous = null;
        int at = start;
        while (at < to && Scripts.isUnspaced(text.codePointAt(at))) {
            int end = at + Character.charCount(text.codePointAt(at));
            while (end < to && end - at < 8 && Scripts.continuesCharacter(text.charAt(end))) {
                end++;
            }
            Token token = new Token(Scripts.composed(text.substring(at, end)), at, end, Kind.CHARACTER);
            if (previous != null) {
                tokens.add(new Token(previous.term() + token.term(), previous.start(), end, Kind.PAIR));
            }
            tokens.add(token);
            previous = token;
            at = end;
        }
        return at;
    }
}
