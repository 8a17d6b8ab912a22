package dev.satchel.commands.protect;

import static org.assertj.core.api.Assertions.assertThat;

import dev.satchel.files.Folder;
import dev.satchel.testing.Machine;
import java.io.IOException;
import java.io.InputStream;
import java.nio.charset.StandardCharsets;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

/** What Satchel derived from a text goes when the text does. */
class RemovedTextTest extends TwoDevices {
    private static final String TEXT = "---\ndescription: quokka\npaths: [quokka/**]\n---\nFeed the quokka at noon.\n";
    private static final String RULE = "---\nstatus: %s\n---\n%s\n\n## Why\n\nSo.\n\n## Evidence\n\n";
    private static final String QUOTE = "- `" + DIARY + "`: Feed the quokka at noon.\n";
    private static final String OTHER = "- `memory/domain/ci.md`: Builds run nightly.\n";

    /** The files under a folder that have the word, packed or not. */
    private static List<Path> holding(Path folder, String word) throws IOException {
        List<Path> found = new ArrayList<>();
        for (String path : new Folder(folder).paths("", (name, directory) -> true)) {
            Path file = folder.resolve(path);
            try (InputStream in = path.endsWith(".changes")
                    ? new java.util.zip.GZIPInputStream(Files.newInputStream(file))
                    : Files.newInputStream(file)) {
                if (new String(in.readAllBytes(), StandardCharsets.ISO_8859_1).contains(word)) {
                    found.add(file);
                }
            }
        }
        return found;
    }

    @Test
    void aForgottenMemoryLeavesTheCacheOnBothDevices() throws IOException {
        age(laptop.write(DIARY, TEXT));
        for (int i = 0; i < 20; i++) {
            age(laptop.write("memory/domain/note" + i + ".md", "Note " + i + ".\n"));
        }
        laptop.ok("sync");
        for (Machine machine : List.of(laptop, desktop())) {
            machine.ok("search", "noon", "--keyword");
            machine.ok("brief");
            assertThat(holding(machine.home.resolve("satchel/cache"), "quokka")).isNotEmpty();
        }

        assertThat(laptop.ok("forget", "diary").all()).contains("undo --clear", "history");
        assertThat(holding(laptop.home.resolve("satchel/cache"), "quokka")).isEmpty();
        laptop.ok("sync");
        desktop().ok("sync");
        assertThat(holding(desktop().home.resolve("satchel/cache"), "quokka")).isEmpty();
    }

    @Test
    void theJournalKeepsARedactedTokenUntilItIsCleared() throws IOException {
        laptop.write(CI, TOKEN + "\n");
        assertThat(laptop.ok("redact").all()).contains("undo --clear");
        laptop.run("undo", "--clear").exits(3);
        assertThat(holding(laptop.home, PART)).isNotEmpty();

        laptop.ok("undo", "--clear", "--yes");
        assertThat(holding(laptop.home, PART)).isEmpty();
        laptop.run("undo").exits(1);
    }

    @ParameterizedTest
    @ValueSource(strings = {"forget diary", "encrypt " + PRIVATE})
    void distilledQuotesAndSavedRepliesGo(String command) throws IOException {
        laptop.write(DIARY, TEXT);
        laptop.write("distilled/rules/aaaaaaaa.md", RULE.formatted("proposed", "Feed quokkas.") + QUOTE);
        laptop.write("distilled/rules/bbbbbbbb.md", RULE.formatted("proposed", "Keep to times.") + QUOTE + OTHER);
        laptop.write("distilled/rules/cccccccc.md", RULE.formatted("accepted", "Be on time.") + QUOTE);
        laptop.write("distilled/proposed.md", "- aaaaaaaa Feed quokkas.\n- bbbbbbbb Keep to times.\n");
        laptop.write(
                "distilled/knowledge-base.md",
                "# Knowledge base\n\n## The quokka\n\n- A quokka eats. (`" + DIARY
                        + "`)\n\n## CI\n\n- It is nightly. (`" + CI
                        + "`)\n\n<!-- UNVERIFIED: Feed the quokka at noon (no quote) -->\n");
        Path reply = laptop.write(".git/satchel/replies/0a1b", "quokka");

        assertThat(laptop.ok(command.split(" ", -1)).all()).contains("cccccccc.md", "saved replies");

        assertThat(holding(laptop.store.resolve("distilled"), "quokka")).isEmpty();
        assertThat(laptop.read("distilled/rules/bbbbbbbb.md")).endsWith(OTHER);
        assertThat(laptop.read("distilled/knowledge-base.md")).contains("## CI", "nightly");
        assertThat(reply).doesNotExist();
        laptop.ok("undo");
        assertThat(laptop.read("distilled/rules/aaaaaaaa.md")).endsWith(QUOTE);
    }
}
