package dev.satchel.model;

import static org.assertj.core.api.Assertions.assertThat;

import java.util.List;
import java.util.Map;
import org.junit.jupiter.api.Test;

class CitationCheckTest {
    private static final Excerpt SOURCE =
            new Excerpt("a", "a", "Clean with rm -rf ./build, then call Setup.run. See https://example.com/docs.");

    private static boolean passes(String text) {
        return CitationCheck.check(new Claim(text, Map.of(), 1, List.of(new Claim.Citation(SOURCE, "Clean with")), ""))
                .isVerified();
    }

    @Test
    void codeAndAddressesOfTheSourcesPassInAnyMarkup() {
        assertThat(List.of(
                        "Run `rm -rf ./build`.", "```sh\nrm -rf ./build\n```", "`Setup.run()`", "https://example.com"))
                .allMatch(CitationCheckTest::passes);
    }

    @Test
    void codeAndAddressesThatDifferByASignDoNot() {
        assertThat(List.of("Run `rm -rf /`.", "```sh\nrm -rf ~\n```", "https://example.co", "https://example"))
                .noneMatch(CitationCheckTest::passes);
    }
}
