package dev.satchel.synthesis;

import static org.assertj.core.api.Assertions.assertThat;

import java.util.List;
import java.util.Random;
import java.util.concurrent.atomic.AtomicInteger;
import java.util.function.IntSupplier;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;

class JoinedDocumentTest {
    private static final List<String> BLOCKS = List.of(
            "# Title %d\n",
            "## Part %d\n",
            "### Detail %d\n",
            "- item %d\n",
            "- item %d\n  - below it\n",
            "1. step %d\n",
            "Some words, %d.\n",
            "```sh\n# no heading %d\n\nrun\n```\n",
            "| a | %d |\n|---|---|\n",
            "[link%d]: /x\n",
            "> quoted %d\n",
            "<!-- note %d -->\n");

    private static String random(Random random, IntSupplier number) {
        StringBuilder text = new StringBuilder();
        for (int i = 0; i < 25; i++) {
            text.append("\n".repeat(i == 0 ? 0 : random.nextInt(3)))
                    .append(BLOCKS.get(random.nextInt(BLOCKS.size())).formatted(number.getAsInt()));
        }
        return text.toString();
    }

    @Test
    void oneVersionComesBackAsItWasHoweverOftenItIsAdded() {
        Random random = new Random(1);
        for (int round = 0; round < 100; round++) {
            String text = random(random, new AtomicInteger()::incrementAndGet);
            JoinedDocument document = new JoinedDocument();
            document.add(text);
            document.add(text);
            assertThat(document.text()).isEqualTo(text);
        }
    }

    @Test
    void noLineOfAnyVersionIsLostButASecondTitle() {
        Random random = new Random(2);
        for (int round = 0; round < 100; round++) {
            List<String> versions = Stream.generate(() -> random(random, () -> random.nextInt(3)))
                    .limit(3)
                    .toList();
            JoinedDocument document = new JoinedDocument();
            versions.forEach(document::add);
            assertThat(document.text().lines().collect(Collectors.toSet()))
                    .containsAll(versions.stream()
                            .flatMap(text -> text.lines().skip(text.startsWith("# ") ? 1 : 0))
                            .toList());
        }
    }

    @Test
    void aHeadingThatOneVersionRepeatsKeepsItsOwnPassages() {
        String text =
                "# Shop\n\n## Build\n\nmake\n\n### Example\n\nGood:\n\n### Example\n\nGood:\n\n# Blog\n\n## Build\n\nmake\n";
        JoinedDocument document = new JoinedDocument();
        document.add(text);
        document.add("# Shop\n\n# Blog\n\n## Build\n\nhugo\n");

        assertThat(document.text()).isEqualTo(text + "\nhugo\n");
    }

    @Test
    void versionsWithTitlesOfTheirOwnShareTheFirstTitleAndItsSections() {
        JoinedDocument document = new JoinedDocument();
        document.add("# Laptop\n\n## Git\n\n- Sign.\n");
        document.add("# Desktop\n\nAbout me.\n\n## Style\n\n- Brief.\n\n## Git\n\n- Rebase.\n");

        assertThat(document.text())
                .isEqualTo("# Laptop\n\nAbout me.\n\n## Git\n\n- Sign.\n- Rebase.\n\n## Style\n\n- Brief.\n");
    }
}
