package dev.satchel.search;

import static org.assertj.core.api.Assertions.assertThat;

import java.io.IOException;
import java.util.Random;
import java.util.stream.Collectors;
import org.junit.jupiter.api.Test;

class SnippetTest extends StoreFixture {
    @Test
    void theBestLineIsShownWithItsNumberInTheFile() throws IOException {
        write("one", "---\r\nname: Keys\r\n---\r\nrotate tyres\r\n\r\n  - Rotating the keys is monthly\r\n");

        SearchHit hit = search("rotate keys").hits().get(0);

        assertThat(hit.line()).isEqualTo(6);
        assertThat(hit.snippet()).isEqualTo("- Rotating the keys is monthly");
        assertThat(hit.highlights()).containsExactly(new Span(2, 10), new Span(15, 19));
    }

    @Test
    void oneHugeLineIsCutAroundTheMatch() throws IOException {
        write("one", "hay ".repeat(100_000) + "needle " + "x".repeat(200_000));

        SearchHit hit = search("needle").hits().get(0);

        Span span = hit.highlights().get(0);
        assertThat(hit.snippet()).hasSizeLessThan(210).startsWith("…hay").endsWith("…");
        assertThat(hit.snippet().substring(span.start(), span.end())).isEqualTo("needle");
    }

    @Test
    void aMemoryOfFrontmatterAloneShowsAField() throws IOException {
        write("needle", "---\nkind: sewing\n---\n");

        assertThat(search("needle").hits().get(0).snippet()).isEqualTo("kind: sewing");
    }

    @Test
    void anyTextGivesASnippetFromItsLineAndHighlightsWithinIt() throws IOException {
        String[] bits = {
            "\n",
            "\n\n",
            "# ",
            "- ",
            "---\n",
            "```",
            "a: ",
            "needle ",
            "Needle's",
            " ",
            "😀",
            "\u0301",
            "배포",
            "𠮷",
            "2026-01-05",
            "x".repeat(450),
            " ".repeat(300),
            "c++",
            "_",
            "5 May ",
            "\u3000",
            "ͺ",
            "\u00A0"
        };
        Random random = new Random(2);
        for (int round = 0; round < 20; round++) {
            for (int i = 0; i < 10; i++) {
                write(
                        "n" + i,
                        random.ints(random.nextInt(40), 0, bits.length)
                                .mapToObj(bit -> bits[bit])
                                .collect(Collectors.joining()));
            }
            for (SearchHit hit : search("needle 배포 c++ 2026-01-05 n1 n2").hits()) {
                String line = memories.read(hit.path()).orElseThrow().content().split("\n", -1)[hit.line() - 1];
                assertThat(line).contains(hit.snippet().replace("…", ""));
                assertThat(hit.highlights())
                        .allMatch(span -> span.start() < span.end()
                                && span.end() <= hit.snippet().length());
            }
        }
    }
}
