package dev.satchel.settings;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import dev.satchel.base.Json;
import java.util.Arrays;
import java.util.List;
import java.util.Map;
import java.util.Random;
import org.junit.jupiter.api.Test;

class SettingsTextTest {
    private static final String TOML = """
            # top
            a.b = 0x10 # hex
            inline = { x = 1, y.z = [1, 2] }
            tall = {
              k = 1, # one
            }

            [t."u.v"]
            s = \"""
            one \\
              two\\u00e9\\e\"\"\"\"

            [[e]]
            when = 07:32
            """;

    @Test
    void tomlAndJsonReadAsTheSameValues() {
        SettingsText json = SettingsText.parse("s.json", """
                {"a": {"b": 16}, "inline": {"x": 1, "y": {"z": [1, 2]}}, "tall": {"k": 1}, // c
                 "t": {"u.v": {"s": "one twoé\\u001b\\""}}}""");
        SettingsText toml = SettingsText.parse("s.toml", TOML);
        assertThat(toml.without(List.of("e")).value()).isEqualTo(json.value());
        assertThat(toml.line(List.of("tall", "k"))).isEqualTo(5);
        assertThat(json.line(List.of("t"))).isEqualTo(2);
        assertThat(json.line(List.of("absent"))).isZero();
    }

    @Test
    void addingAKeyAndRemovingItLeavesEveryByte() {
        for (String text : List.of(TOML, "\uFEFF" + TOML.replace("\n", "\r\n"))) {
            SettingsText file = SettingsText.parse("s.toml", text);
            Object date = file.get(List.of("e", "0", "when"));
            for (String key : List.of("n", "a/n", "inline/n", "inline/y/n", "tall/n", "t/u.v/n", "e/0/n")) {
                for (Object value : Arrays.asList(
                        "\"\n", date, List.of(1, true), Map.of("k k", Map.of("j", 1)), List.of(Map.of()))) {
                    List<String> path = List.of(key.split("/", -1));
                    SettingsText edited = file.with(path, value);
                    assertThat(edited.get(path)).isEqualTo(value);
                    assertThat(edited.without(path).text()).isEqualTo(text);
                }
            }
        }
    }

    @Test
    void aChangeInsideAListLeavesTheOtherItemsAsWritten() {
        String text = "{\r\n\t\"allow\": [\r\n\t\t\"a\",\r\n\t\t\"b\",\r\n\t\t\"c\", // why\r\n\t\t\"d\"\r\n\t]\r\n}";

        assertThat(SettingsText.parse("s.json", text)
                        .with(List.of("allow"), List.of("a", "x", "c", "d"))
                        .text())
                .isEqualTo(text.replace("\"b\"", "\"x\""));
    }

    @Test
    void anyListCanBecomeAnyOther() {
        Random random = new Random(1);
        for (int round = 0; round < 300; round++) {
            int most = round % 50 == 0 ? 300 : 6;
            List<String> had = random.ints(random.nextInt(most), 0, most)
                    .mapToObj(n -> "item" + n)
                    .toList();
            List<String> wanted = random.ints(random.nextInt(most), 0, most)
                    .mapToObj(n -> "item" + n)
                    .toList();
            Map<String, Object> file = Json.object("list", had, "after", true);

            SettingsText edited = SettingsText.parse("s.json", round % 3 == 0 ? Json.line(file) : Json.pretty(file))
                    .with(List.of("list"), wanted);

            assertThat(edited.value()).isEqualTo(Json.object("list", wanted, "after", true));
        }
    }

    @Test
    void aMapIsSetKeyByKey() {
        SettingsText json = SettingsText.parse("s.json", "{\"env\": {\n  \"A\": true, // why\n  \"B\": 2\n}}");
        assertThat(json.with(List.of("env"), Json.object("A", "true", "C", null))
                        .text())
                .isEqualTo("{\"env\": {\n  \"A\": \"true\", // why\n  \"C\": null\n}}");
    }

    @Test
    void aFileThatDoesNotParseIsNamedWithItsLine() {
        for (String bad : List.of(
                "a = 2", "b = yes", "b = \"x", "b = [1,", "[a]", "b = 01", "b = \"\\q\"", "b = " + "[".repeat(9999))) {
            assertThatThrownBy(() -> SettingsText.parse("c.toml", "a = 1\n" + bad + "\n"))
                    .hasMessage("c.toml is not valid TOML at line 2.");
        }
        assertThatThrownBy(() -> SettingsText.parse("s.json", "{\n\"a\": }")).hasMessageContaining("line 2");
    }
}
