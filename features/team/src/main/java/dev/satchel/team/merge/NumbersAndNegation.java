package dev.satchel.team.merge;

import java.util.Arrays;
import java.util.Locale;
import java.util.Set;
import java.util.stream.IntStream;

/** What makes two texts of nearly the same words say different things: other numbers, or a "not". */
final class NumbersAndNegation {
    private static final int MOST = 64;
    private static final Set<String> NEGATIONS = Set.of("not", "no", "never", "cannot", "t", "avoid", "without");

    /** Sorted hashes of the words that hold a digit. */
    private final int[] numbers;

    private final boolean negates;

    NumbersAndNegation(String text) {
        IntStream.Builder hashes = IntStream.builder();
        boolean negation = false;
        boolean digit = false;
        for (int start = 0, i = 0; i <= text.length(); i++) {
            char c = i < text.length() ? text.charAt(i) : ' ';
            if (c < 0x80 && Character.isLetterOrDigit(c)) {
                digit |= Character.isDigit(c);
                continue;
            } else if (i > start) {
                String word = text.substring(start, i).toLowerCase(Locale.ROOT);
                negation |= NEGATIONS.contains(word);
                if (digit) {
                    hashes.add(word.hashCode());
                }
            }
            digit = false;
            start = i + 1;
        }
        numbers = hashes.build().distinct().limit(MOST).sorted().toArray();
        negates = negation;
    }

    /** One may give numbers that the other leaves out, but they may not each have their own. */
    boolean agreeWith(NumbersAndNegation other) {
        return negates == other.negates && (within(other) || other.within(this));
    }

    private boolean within(NumbersAndNegation other) {
        return Arrays.stream(numbers).allMatch(number -> Arrays.binarySearch(other.numbers, number) >= 0);
    }
}
