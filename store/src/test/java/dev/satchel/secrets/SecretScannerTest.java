package dev.satchel.secrets;

import static java.nio.charset.StandardCharsets.US_ASCII;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.tuple;

import java.util.Base64;
import java.util.List;
import java.util.Random;
import java.util.zip.CRC32;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

class SecretScannerTest {
    private static final String TOKEN = Example.text("ghp_{A:36}");
    private static final String CHOSEN = Example.text("{P:14}");

    private final SecretScanner scanner = SecretScanner.standard();

    @Test
    void countsLinesByAnyLineEnd() {
        assertThat(scanner.scan("a\nb\r\nc\r배포 " + TOKEN + "를\n" + TOKEN))
                .extracting(Secret::line, Secret::column, Secret::value)
                .containsExactly(tuple(4, 4, TOKEN), tuple(5, 1, TOKEN));
    }

    @Test
    void showsOnlyAPublicPrefix() {
        List<Secret> found = scanner.scan(TOKEN + "\npassword: " + CHOSEN);
        assertThat(found).extracting(Secret::preview).containsExactly("ghp_…", "…");
        assertThat(found.toString()).doesNotContain(TOKEN.substring(4, 8), CHOSEN.substring(0, 3));
    }

    @Test
    void overlappingRulesGiveTheMostSpecificFinding() {
        assertThat(scanner.scan("token: https://ci:" + TOKEN + "@host\nAuthorization: Bearer " + TOKEN))
                .extracting(Secret::rule, Secret::value)
                .containsExactly(tuple("github-token", TOKEN), tuple("github-token", TOKEN));
    }

    @Test
    void aRightChecksumOverrulesThePlaceholderTest() {
        String body = "x".repeat(30);
        CRC32 crc = new CRC32();
        crc.update(body.getBytes(US_ASCII));
        StringBuilder sum = new StringBuilder();
        for (long rest = crc.getValue(); sum.length() < 6; rest /= 62) {
            int digit = (int) (rest % 62);
            sum.insert(0, (char) (digit < 10 ? '0' + digit : digit < 36 ? 'A' + digit - 10 : 'a' + digit - 36));
        }
        assertThat(scanner.scan("ghp_" + body + sum)).hasSize(1);
        assertThat(scanner.scan("ghp_" + body + sum.reverse())).isEmpty();
    }

    @ParameterizedTest
    @ValueSource(strings = {"ghp_{A:30}000000", "npm_{A:30}000000", "glpat-{A:30}.01.{w:2}0000000"})
    void aTokenWithAWrongChecksumIsStillHeld(String template) {
        String token = Example.text(template);
        assertThat(List.of(Checksum.values())).noneMatch(checksum -> checksum.confirms(token));
        assertThat(scanner.scan(token)).extracting(Secret::value).containsExactly(token);
    }

    @Test
    void compilesOnlyThePatternsThatTheTextCallsFor() {
        List<Rule> rules = RuleReader.builtIn();
        new Search(rules).in("Deploy on Fridays with " + TOKEN + ", and never share a password.");
        assertThat(rules)
                .filteredOn(rule -> rule.pattern() != null && rule.pattern().isCompiled())
                .extracting(Rule::id)
                .containsExactly("github-token");
    }

    @Test
    void masksABlockWholeAndKeepsItsLines() {
        String block = Example.text("{-:5}BEGIN PRIVATE KEY{-:5}\r\n{B:64}\r{B:64}\n{-:5}END PRIVATE KEY{-:5}");
        String masked = scanner.mask("before\n" + block + "\nafter " + TOKEN + "를");
        assertThat(masked.lines().map(String::strip))
                .containsExactly("before", "[REDACTED:private-key]", "", "", "", "after [REDACTED:github-token]를");
    }

    @Test
    void findsAValueLongerThanWhatIsJudged() {
        Example example = Example.of("session_token = \"«{A:900}»\"", new Random(1));
        assertThat(scanner.scan(example.text())).extracting(Secret::value).containsExactly(example.secret());
    }

    @ParameterizedTest
    @ValueSource(strings = {"", "a ", "ab ", "a long line of text that makes the encoder wrap around "})
    void looksInsideBase64(String lead) {
        String once = Base64.getMimeEncoder().encodeToString((lead + TOKEN).getBytes(US_ASCII));
        String twice = Base64.getEncoder().encodeToString(once.getBytes(US_ASCII));
        assertThat(scanner.scan("data: " + once + "\n\nand " + twice + " too"))
                .extracting(Secret::title, Secret::value)
                .containsExactly(tuple("a GitHub token in base64", once), tuple("a GitHub token in base64", twice));
    }

    @Test
    void passesRandomBytesAndTheirBase64() {
        byte[] image = new byte[1 << 20];
        new Random(3).nextBytes(image);
        assertThat(scanner.scan(image)).isEmpty();
        assertThat(scanner.scan(Base64.getEncoder().encode(image))).isEmpty();
        assertThat(scanner.scan(Base64.getMimeEncoder().encode(image))).isEmpty();
    }

    @ParameterizedTest
    @ValueSource(strings = {"a", "password ", "token=", "ghp_", "eyJ-", "://a:@", "\"", "|key|\n|-|\n"})
    void aFloodOfKeywordsHidesNothing(String unit) {
        assertThat(scanner.scan(unit.repeat(100_000 / unit.length()) + " " + TOKEN))
                .extracting(Secret::value)
                .contains(TOKEN);
    }

    @Test
    void maskedTextIsCleanAndHasAsManyLines() {
        String[] pieces = {
            "password",
            "token",
            "key",
            "login",
            "비밀번호",
            "는",
            " is ",
            " as the ",
            ":",
            "=",
            " ",
            " ",
            "\n",
            "\r",
            "\"",
            "`",
            "'",
            "|",
            "|-|",
            "\\",
            "**",
            "(",
            ")",
            "<",
            ">",
            "://",
            "@",
            "/",
            ".",
            "```",
            "value=",
            "Bearer ",
            "[REDACTED:",
            "]",
            TOKEN,
            CHOSEN,
            Example.text("{A:30}")
        };
        Random random = new Random(4);
        for (int round = 0; round < 8_000; round++) {
            StringBuilder text = new StringBuilder();
            random.ints(1 + random.nextInt(14), 0, pieces.length).forEach(i -> text.append(pieces[i]));
            String masked = scanner.mask(text.toString());
            assertThat(scanner.scan(masked)).as("%s", text).isEmpty();
            assertThat(masked.lines().count()).isEqualTo(text.toString().lines().count());
            assertThat(masked).doesNotContain(TOKEN);
        }
    }
}
