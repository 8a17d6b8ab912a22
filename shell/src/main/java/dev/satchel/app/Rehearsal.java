package dev.satchel.app;

import static java.nio.charset.StandardCharsets.UTF_8;

import dev.satchel.base.Progress;
import dev.satchel.base.SatchelException;
import dev.satchel.console.Console;
import dev.satchel.console.Screen;
import dev.satchel.git.GitProgram;
import dev.satchel.home.Environment;
import java.io.ByteArrayInputStream;
import java.time.Duration;
import java.util.List;
import java.util.Map;

/** Runs the common commands in the temporary home that {@link ClassArchive} gives it, only to load their classes. */
final class Rehearsal {
    private static final String SCRIPT = """
            init one --remote remote.git
            init two --remote remote.git
            add first --tier core --tag a --text 'The password rules are in [second](../domain/second.md).'
            add second --description 'Two: *words* and `code` <b>' --text '- a list'
            note hello
            sync
            add third --store two --text 'Another'
            sync --store two
            sync
            hook session-start
            search list rules --keyword
            search list rules --json
            show second
            list
            status --json
            scan one
            archive second
            log
            """;

    private Rehearsal() {}

    public static void main(String[] arguments) {
        Environment environment = Environment.current();
        try {
            new GitProgram(environment, environment.workingDirectory(), Duration.ofSeconds(30))
                    .run(Progress.NONE, Map.of(), "init", "--bare", "remote.git");
        } catch (SatchelException noGit) {
            // Most of the classes load all the same.
        }
        run(environment, SCRIPT, false);
        // The REPL, which finds its input at an end.
        run(environment, "", true);
        System.exit(0);
    }

    private static void run(Environment environment, String input, boolean terminal) {
        Console console = new Console(System.out, System.err, Screen.of(terminal ? "012" : "", environment));
        Main.run(List.of(), environment, new ByteArrayInputStream(input.getBytes(UTF_8)), console);
    }
}
