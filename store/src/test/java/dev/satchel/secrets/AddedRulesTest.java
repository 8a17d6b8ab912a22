package dev.satchel.secrets;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.assertj.core.api.Assertions.tuple;

import dev.satchel.base.Json;
import dev.satchel.base.SatchelException;
import java.util.List;
import java.util.stream.IntStream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

class AddedRulesTest {
    private static SecretScanner with(Object... fields) {
        return SecretScanner.standard().with(List.of(Json.object(fields)), "satchel.json");
    }

    @Test
    void anIdAndAPatternAreEnough() {
        assertThat(with("id", "acme", "pattern", "(acme|corp)-\\d{6}").scan("one\nsee corp-204817."))
                .extracting(Secret::rule, Secret::line, Secret::value, Secret::preview)
                .containsExactly(tuple("acme", 2, "corp-204817", "…"));
        assertThat(SecretScanner.standard().scan("see corp-204817.")).isEmpty();
    }

    @Test
    void aNamedGroupMarksTheValue() {
        SecretScanner scanner =
                with("id", "door", "keywords", List.of("code"), "pattern", "door code (?P<secret>\\d+)");
        assertThat(scanner.mask("The door code 4821 works")).isEqualTo("The door code [REDACTED:door] works");
    }

    @Test
    void keywordsAloneAreLabels() {
        SecretScanner scanner = with("id", "dutch", "keywords", List.of("wachtwoord"), "value", "password");
        assertThat(scanner.mask(Example.text("Wachtwoord: {P:12}"))).isEqualTo("Wachtwoord: [REDACTED:dutch]");
    }

    @Test
    void anAddedRuleCannotShrinkABuiltInFinding() {
        String masked = with("id", "sly", "pattern", "[!@%^*]").mask(Example.text("password: {P:12}"));
        assertThat(masked).isEqualTo("password: [REDACTED:password]");
    }

    @Test
    void aRuleDoesNotMatchInsideAMask() {
        SecretScanner scanner = with("id", "caps", "pattern", "[A-Z]{8}");
        assertThat(scanner.scan(scanner.mask("a QWERTZUI b"))).isEmpty();
    }

    @Test
    void aPatternThatRereadsTheTextIsCutShortAndHoldsTheRest() {
        List<Secret> found = with("id", "slow", "pattern", "a.*b|a").scan("a".repeat(20_000));
        assertThat(found).hasSizeLessThan(100);
        assertThat(found.stream().mapToInt(secret -> secret.value().length()).sum())
                .isEqualTo(20_000);
    }

    @ParameterizedTest
    @CsvSource(
            delimiter = ';',
            value = {
                "github-token; a; no rule can be replaced",
                "mine; (a; not RE2 syntax",
                "mine; (?<=a)b; not RE2 syntax",
                "mine; a*; matches empty text",
                "mine; ((a{1000}){1000}){1000}; too large",
                "mine; a{1000}(?i){1000}; too large",
                "mine; ''; needs a \"pattern\""
            })
    void aBadRuleIsRefusedByName(String id, String pattern, String cause) {
        assertThatThrownBy(() -> with("id", id, "pattern", pattern))
                .isInstanceOf(SatchelException.class)
                .hasMessageContainingAll("satchel.json", id, cause);
    }

    @Test
    void aMisspeltFieldOrMissingIdIsRefused() {
        assertThatThrownBy(() -> with("id", "mine", "patern", "a")).hasMessageContaining("a field other than");
        assertThatThrownBy(() -> with("pattern", "a")).hasMessageContainingAll("number 1", "\"id\"");
    }

    @Test
    void rulesAreCappedTogether() {
        var rules = IntStream.range(0, 20)
                .mapToObj(i -> Json.object("id", "r" + i, "pattern", "a{900}"))
                .toList();
        assertThatThrownBy(() -> SecretScanner.standard().with(rules, "satchel.json"))
                .hasMessageContaining("too large together");
    }
}
