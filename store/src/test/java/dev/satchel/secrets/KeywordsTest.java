package dev.satchel.secrets;

import static org.assertj.core.api.Assertions.assertThat;

import java.util.ArrayList;
import java.util.List;
import java.util.Random;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;

class KeywordsTest {
    private final Random random = new Random(7);

    @Test
    void findsWhatComparingAtEveryPositionFinds() {
        // More characters than there are codes, so that some share one.
        String many = "abcdefghijklmnopqrstuvwxyz0123456789!#$%&()*+,-./:;<=>?абвгдежзиклмнопрстуфхцчш키密";
        for (int round = 0; round < 40; round++) {
            String alphabet = round % 2 == 0 ? "abAB-яЯ키" : many;
            List<String> words = Stream.generate(() -> draw(alphabet, 1 + random.nextInt(13)))
                    .limit(30)
                    .toList();
            StringBuilder built = new StringBuilder();
            while (built.length() < 2500) {
                built.append(random.nextBoolean() ? words.get(random.nextInt(words.size())) : draw(alphabet + " ", 3));
            }
            String text = built.toString();

            List<List<Integer>> expected = new ArrayList<>();
            for (int end = 1; end <= text.length(); end++) {
                for (int length = 13; length > 0; length--) {
                    for (int k = 0; k < words.size(); k++) {
                        if (words.get(k).length() == length
                                && text.regionMatches(true, end - length, words.get(k), 0, length)) {
                            expected.add(List.of(k, end));
                        }
                    }
                }
            }
            List<List<Integer>> found = new ArrayList<>();
            new Keywords(words).find(text, (keyword, end) -> found.add(List.of(keyword, end)));
            assertThat(found).isEqualTo(expected);
        }
    }

    private String draw(String alphabet, int length) {
        return Example.draw(alphabet, length, random);
    }
}
