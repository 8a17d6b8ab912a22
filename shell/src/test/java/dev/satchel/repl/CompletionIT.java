package dev.satchel.repl;

import static org.assertj.core.api.Assertions.assertThat;

import dev.satchel.testing.Machine;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

/** The completion scripts, in the shells that they are for. */
class CompletionIT {
    /** Each asks for the completions of its arguments, the way that its shell does at a Tab. */
    private static final Map<String, String> TAB = Map.of(
            "bash",
            "source ./script; COMP_WORDS=(\"$0\" \"$@\") COMP_CWORD=$#; _satchel; printf '%s\\n' \"${COMPREPLY[@]}\"",
            "zsh",
            "compdef() { : }; _describe() { print -rl -- ${(P)2} }; source ./script;"
                    + " words=($0 $@); CURRENT=$#words PREFIX=$words[-1]; _satchel",
            "fish",
            "source ./script; complete -C \"$argv\"");

    @TempDir
    Path world;

    @ParameterizedTest
    @ValueSource(strings = {"bash", "zsh", "fish"})
    void commandsOptionsAndMemoriesAreCompletedAndANameIsNeverRun(String shell) throws IOException {
        Machine.needs(shell);
        Machine machine = Machine.alone(world);
        machine.write("memory/core/deploy.md", "Text.\n");
        machine.write("memory/core/de$(touch ran).md", "Text.\n");
        Files.writeString(
                machine.home.resolve("script"), machine.ok("completion", shell).out());
        machine.variables.put("PATH", Machine.LAUNCHER.getParent() + ":" + System.getenv("PATH"));

        assertThat(tab(machine, shell, "sea")).contains("search");
        assertThat(tab(machine, shell, "search", "--"))
                .contains("--keyword", "--json")
                .doesNotContain("--fix");
        assertThat(tab(machine, shell, "key", "export", "--")).contains("--passphrase");
        assertThat(tab(machine, shell, "show", "de")).contains("deploy", "touch");
        assertThat(machine.home.resolve("ran")).doesNotExist();
    }

    private static String tab(Machine machine, String shell, String... words) throws IOException {
        List<String> command = new ArrayList<>(List.of(shell, "-c", TAB.get(shell), "satchel"));
        command.addAll(shell.equals("fish") ? List.of(String.join(" ", words)) : List.of(words));
        return machine.process("", command.toArray(String[]::new)).exits(0).out();
    }
}
