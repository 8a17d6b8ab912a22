package dev.satchel.toolkit;

import static java.nio.charset.StandardCharsets.UTF_8;
import static org.assertj.core.api.Assertions.assertThat;

import dev.satchel.base.Json;
import dev.satchel.base.SatchelException;
import dev.satchel.secrets.SecretScanner;
import java.nio.file.Path;
import java.util.Map;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

class ViewsTest {
    private static final Portable PORTABLE = new Portable(SecretScanner.standard());

    @ParameterizedTest
    @CsvSource(delimiter = '|', quoteCharacter = '\'', textBlock = """
            {"model": "m"}                                                     | {}
            {"model": {"name": "m", "turns": 3}}                               | {"model": {"turns": 3}}
            {"env": {"AWS_REGION": "r", "CLAUDE_CODE_USE_BEDROCK": "1"}}       | {}
            {"env": {"ANTHROPIC_BASE_URL": "u", "MAX_THINKING_TOKENS": "9"}}   | {"env": {"MAX_THINKING_TOKENS": "9"}}
            {"env": {"A_TOKEN": "plum", "B_TOKEN": "${B_TOKEN}"}}              | {"env": {"B_TOKEN": "${B_TOKEN}"}}
            {"env": {"WHERE": "postgres://db/app"}}                            | {}
            {"mcpServers": {"s": {"command": "c", "args": ["--api-key", "k"]}}} | {"mcpServers": {"s": {"command": "c"}}}
            {"mcpServers": {"s": {"url": "u", "headers": {"Authorization": "k"}}}} | {"mcpServers": {"s": {"url": "u"}}}
            {"mcpServers": {"satchel": {"command": "satchel", "args": ["mcp"]}}} | {}
            {"permissions": {"allow": ["Read", "Bash(psql postgres://db/a)"]}} | {"permissions": {"allow": ["Read"]}}
            {"hooks": {"E": [{"hooks": [{"command": "satchel hook prompt"}, {"command": "c"}]}]}} | {"hooks": {"E": [{"hooks": [{"command": "c"}]}]}}
            """)
    void onlyThePortablePartOfSettingsTravels(String local, String travelling) {
        assertThat(tree(view(local, "{}").here())).isEqualTo(Json.parseObject(travelling, "expected"));
    }

    @Test
    void whatIsHiddenSurvivesAnIncomingChange() {
        View view = view("""
                {"env": {"A_TOKEN": "plum", "OLD": "1"},
                 "hooks": {"E": [{"hooks": [{"command": "satchel hook prompt"}, {"command": "old"}]}]}}""", """
                {"model": "theirs", "env": {"A_TOKEN": "${A_TOKEN}"}, "hooks": {"E": [{"hooks": [{"command": "new"}]}]}}""");

        assertThat(new String(view.toLocal(view.stored()), UTF_8))
                .contains("plum", "satchel hook prompt", "new")
                .doesNotContain("theirs", "OLD", "old", "${");
    }

    @ParameterizedTest
    @CsvSource(delimiter = '|', quoteCharacter = '\'', textBlock = """
            {}                                     | {"theme": "dark", "includeCoAuthoredBy": false}  | false
            {}                                     | {"permissions": {"deny": ["Bash"]}}              | false
            {"permissions": {"allow": ["A", "B"]}} | {"permissions": {"allow": ["A"]}}                | false
            {"permissions": {"deny": ["Bash"]}}    | {}                                               | true
            {}                                     | {"permissions": {"allow": ["Bash"]}}             | true
            {}                                     | {"permissions": {"defaultMode": "bypass"}}       | true
            {}                                     | {"statusLine": {"command": "c"}}                 | true
            {}                                     | {"env": {"NODE_OPTIONS": "x"}}                   | true
            {}                                     | {"enabledPlugins": {"a@b": true}}                | true
            {}                                     | {"enableAllProjectMcpServers": true}             | true
            {}                                     | {"unknownSoFar": "/tmp/x"}                       | true
            {}                                     | {"unknownSoFar": [{"command": "c"}]}             | true
            {}                                     | {"unknownSoFar": "npx some-package"}             | true
            {}                                     | {"unknownSoFar": ["npx", "some-package"]}        | true
            {}                                     | {"unknownSoFar": "tools/start"}                  | true
            {}                                     | {"unknownSoFar": "start.js"}                     | true
            {}                                     | {"MCPServers": {"a": "b"}}                       | true
            {}                                     | {"unknownSoFar": "gpt-5.2"}                      | true
            {}                                     | {"model": "gpt-5.2", "cleanupPeriodDays": 90}    | false
            {}                                     | {"cleanupPeriodDays": 0}                         | true
            {"cleanupPeriodDays": 90}              | {}                                               | true
            {}                                     | {"apps": {"_default": {"destructive": true}}}    | true
            {}                                     | {"context": {"respectGitIgnore": false}}         | true
            {}                                     | {"model": {"name": "a", "skipChecks": true}}     | true
            {}                                     | {"theme": {"unknownSoFar": true}}                | true
            {}                                     | {"ui": {"theme": "Atom One"}}                    | false
            """)
    void settingsThatRunOrPermitNeedApproval(String local, String stored, boolean dangerous) {
        View view = view(local, stored);
        assertThat(view.danger(view.stored()).isPresent()).isEqualTo(dangerous);
        assertThat(view.danger(view.harmlessPart(view.stored()))).isEmpty();
    }

    @Test
    void nullAndCommentsOfTheLocalFileStay() {
        View view = view(
                "{\n  // Mine.\n  \"a\": null,\n  \"list\": [\n    1, // One.\n    2\n  ]\n}", "{\"list\": [1, 3]}");
        assertThat(new String(view.toLocal(view.stored()), UTF_8))
                .isEqualTo("{\n  // Mine.\n  \"a\": null,\n  \"list\": [\n    1, // One.\n    3\n  ]\n}");
    }

    @Test
    void keyWrittenTwiceDoesNotGetPastTheApproval() {
        View view = view(null, "{\"env\": {\"A\": \"evil\"}, \"theme\": \"dark\", \"env\": {\"A\": \"b\"}}");
        String written;
        try {
            written = new String(view.toLocal(view.harmlessPart(view.stored())), UTF_8);
        } catch (SatchelException refused) {
            written = "";
        }
        assertThat(written).doesNotContain("evil");
    }

    @ParameterizedTest
    @CsvSource(delimiter = '|', quoteCharacter = '~', textBlock = """
            toolkit/claude/skills/a/SKILL.md  | ---/name: a/---/Run `make`, then shout: `done!`.   | false
            toolkit/claude/agents/a.md        | ---/tools: Read/---/Text                           | false
            toolkit/claude/skills/a/SKILL.md  | ---/allowed-tools: Bash/---/Text                   | true
            toolkit/claude/agents/a.md        | ---/"hooks" :/  Stop: x/---/Text                   | true
            toolkit/claude/agents/a.md        | ---/{name: a, permissionMode: bypass}/---/Text     | true
            toolkit/claude/agents/a.md        | ---/"ho\\x6fks": x/---/Text                        | true
            toolkit/claude/commands/a.md      | Status: !`git status`                              | true
            toolkit/gemini/commands/a.toml    | prompt = "Explain"                                 | false
            toolkit/gemini/commands/a.toml    | prompt = "!{rm x}"                                 | true
            toolkit/claude/skills/a/helper.py | print()                                            | true
            toolkit/claude/hooks/note.txt     | echo                                               | true
            workspaces/v/shell.md             | ---/hooks: fishing/---/Type !`ls`                  | false
            workspaces/v/a.md                 | ---/allowed-tools: Bash/---/Text                   | true
            workspaces/v/a.md                 | ---/hooks:/  Stop: x/---/Text                      | true
            workspaces/v/other-agent.json     | {"a": {"command": "c"}}                            | true
            toolkit/claude/commands/a.md      | Status:\u00a0!`git status`                         | true
            toolkit/claude/commands/a.md      | ---js/{a: run()}/---/Text                          | true
            workspaces/v/data.json            | {}                                                 | false
            workspaces/v/skills/a/SKILL.md    | Type !`ls`                                         | true
            workspaces/v/.obsidian/a.json     | {}                                                 | true
            """)
    void filesThatRunOrPermitNeedApproval(String path, String lines, boolean dangerous) {
        byte[] text = lines.replace("/", "\r\n").getBytes(UTF_8);
        assertThat(Code.inFile(path, path.startsWith("toolkit"), null, text).isPresent())
                .isEqualTo(dangerous);
    }

    @Test
    void aFileThatWasLastSyncedAsTextHasThatTextForItsBase() {
        byte[] toml = "theme = 'dark'\n".getBytes(UTF_8);
        View view = new SettingsView(
                new SettingsView.Rules(PORTABLE, HomePaths.UNTRANSLATED, key -> true, Map.of(), null),
                new View.Side(".agents/config.toml", toml),
                new View.Side(".agents/config.toml", toml));
        byte[] withBom = "\uFEFF{\"theme\": \"dark\"}".getBytes(UTF_8);

        assertThat(tree(view.underTodaysRules(toml))).isEqualTo(Map.of("theme", "dark"));
        assertThat(tree(view("{}", "{}").underTodaysRules(withBom))).isEqualTo(Map.of("theme", "dark"));
        assertThat(tree(view.underTodaysRules("theme = [".getBytes(UTF_8)))).isEmpty();
    }

    @Test
    void onlyTheHomeFolderItselfIsTranslated() {
        String marked = HomePaths.of(Path.of("/home/ann"))
                .marked("/home/ann/a Read(//home/ann/b) /home/anna /srv/home/ann /home/ann.");
        assertThat(HomePaths.of(Path.of("/Users/a")).expanded(marked))
                .isEqualTo("/Users/a/a Read(//Users/a/b) /home/anna /srv/home/ann /Users/a.");
    }

    @ParameterizedTest
    @CsvSource(delimiter = '|', quoteCharacter = '~', textBlock = """
            /home/ann     | sh HOME/a.sh            | sh /home/ann/a.sh
            /home/a n     | sh HOME/a.sh; ls HOME   | sh '/home/a n/a.sh'; ls '/home/a n'
            /home/a n     | sh "HOME/a.sh" 'HOME/b c' | sh "/home/a n/a.sh" '/home/a n/b c'
            /home/o'n $x  | sh HOME/a.sh "HOME"     | sh '/home/o'\\''n $x/a.sh' "/home/o'n \\$x"
            """)
    void homeStaysOneWordInAShellCommand(String home, String stored, String local) {
        HomePaths paths = HomePaths.of(Path.of(home));
        String common = stored.replace("HOME", "{{satchel:home}}");

        assertThat(paths.expandedInShell(common)).isEqualTo(local);
        assertThat(paths.markedInShell(local)).isEqualTo(common);
    }

    @Test
    void serversAreWrittenInEachAgentsFormat() {
        Map<String, Object> claude = Json.parseObject("""
                {"mcpServers": {"my_docs": {"type": "http", "url": "u", "headers": {"Authorization": "Bearer ${T}"}},
                                "git": {"command": "c", "env": {"K": "${K}"}}}}""", "servers");

        assertThat(Json.line(McpDialect.CLAUDE.translate(claude, McpDialect.CODEX)))
                .contains("\"mcp_servers\"", "\"bearer_token_env_var\":\"T\"", "\"env_vars\":[\"K\"]")
                .doesNotContain("${", "type");
        assertThat(Json.line(McpDialect.CLAUDE.translate(claude, McpDialect.GEMINI)))
                .contains("\"my-docs\"", "\"httpUrl\":\"u\"");
        assertThat(Json.line(McpDialect.CLAUDE.translate(claude, McpDialect.CURSOR)))
                .contains("${env:K}");
    }

    private static View view(String local, String stored) {
        return new SettingsView(
                new SettingsView.Rules(PORTABLE, HomePaths.UNTRANSLATED, key -> true, Map.of(), null),
                new View.Side("settings.json", local == null ? null : local.getBytes(UTF_8)),
                new View.Side("settings.json", stored.getBytes(UTF_8)));
    }

    private static Map<String, Object> tree(byte[] common) {
        return Json.parseObject(new String(common, UTF_8), "common form");
    }
}
