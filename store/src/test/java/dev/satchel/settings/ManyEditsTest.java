package dev.satchel.settings;

import static org.assertj.core.api.Assertions.assertThat;

import dev.satchel.base.Json;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Random;
import java.util.stream.Collectors;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

/** The edits in one pass must give what those key by key give. */
class ManyEditsTest {
    @ParameterizedTest
    @ValueSource(strings = {"a.json", "a.toml"})
    void onePassWritesTheSameAsKeyByKey(String name) {
        for (int seed = 0; seed < 150; seed++) {
            Random random = new Random(seed);
            String comment = name.endsWith("json") ? " // kept" : " # kept";
            String text = SettingsText.parse(name, "")
                    .withEach(List.of(), tree(random, 0))
                    .text()
                    .lines()
                    .map(line -> line + (random.nextInt(5) == 0 && !line.isEmpty() ? comment : "") + "\n")
                    .collect(Collectors.joining());
            SettingsText file = SettingsText.parse(name, seed % 2 == 0 ? text : text.replace("\n", "\r\n"));
            Map<String, Object> wanted = tree(random, 0);
            SettingsText inOnePass = file.with(List.of(), wanted);
            SettingsText byKey = file.withEach(List.of(), wanted);
            assertThat(inOnePass.value()).isEqualTo(byKey.value());
            assertThat(inOnePass.text().split("kept", -1))
                    .as(text)
                    .hasSameSizeAs(byKey.text().split("kept", -1));
            if (name.endsWith("json")) {
                assertThat(inOnePass.text()).as(text).isEqualTo(byKey.text());
            }
        }
    }

    @ParameterizedTest
    @ValueSource(strings = {"a.json", "a.toml"})
    void thousandsOfKeysAreChangedAddedAndRemoved(String name) {
        SettingsText file = SettingsText.parse(name, "");
        for (int round = 0; round < 3; round++) {
            Map<String, Object> wanted = new LinkedHashMap<>();
            for (int i = 2000 * round; i < 2000 * round + 4000; i++) {
                wanted.put("key" + i, i % 2 == 0 ? "v" + round : Json.object("inner", List.of("v" + round)));
            }
            file = file.with(List.of(), wanted);
            assertThat(file.value()).isEqualTo(wanted);
        }
    }

    private static Map<String, Object> tree(Random random, int depth) {
        Map<String, Object> tree = new LinkedHashMap<>();
        for (int i = 0; i < (depth == 0 ? 16 : 4); i++) {
            if (random.nextInt(4) > 0) {
                int kind = random.nextInt(6) == 0 ? random.nextInt(3) : i % 3;
                String word = "v" + random.nextInt(3);
                tree.put(
                        "k" + i,
                        kind == 0 && depth < 2 ? tree(random, depth + 1) : kind == 1 ? List.of("a", word) : word);
            }
        }
        return tree;
    }
}
