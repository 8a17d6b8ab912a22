package dev.satchel.secrets;

import static org.assertj.core.api.Assertions.assertThat;

import java.io.IOException;
import java.util.List;
import java.util.Map;
import java.util.Random;
import java.util.TreeMap;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

/**
 * Plants each value of planted/values.txt in each setting for its kind, and prints the shares that docs/secret-rules.md
 * quotes. A value counts only if one finding covers all of it.
 */
class PlantedSecretsTest {
    private final SecretScanner scanner = SecretScanner.standard();
    private final Random random = new Random(6);

    private record Score(int right, int tried) {
        static Score of(boolean right) {
            return new Score(right ? 1 : 0, 1);
        }

        Score plus(Score other) {
            return new Score(right + other.right, tried + other.tried);
        }

        double share() {
            return (double) right / tried;
        }
    }

    @Test
    void everyVendorsFormatIsFoundByARuleOfItsOwn() throws IOException {
        for (String format : Sections.of("planted/values.txt").get("token")) {
            Example example = Example.of(format, random);
            assertThat(scanner.scan(example.text())).as(format).singleElement().satisfies(secret -> {
                assertThat(secret.value()).isEqualTo(example.secret());
                assertThat(secret.rule()).isNotIn("api-key", "password", "secret-key");
            });
        }
    }

    /** The floors lie just under what was measured, to catch a change that loses ground. */
    @ParameterizedTest
    @CsvSource({"tuned, 0.96, 0.97", "untuned, 0.96, 0.97"})
    void findsWhatIsPlantedAndPassesWhatIsHarmless(String set, double unprefixed, double harmless) throws IOException {
        Map<String, Score> scores = measure(Sections.of("planted/" + set + ".txt"));
        scores.forEach((name, score) -> System.out.printf(
                "%-8s %-15s %5d of %5d  %5.1f%%%n", set, name, score.right, score.tried, 100 * score.share()));

        assertThat(scores.get("token").share()).isGreaterThan(0.995);
        assertThat(scores.get("password").plus(scores.get("key")).share()).isGreaterThan(unprefixed);
        assertThat(scores.get("harmless").share()).isGreaterThan(harmless);
    }

    /** Scores by each word of the headings, such as "password" and "table". */
    private Map<String, Score> measure(Map<String, List<String>> settings) throws IOException {
        Map<String, List<String>> values = Sections.of("planted/values.txt");
        Map<String, Score> scores = new TreeMap<>();
        for (String harmless : settings.remove("harmless")) {
            scores.merge(
                    "harmless", Score.of(scanner.scan(Example.text(harmless)).isEmpty()), Score::plus);
        }
        settings.forEach((heading, templates) -> {
            List<String> words = List.of(heading.split(" "));
            for (String template : templates) {
                for (String value : values.get(words.get(0))) {
                    Score score = Score.of(isFound(template, Example.of(value, random)));
                    words.forEach(word -> scores.merge(word, score, Score::plus));
                    scores.merge("all planted", score, Score::plus);
                }
            }
        });
        return scores;
    }

    private boolean isFound(String template, Example value) {
        return scanner.scan("# Notes\n\n" + template.replace("…", value.text()) + "\n\nMore notes.\n").stream()
                .anyMatch(secret -> secret.value().contains(value.secret()));
    }
}
