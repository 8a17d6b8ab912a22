package dev.satchel.settings;

import static org.assertj.core.api.Assertions.assertThat;

import dev.satchel.base.Json;
import java.util.List;
import java.util.Map;
import java.util.Random;
import org.junit.jupiter.api.Test;

class JsonTextTest {
    private static final List<String> GAPS =
            List.of("", "", " ", "\n", "\n  ", "\r\n\t", " /* , } note */ ", " // , \" note\n", "\n  // note\n  ");

    @Test
    void addingOrRemovingAnEntryKeepsAllOtherValuesAndEveryComment() {
        Random random = new Random(6);
        for (int round = 0; round < 1000; round++) {
            int count = random.nextInt(4);
            String text = object(random, count);
            JsonText json = JsonText.of(text, text);
            Map<String, Object> expected = Json.parseObject(text, text);
            String key = "k" + random.nextInt(count + 1);

            JsonText edited;
            if (expected.remove(key) != null) {
                edited = json.remove(List.of(key));
            } else {
                expected.put(key, Map.of("a", List.of("b")));
                edited = json.set(List.of(key, "a"), List.of("b"));
                assertThat(edited.remove(List.of(key)).text()).isEqualToIgnoringWhitespace(text);
            }

            assertThat(Json.parseObject(edited.text(), text)).as(text).isEqualTo(expected);
            assertThat(edited.text().split("note", -1)).as(text).hasSameSizeAs(text.split("note", -1));
        }
    }

    private static String object(Random random, int count) {
        StringBuilder text = new StringBuilder("{").append(gap(random));
        for (int i = 0; i < count; i++) {
            text.append("\"k" + i + "\":")
                    .append(List.of("1.50", "\"//\"", "[true]", "{}").get(random.nextInt(4)))
                    .append(gap(random))
                    .append(i < count - 1 || random.nextInt(3) == 0 ? "," + gap(random) : "");
        }
        return text + "}";
    }

    private static String gap(Random random) {
        return GAPS.get(random.nextInt(GAPS.size()));
    }
}
