package dev.satchel.linked;

import dev.satchel.text.Text;
import java.util.HashMap;
import java.util.Map;
import java.util.regex.MatchResult;
import java.util.regex.Pattern;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/** Whether a change takes so much of a file away that the user should agree first. */
final class ContentLoss {
    /** Scripts that are written without spaces count by the character. */
    private static final Pattern WORD = Pattern.compile(
            "[\\p{IsHan}\\p{IsHiragana}\\p{IsKatakana}\\p{IsThai}]|[\\p{L}\\p{N}&&[^\\p{IsHan}\\p{IsHiragana}\\p{IsKatakana}\\p{IsThai}]]+");

    private ContentLoss() {}

    /** The loss in words; empty if at least half of the text stays. */
    static String of(byte @Nullable [] before, byte @Nullable [] after) {
        if (before == null) {
            return "";
        } else if (after == null) {
            return "it deletes the file";
        } else if (Text.isBinary(before) || Text.isBinary(after)) {
            return "it replaces the file";
        }
        Map<String, Integer> staying = new HashMap<>();
        words(after).forEach(word -> staying.merge(word, 1, Integer::sum));
        int balance = words(before)
                .mapToInt(word -> staying.merge(word, -1, Integer::sum) >= 0 ? word.length() : -word.length())
                .sum();
        return balance < 0 ? "it rewrites over half of the file" : "";
    }

    private static Stream<String> words(byte[] bytes) {
        return WORD.matcher(Text.decode(bytes).content()).results().map(MatchResult::group);
    }
}
