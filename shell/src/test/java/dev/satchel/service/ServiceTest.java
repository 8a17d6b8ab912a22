package dev.satchel.service;

import static java.nio.charset.StandardCharsets.ISO_8859_1;
import static org.assertj.core.api.Assertions.assertThat;

import dev.satchel.internal.agents.KnownAgent;
import dev.satchel.testing.Machine;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.stream.IntStream;
import javax.xml.parsers.DocumentBuilderFactory;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.w3c.dom.NodeList;

class ServiceTest {
    private static final String UNIT = ".config/systemd/user/satchel.service";

    @TempDir
    Path world;

    private FakeSystem system;
    private Machine machine;

    @BeforeEach
    void boot() throws IOException {
        system = new FakeSystem(world);
        machine = system.machine;
    }

    @Test
    void aUnitIsShownInstalledOnceAndRemoved() throws IOException {
        system.withSystemd().withCron().with("git", "");
        assertThat(machine.ok("service", "install", "--dry-run").out())
                .contains("Would run systemctl --user enable --now satchel.service", "+Restart=on-failure");
        assertThat(system.file(UNIT)).doesNotExist();
        assertThat(system.calls()).isEmpty();

        machine.variables.put("SATCHEL_PASSPHRASE", "not for a unit");
        machine.ok("service", "install");
        assertThat(system.calls()).containsExactly("--user daemon-reload", "--user enable --now satchel.service");
        String home = world.toRealPath() + "/Zoë's \\\"100%%\\\" $HOME & \\\\\\\\%%n home";
        assertThat(Files.readAllLines(system.file(UNIT)))
                .contains(
                        "ExecStart=\"/bin/sh\" \"" + home.replace("$", "$$") + "/launcher\" \"serve\"",
                        "Environment=\"SATCHEL_HOME=" + home + "/satchel\"",
                        "Environment=\"JAVA_HOME=" + System.getProperty("java.home") + "\"",
                        "Environment=\"PATH=" + system.bin + ":/usr/local/bin:/usr/bin:/bin\"")
                .noneMatch(line -> line.contains("PASSPHRASE"));

        assertThat(machine.ok("service", "install", "--json").json()).containsEntry("changed", false);
        assertThat(system.calls()).isEmpty();

        machine.ok("service", "remove");
        assertThat(system.calls()).containsExactly("--user disable --now satchel.service", "--user daemon-reload");
        assertThat(system.file(UNIT)).doesNotExist();
        assertThat(machine.ok("service", "remove").out()).contains("Found no service.");
    }

    @Test
    void theServiceFindsEveryAgentsMovedFolder() throws IOException {
        system.withSystemd();
        List<String> names = new ArrayList<>(KnownAgent.folderVariables());
        // It would move the unit too.
        names.remove("XDG_CONFIG_HOME");
        names.forEach(name -> machine.variables.put(name, "/moved/" + name));

        machine.ok("service", "install");

        assertThat(names).contains("GEMINI_CLI_HOME", "COPILOT_HOME", "OPENCLAW_STATE_DIR");
        assertThat(Files.readAllLines(system.file(UNIT)))
                .containsAll(names.stream()
                        .map(name -> "Environment=\"" + name + "=/moved/" + name + "\"")
                        .toList());
    }

    @Test
    void aFailedInstallIsFinishedByTheNextAndAChangeRestartsTheService() throws IOException {
        system.withSystemd();
        Path broken = Files.createFile(system.file("broken"));
        assertThat(machine.run("service", "install").exits(1).err()).contains("daemon-reload` failed: It is broken.");
        Files.delete(broken);
        machine.ok("service", "install");
        assertThat(system.calls()).endsWith("--user enable --now satchel.service");

        machine.ok("service", "install", "--ssh-agent", "/run/agent", "--store", "store");
        assertThat(system.calls()).startsWith("--user stop satchel.service").hasSize(3);
        assertThat(system.file(UNIT)).content().contains("SSH_AUTH_SOCK=/run/agent", "\"serve\" \"--store\"");
    }

    @Test
    void aUnitThatTheUserWroteIsLeftAlone() throws IOException {
        system.withSystemd();
        Files.createDirectories(system.file(UNIT).getParent());
        Files.writeString(system.file(UNIT), "[Service]\n");

        assertThat(machine.run("service", "install").exits(1).err()).contains("not written by Satchel");
        assertThat(machine.run("service", "remove").exits(3).err()).contains("not written by Satchel");
        assertThat(system.file(UNIT)).hasContent("[Service]");
        assertThat(system.calls()).isEmpty();
    }

    @Test
    void aLaunchAgentHoldsThePathsAsTheyAre() throws Exception {
        system.withLaunchd().withCron();
        Path agent = system.file("Library/LaunchAgents/dev.satchel.serve.plist");

        machine.ok("service", "install");
        machine.ok("service", "install");
        assertThat(texts(agent, "string"))
                .containsSequence("/bin/sh", system.launcher.toString(), "serve")
                .contains(machine.variables.get("SATCHEL_HOME"));
        machine.ok("service", "install", "--store", "store");
        machine.ok("service", "remove");

        assertThat(system.calls()).containsExactly("bootstrap", "bootout", "bootstrap", "bootout");
        assertThat(agent).doesNotExist();
    }

    @Test
    void aWindowsTaskRunsAScriptThatSetsTheVariables() throws Exception {
        system.withTaskScheduler();
        machine.variables.put("SATCHEL_LAUNCHER", "/R&D 100%/satchel");
        machine.variables.put("SATCHEL_JAVA_OPTS", "-Da=\"b&c\" -Dd=5%");

        machine.ok("service", "install");
        machine.ok("service", "install");
        assertThat(texts(system.file("satchel/service.xml"), "WorkingDirectory"))
                .containsExactly(machine.variables.get("SATCHEL_HOME"));
        assertThat(Files.readString(system.file("satchel/service.cmd")))
                .contains(
                        "\r\nset SATCHEL_JAVA_OPTS=-Da=^\"b^&c^\" -Dd=5%%\r\n", "\"/R&D 100%%/satchel.cmd\" \"serve\"");
        machine.ok("service", "remove");

        assertThat(system.calls()).containsExactly("/Create", "/Run", "/End", "/Delete");
        assertThat(system.file("satchel/service.cmd")).doesNotExist();
    }

    @Test
    void otherCrontabLinesKeepTheirBytesAndAreNotShown() throws IOException {
        system.withCron();
        String theirs = "# caf\u00e9\r\nMAILTO=zoe\n\n5 4 * * *  satchel sync # mine \n";
        String later = "@daily backup\n";
        Path table = Files.writeString(system.file("crontab"), theirs, ISO_8859_1);

        assertThat(machine.ok("service", "install", "--dry-run").out())
                .contains("+*/15 * * * * ")
                .doesNotContain("MAILTO");
        assertThat(system.calls()).isEmpty();
        machine.ok("service", "install");
        machine.ok("service", "install");
        assertThat(system.calls()).hasSize(1);

        Files.writeString(table, Files.readString(table, ISO_8859_1) + later, ISO_8859_1);
        machine.ok("init", machine.home.resolve("work").toString());
        machine.ok("service", "install", "--every", "60");
        assertThat(Files.readString(table, ISO_8859_1))
                .startsWith(theirs + "0 * * * * ")
                .endsWith(later)
                .hasLineCount(7);
        machine.ok("service", "remove");
        assertThat(table).hasBinaryContent((theirs + later).getBytes(ISO_8859_1));
    }

    @Test
    void theCronLineRunsWithNoEnvironmentUnderEveryCron() throws IOException {
        system.withSystemd().withCron();
        Files.createFile(system.file("no-bus"));
        assertThat(machine.ok("service", "install", "--json").json()).containsEntry("manager", "cron");
        String command = Files.readString(system.file("crontab")).split(" ", 6)[5];
        assertThat(command).doesNotContainPattern("(?<!\\\\)%");
        String home = machine.variables.get("SATCHEL_HOME");
        machine.variables.clear();

        // What BusyBox, cronie and Debian's cron give the shell.
        for (String given : List.of(command, command.replace("\\%", "%"), command.replaceAll("\\\\([%\\\\])", "$1"))) {
            machine.process("", "/bin/sh", "-c", given).exits(0);
            assertThat(Files.readAllLines(system.file("ran")))
                    .containsExactly("sync", "--background", "--store", machine.store.toString(), home);
            Files.delete(system.file("ran"));
        }
    }

    @Test
    void aCrontabThatCannotBeReadIsNotReplacedAndOneWithNoLastLineEndIsNotJoined() throws IOException {
        system.withCron();
        Path table = Files.writeString(system.file("crontab"), "@daily backup");
        Path denied = Files.createFile(system.file("denied"));
        assertThat(machine.run("service", "install").exits(1).err()).contains("`crontab -l` failed");

        Files.delete(denied);
        machine.ok("service", "install");
        assertThat(table).content().startsWith("@daily backup\n*/15 ");
    }

    @Test
    void whatCannotWorkIsRefusedWithItsCause() throws IOException {
        assertThat(machine.run("service", "install").exits(1).err()).contains("no systemd for this user");
        system.withSystemd().withCron();
        machine.run("service", "install", "--manager", "upstart").exits(2);
        machine.run("service", "install", "--every", "7").exits(2);
        machine.run("service", "install", "--manager", "systemd", "--every", "5")
                .exits(2);
        assertThat(machine.run("service", "install", "--manager", "launchd")
                        .exits(1)
                        .err())
                .contains("`launchctl` is not on the PATH");
        assertThat(machine.run("service", "install", "--ssh-agent", "/a\nb")
                        .exits(1)
                        .err())
                .contains("control character");
        assertThat(machine.run("service", "install", "--every", "5", "--ssh-agent", "/a".repeat(500))
                        .exits(1)
                        .err())
                .contains("1,000 bytes");
        machine.variables.put("SATCHEL_HOME", world.resolve("empty").toString());
        assertThat(machine.run("service", "install").exits(1).err()).contains("`satchel init`");
        assertThat(system.calls()).isEmpty();
    }

    private static List<String> texts(Path xml, String element) throws Exception {
        try (var bytes = Files.newInputStream(xml)) {
            NodeList nodes = DocumentBuilderFactory.newInstance()
                    .newDocumentBuilder()
                    .parse(bytes)
                    .getElementsByTagName(element);
            return IntStream.range(0, nodes.getLength())
                    .mapToObj(i -> nodes.item(i).getTextContent())
                    .toList();
        }
    }
}
