package dev.satchel.commands.recall;

import static org.assertj.core.api.Assertions.assertThat;

import dev.satchel.testing.Machine;
import dev.satchel.testing.Result;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.time.Duration;
import java.time.Instant;
import java.util.List;
import java.util.Map;
import java.util.stream.IntStream;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

class TidyTest {
    private static final String ADVICE =
            "Run the database migrations before the deploy, and never on a Friday afternoon, because nobody is there to roll back.";

    @TempDir
    Path world;

    Machine machine;

    @BeforeEach
    void makeStore() throws IOException {
        machine = Machine.alone(world);
    }

    private List<String> proposals() {
        Result result = machine.ok("tidy", "--json");
        List<String> paths = result.each("proposals", "path");
        return IntStream.range(0, paths.size())
                .mapToObj(i -> result.each("proposals", "action").get(i) + " " + paths.get(i))
                .toList();
    }

    private void commitLongAgo() throws IOException {
        String date = Instant.now().minus(Duration.ofDays(400)).toString();
        machine.variables.putAll(Map.of("GIT_AUTHOR_DATE", date, "GIT_COMMITTER_DATE", date));
        machine.git("add", "-A").exits(0);
        machine.git("commit", "-qm", "old").exits(0);
        machine.variables.keySet().removeIf(name -> name.endsWith("_DATE"));
    }

    @Test
    void staleMemoriesGraduateUnlessPinnedKeptReadOrAboutTheUser() throws IOException {
        machine.write("memory/domain/stale.md", "---\ntype: project\n---\nSprint nine.\n");
        machine.write("memory/domain/pinned.md", "---\npinned: true\n---\nThe boiler.\n");
        machine.write("memory/domain/kept.md", "The gate code. #keep\n");
        machine.write("memory/domain/read.md", "Tax forms.\n");
        machine.write("memory/domain/me.md", "---\ntype: user\n---\nLeft-handed.\n");
        machine.write("memory/core/core.md", "Always.\n");
        commitLongAgo();
        machine.ok("show", "read");
        assertThat(proposals()).containsExactly("archive memory/domain/stale.md");
        assertThat(machine.store.resolve("memory/domain/stale.md")).exists();
        machine.ok("pin", "stale");
        assertThat(proposals()).isEmpty();
    }

    @Test
    void anArchivedMemoryInUseComesBack() {
        machine.pipe("add old --tier archive --text x\nshow old\nshow old\ntidy --yes\n")
                .exits(0);
        assertThat(machine.store.resolve("memory/domain/old.md")).exists();
    }

    @Test
    void joiningLosesNoLineAndUndoReversesAll() throws IOException {
        machine.write("memory/domain/a.md", ADVICE + "\n\n- Only in a.\n");
        machine.write("memory/domain/b.md", ADVICE + "\n\n- Just b.\n");
        machine.write("memory/domain/guide.md", "See [it](../core/a.md).\n");
        machine.ok("sync");
        String tree = machine.git("rev-parse", "HEAD:memory/domain").out();
        machine.ok("tidy", "--yes");
        assertThat(machine.read("memory/domain/a.md")).containsOnlyOnce(ADVICE).contains("Only in a.", "Just b.");
        assertThat(machine.read("memory/archive/b.md")).contains(ADVICE, "Just b.");
        assertThat(machine.read("memory/domain/guide.md")).isEqualTo("See [it](a.md).\n");
        machine.ok("undo");
        assertThat(machine.git("rev-parse", "HEAD:memory/domain").out()).isEqualTo(tree);
    }

    @Test
    void templatesWikiPlaceholdersAndLinksByNameAreNoProblem() throws IOException {
        machine.write(
                "memory/domain/kyoto.md",
                "---\ncountry: Japan\n---\n## Trips\n![[Trips.base]]\n## Places\n![[Places.base]]\n");
        machine.write(
                "memory/domain/lima.md",
                "---\ncountry: Peru\n---\n## Trips\n![[Trips.base]]\n## Places\n![[Places.base]]\n");
        machine.write("memory/domain/feedback_x.md", "---\nname: no-emoji\n---\nNone.\n");
        machine.write("memory/domain/links.md", "[[no-emoji]], [[to be written]] and [gone](gone.md).\n");
        assertThat(machine.ok("tidy", "--json").each("proposals", "reason"))
                .containsExactly("It links to what is not in the store: gone.md.");
    }

    @Test
    void aMemoryThatCitesAFileGoneFromItsProjectIsFlagged() throws IOException {
        machine.directory =
                Files.createDirectories(machine.home.resolve("shop/src")).getParent();
        Files.writeString(machine.directory.resolve("src/cart.py"), "");
        machine.process("", "git", "init", "-q").exits(0);
        machine.ok("add", "good", "--project", "shop", "--text", "Totals are in `src/cart.py`, not Node.js/Vue.js.");
        machine.ok("add", "bad", "--project", "shop", "--text", "Payment lives in `src/pay.py`.");
        machine.ok("add", "elsewhere", "--project", "garden", "--text", "See `src/soil.py`.");
        assertThat(proposals()).containsExactly("flag memory/domain/bad.md");
    }

    @Test
    void aJoinedItemStaysUnderItsOwnHeading() throws IOException {
        String text = ADVICE + "\n\n## Staging\n\n- deploy freely\n%s\n## Never\n\n- skip the review\n";
        machine.write("memory/core/a.md", text.formatted(""));
        machine.write("memory/domain/b.md", text.formatted("- reset the database\n"));
        machine.ok("tidy", "--yes");
        assertThat(machine.read("memory/core/a.md"))
                .endsWith("- skip the review\n\n## Staging\n\n- reset the database\n");
    }
}
