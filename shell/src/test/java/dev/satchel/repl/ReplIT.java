package dev.satchel.repl;

import static org.assertj.core.api.Assertions.assertThat;

import dev.satchel.testing.Machine;
import dev.satchel.testing.Result;
import dev.satchel.testing.Tokens;
import java.io.IOException;
import java.net.InetAddress;
import java.net.ServerSocket;
import java.nio.file.Path;
import java.util.regex.Pattern;
import java.util.stream.Stream;
import org.junit.jupiter.api.AfterEach;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

/** The REPL on a real terminal, which tmux provides. */
class ReplIT {
    @TempDir
    Path world;

    Machine machine;

    @BeforeEach
    void openTerminal() throws IOException {
        Machine.needs("tmux");
        machine = new Machine(world, "laptop");
        machine.variables.put("LC_ALL", "C.UTF-8");
        tmux(
                        "new-session",
                        "-d",
                        "-x",
                        "100",
                        "-y",
                        "60",
                        "sh",
                        "-c",
                        "trap : INT; \"$0\"; echo \"left with $?\"; sleep 60",
                        Machine.LAUNCHER.toString())
                .exits(0);
    }

    @AfterEach
    void closeTerminal() throws IOException {
        if (machine != null) {
            tmux("kill-server");
        }
    }

    private Result tmux(String... arguments) throws IOException {
        Stream<String> tmux =
                Stream.of("tmux", "-f", "/dev/null", "-S", world.resolve("tmux").toString());
        return machine.process("", Stream.concat(tmux, Stream.of(arguments)).toArray(String[]::new));
    }

    private void press(String... keys) throws IOException {
        tmux(Stream.concat(Stream.of("send-keys"), Stream.of(keys)).toArray(String[]::new))
                .exits(0);
    }

    /** Waits until the screen ends as the pattern says, and returns it with its colours. */
    private String await(String ending) throws Exception {
        Pattern wanted = Pattern.compile(ending + "\\s*\\z", Pattern.DOTALL);
        String screen = "";
        for (int tries = 0; tries < 600 && !wanted.matcher(screen).find(); tries++) {
            Thread.sleep(100);
            screen = tmux("capture-pane", "-p").out();
        }
        assertThat(screen).containsPattern(wanted);
        return tmux("capture-pane", "-p", "-e").out();
    }

    @Test
    void aNewUserMakesAStoreAndWorksInIt() throws Exception {
        await("Make one now\\? \\[Y/n]");
        press("Enter");
        await("satchel:default \\(.*\\)>");

        press(
                "add deploy-steps --desc",
                "Tab",
                "'How to!' --text '# Steps",
                "Enter",
                "- run **zebra** first'",
                "Enter");
        await("Added memory/domain/deploy-steps.md.*>");
        press("sho", "Tab", "dep", "Tab", "Enter");
        assertThat(await("How to!.*• run zebra first.*>")).contains("\033[1mzebra");
        press("search zebra --keyword", "Enter");
        assertThat(await("deploy-steps.md:\\d.*>")).containsPattern("\033\\[33m(\033\\[\\d+m)*zebra");
        press("Up");
        await("> search zebra --keyword");
        press("C-c");
        await(">");

        String token = Tokens.github(2);
        press("note " + token, "Enter");
        await("Held back.*>");
        try (ServerSocket silent = new ServerSocket(0, 5, InetAddress.getLoopbackAddress())) {
            press("config remote http://localhost:" + silent.getLocalPort() + "/memory.git", "Enter");
            await("The remote is.*>");
            press("sync", "Enter");
            await("> sync\\n\\w[\\w ]* [|/\\\\-]");
            press("C-c");
            await("Cancelled.*\\(\\d+ unsynced\\)>");
        }
        press("list", "Enter");
        await("Name +Tier +Type +Description\\ndeploy-steps +domain +How to!.*>");
        press("C-d");
        await("left with 0");
        assertThat(machine.home.resolve("satchel/history"))
                .content()
                .contains("search zebra")
                .doesNotContain(token);
    }
}
