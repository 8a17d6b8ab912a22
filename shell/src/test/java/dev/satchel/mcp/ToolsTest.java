package dev.satchel.mcp;

import static java.nio.charset.StandardCharsets.UTF_16LE;
import static org.assertj.core.api.Assertions.assertThat;

import dev.satchel.home.Environment;
import dev.satchel.home.Home;
import dev.satchel.store.Store;
import dev.satchel.store.Stores;
import dev.satchel.testing.Machine;
import dev.satchel.testing.Tokens;
import dev.satchel.usage.Usage;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import org.junit.jupiter.api.AfterEach;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

class ToolsTest {
    private static final String DEPLOY = "memory/domain/deploy.md";
    private static final String TOKEN = Tokens.github(7);

    @TempDir
    Path world;

    private Machine machine;
    private Agent agent;

    @BeforeEach
    void connect() throws IOException {
        machine = Machine.alone(world);
        agent = new Agent(machine, "some-client", "--agent", "codex");
    }

    @AfterEach
    void disconnect() throws IOException {
        agent.close();
    }

    @Test
    void eachWriteIsLoggedWithItsAgentAndCanBeUndone() throws IOException {
        String version = agent.ok(
                        "remember", "name", "deploy", "text", "Tag first.", "type", "project", "tags", List.of("ops"))
                .version();
        String first = machine.read(DEPLOY);
        assertThat(first).contains("type: project", "tags: [ops]").endsWith("Tag first.\n");
        agent.ok("update", "name", "deploy", "version", version, "append", "Then push.", "description", "Releases");
        assertThat(machine.read(DEPLOY)).contains("description: Releases").endsWith("Tag first.\nThen push.\n");
        assertThat(agent.ok("archive", "name", "deploy").text()).contains("memory/archive/deploy.md");
        agent.ok("note", "text", "Staging is down.");
        assertThat(agent.ok("read", "name", "notes/shared.md").content()).contains("Staging is down.");

        assertThat(machine.ok("log", "--json").each("commits", "summary"))
                .startsWith(
                        "note for every device, by codex",
                        "move deploy to archive, by codex",
                        "edit deploy, by codex",
                        "add deploy, by codex");
        IntStream.range(0, 3).forEach(i -> machine.ok("undo"));
        assertThat(machine.read(DEPLOY)).isEqualTo(first);
        assertThat(machine.read("notes/shared.md")).doesNotContain("Staging");
    }

    @Test
    void aNewerVersionIsNeverOverwritten() throws IOException {
        machine.write(DEPLOY, "Tag first.\n");
        String version = agent.ok("read", "name", "deploy").version();
        machine.write(DEPLOY, "Tag later.\n");

        assertThat(agent.refused("update", "name", "deploy", "version", version, "text", "Mine."))
                .contains("has changed", "`read` it again")
                .doesNotContain(agent.ok("read", "name", "deploy").version());
        assertThat(agent.refused("remember", "name", "Deploy", "text", "Mine.")).contains("already exists");
        assertThat(machine.read(DEPLOY)).isEqualTo("Tag later.\n");
    }

    @Test
    void anUpdateKeepsEncodingLineEndsAndFrontmatter() throws IOException {
        String before = "\uFEFF---\r\nowner: me # mine\r\n---\r\n배포\r\ntwo\r\ntwo\r\n";
        Path file = machine.write(DEPLOY, before.getBytes(UTF_16LE));

        assertThat(agent.refused("update", agent.change("deploy", "old_text", "two", "new_text", "2")))
                .contains("more than once");
        agent.ok("update", agent.change("deploy", "old_text", "배포\ntwo", "new_text", "1\n2", "text", ""));
        assertThat(file).hasBinaryContent(before.replace("배포\r\ntwo", "1\r\n2").getBytes(UTF_16LE));

        agent.ok("update", agent.change("deploy", "text", "New."));
        String whole = agent.ok("read", "name", "deploy").content();
        assertThat(whole).isEqualTo("---\nowner: me # mine\n---\nNew.\n");
        assertThat(agent.ok("update", agent.change("deploy", "text", whole)).text())
                .isEqualTo("Nothing changed.");
    }

    @Test
    void aWrittenSecretIsHeldBackAndTheAgentCanTakeItOut() throws IOException {
        Agent.Answer added = agent.ok("remember", "name", "deploy", "text", "Log in with " + TOKEN + " first.");

        assertThat(added.text()).contains("Held back " + DEPLOY, "line 4").doesNotContain(TOKEN);
        assertThat(machine.allObjects(machine.store)).doesNotContain(TOKEN);
        assertThat(agent.ok("search", "query", "\"log in\"").text())
                .contains(DEPLOY)
                .doesNotContain(TOKEN);
        assertThat(agent.ok("update", agent.change("deploy", "old_text", "[REDACTED:github-token]", "new_text", "gh"))
                        .text())
                .contains("removed 1 masked value")
                .doesNotContain("Held back");
        assertThat(machine.git("show", "HEAD:" + DEPLOY).out()).endsWith("Log in with gh first.\n");
    }

    @Test
    void aMaskedValueIsNeitherOverwrittenNorUncoveredNorGuessed() throws IOException {
        String password = Tokens.github(8).substring(4, 18);
        String text = "Use " + TOKEN + " here.\r\npassword: " + password + "\r\nThe end.\r\n";
        machine.write(DEPLOY, text);
        String seen = agent.ok("read", "name", "deploy").content();
        assertThat(seen).doesNotContain(TOKEN, password);

        assertThat(agent.refused("update", agent.change("deploy", "text", seen + "More.")))
                .contains("over the real value");
        assertThat(agent.refused("update", agent.change("deploy", "old_text", "password:", "new_text", "see")))
                .contains("would not be recognised");
        assertThat(agent.refused("update", agent.change("deploy", "old_text", "Use [RED", "new_text", "")))
                .contains("part of a masked value");
        assertThat(agent.refused("update", agent.change("deploy", "old_text", TOKEN.substring(0, 9), "new_text", "")))
                .isEqualTo(agent.refused("update", agent.change("deploy", "old_text", "wrong", "new_text", "")));
        assertThat(machine.read(DEPLOY)).isEqualTo(text);

        agent.ok("update", agent.change("deploy", "old_text", "The end", "new_text", "Done"));
        assertThat(machine.read(DEPLOY)).isEqualTo(text.replace("The end", "Done"));
    }

    @Test
    void noNameReachesBeyondMemoriesAndNotes() throws IOException {
        Path outside = Files.createDirectories(machine.home.resolve("outside"));
        Path diary = Files.writeString(outside.resolve("diary.md"), "Dear diary\n");
        Files.createDirectories(machine.store.resolve("memory/domain"));
        Files.createSymbolicLink(machine.store.resolve("memory/domain/link.md"), diary);
        Files.createSymbolicLink(machine.store.resolve("memory/domain/folder"), outside);
        Files.createSymbolicLink(machine.store.resolve("notes/desk.md"), diary);

        for (String name : List.of(
                "../outside/diary.md",
                "memory/../../outside/diary.md",
                diary.toString(),
                "link",
                "memory/domain/link.md",
                "memory/domain/folder/diary.md",
                "notes/desk.md",
                ".git/config",
                machine.store + "/.git/config",
                "satchel.json",
                "README.md",
                "")) {
            assertThat(agent.refused("read", "name", name)).startsWith("There is no memory");
            agent.refused("update", "name", name, "version", "1", "append", "x");
            agent.refused("archive", "name", name);
        }
        for (String name : List.of("../x", outside + "/x", "folder/x", "memory/../.git/x.md", "link")) {
            agent.refused("remember", "name", name, "text", "x");
        }
        agent.refused("note", "text", "x", "to", "desk");
        assertThat(agent.ok("note", "text", "x", "to", "../../outside/diary").text())
                .startsWith("Noted in notes/");

        assertThat(diary).hasContent("Dear diary");
        assertThat(outside.toFile().list()).containsExactly("diary.md");
    }

    @Test
    void aLongMemoryComesWholeInPagesAndCountsAsOneRead() throws IOException {
        String text = "😀".repeat(4995) + " " + TOKEN + "\n"
                + IntStream.range(2, 2500).mapToObj(i -> "배포 단계 " + i + "\n").collect(Collectors.joining());
        machine.write(DEPLOY, text);

        StringBuilder seen = new StringBuilder();
        for (int page = 1; page <= 4; page++) {
            Agent.Answer answer = agent.ok("read", "name", "deploy", "page", page);
            assertThat(answer.text()).contains("page: " + page + " of 4");
            seen.append(answer.content());
        }
        assertThat(seen.toString()).isEqualTo(text.replace(TOKEN, "[REDACTED:github-token]"));
        try (Store store = new Stores(Home.of(new Environment(machine.variables, world))).open(null)) {
            assertThat(Usage.of(store).reads(DEPLOY).count()).isEqualTo(1);
        }
        assertThat(agent.refused("read", "name", "deploy", "page", 5)).contains("only 4 pages");
        assertThat(agent.ok("read", "name", "deploy", "line", 1500).content()).contains("단계 1500\n");
        assertThat(agent.refused("update", agent.change("deploy", "text", "Short.")))
                .contains("several pages");
    }

    @Test
    void searchSeesTheFilesAsTheyAreNowAndFitsOneResult() throws IOException {
        assertThat(agent.ok("search", "query", "배포").text()).contains("Nothing found.");
        Path file = machine.write(DEPLOY, "배포는 금요일\n");
        assertThat(agent.ok("search", "query", "배포").text()).contains(DEPLOY, "line 1: 배포는 금요일");
        Files.delete(file);
        assertThat(agent.ok("search", "query", "배포").text()).contains("Nothing found.");

        for (int i = 0; i < 60; i++) {
            machine.write("memory/archive/" + i + ".md", "---\ndescription: " + "설명 ".repeat(500) + "\n---\n배포\n");
        }
        assertThat(agent.ok("search", "query", "배포", "limit", 1_000_000_000_000L)
                        .text())
                .endsWith("did not fit in one result.]");
        assertThat(agent.ok("search", "query", "배포", "tier", "core").text()).contains("Nothing found.");
    }

    @Test
    void listsAndNumbersMayComeAsStrings() throws IOException {
        agent.ok("remember", "name", "a", "text", "[\"Pager\"]", "tags", "[\"ops\"]");
        agent.ok("remember", "name", "b", "text", "Pager duty.", "tags", "");

        assertThat(agent.ok("search", "query", "pager", "tags", "[\"ops\"]").text())
                .contains("a.md")
                .doesNotContain("b.md");
        assertThat(agent.ok("search", "query", "pager", "limit", "1").text()).containsOnlyOnce(".md");
        assertThat(agent.refused("search", "query", "pager", "limit", "five")).contains("a whole number");
    }

    @Test
    void aHintNamesAToolAndNoCommand() throws IOException {
        agent.ok("remember", "name", "a", "text", "First.");

        assertThat(agent.refused("remember", "name", "a", "text", "Second."))
                .contains("`update`")
                .doesNotContain("`satchel");
    }

    @Test
    void badArgumentsAreNamedAndChangeNothing() throws IOException {
        machine.write(DEPLOY, "Tag first.\n");
        String head = machine.head();

        assertThat(agent.refused("remember", "name", "a")).contains("`text` must be given");
        assertThat(agent.refused("remember", "name", "a", "text", "a\0b")).contains("NUL");
        assertThat(agent.refused("remember", "name", "a", "text", "b", "tags", "c"))
                .contains("a list of strings");
        assertThat(agent.refused("remember", "name", "a", "text", "b", "tier", "top"))
                .contains("one of core, domain, archive");
        assertThat(agent.refused("note", "text", "a", "device", "b")).contains("only arguments are text, to");
        assertThat(agent.refused("note", "text", "a".repeat(11 << 20))).contains("10 MB");
        assertThat(agent.refused("read", "name", "deploy", "page", 0.5)).contains("a whole number");
        assertThat(agent.refused("update", agent.change("deploy"))).contains("nothing to change");
        assertThat(agent.refused("update", agent.change("deploy", "old_text", "Tag")))
                .contains("go together");
        assertThat(agent.ok("read", "name", "deploy", "page", null).content()).isEqualTo("Tag first.\n");
        assertThat(machine.head()).isEqualTo(head);
    }
}
