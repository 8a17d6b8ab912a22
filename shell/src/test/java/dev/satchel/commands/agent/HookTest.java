package dev.satchel.commands.agent;

import static java.nio.charset.StandardCharsets.UTF_8;
import static org.assertj.core.api.Assertions.assertThat;

import dev.satchel.testing.Machine;
import dev.satchel.testing.Result;
import java.io.IOException;
import java.net.InetAddress;
import java.net.ServerSocket;
import java.nio.file.Files;
import java.nio.file.Path;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

class HookTest {
    @TempDir
    Path world;

    @Test
    void theBriefingHasCoreWholeDomainByDescriptionAndOnlyThisDevicesNotes() throws IOException {
        Machine laptop = Machine.joined(world, "laptop");
        Machine desktop = Machine.joined(world, "desktop");
        laptop.pipe("""
                add me --tier core --text 'Core body.'
                add deploy --description 'How we release' --text 'Domain body.'
                add old --tier archive --description 'Archived words' --text x
                note 'For all.'
                note 'For the desktop.' --to desktop
                note 'For the laptop.' --to laptop
                sync
                """).exits(0);
        desktop.ok("config", "hook.deadline", "15");
        String context = desktop.pipe("{\"source\":\"startup\"}", "hook", "session-start")
                .exits(0)
                .context();
        assertThat(context)
                .contains("Core body.", "deploy", "How we release", "For all.", "For the desktop.")
                .doesNotContain("Domain body.", "Archived words", "For the laptop.");
        assertThat(desktop.ok("brief").out()).isEqualTo(context);
    }

    @Test
    void coreThatOutgrowsTheBudgetIsLeftOutWholeAndTheUserIsTold() throws IOException {
        Machine machine = Machine.alone(world);
        machine.ok("add", "small", "--tier", "core", "--text", "Short and kept.");
        assertThat(machine.ok("add", "huge", "--tier", "core", "--text", "verbose ".repeat(1500))
                        .err())
                .contains("Core does not fit");
        Result result = machine.ok("hook", "session-start");
        assertThat(result.context())
                .contains("Short and kept.", "memory/core/huge.md")
                .doesNotContain("verbose");
        assertThat(result.json().get("systemMessage").toString()).contains("huge");
    }

    @Test
    void aRemoteThatNeverAnswersGivesABriefingMarkedStale() throws IOException {
        Machine machine = Machine.alone(world);
        try (ServerSocket silent = new ServerSocket(0, 5, InetAddress.getLoopbackAddress())) {
            machine.ok("add", "me", "--tier", "core", "--text", "Core body.");
            machine.ok("config", "remote", "http://localhost:" + silent.getLocalPort() + "/memory.git");
            machine.ok("config", "hook.deadline", "1");
            machine.ok("config", "sync.timeout", "3600");
            assertThat(machine.ok("hook", "session-start").context()).contains("Core body.", "possibly stale");
        }
    }

    @Test
    void theHookExitsZeroWhateverIsWrong() throws IOException {
        Machine machine = new Machine(world, "laptop");
        assertThat(machine.pipe("not json", "hook", "session-start").exits(0).context())
                .contains("satchel init");
        assertThat(machine.ok("hook", "session-start", "--store", "missing").context())
                .contains("no store `missing`");
        assertThat(machine.ok("hook", "nonsense").out()).isEmpty();
        assertThat(machine.ok("hook", "--nonsense").out()).isEmpty();
    }

    @Test
    void connectTouchesOnlyItsOwnEntryAndDisconnectGivesTheBytesBack() throws IOException {
        Machine machine = Machine.alone(world);
        String settings =
                "{\r\n\t// mine\r\n\t\"model\": \"opus\",\r\n\t\"hooks\": {\"SessionStart\": [{\"hooks\": [{\"type\": \"command\", \"command\": \"other\"}]}]}\r\n}\r\n";
        Path real = Files.writeString(machine.home.resolve("dotfile.json"), settings);
        Path link = Files.createSymbolicLink(
                Files.createDirectory(machine.home.resolve(".claude")).resolve("settings.json"), real);
        machine.ok("connect", "claude");
        assertThat(machine.ok("connect", "claude").out()).contains("already");
        assertThat(real).content().containsOnlyOnce("hook session-start").contains("// mine", "\"other\"");
        machine.ok("disconnect", "claude");
        assertThat(link).isSymbolicLink().hasBinaryContent(settings.getBytes(UTF_8));
    }
}
