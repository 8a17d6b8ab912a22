package dev.satchel.commands.agent;

import static java.nio.charset.StandardCharsets.UTF_16LE;
import static java.nio.charset.StandardCharsets.UTF_8;
import static org.assertj.core.api.Assertions.assertThat;

import dev.satchel.base.Json;
import dev.satchel.testing.Machine;
import dev.satchel.testing.Result;
import dev.satchel.testing.Tokens;
import java.io.IOException;
import java.nio.charset.Charset;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.Map;
import java.util.stream.Stream;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

class ConnectTest {
    private static final String RULES = ".codeium/windsurf/memories/global_rules.md";

    @TempDir
    Path world;

    private Machine machine;

    @BeforeEach
    void aDevice() throws IOException {
        machine = new Machine(world, "laptop");
    }

    @Test
    void eachAgentGetsItsOwnShapesAndDisconnectLeavesNothing() throws IOException {
        machine.ok("init", "store");
        String all = "claude codex gemini cursor copilot windsurf openclaw opencode";

        machine.pipe("connect --prompt " + all).exits(0);

        assertThat(line(".claude/settings.json"))
                .contains(
                        "\"UserPromptSubmit\":[{\"hooks\":[{\"type\":\"command\"",
                        "session-start --agent claude\",\"timeout\":20}");
        assertThat(line(".claude.json"))
                .contains(
                        "{\"mcpServers\":{\"satchel\":{\"type\":\"stdio\"",
                        "[\"mcp\",\"--agent\",\"claude\"]",
                        "JAVA_HOME");
        assertThat(line(".codex/hooks.json")).contains("session-end --agent codex\",\"timeout\":3}");
        assertThat(file(".codex/config.toml")).content().startsWith("[mcp_servers.satchel]\ncommand = ");
        assertThat(line(".gemini/settings.json"))
                .contains("\"timeout\":20000", "BeforeAgent", "AfterTool", "mcpServers");
        assertThat(line(".cursor/hooks.json"))
                .startsWith("{\"version\":1,\"hooks\":{\"sessionStart\":[{\"command\":")
                .doesNotContain("hook prompt");
        assertThat(line(".copilot/hooks/satchel.json")).contains("\"timeoutSec\":20");
        assertThat(line(".config/opencode/opencode.json"))
                .contains("\"type\":\"local\"", "\"mcp\",\"--agent\",\"opencode\"],\"environment\"");
        assertThat(file(".config/opencode/plugins/satchel.js")).content().contains("hook prompt --agent opencode");
        assertThat(line(".openclaw/openclaw.json")).startsWith("{\"mcp\":{\"servers\":{\"satchel\":");
        assertThat(file(".openclaw/workspace/AGENTS.md")).content().contains("# Satchel briefing");
        assertThat(machine.ok("connect", "--prompt", "--json").each("changes", "path"))
                .isEmpty();
        machine.ok("connect", "claude");
        assertThat(line(".claude/settings.json")).doesNotContain("UserPromptSubmit");

        assertThat(machine.ok("disconnect", "--json").each("agents", "agent")).containsExactly(all.split(" ", -1));

        try (Stream<Path> left = Files.list(machine.home)) {
            assertThat(left).containsExactlyInAnyOrder(machine.store, file("satchel"));
        }
    }

    @Test
    void withNoArgumentOnlyInstalledAgentsAreConnectedAndABrokenOneStopsNoOther() throws IOException {
        assertThat(machine.run("connect").exits(1).err()).contains("No agent");
        machine.run("connect", "emacs").exits(2);
        machine.variables.put("CODEX_HOME", Files.createDirectory(file("codex")).toString());
        write(".cursor/mcp.json", "{\n  \"mcpServers\": oops\n}");

        machine.run("connect", "--dry-run").exits(1);
        assertThat(file("codex")).isEmptyDirectory();
        Result result = machine.run("connect", "--json").exits(1);

        assertThat(result.each("agents", "agent")).containsExactly("codex");
        assertThat(result.err()).contains("mcp.json is not valid JSON at line 2");
        assertThat(file("codex/hooks.json")).exists();
        assertThat(file(".cursor/hooks.json")).doesNotExist();
    }

    @Test
    void disconnectGivesBackTheBytesHoweverTheFileWasSaved() throws IOException {
        for (String text : List.of(
                "",
                "{}",
                "{ }\n",
                "// nothing yet",
                "{\"hooks\":{},\"mcpServers\":{ }}",
                "{\n  \"hooks\": {\n    \"SessionStart\": [\n    ],\n    \"BeforeAgent\": []\n  }\n}\n",
                "\uFEFF{\r\n\t// café\r\n\t\"hooks\": {\"SessionStart\": [{\"hooks\": [{\"command\": \"other\"}]}]},\r\n}\r\n")) {
            for (Charset charset : text.startsWith("\uFEFF") ? List.of(UTF_8, UTF_16LE) : List.of(UTF_8)) {
                Path settings = Files.write(write(".gemini/settings.json", ""), text.getBytes(charset));

                machine.pipe("connect gemini\nconnect gemini --prompt").exits(0);
                assertThat(settings).content(charset).containsOnlyOnce("hook session-start");
                machine.ok("disconnect", "gemini");

                assertThat(settings).as(text).hasBinaryContent(text.getBytes(charset));
            }
        }
    }

    @Test
    void whatTheUserChangesMeanwhileSurvivesAndLinksStayLinks() throws IOException {
        String mine =
                "{\n  \"hooks\": {\"Stop\": [{\"command\": \"make && satchel hook session-end\"}]},\n  \"model\": \"opus\" // mine\n}\n";
        Path real = write("dotfiles/settings.json", mine);
        Path middle = Files.createSymbolicLink(file("middle.json"), Path.of("dotfiles/settings.json"));
        Path link = Files.createSymbolicLink(
                Files.createDirectory(file(".gemini")).resolve("settings.json"), Path.of("../middle.json"));

        machine.ok("connect", "gemini");
        assertThat(real).content().contains("\"opus\", // mine\n");
        Files.writeString(
                real, Files.readString(real).replace("opus", "haiku").replace("\"args\"", "\"trust\": true, \"args\""));
        machine.variables.put("SATCHEL_LAUNCHER", "/moved/satchel");
        machine.ok("connect", "gemini");
        assertThat(real)
                .content()
                .contains("\"trust\": true", "/moved/satchel hook")
                .doesNotContain(Machine.LAUNCHER.toString());
        machine.ok("disconnect", "gemini");

        assertThat(List.of(link, middle)).allMatch(Files::isSymbolicLink);
        assertThat(real).content().isEqualTo(mine.replace("opus", "haiku"));
    }

    @Test
    void json5AndTomlKeepTheirCommentsAndOddities() throws IOException {
        machine.ok("init", "store");
        String json5 =
                "// mine\n{\n  agents: {defaults: {workspace: '~/claw'}},\n  mask: 0xFF, ratio: .5, text: 'a \\\n b',\n  mcp: {\n    servers: {\n      other: {command: 'x'}, // kept\n    },\n  },\n}\n";
        String toml =
                "# mine\npolicy = { a = {\n  b = true, # ]\n} }\ntext = \"\"\"\n[mcp_servers.satchel]\n\\\"\"\"\"\"\npath = 'C:\\'\n\n[mcp_servers.\"a.b\"]\nargs = [\n  \"#\",\n]\n[[x]]\ny = 1 # last";
        write(".openclaw/openclaw.json", json5);
        write(".codex/config.toml", toml);

        machine.ok("connect");
        assertThat(file(".openclaw/openclaw.json")).content().contains("// kept\n      \"satchel\": {");
        assertThat(file("claw/AGENTS.md")).exists();
        assertThat(file(".codex/config.toml")).content().startsWith(toml + "\n\n[mcp_servers.satchel]\n");
        assertThat(machine.ok("connect", "--json").each("changes", "path")).isEmpty();
        machine.ok("disconnect");

        assertThat(file(".openclaw/openclaw.json")).content().isEqualTo(json5);
        assertThat(file(".codex/config.toml")).content().isEqualTo(toml);
    }

    @Test
    void aFileThatCannotTakeTheEntryIsRefusedAndLeftAlone() throws IOException {
        for (List<String> each : List.of(
                List.of("codex", "config.toml", "mcp_servers = { a = { command = 'x' } }\n", "inline"),
                List.of("codex", "config.toml", "[[mcp_servers]]\n", "has a list"),
                List.of("codex", "config.toml", "a = 1\nb = [1,\n", "not valid TOML at line 2"),
                List.of("codex", "config.toml", "[mcp_servers.satchel]\ncommand = 'bags'\n", "another MCP server"),
                List.of(
                        "cursor",
                        "mcp.json",
                        "{\"mcpServers\": {\"satchel\": {\"url\": \"x\"}}}",
                        "another MCP server"),
                List.of("gemini", "settings.json", "{\"hooks\": []}", "not an object"),
                List.of("claude", "settings.json", "{\"permissions\": {\"allow\": \"all\"}}", "not a list"),
                List.of("gemini", "settings.json", "[]", "not one JSON object"))) {
            Path settings = write("." + each.get(0) + "/" + each.get(1), each.get(2));

            assertThat(machine.run("connect", each.get(0)).exits(1).err()).contains(each.get(3));
            machine.run("disconnect", each.get(0));

            assertThat(settings).content().isEqualTo(each.get(2));
        }
    }

    @Test
    void disconnectLeavesTheUsersOwnServerOfTheSameName() throws IOException {
        String own = "{\"mcpServers\": {\"satchel\": {\"command\": \"bags\"}";
        Path servers =
                write(".cursor/mcp.json", own + ", \"satchel\": {\"command\": \"satchel\", \"args\": [\"mcp\"]}}}");

        machine.ok("disconnect", "cursor");

        assertThat(servers).content().isEqualTo(own + "}}");
    }

    @Test
    void syncKeepsTheBlockCurrentMaskedAndWithinTheCapOfTheWholeFile() throws IOException {
        machine.ok("init", "store");
        String mine = "Be brief.\r\n".repeat(300).strip();
        Path rules = write(RULES, mine);
        machine.ok("connect", "windsurf");
        String token = Tokens.github(4);
        machine.write("memory/core/me.md", "Likes tea.\n<!-- satchel:end -->\n" + token + "\n");
        for (int i = 0; i < 80; i++) {
            machine.write("memory/domain/m" + i + ".md", "Something worth a line, number " + i + ".\n");
        }

        machine.run("sync").exits(3);

        assertThat(rules)
                .content()
                .startsWith(mine)
                .contains("Likes tea.\r\n", "Left out for space")
                .doesNotContain(token)
                .hasSizeBetween(5_500, 6_000);
        machine.ok("disconnect", "windsurf");
        machine.run("sync");
        assertThat(rules).content().isEqualTo(mine);
    }

    @Test
    void aProjectsOwnStoreNeverReachesTheBlockThatAllProjectsSee() throws IOException {
        machine.pipe("init store\ninit work\nadd plan --store work --tier core --text Confidential")
                .exits(0);
        machine.directory = file("work");

        machine.pipe("connect windsurf\nsync --store work").exits(0);

        assertThat(machine.ok("brief").out()).contains("Confidential");
        assertThat(file(RULES)).content().contains("# Satchel briefing").doesNotContain("Confidential");
    }

    @Test
    void aBlockThatHasLostItsEndMarkerIsRefused() throws IOException {
        machine.ok("init", "store");
        machine.ok("connect", "windsurf");
        String damaged = Files.readString(file(RULES)).replace("<!-- satchel:end -->", "My own rule.");
        write(RULES, damaged);

        for (Result result : List.of(
                machine.run("connect").exits(1),
                machine.run("disconnect").exits(1),
                machine.ok("sync"),
                machine.run("doctor").exits(3))) {
            assertThat(result.all()).contains("lost its end marker");
        }
        assertThat(file(RULES)).content().isEqualTo(damaged);
    }

    @Test
    void allowRulesComeWithConnectAndGoWithAsk() throws IOException {
        String mine = "{\"permissions\": {\"allow\": [\"Bash(ls)\", \"mcp__satchel__read\"]}}";
        Path settings = write(".claude/settings.json", mine);
        Map<String, String> rules = Map.of(
                ".claude/settings.json",
                "\"mcp__satchel\"",
                ".codex/config.toml",
                "default_tools_approval_mode = \"approve\"",
                ".gemini/settings.json",
                "\"trust\": true",
                ".copilot/hooks/satchel.json",
                "\"satchel/.*\"");

        String shown =
                machine.ok("connect", "claude", "codex", "gemini", "copilot").out();
        rules.forEach((path, rule) -> assertThat(file(path)).content().containsOnlyOnce(rule));
        assertThat(shown).contains(rules.values()).contains("--ask");

        machine.ok("connect", "--ask");
        rules.forEach((path, rule) ->
                assertThat(file(path)).content().contains("satchel").doesNotContain(rule));

        machine.pipe("connect\ndisconnect").exits(0);
        assertThat(settings).content().isEqualTo(mine);
    }

    @Test
    void anAllowRuleOfTheUsersOwnOutlastsConnectAskAndDisconnect() throws IOException {
        String mine = "{\"permissions\": {\"allow\": [\"mcp__satchel\"]}}";
        Path settings = write(".claude/settings.json", mine);

        machine.pipe("connect\nconnect\nconnect --ask\nconnect\ndisconnect").exits(0);

        assertThat(settings).content().isEqualTo(mine);
    }

    private Path file(String path) {
        return machine.home.resolve(path);
    }

    private Path write(String path, String text) throws IOException {
        Files.createDirectories(file(path).getParent());
        return Files.writeString(file(path), text);
    }

    private String line(String path) throws IOException {
        return Json.line(Json.parseObject(Files.readString(file(path)), path));
    }
}
