package dev.satchel.commands.memory;

import static org.assertj.core.api.Assertions.assertThat;

import dev.satchel.crypt.CryptKey;
import dev.satchel.history.Dates;
import dev.satchel.home.Environment;
import dev.satchel.home.Home;
import dev.satchel.store.Project;
import dev.satchel.store.Store;
import dev.satchel.store.Stores;
import dev.satchel.testing.Machine;
import dev.satchel.testing.Result;
import dev.satchel.testing.Tokens;
import java.io.IOException;
import java.nio.charset.StandardCharsets;
import java.nio.file.Files;
import java.nio.file.Path;
import java.sql.Connection;
import java.sql.DriverManager;
import java.sql.SQLException;
import java.sql.Statement;
import java.time.Instant;
import java.util.List;
import java.util.Map;
import java.util.TreeMap;
import java.util.stream.Stream;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

class ImportTest {
    private static final String OLD = "memory/archive/shop/2023-01-15-use-jwt-short-expiry.md";

    private Machine machine;
    private Path source;

    @BeforeEach
    void makeStore(@TempDir Path world) throws IOException {
        machine = Machine.alone(world);
        source = Files.createDirectory(machine.home.resolve("source"));
    }

    /** Takes paths and texts in turn. */
    private void files(String... pairs) throws IOException {
        for (int i = 0; i < pairs.length; i += 2) {
            machine.write("../source/" + pairs[i], pairs[i + 1]);
        }
    }

    private static Map<Path, String> contents(Path folder) throws IOException {
        Map<Path, String> contents = new TreeMap<>();
        try (Stream<Path> all = Files.walk(folder)) {
            for (Path file : all.filter(Files::isRegularFile).toList()) {
                contents.put(
                        folder.relativize(file), new String(Files.readAllBytes(file), StandardCharsets.ISO_8859_1));
            }
        }
        return contents;
    }

    /** Every format keeps these promises. Returns the paths that arrived. */
    private List<String> imports(String format) throws IOException {
        Map<Path, String> before = contents(source);
        Result first = machine.ok("import", source.toString(), "--json");
        assertThat(first.json()).containsEntry("format", format);
        assertThat(machine.ok("import", source.toString(), "--json").each("changes", "path"))
                .isEmpty();
        assertThat(contents(source)).isEqualTo(before);
        return first.each("changes", "path").stream()
                .filter(path -> !path.startsWith("imports/"))
                .toList();
    }

    private Instant date(String path) throws IOException {
        try (Store store = new Stores(Home.of(new Environment(machine.variables, machine.home))).open(null)) {
            return Dates.of(store).changed(path);
        }
    }

    @Test
    void aRunningClaudeMemGivesTheRowsOfItsLogAndNothingPrivateAndNothingTwice() throws IOException, SQLException {
        try (Connection live = DriverManager.getConnection("jdbc:sqlite:" + source.resolve("claude-mem.db"));
                Statement sql = live.createStatement()) {
            sql.execute("pragma journal_mode = wal");
            sql.execute(
                    "create table observations (id, memory_session_id, project, type, title, narrative, facts, created_at_epoch)");
            sql.execute("""
                    insert into observations values
                    (1, 's', 'shop', 'decision', 'Use JWT: short expiry', 'Stateless. <private>Ann <private>x</private> objects</private>', '["a \\"b\\""]', 1673740800000),
                    (2, 's', 'shop', 'bugfix', null, 'One without a title.', null, 1700000000000),
                    (3, 's', 'shop', 'bugfix', null, 'Another.', 'not a list', 1700000000000),
                    (4, 's', 'shop', 'security_alert', 'Hole', 'Open port.', null, 1700000000000)""");
            assertThat(imports("claude-mem")).hasSize(3).contains(OLD);
        }
        assertThat(machine.read(OLD)).contains("Stateless.", "- a \"b\"").doesNotContain("Ann", "objects");
        assertThat(machine.ok("list", "--project", "shop", "--type", "decision", "--json")
                        .each("memories", "name"))
                .containsExactly("Use JWT: short expiry");
        assertThat(date(OLD)).isEqualTo("2023-01-15T00:00:00Z");

        machine.ok("forget", OLD);
        Files.delete(source.resolve("claude-mem.db"));
        String known = """
                {"id": 9, "memory_session_id": "s", "title": "Use JWT: short expiry", "created_at_epoch": 1673740800000}""";
        String fresh = """
                {"memory_session_id": "t", "type": "feature", "title": "Carts", "created_at_epoch": 1673740800000}""";
        files(
                "merged/shop/latest.json",
                "{\"observations\": [" + known + "]}",
                "contributions/shop/ann/2023.json",
                "{\"observations\": [" + known + "," + fresh + "]}",
                "contributions/shop/bo/2023.json",
                "{\"observations\": [",
                "distilled/shop/rules.md",
                "Test first.\n");
        assertThat(imports("claude-mem-sync"))
                .containsExactly("memory/archive/shop/2023-01-15-carts.md", "memory/domain/shop/rules.md");
    }

    @Test
    void claudeCodesProjectsGoUnderTheirRemoteOrElseTheirName() throws IOException {
        Path clone = machine.write(
                        "../code/my.app/.git/config", "[remote \"origin\"]\nurl = git@example.com:acme/app.git\n")
                .normalize()
                .getParent()
                .getParent();
        String here = "projects/" + clone.toString().replaceAll("[^A-Za-z0-9]", "-");
        files(
                here + "/memory/db.md",
                "---\nmetadata:\n  modified: 2024-03-01T10:00:00Z\n---\nUse transactions.\n",
                "projects/-home-ann-play-api/memory/MEMORY.md",
                "Play.\n",
                "projects/-home-ann-play-api/1.jsonl",
                "{\"cwd\":\"/home/ann/play/api\"}\n",
                "projects/-home-ann-work-api/memory/MEMORY.md",
                "Work.\n",
                "projects/-home-ann-work-api/2.jsonl",
                "{\"cwd\":\"/home/ann/work/api\"}\n",
                ".credentials.json",
                "{}");
        String linked = "repos/" + Project.idOf("example.com/acme/app") + "/memory/db.md";

        assertThat(imports("claude-code")).hasSize(3).contains(linked, "repos/api/memory/MEMORY.md");
        assertThat(machine.read("repos/api/memory/MEMORY.md")).isEqualTo("Play.\n");
        assertThat(date(linked)).isEqualTo("2024-03-01T10:00:00Z");

        assertThat(machine.ok("list", "--project", "app", "--json").each("memories", "path"))
                .containsExactly(linked);

        machine.ok("undo");
        machine.ok("import", source.resolve(here).toString(), "--tier", "domain");
        assertThat(machine.ok("list", "--project", "my.app", "--json").each("memories", "name"))
                .containsExactly("db");

        machine.ok("undo");
        machine.ok("import", source.resolve(here + "/memory").toString());
        assertThat(date("memory/domain/db.md")).isEqualTo("2024-03-01T10:00:00Z");
    }

    @Test
    void bobusangComesWithItsHistorysDatesAndWithoutItsHooksOrCredentials() throws IOException {
        String token = Tokens.github(3);
        files(
                "memory/core/me.md", "Terse.\n",
                "notes/shared.md", "- Renew the domain.\n",
                "CLAUDE.md", "Be kind.\n<!-- bobusang:sync:start -->\ngit push\n<!-- bobusang:sync:end -->\n",
                "hooks/sync-memory.sh", "git push\n",
                "settings.json", """
                {"theme": "dark", "env": {"GITHUB_TOKEN": "%s"},
                 "hooks": {"SessionStart": [{"type": "command", "command": "~/.claude/hooks/sync-memory.sh"}]}}""".formatted(token));
        machine.process(
                        "",
                        "sh",
                        "-c",
                        "cd source && git init -q && git add memory && git -c user.name=a -c user.email=a@b commit -qm m --date 2022-05-05T00:00:00Z")
                .exits(0);

        assertThat(imports("bobusang"))
                .containsExactlyInAnyOrder(
                        "memory/core/me.md",
                        "notes/shared.md",
                        "toolkit/claude/CLAUDE.md",
                        "toolkit/claude/settings.json");
        assertThat(machine.read("toolkit/claude/CLAUDE.md")).isEqualTo("Be kind.\n");
        assertThat(machine.read("toolkit/claude/settings.json"))
                .contains("dark")
                .doesNotContain(token, "sync-memory");
        assertThat(date("memory/core/me.md")).isEqualTo("2022-05-05T00:00:00Z");
    }

    @Test
    void aiSyncGivesProjectFilesTheTemplateAndToolkits() throws IOException {
        files(
                "machines.json", "{\"repos\": {\"repos/Shop\": {\"m1\": {\"localPath\": \"C:\\\\code\\\\shop\"}}}}",
                "repos/Shop/.cursorrules", "Tabs.\n",
                "repos/Shop/.claude/settings.json", "{ broken",
                "repos/_default/CLAUDE.md", "Template.\n",
                "services/claude-code/commands/ship.md", "Ship.\n",
                "services/codex/auth.json", "{}");

        assertThat(imports("ai-sync"))
                .containsExactlyInAnyOrder(
                        "repos/shop/files/.cursorrules",
                        "repos/_default/files/CLAUDE.md",
                        "toolkit/claude/commands/ship.md");
    }

    @Test
    void clsyncsMachinesEachAddWhatOnlyTheyHave() throws IOException {
        files(
                "consolidated/global/CLAUDE.md", "- Shared rule.\n<!-- UNVERIFIED: who said so -->\n",
                "machines/a/global/CLAUDE.md", "- Shared rule.\n- Only on the laptop.\n",
                "machines/a/projects/shop/memory/MEMORY.md", "The port is 80.\n",
                "machines/b/projects/shop/memory/MEMORY.md", "The port is 81.\n");

        assertThat(imports("clsync")).hasSize(2);
        assertThat(machine.read("toolkit/claude/CLAUDE.md"))
                .containsOnlyOnce("Shared rule")
                .contains("laptop", "UNVERIFIED");
        assertThat(machine.read("repos/shop/memory/MEMORY.md")).contains("is 80", "is 81");
    }

    @Test
    void porkchopsLockedMemoriesOpenWithItsKey() throws IOException {
        CryptKey key = CryptKey.generate();
        machine.write(
                "../source/conversations/projects/-Users-ann-shop/memory/db.md",
                key.encrypt("Postgres.\n".getBytes(StandardCharsets.UTF_8)));
        assertThat(machine.ok("import", "source").out()).contains("git-crypt unlock");

        Files.write(machine.home.resolve(".claude-git-crypt.key"), key.toKeyFile());
        assertThat(imports("porkchop")).containsExactly("repos/shop/memory/db.md");
        assertThat(machine.read("repos/shop/memory/db.md")).isEqualTo("Postgres.\n");
    }

    @Test
    void apcGivesTheNewestCopyOfEachFile() throws IOException {
        files("auth-profiles.json", "{}", "cache/memory.json", """
                [{"content": "New.", "source_tool": "gemini", "source_path": "/h/GEMINI.md", "category": "preference", "collected_at": "2025-02-01T00:00:00.5+00:00"},
                 {"content": "Old.", "source_tool": "gemini", "source_path": "/h/GEMINI.md", "collected_at": "2025-01-01T00:00:00"},
                 {"content": "Likes tea"}]""");

        assertThat(imports("apc"))
                .containsExactly("memory/domain/apc/gemini-gemini.md", "memory/domain/apc/likes-tea.md");
        assertThat(machine.read("memory/domain/apc/gemini-gemini.md"))
                .contains("New.", "type: preference", "2025-02-01");
    }

    @Test
    void museclsAgentsBecomeWorkspaces() throws IOException {
        files(
                "agents/main/MEMORY.md", "One.\n",
                "agents/main/state.json", "{}",
                "agents/main/vectordb/index.json", "{}",
                "agents/main/log.jsonl", "{}",
                "scout/MEMORY.md", "Two.\n",
                "scout/prod.env", "A=b");

        assertThat(imports("musecl-memory"))
                .containsExactly(
                        "workspaces/main/MEMORY.md", "workspaces/main/state.json", "workspaces/scout/MEMORY.md");
    }

    @Test
    void anOpenClawWorkspaceLandsWhereAPlainFolderWouldWithItsNotesDates() throws IOException {
        files("MEMORY.md", "Long term.\n", "SOUL.md", "Calm.\n", "memory/2025-03-25.md", "Fixed the build.\n");
        List<String> plain = machine.ok("import", "source", "--format", "markdown", "--dry-run", "--json")
                .each("changes", "path");

        assertThat(imports("openclaw")).isEqualTo(plain);
        assertThat(date("memory/domain/memory/2025-03-25.md")).isEqualTo("2025-03-25T00:00:00Z");
    }

    @Test
    void anExportHoldsNoSecretAndComesBackByteForByte() throws IOException {
        String token = Tokens.github(4);
        files("memory/2025-03-25.md", "Dated.\n");
        machine.ok("import", "source");
        byte[] wide = "\uFEFF배포\r\n".getBytes(StandardCharsets.UTF_16LE);
        machine.write("memory/core/wide.md", wide);
        machine.write("memory/domain/ci.md", token + "\n");
        machine.write("toolkit/claude/hooks/a.sh", "true\n").toFile().setExecutable(true);
        machine.write("memory/MEMORY.md", machine.read("memory/MEMORY.md") + "\nMy own words.\n");
        Path file = machine.home.resolve("all.json");

        assertThat(machine.run("export", "--json").exits(3).each("memories", "name"))
                .containsExactly("wide", "2025-03-25");
        machine.run("export", file.toString()).exits(3);
        assertThat(file).content().doesNotContain(token);
        assertThat(machine.ok("import", file.toString(), "--json").each("changes", "path"))
                .isEmpty();

        Path other = machine.home.resolve("other");
        machine.ok("init", other.toString());
        machine.ok("use", "other");
        machine.ok("import", file.toString());
        assertThat(other.resolve("memory/core/wide.md")).hasBinaryContent(wide);
        assertThat(other.resolve("memory/MEMORY.md"))
                .content()
                .containsOnlyOnce("My own words.")
                .containsOnlyOnce("2025-03-25.md");
        assertThat(other.resolve("toolkit/claude/hooks/a.sh")).isExecutable();
        assertThat(date("memory/domain/memory/2025-03-25.md")).isEqualTo("2025-03-25T00:00:00Z");
    }

    @Test
    void anExportCanAddOnlyContent() throws IOException {
        files("e.json", """
                {"format": "satchel-export", "version": 1, "files": [{"path": "satchel.json", "content": ""},
                 {"path": "memory/../../out.md", "content": ""}, {"path": "memory/.gitattributes", "content": ""}]}""");

        assertThat(machine.ok("import", "source/e.json", "--json").json())
                .extractingByKeys("imported", "skipped")
                .hasToString("[0, 3]");
    }

    @Test
    void anEncryptedFolderKnowsWhatCameBeforeAndStillSeesAnEditOfEqualLength() throws IOException {
        files("machines.json", "{}", "repos/a/CLAUDE.md", "Port 80.\n", "repos/a/.gitattributes", "* -filter\n");
        assertThat(imports("ai-sync")).containsExactly("repos/a/files/CLAUDE.md");
        machine.ok("encrypt", "repos");
        Files.delete(machine.store.resolve("repos/a/files/CLAUDE.md"));
        assertThat(imports("ai-sync")).isEmpty();

        for (String text : List.of("Port 81.\n", "Port 82.\n")) {
            files("repos/a/CLAUDE.md", text);
            imports("ai-sync");
            assertThat(machine.read("repos/a/files/CLAUDE.md")).contains(text);
        }
    }

    @ParameterizedTest
    @CsvSource({
        "musecl-memory, main/MEMORY.md, main/log.jsonl",
        "markdown, main/MEMORY.md, main/other.md",
        "ai-sync, repos/app/CLAUDE.md, services/claude-code/CLAUDE.md",
        "markdown, repos/app/README.md, services/api/README.md"
    })
    void aToolIsKnownByItsOwnSignsAndPlainNotesAreNone(String format, String one, String other) throws IOException {
        files(one, "One.\n", other, "Other.\n");
        assertThat(machine.ok("import", "source", "--dry-run", "--json").json()).containsEntry("format", format);
    }
}
