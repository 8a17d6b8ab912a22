package dev.satchel.search;

import static java.nio.charset.StandardCharsets.UTF_8;
import static org.assertj.core.api.Assertions.assertThat;

import dev.satchel.memory.Memory;
import java.io.IOException;
import java.util.ArrayList;
import java.util.List;
import java.util.Random;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import org.junit.jupiter.api.Test;

class SimilarityTest extends StoreFixture {
    private static final String RULE = "Run the database migrations on staging before every production release.";

    @Test
    void aLightlyRewordedMemoryIsANearDuplicate() throws IOException {
        write("rule", RULE);
        write("topic", "The staging database is restored from production each night.");
        String reworded = "Always run database migrations on staging before every production release!";

        assertThat(index.nearDuplicates(memory("new", reworded)))
                .extracting(Similar::other)
                .containsExactly("memory/rule.md");
        assertThat(index.nearDuplicates(memory("rule", RULE))).isEmpty();
    }

    @Test
    void relatedMemoriesShareTellingWords() throws IOException {
        write("rule", RULE);
        write("topic", "The staging database is restored from production each night.");
        write("lunch", "The canteen is closed on Fridays.");

        assertThat(names(index.related("memory/rule.md", 5))).containsExactly("topic");
        assertThat(index.related("memory/missing.md", 5)).isEmpty();
    }

    @Test
    void pairsAreFoundAmongMany() {
        Random random = new Random(3);
        List<Memory> among = new ArrayList<>(List.of(memory("empty", ""), memory("blank", "\n")));
        for (int i = 0; i < 500; i++) {
            String text = random.ints(40, 0, 2000).mapToObj(n -> "w" + n).collect(Collectors.joining(" "));
            among.add(memory("n" + i, text));
            if (i % 25 == 0) {
                among.add(memory("n" + i + "-copy", text + " plus three new words"));
            }
        }

        assertThat(index.nearDuplicatePairs(among))
                .hasSize(20)
                .allMatch(pair -> pair.path().replace("-copy", "").equals(pair.other()));
    }

    @Test
    void manyCopiesGiveALinearNumberOfPairs() {
        List<Memory> copies =
                IntStream.range(0, 1000).mapToObj(i -> memory("n" + i, RULE)).toList();

        assertThat(index.nearDuplicatePairs(copies)).hasSizeBetween(999, 5000);
    }

    private static Memory memory(String name, String text) {
        return Memory.parse("memory/" + name + ".md", text.getBytes(UTF_8));
    }
}
