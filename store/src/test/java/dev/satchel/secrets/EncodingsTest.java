package dev.satchel.secrets;

import static java.nio.charset.StandardCharsets.UTF_16LE;
import static java.nio.charset.StandardCharsets.UTF_8;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.tuple;

import dev.satchel.text.Text;
import java.io.ByteArrayInputStream;
import java.io.ByteArrayOutputStream;
import java.io.IOException;
import java.nio.charset.Charset;
import java.util.Random;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;

class EncodingsTest {
    private static final String TOKEN = Example.text("ghp_{A:36}");
    private static final String CHOSEN = Example.text("{P:14}");
    private static final String MASK = "[REDACTED:github-token]";

    private final SecretScanner scanner = SecretScanner.standard();

    @ParameterizedTest
    @CsvSource({
        "UTF-8, false, 배포 😀 메모",
        "UTF-8, true, café",
        "UTF-16LE, true, 배포 😀",
        "UTF-16BE, true, 배포",
        "UTF-16LE, false, notes",
        "UTF-16BE, false, notes",
        "UTF-32LE, true, 😀",
        "UTF-32BE, true, 배포",
        "windows-1252, false, café crème",
        "x-windows-949, false, 배포는 금요일에 하지 않는다",
        "windows-31j, false, 金曜日にはデプロイしないこと",
        "GBK, false, 我们不在星期五发布新的版本"
    })
    void findsAndRedactsInTheFilesOwnEncoding(String name, boolean bom, String words) {
        Charset charset = Charset.forName(name);
        String before = (bom ? "\uFEFF" : "") + (words + "\r\n").repeat(9) + words + " ";
        byte[] bytes = (before + TOKEN + " " + words + "\r\n").getBytes(charset);

        assertThat(scanner.scan(bytes))
                .extracting(Secret::line, Secret::column, Secret::value)
                .containsExactly(tuple(10, words.length() + 2, TOKEN));
        assertThat(scanner.redact(bytes, secret -> true))
                .isEqualTo((before + MASK + " " + words + "\r\n").getBytes(charset));
    }

    @ParameterizedTest
    @CsvSource({"UTF-8, UTF-16LE", "UTF-8, UTF-16BE", "UTF-16, UTF-8", "x-UTF-16LE-BOM, UTF-8", "UTF-8, UTF-32LE"})
    void appendingInAnotherEncodingHidesNothing(String first, String second) {
        for (String start : new String[] {"odd\n\n", "even\n\n", "long\n".repeat(3000)}) {
            byte[] head = (start + TOKEN + "\n").getBytes(Charset.forName(first));
            byte[] bytes = join(head, ("토큰 " + TOKEN + "를\r\n").getBytes(Charset.forName(second)));

            assertThat(scanner.scan(bytes)).extracting(Secret::value).containsExactly(TOKEN, TOKEN);
            assertThat(scanner.redact(bytes, secret -> true))
                    .isEqualTo(join(
                            (start + MASK + "\n").getBytes(Charset.forName(first)),
                            ("토큰 " + MASK + "를\r\n").getBytes(Charset.forName(second))));
        }
    }

    @Test
    void redactsInsideABinaryAndKeepsEveryOtherByte() {
        byte[] noise = new byte[5001];
        new Random(5).nextBytes(noise);
        byte[] zeros = new byte[2];
        byte[] bytes = join(noise, TOKEN.getBytes(UTF_8), zeros, noise, TOKEN.getBytes(UTF_16LE), zeros, noise);

        assertThat(scanner.redact(bytes, secret -> true))
                .isEqualTo(join(noise, MASK.getBytes(UTF_8), zeros, noise, MASK.getBytes(UTF_16LE), zeros, noise));
    }

    @Test
    void redactsOnlyWhatIsChosen() {
        byte[] bytes = (TOKEN + "\npassword: " + CHOSEN).getBytes(UTF_8);
        assertThat(scanner.redact(bytes, secret -> secret.line() == 1))
                .asString(UTF_8)
                .isEqualTo(MASK + "\npassword: " + CHOSEN);
    }

    @ParameterizedTest
    @ValueSource(strings = {"UTF-8", "UTF-16"})
    void aStreamGivesWhatItsBytesGive(String charset) throws IOException {
        // Chunks meet at multiples of 64 KiB, so a token is laid across each.
        String line = "메모" + Example.text("ghp_{A:300}") + "\r\n";
        Charset encoding = Charset.forName(charset);
        int width = charset.equals("UTF-8") ? 1 : 2;
        int blank = (65_536 - line.repeat(2).getBytes(encoding).length + line.getBytes(encoding).length) / width;
        String text = " ".repeat(65_400 / width) + (line + " ".repeat(blank - 1) + "\n").repeat(33);
        byte[] bytes = text.getBytes(encoding);

        assertThat(scanner.scan(new ByteArrayInputStream(bytes))).hasSize(33).isEqualTo(scanner.scan(bytes));
    }

    private static byte[] join(byte[]... parts) {
        ByteArrayOutputStream out = new ByteArrayOutputStream();
        for (byte[] part : parts) {
            out.writeBytes(part);
        }
        return out.toByteArray();
    }

    @Test
    void oneStrayNulDoesNotMakeAShortTextUtf16() {
        String text = "- Be brief\0\n";

        assertThat(Text.decode(text.getBytes(UTF_8)).content()).isEqualTo(text);
    }
}
