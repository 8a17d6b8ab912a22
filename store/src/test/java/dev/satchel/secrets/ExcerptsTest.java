package dev.satchel.secrets;

import static java.nio.charset.StandardCharsets.UTF_16;
import static java.nio.charset.StandardCharsets.UTF_16LE;
import static java.nio.charset.StandardCharsets.UTF_8;
import static org.assertj.core.api.Assertions.assertThat;

import java.io.ByteArrayOutputStream;
import java.util.ArrayList;
import java.util.List;
import java.util.Random;
import org.junit.jupiter.api.Test;

/** A finding quotes its line, and no part of any secret. */
class ExcerptsTest {
    private static final String TOKEN = Example.text("ghp_{A:36}");
    private static final String CHOSEN = Example.text("{P:14}");

    private final SecretScanner scanner = SecretScanner.standard();

    @Test
    void quotesTheLineInAnyEncoding() {
        String text = "First.\r\n  배포는 " + TOKEN + " on db01.internal, since 2026-03-04.\r\nLast.";
        for (List<Secret> found : List.of(scanner.scan(text), scanner.scan(text.getBytes(UTF_16)))) {
            assertThat(found)
                    .extracting(Secret::excerpt)
                    .containsExactly("배포는 [REDACTED:github-token] on db01.internal, since 2026-03-04.");
        }
    }

    @Test
    void hidesOtherFindingsRepeatsAndUnlabelledValues() {
        String word = Example.text("{l:9}");
        String bare = Example.text("{H:32}");
        String text = "DB_PASSWORD=" + word + "\n" + bare + " or " + word + "/" + TOKEN + ", password: " + CHOSEN;
        assertThat(scanner.scan(text))
                .extracting(Secret::excerpt)
                .endsWith("[REDACTED] or [REDACTED]/[REDACTED:github-token], password: [REDACTED:password]");
    }

    @Test
    void showsNothingOfABlockThatEndsOnTheLine() {
        String block = Example.text("{-:5}BEGIN PRIVATE KEY{-:5}\n{B:64}\n{B:8}{-:5}END PRIVATE KEY{-:5}");
        assertThat(scanner.scan("Old: " + block + " and " + TOKEN))
                .extracting(Secret::excerpt)
                .containsExactly("Old: [REDACTED:private-key]", "[REDACTED:private-key] and [REDACTED:github-token]");
    }

    @Test
    void shortensALongLineAndDropsEscapeCodes() {
        String words = "some words ".repeat(100);
        assertThat(scanner.scan(words + "\u001b[2J\u202e " + TOKEN + " " + words)
                        .get(0)
                        .excerpt())
                .hasSizeLessThan(200)
                .matches("…[ -~]+\\[REDACTED:github-token] some words[ a-z]+…");
    }

    @Test
    void quotesNothingWhereEncodingsAreMixed() {
        ByteArrayOutputStream bytes = new ByteArrayOutputStream();
        bytes.writeBytes(("Use " + TOKEN + " and ").getBytes(UTF_8));
        bytes.writeBytes(("password: " + CHOSEN + "\n").getBytes(UTF_16LE));
        assertThat(scanner.scan(bytes.toByteArray()))
                .extracting(Secret::excerpt)
                .containsExactly("", "");
    }

    @Test
    void noCutOfACrowdedLineShowsPartOfASecret() {
        String[] templates = {
            "ghp_«{A:36}»",
            "password: «{P:12}»",
            "DB_PASSWORD=«{l:12}»",
            "acme_«{A:150}»",
            "«{A:40}»",
            "«{P:16}»",
            "https://ci:«{A:12}»@host",
            "«{base64:ghp_{A:36}}»",
            "비밀번호는 «{P:12}»입니다",
            "\"token\":\"«{H:32}»\""
        };
        String[] gaps = {" ", ", ", " and then some more words ", " | ", "; "};
        Random random = new Random(5);
        for (int round = 0; round < 400; round++) {
            StringBuilder line = new StringBuilder(TOKEN);
            List<String> pieces = new ArrayList<>();
            for (int i = 0; i < 8; i++) {
                Example example = Example.of(templates[random.nextInt(templates.length)], random);
                line.append(gaps[random.nextInt(gaps.length)]).append(example.text());
                for (int at = 0; at + 6 <= example.secret().length(); at += 3) {
                    pieces.add(example.secret().substring(at, at + 6));
                }
            }
            for (Secret secret : scanner.scan(line.toString())) {
                assertThat(secret.excerpt())
                        .as("%s", line)
                        .contains("[REDACTED:")
                        .doesNotContain(pieces);
            }
        }
    }
}
