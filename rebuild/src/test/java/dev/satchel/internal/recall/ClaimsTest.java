package dev.satchel.internal.recall;

import static java.nio.charset.StandardCharsets.UTF_8;
import static org.assertj.core.api.Assertions.assertThat;

import dev.satchel.memory.Memory;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;

class ClaimsTest {
    private static final String COMMON =
            " The release manager announces it in the channel, waits for the smoke tests, and writes down what went wrong.";

    private static Claims claims(String text) {
        return new Claims(Memory.parse("memory/domain/a.md", text.getBytes(UTF_8)), 8000);
    }

    @ParameterizedTest
    @CsvSource(delimiter = '|', textBlock = """
            This project uses yarn.                  | This project uses pnpm.
            Staging DB is on port 5432.              | We moved the staging DB to port 6432.
            Always push straight to main.            | Never push straight to main.
            You can restart the queue by day.        | You can't restart the queue by day.
            Use pnpm, not yarn.                      | Use yarn, not pnpm.
            Logs are in /var/log/shop.               | Logs are in /srv/log/shop.
            Ask Alice about refunds.                 | Ask Bob about refunds.
            Migrate before you deploy.               | Migrate after you deploy.
            The primary has 5432, the replica 6432.  | The primary has 6432, the replica 5432.
            Set the offset to -5.                    | Set the offset to 5.
            We need node >= 18.                      | We need node < 18.
            Files are in /srv/Media.                 | Files are in /srv/media.
            Clean up by git branch -d.               | Clean up by git branch -D.
            Copy from staging to production.         | Copy from production to staging.
            We need Node 18.2.                       | We need Node 18.20.
            测试数据库的端口是5432。                           | 测试数据库的端口是6432。
            금요일에 운영 서버에 배포한다.                        | 금요일에 운영 서버에 배포하지 않는다.
            """)
    void twoVersionsOfAFactContradictAndAreNeverJoined(String one, String other) {
        assertThat(claims(one).contradictionOf(claims(other), false)).isPresent();
        assertThat(claims(other).contradictionOf(claims(one), false)).isPresent();
        assertThat(claims(one + COMMON).differenceFrom(claims(other + COMMON))).isPresent();
    }

    @ParameterizedTest
    @CsvSource(delimiter = '|', textBlock = """
            Billing listens on port 8001.            | Search listens on port 8002.
            Use pnpm here.                           | Use pnpm here, not yarn.
            Run the tests before you push.           | Always run tests before pushing.
            Never commit on main.                    | Never commit secrets.
            The user likes small commits.            | The user lives in Lisbon.
            """)
    void twoFactsSideBySideDoNot(String one, String other) {
        assertThat(claims(one).contradictionOf(claims(other), false)).isEmpty();
    }

    @ParameterizedTest
    @ValueSource(
            strings = {
                "# Kafka on port 9092\n%s|# Kafka on port 9093\n%s",
                "---\ndescription: Never use the mailer\n---\n%s|---\ndescription: Always use the mailer\n---\n%s",
                "%s|%s That is no longer true."
            })
    void aDifferenceBesideTheTextCountsToo(String pair) {
        String[] texts = pair.formatted(COMMON, COMMON).split("\\|", -1);
        assertThat(claims(texts[0]).contradictionOf(claims(texts[1]), false)).isPresent();
        assertThat(claims(texts[1]).differenceFrom(claims(texts[0]))).isPresent();
    }

    @Test
    void aTextThatOnlySaysMoreMayBeJoined() {
        assertThat(claims("Tag it." + COMMON).differenceFrom(claims("Tag it." + COMMON + "\n- Retry 3 times.")))
                .isEmpty();
        assertThat(claims("Wait for the cache." + COMMON)
                        .differenceFrom(claims("Wait 30 seconds for the cache." + COMMON)))
                .isPresent();
    }
}
