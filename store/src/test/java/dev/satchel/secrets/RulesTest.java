package dev.satchel.secrets;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.tuple;

import dev.satchel.base.Json;
import java.util.List;
import java.util.Map;
import java.util.Random;
import java.util.stream.Stream;
import org.junit.jupiter.api.Named;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.MethodSource;

/** Holds each built-in rule to its own examples and counter-examples. */
class RulesTest {
    private static final int DRAWS = 5;

    private final SecretScanner scanner = SecretScanner.standard();
    private final Random random = new Random(1);

    static Stream<Named<Map<String, Object>>> rules() {
        return RuleReader.builtInJson().stream()
                .map(Json::asObject)
                .map(rule -> Named.of(Json.asString(rule.get("id")), rule));
    }

    @ParameterizedTest
    @MethodSource("rules")
    void findsEachExampleOnceAndWhole(Map<String, Object> rule) {
        List<String> templates = Json.asStrings(rule.get("examples"));
        assertThat(templates).isNotEmpty();
        for (String template : templates) {
            for (int draw = 0; draw < DRAWS; draw++) {
                Example example = Example.of(template, random);
                assertThat(scanner.scan(example.text()))
                        .as(example.text())
                        .extracting(Secret::rule, Secret::value)
                        .containsExactly(tuple(rule.get("id"), example.secret()));
                assertThat(scanner.mask(example.text())).doesNotContain(example.secret());
                assertThat(scanner.scan(scanner.mask(example.text()))).isEmpty();
            }
        }
    }

    @ParameterizedTest
    @MethodSource("rules")
    void passesEachCounterExample(Map<String, Object> rule) {
        List<String> templates = Json.asStrings(rule.get("counterExamples"));
        assertThat(templates).isNotEmpty();
        for (String template : templates) {
            String text = Example.of(template, random).text();
            assertThat(scanner.scan(text)).as(text).isEmpty();
        }
    }

    @Test
    void idsAreUnique() {
        assertThat(RuleReader.builtIn()).extracting(Rule::id).doesNotHaveDuplicates();
    }
}
