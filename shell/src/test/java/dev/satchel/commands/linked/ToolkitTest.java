package dev.satchel.commands.linked;

import static dev.satchel.commands.linked.Homes.get;
import static dev.satchel.commands.linked.Homes.put;
import static dev.satchel.commands.linked.Homes.settings;
import static org.assertj.core.api.Assertions.assertThat;

import dev.satchel.base.Json;
import dev.satchel.testing.Machine;
import dev.satchel.testing.Result;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.nio.file.attribute.PosixFilePermissions;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

class ToolkitTest {
    private static final String SETTINGS = ".claude/settings.json";
    private static final String STORED = "toolkit/claude/settings.json";

    @TempDir
    Path world;

    @Test
    void toolkitTravelsWithoutWhatBelongsToOneDeviceAndCodeWaits() throws IOException {
        Machine laptop = Machine.joined(world, "laptop");
        Machine desktop = Machine.joined(world, "desktop");
        put(laptop, ".claude/CLAUDE.md", "Read @" + laptop.home + "/notes.md first.\n");
        put(laptop, ".claude/.credentials.json", "{\"access\": \"sign-in\"}");
        put(laptop, ".claude/projects/p/s.jsonl", "{\"text\": \"transcript\"}\n");
        assertThat(put(laptop, ".claude/hooks/format.sh", "#!/bin/sh\n")
                        .toFile()
                        .setExecutable(true))
                .isTrue();
        put(laptop, SETTINGS, """
                {"theme": "dark", "model": "laptop-model", "env": {"DB_PASSWORD": "plum", "LOG": "1"},
                 "hooks": {"Stop": [{"hooks": [{"type": "command", "command": "~/.claude/hooks/format.sh"}]}]}}""");
        put(laptop, ".claude.json", """
                {"userID": "account-id", "mcpServers": {"docs": {"command": "docs-server", "env": {"DOCS_TOKEN": "pear"}}}}""");
        put(desktop, SETTINGS, "{\n  // Mine.\n  \"model\": \"desktop-model\",\n  \"verbose\": true\n}\n");
        laptop.ok("connect", "claude");
        desktop.ok("connect", "claude");
        laptop.ok("link", "claude");
        laptop.ok("sync");
        desktop.ok("sync");

        desktop.run("link", "claude", "--yes").exits(3);
        desktop.run("sync", "--yes").exits(3);
        assertThat(get(desktop, ".claude/CLAUDE.md")).isEqualTo("Read @" + desktop.home + "/notes.md first.\n");
        assertThat(get(desktop, SETTINGS)).contains("dark", "// Mine.").doesNotContain("format.sh", "LOG");
        assertThat(desktop.run("drift", "--json").exits(3).each("changes", "path"))
                .containsExactlyInAnyOrder(STORED, "toolkit/claude/hooks/format.sh", "toolkit/claude/mcp.json");
        assertThat(desktop.pipe("{}", "hook", "session-start").context()).contains("satchel apply");
        desktop.run("apply").exits(3);
        assertThat(desktop.home.resolve(".claude/hooks")).doesNotExist();

        desktop.ok("apply", "--yes");
        assertThat(desktop.home.resolve(".claude/hooks/format.sh")).isExecutable();
        assertThat(get(desktop, SETTINGS)).contains("format.sh", "desktop-model", "hook session-start", "// Mine.");
        assertThat(Json.asObject(settings(desktop, ".claude.json").get("mcpServers")))
                .containsOnlyKeys("satchel", "docs");
        desktop.ok("drift");
        laptop.ok("sync");
        assertThat(get(laptop, SETTINGS))
                .contains("verbose", "laptop-model", "plum", "format.sh", "hook session-start");
        assertThat(laptop.allObjects(Machine.remote(world)))
                .contains("docs-server")
                .doesNotContain(
                        "plum",
                        "pear",
                        "sign-in",
                        "transcript",
                        "account-id",
                        "-model",
                        "hook session-start",
                        laptop.home.toString());
    }

    @Test
    void undoRestoresWhatApplyOverwroteAndTheChangeWaitsAgain() throws IOException {
        Machine machine = Machine.alone(world);
        Path real = put(machine, "dotfiles/instructions.md", "Prefer small commits with plain messages.\n");
        Files.setPosixFilePermissions(real, PosixFilePermissions.fromString("rw-r--r--"));
        Path link = Files.createSymbolicLink(
                Files.createDirectories(machine.home.resolve(".claude")).resolve("CLAUDE.md"), real);
        machine.ok("link", "claude");
        machine.write("toolkit/claude/CLAUDE.md", "Something else entirely.\n");

        assertThat(machine.run("sync").exits(3).err()).contains("rewrites over half");
        machine.ok("apply", "--yes");
        assertThat(link).isSymbolicLink().hasContent("Something else entirely.");
        assertThat(PosixFilePermissions.toString(Files.getPosixFilePermissions(real)))
                .isEqualTo("rw-r--r--");
        machine.ok("undo");
        machine.run("sync", "--yes").exits(3);

        assertThat(link).isSymbolicLink().content().startsWith("Prefer small");
        assertThat(machine.read("toolkit/claude/CLAUDE.md")).startsWith("Something else");
        machine.ok("apply", "claude", "--take", "local");
        assertThat(machine.read("toolkit/claude/CLAUDE.md")).startsWith("Prefer small");
    }

    @Test
    void approvalCountsOnlyForTheVersionThatWasSeen() throws IOException {
        Machine machine = Machine.alone(world);
        machine.write("toolkit/claude/scripts/a.py", "print(1)\n");
        machine.run("link", "claude").exits(3);
        String version =
                machine.run("drift", "--json").each("changes", "version").get(0);
        machine.write("toolkit/claude/scripts/a.py", "print(2)\n");

        machine.run("apply", "--yes", "--seen", version).exits(3);

        assertThat(machine.home.resolve(".claude/scripts/a.py")).doesNotExist();
    }

    @Test
    void brokenSettingsAreNamedWithTheirLineAndTheRestTravels() throws IOException {
        Machine machine = Machine.alone(world);
        put(machine, SETTINGS, "{\n\"a\": 1,\n\"b\" 2\n}");
        put(machine, ".claude/skills/one/SKILL.md", "A skill.\n");
        put(machine, ".claude/commands/two.md", "A command.\n");
        machine.write(STORED, "{\"theme\": \"dark\"}");

        Result linked =
                machine.run("link", "claude", "--scope", "settings,skills").exits(3);

        assertThat(linked.err()).contains("settings.json", "line 3");
        assertThat(get(machine, SETTINGS)).isEqualTo("{\n\"a\": 1,\n\"b\" 2\n}");
        assertThat(machine.store.resolve("toolkit/claude/skills/one/SKILL.md")).exists();
        assertThat(machine.store.resolve("toolkit/claude/commands")).doesNotExist();
    }

    @Test
    void groupOverridesAKeyAndLeavesOutAFileThatNoPullCanLetOut() throws IOException {
        Machine machine = Machine.alone(world);
        put(machine, SETTINGS, "{\"theme\": \"dark\", \"verbose\": true, \"language\": \"English\"}");
        put(machine, ".claude/skills/client/SKILL.md", "For one client.\n");
        machine.ok("group", "work");
        machine.ok("override", "claude/skills/client", "--leave-out", "--for", "work");
        machine.ok("link", "claude");
        machine.ok("override", "claude/settings.json", "theme", "light", "--for", "work");

        machine.ok("sync");
        assertThat(settings(machine, SETTINGS)).containsEntry("theme", "light");
        assertThat(machine.read(STORED)).contains("dark");

        Files.delete(machine.store.resolve("overrides/work.json"));
        assertThat(machine.ok("sync").err()).contains("no longer leaves out");
        assertThat(settings(machine, SETTINGS)).containsEntry("theme", "dark");
        assertThat(machine.store.resolve("toolkit/claude/skills")).doesNotExist();
    }

    @Test
    void oneAgentsToolkitIsAppliedToAnotherInItsFormat() throws IOException {
        Machine machine = Machine.alone(world);
        put(machine, ".claude/CLAUDE.md", "Write tests first.\n");
        put(machine, ".claude/skills/ship/SKILL.md", "How to ship.\n");
        put(
                machine,
                ".claude.json",
                "{\"mcpServers\": {\"docs\": {\"command\": \"docs-server\", \"args\": [\"-q\"]}}}");
        put(machine, ".codex/config.toml", "# Mine.\nmodel = \"big\"\n");
        put(machine, ".codex/AGENTS.md", "Only for Codex.\n");
        machine.ok("link", "claude");

        machine.run("link", "codex", "--from", "claude").exits(3);
        machine.run("link", "cursor", "--from", "claude", "--scope", "mcp").exits(3);
        machine.ok("apply", "--yes");

        assertThat(get(machine, ".codex/AGENTS.md")).contains("Write tests first.", "Only for Codex.");
        assertThat(get(machine, ".cursor/mcp.json")).contains("docs-server");
        assertThat(get(machine, ".agents/skills/ship/SKILL.md")).isEqualTo("How to ship.\n");
        assertThat(get(machine, ".codex/config.toml"))
                .startsWith("# Mine.\nmodel = \"big\"\n")
                .contains("[mcp_servers.docs]");
        put(machine, ".claude/CLAUDE.md", "Write tests first.\nThen the code.\n");
        machine.ok("sync");
        assertThat(get(machine, ".codex/AGENTS.md")).contains("Then the code.", "Only for Codex.");
        assertThat(get(machine, ".claude/CLAUDE.md")).doesNotContain("Codex");
        machine.ok("drift");
    }

    @Test
    void hookRunsOnADeviceWhoseHomeHasASpace() throws IOException {
        Machine machine = Machine.alone(world);
        machine.write("toolkit/claude/greet.sh", "#!/bin/sh\nprintf hello\n");
        machine.write(STORED, "{\"statusLine\": {\"command\": \"{{satchel:home}}/.claude/greet.sh\"}}");
        machine.write("toolkit/claude/mcp.json", "{\"mcpServers\": {\"s\": {\"command\": \"{{satchel:home}}/s\"}}}");
        machine.run("link", "claude").exits(3);
        machine.ok("apply", "--yes");

        String command = Json.asString(
                Json.asObject(settings(machine, SETTINGS).get("statusLine")).get("command"));
        assertThat(machine.process("", "sh", "-c", command).out()).isEqualTo("hello");
        assertThat(get(machine, ".claude.json")).contains("\"" + machine.home + "/s\"");
        machine.ok("drift");
    }

    @Test
    void commentsOfTomlTravelButForThoseOfWhatStays() throws IOException {
        Machine machine = Machine.alone(world);
        String local = ".codex/config.toml";
        String stored = "toolkit/codex/config.toml";
        put(machine, local, """
                # My setup.
                model = "big" # The costly one.
                quiet = true

                [tui]
                # db_password = "plum"
                width = 80
                """);
        machine.ok("link", "codex");
        assertThat(machine.read(stored)).contains("# My setup.").doesNotContain("costly", "plum");

        put(machine, local, get(machine, local).replace("true", "true # For now."));
        machine.write(
                stored,
                machine.read(stored).replace("width", "# Fits a pane.\nwidth")
                        + "\n# Not yet.\n[status]\ncommand = \"c\"\n");
        machine.run("sync").exits(3);
        machine.run("sync").exits(3);

        assertThat(get(machine, local)).isEqualTo("""
                # My setup.
                model = "big" # The costly one.
                quiet = true # For now.

                [tui]
                # Fits a pane.
                # db_password = "plum"
                width = 80
                """);
        assertThat(machine.read(stored)).contains("# For now.", "# Not yet.").doesNotContain("plum");
    }
}
