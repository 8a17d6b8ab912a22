package dev.satchel.secrets;

import static org.assertj.core.api.Assertions.assertThat;

import java.io.IOException;
import java.util.ArrayList;
import java.util.List;
import java.util.Random;
import org.junit.jupiter.api.Test;

/** Plants values in the phrasings of phrasings.txt. A value counts only if it is found whole, and nothing else is. */
class PhrasingsTest {
    private static final int DRAWS = 5;

    private final SecretScanner scanner = SecretScanner.standard();
    private final Random random = new Random(2);

    @Test
    void findsPasswordsHoweverTheyAreWrittenDown() throws IOException {
        assertFound("password", 0.99, "{P:10}", "{P:20}", "{A:15}{D:1}", "Harbour{D:4}!", "Blue-Heron-{D:2}");
    }

    @Test
    void findsPasswordsThatLookLikeNamesWherePassIsALabel() throws IOException {
        assertFound("pass", 1, "blue-falcon7", "Blue-Falcon7", "sunny-day-42", "winter-2024x");
        assertFound("column", 1, "{A:16}{D:1}", "Blue-Heron-{D:2}");
    }

    @Test
    void findsHexKeysWhosePrefixNamesNoObject() throws IOException {
        assertFound("unlisted", 1, "acme_{H:48}", "zq_{H:64}", "c_live_{H:64}", "project_key_{H:48}");
    }

    @Test
    void findsKeysThatHaveNoKnownPrefix() throws IOException {
        assertFound(
                "key",
                0.99,
                "{A:24}",
                "{A:1}{U:41}{A:1}",
                "{H:32}",
                "{H:64}",
                "{w:32}",
                "{H:32}.{A:16}",
                "acme_{A:30}");
    }

    @Test
    void findsPrefixedTokensWhateverIsAroundThem() throws IOException {
        assertFound("token", 1, "ghp_{A:36}", "AKIA{C:16}", "sk_live_{A:24}", "hf_{L:34}", "SK{H:32}");
    }

    @Test
    void passesWhatOnlyLooksLikeASecret() throws IOException {
        List<String> alarms = new ArrayList<>();
        for (String template : section("harmless")) {
            String text = Example.of(template, random).text();
            if (!scanner.scan(text).isEmpty()) {
                alarms.add(text);
            }
        }
        assertThat(alarms).isEmpty();
    }

    private void assertFound(String section, double share, String... values) throws IOException {
        List<String> missed = new ArrayList<>();
        int planted = 0;
        for (String phrasing : section(section)) {
            for (int draw = 0; draw < DRAWS * values.length; draw++, planted++) {
                String value = Example.of(values[draw % values.length], random).text();
                String text = "# Notes\n\n" + phrasing.replace("…", value) + "\n\nMore notes.\n";
                List<String> found =
                        scanner.scan(text).stream().map(Secret::value).toList();
                if (!found.equals(List.of(value))
                        || !scanner.scan(scanner.mask(text)).isEmpty()) {
                    missed.add(phrasing.replace("…", value) + " gave " + found);
                }
            }
        }
        assertThat(missed).hasSizeLessThanOrEqualTo((int) (planted * (1 - share)));
    }

    private static List<String> section(String name) throws IOException {
        return Sections.of("phrasings.txt").get(name);
    }
}
