package dev.satchel.internal.recall;

import dev.satchel.files.PathRules;
import dev.satchel.search.analysis.English;
import java.util.ArrayList;
import java.util.Collection;
import java.util.Collections;
import java.util.HashSet;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Set;

/**
 * One sentence or list item, as the words that carry its meaning.
 *
 * @param words their stems, in order
 * @param negated those that stand after a "not" in their clause, and an empty one if there is any "not"
 * @param values those that are a number, a path or a name, in order
 */
record Statement(String text, Set<String> words, Set<String> negated, List<String> values) {
    private static final Set<String> NEGATIONS = Set.of(
            ("not no never cannot avoid without nor neither stop stopped forbidden disallowed deprecated obsolete outdated instead rather"
                            + " nicht kein keine nie niemals pas jamais sans nunca não sin не нет никогда")
                    .split(" ", -1));

    /** In these languages the negation may stand anywhere, so it counts for the whole sentence. */
    private static final List<String> UNSPACED_NEGATIONS = List.of("不 没 沒 勿 禁止 ない ません 않 금지 없 말것 마세요 마라".split(" ", -1));

    /** Words that a list of stop words has, but on which a rule can turn. */
    private static final Set<String> TELLING = Set.of("before", "after", "all", "some");

    private static final Set<String> FILLERS =
            Set.of("always", "now", "please", "currently", "must", "longer", "anymore", "every", "can");
    private static final Set<String> DIRECTIONS = Set.of("from", "into", "than", "over", "before", "after");
    private static final String INSIDE_A_WORD = "._-/:'’\\@";

    /** How two statements relate, from the mildest. */
    enum Relation {
        /** They are about different things, or say the same. */
        COMPATIBLE,
        /** They are alike but for a number, a path or a name that only one has, or for what they are about. */
        DIFFERENT,
        /** They say different things about the same subject. */
        CONTRARY
    }

    static Statement of(String text) {
        Statement statement = new Statement(text, new LinkedHashSet<>(), new HashSet<>(), new ArrayList<>());
        boolean negating = false;
        boolean first = true;
        for (int start = 0; start < text.length(); ) {
            int end = wordEnd(text, start);
            if (end == start) {
                negating &= ",;(—".indexOf(text.charAt(start)) < 0;
                start++;
                continue;
            }
            String written = text.substring(start, end);
            String word = PathRules.fold(written).replace('’', '\'');
            boolean inCode = start > 0 && text.charAt(start - 1) == '`';
            if (!inCode && (NEGATIONS.contains(word) || word.endsWith("n't"))) {
                negating = true;
                statement.negated.add("");
            } else if (word.equals("but")) {
                negating = false;
            } else if (inCode || isValue(written, first)) {
                String value = start > 0 && text.charAt(start - 1) == '/'
                        ? "/" + word
                        : isNumberOrPath(word) ? word : stem(word);
                statement.add(value, negating);
                statement.values.add(value);
            } else if (TELLING.contains(word) || !(English.isStopWord(word) || FILLERS.contains(word))) {
                statement.add(stem(word), negating);
            }
            first = false;
            start = end;
        }
        if (text.chars().anyMatch(Statement::isUnspaced)
                && UNSPACED_NEGATIONS.stream().anyMatch(text::contains)) {
            statement.negated.addAll(statement.words);
        }
        return statement;
    }

    /** What tells its subject. Any two Chinese texts share most characters, so those count in pairs. */
    Set<String> terms() {
        Set<String> terms = new HashSet<>();
        String previous = "";
        for (String word : words) {
            boolean character = word.length() == 1 && isUnspaced(word.charAt(0));
            terms.add(character ? previous + word : word);
            previous = character ? word : "";
        }
        return terms;
    }

    /** What the words leave out: signs, options and operators, the letter case of paths, and what comes from or goes to where. */
    List<String> details() {
        List<String> details = new ArrayList<>();
        String previous = "";
        for (String written : text.replaceFirst("^[-*+>#\\s]+\\s", "").split("\\s+", -1)) {
            String token = written.replaceAll("^[`'\"(\\[]+|[`'\")\\].,;:!?]+$", "");
            if (token.matches("[-+<>=~^].*|!=|.*[\\d/\\\\].*")) {
                details.add(token);
            } else if (DIRECTIONS.contains(previous)
                    && words.contains(token.isEmpty() ? "" : stem(PathRules.fold(token)))) {
                details.add(previous + " " + stem(PathRules.fold(token)));
            }
            String word = PathRules.fold(token);
            previous = English.isStopWord(word) && !DIRECTIONS.contains(word) ? previous : word;
        }
        Collections.sort(details);
        return details;
    }

    /** With {@code alone}, each is all that its memory says, so one word in common is enough. */
    Relation relationTo(Statement other, boolean alone) {
        List<String> own = without(words, other.words);
        List<String> others = without(other.words, words);
        int shared = words.size() - own.size();
        int fewer = Math.min(own.size(), others.size());
        int more = Math.max(own.size(), others.size());
        if (shared < (alone ? 1 : 2) || shared < fewer || 3 * shared < more) {
            return Relation.COMPATIBLE;
        }
        if (fewer <= shared / 3
                && words.stream()
                        .anyMatch(word ->
                                other.words.contains(word) && negated.contains(word) != other.negated.contains(word))) {
            return Relation.CONTRARY;
        }
        List<String> ownValues = without(values, other.words);
        List<String> otherValues = without(other.values, words);
        if (more == 0) {
            boolean swapped = Set.copyOf(values).equals(Set.copyOf(other.values)) && !values.equals(other.values);
            return swapped || !details().equals(other.details()) ? Relation.CONTRARY : Relation.COMPATIBLE;
        } else if (!ownValues.isEmpty() && !otherValues.isEmpty()) {
            // "Billing is on port 8001" and "Search is on port 8002" have two subjects.
            return fewer == 1 ? Relation.CONTRARY : Relation.DIFFERENT;
        } else if (fewer == 1 && (more == 1 || takesItsPlace(other))) {
            // Two things that are both ruled out are no contradiction.
            return negated.containsAll(own) && other.negated.containsAll(others)
                    ? Relation.DIFFERENT
                    : Relation.CONTRARY;
        }
        boolean replaced = fewer > 0 && takesItsPlace(other);
        return ownValues.isEmpty() && otherValues.isEmpty() && !replaced ? Relation.COMPATIBLE : Relation.DIFFERENT;
    }

    /** Whether a word that only this has stands between the same two words as one that only the other has. */
    private boolean takesItsPlace(Statement other) {
        return !Collections.disjoint(gaps(other), other.gaps(this));
    }

    private Set<String> gaps(Statement other) {
        List<String> inOrder = List.copyOf(words);
        Set<String> gaps = new HashSet<>();
        for (int i = 0; i < inOrder.size(); i++) {
            if (!other.words.contains(inOrder.get(i))) {
                gaps.add(
                        (i == 0 ? "" : inOrder.get(i - 1)) + " " + (i + 1 == inOrder.size() ? "" : inOrder.get(i + 1)));
            }
        }
        return gaps;
    }

    private void add(String word, boolean isNegated) {
        words.add(word);
        if (isNegated) {
            negated.add(word);
        }
    }

    private static List<String> without(Collection<String> some, Set<String> others) {
        List<String> rest = new ArrayList<>(some);
        rest.removeAll(others);
        return rest;
    }

    /** Each Chinese or Japanese character is a word. {@code src/app.js} and {@code 1.20} are one each. */
    private static int wordEnd(String text, int start) {
        int end = start;
        while (end < text.length() && isHangul(text.charAt(end))) {
            end++;
        }
        if (end > start || isUnspaced(text.charAt(start))) {
            return Math.max(end, start + 1);
        }
        while (end < text.length()
                && (isSpaced(text.charAt(end))
                        || (end > start
                                && end + 1 < text.length()
                                && INSIDE_A_WORD.indexOf(text.charAt(end)) >= 0
                                && isSpaced(text.charAt(end + 1))))) {
            end++;
        }
        return end;
    }

    private static boolean isValue(String written, boolean first) {
        boolean capital =
                written.length() > 1 && written.chars().skip(first ? 1 : 0).anyMatch(Character::isUpperCase);
        return (capital && !English.isStopWord(written) && !FILLERS.contains(PathRules.fold(written)))
                || isNumberOrPath(written);
    }

    private static boolean isNumberOrPath(String word) {
        return word.chars().anyMatch(c -> Character.isDigit(c) || "/\\_@.".indexOf(c) >= 0);
    }

    private static boolean isHangul(char c) {
        return c >= 0xAC00 && c <= 0xD7A3;
    }

    private static boolean isSpaced(char c) {
        return Character.isLetterOrDigit(c) && !isUnspaced(c);
    }

    private static boolean isUnspaced(int c) {
        return c >= 0x3040 && c <= 0xD7A3 && Character.isLetter(c);
    }

    /** Enough to make "uses", "used" and "using" one word. Lucene's stemmer would take the start hook too long to load. */
    private static String stem(String word) {
        if (isHangul(word.charAt(0))) {
            // A Korean word ends in grammar.
            return word.substring(0, Math.min(2, word.length()));
        }
        String stem = word;
        for (String ending : List.of("'s", "s", "ing", "ed", "e", "i", "y")) {
            if (stem.length() > ending.length() + 1 && stem.endsWith(ending)) {
                stem = stem.substring(0, stem.length() - ending.length());
            }
        }
        int last = stem.length() - 1;
        return last > 1 && stem.charAt(last) == stem.charAt(last - 1) ? stem.substring(0, last) : stem;
    }
}
