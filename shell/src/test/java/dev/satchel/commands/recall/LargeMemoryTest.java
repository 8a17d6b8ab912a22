package dev.satchel.commands.recall;

import static org.assertj.core.api.Assertions.assertThat;

import dev.satchel.app.Main;
import dev.satchel.testing.Machine;
import dev.satchel.testing.Result;
import java.io.IOException;
import java.nio.file.Path;
import java.util.stream.IntStream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

/** A memory with more different words than Lucene can hold at once. */
class LargeMemoryTest {
    @Test
    void everyWordAndPhraseIsFoundInASmallHeap(@TempDir Path world) throws IOException {
        Machine machine = Machine.alone(world);
        StringBuilder text = new StringBuilder("---\ntags: [huge]\n---\nThe zebra crossing.\n");
        IntStream.range(0, 400_000).forEach(i -> text.append(1_000_000 + i).append('\n'));
        machine.write("memory/domain/big.md", text + "\nA zebra sleeps standing.\n");
        machine.write("memory/domain/small.md", "Standing, it sleeps: the zebra.\n");
        String java = Path.of(System.getProperty("java.home"), "bin", "java").toString();
        Result found = machine.process(
                "",
                java,
                "-Xmx40m",
                "-XX:+UseSerialGC",
                "-XX:TieredStopAtLevel=1",
                "-cp",
                System.getProperty("java.class.path"),
                Main.class.getName(),
                "search",
                "1399999");
        assertThat(found.exits(0).out()).contains("big.md:400004");
        assertThat(machine.ok("search", "\"zebra sleeps standing\"").out())
                .contains("big.md:400006")
                .doesNotContain("small.md");
        assertThat(machine.ok("search", "crossing", "--tag", "huge").out()).contains("big.md:4");

        machine.write("memory/domain/big.md", text.substring(0, 600_000) + "\nA koala.\n");
        assertThat(machine.ok("search", "koala").out()).containsOnlyOnce("big.md");
        assertThat(machine.run("search", "\"zebra sleeps standing\"").out()).doesNotContain("sleeps standing");
    }
}
