package dev.satchel.app;

import static org.assertj.core.api.Assertions.assertThat;

import dev.satchel.agents.Claude;
import dev.satchel.files.PrivateFiles;
import dev.satchel.home.Environment;
import dev.satchel.testing.Machine;
import dev.satchel.testing.Result;
import dev.satchel.testing.Tokens;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Set;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.api.parallel.Execution;
import org.junit.jupiter.api.parallel.ExecutionMode;

/** The real launcher, in real processes, with no locale set. */
@Execution(ExecutionMode.CONCURRENT)
class LauncherIT {
    @TempDir
    Path world;

    @Test
    void memoryTravelsToASecondDeviceAndATokenDoesNot() throws IOException {
        Machine laptop = new Machine(world, "laptop");
        Machine desktop = new Machine(world, "desktop");
        String remote = Machine.remote(world).toString();
        String token = Tokens.github(1);
        laptop.variables.put("LANG", "C");
        laptop.process("", "git", "init", "-q", "--bare", remote).exits(0);
        Path pages = Files.createDirectory(laptop.home.resolve("pages"));
        for (int i = 0; i < 200; i++) {
            Files.writeString(pages.resolve("page" + i + ".md"), "# Page " + i + "\n\nAbout tool" + i + "x.\n");
        }
        laptop.launch("", "init", "store", "--remote", remote).exits(0);
        desktop.launch("init store --remote '" + remote + "'\nconfig hook.deadline 15\nconnect claude\n")
                .exits(0);
        laptop.launch("", "add", "배포", "--tier", "core", "--text", "배포는 \"two words\"  금요일 금지")
                .exits(0);
        laptop.launch("import pages --tier archive\nsync\n").exits(0);
        laptop.write("memory/domain/ci.md", "Use " + token + " here.\n");
        laptop.write("memory/domain/clean.md", "Goes out.\n");
        assertThat(laptop.launch("", "sync").exits(3).all())
                .contains("memory/domain/ci.md", "line 1", "github")
                .doesNotContain(token);

        String hook = new Claude(new Environment(desktop.variables, desktop.home))
                .hookCommands()
                .get(0);
        desktop.variables.keySet().retainAll(Set.of("HOME", "PATH", "SATCHEL_NO_BACKGROUND"));
        assertThat(desktop.process("{}", "sh", "-c", hook).exits(0).context())
                .contains("배포는 \"two words\"  금요일 금지", "Goes out.");
        desktop.variables.put("SATCHEL_HOME", desktop.home.resolve("satchel").toString());
        assertThat(desktop.launch("", "search", "tool137x", "--json").exits(0).each("results", "path"))
                .startsWith("memory/archive/page137.md");
        assertThat(desktop.allObjects(Machine.remote(world)))
                .contains("Goes out.")
                .doesNotContain(token);
        assertThat(laptop.read("memory/domain/ci.md")).contains(token);
        assertThat(PrivateFiles.isPrivate(desktop.store.resolve("memory/core/배포.md")))
                .isTrue();
    }

    @Test
    void theLauncherWorksThroughALinkAndKeepsTheJvmOffStdout() throws IOException {
        Machine machine = new Machine(world, "laptop");
        Path link = Files.createSymbolicLink(machine.home.resolve("satchel-link"), Machine.LAUNCHER);
        machine.variables.put("SATCHEL_JAVA_OPTS", "-XX:+PrintCommandLineFlags");
        Result result = machine.process("", link.toString(), "--version").exits(0);
        assertThat(result.out()).matches("satchel \\d+\\.\\d+\\.\\d+\n");
        assertThat(result.err()).contains("-XX:");
        machine.launch("", "list", "--nonsense").exits(2);
    }
}
