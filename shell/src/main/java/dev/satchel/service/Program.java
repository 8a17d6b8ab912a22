package dev.satchel.service;

import dev.satchel.base.SatchelException;
import dev.satchel.command.ShellWords;
import dev.satchel.files.PathRules;
import dev.satchel.home.Environment;
import dev.satchel.internal.io.Subprocess;
import dev.satchel.internal.io.Subprocess.Result;
import dev.satchel.text.Words;
import java.io.IOException;
import java.nio.file.Path;
import java.time.Duration;
import java.util.List;
import java.util.Optional;
import java.util.stream.Collectors;
import java.util.stream.Stream;

/** A program on the command's PATH, which need not be the PATH that this JVM started with. */
record Program(Environment environment, String name) {
    /** Longer than systemd waits for a service to stop. */
    private static final Duration TIME_LIMIT = Duration.ofMinutes(2);

    /** A run that changes the manager's state. */
    record Command(Program program, List<String> arguments, boolean mayFail) implements Steps.Step {
        Command orNothing() {
            return new Command(program, arguments, true);
        }

        @Override
        public void run() throws IOException {
            Result result = program.run(new byte[0], arguments.toArray(String[]::new));
            if (result.exit() != 0 && !mayFail) {
                throw failure(command(), result);
            }
        }

        @Override
        public String command() {
            return Stream.concat(Stream.of(program.name), arguments.stream())
                    .map(ShellWords::quote)
                    .collect(Collectors.joining(" "));
        }
    }

    Optional<Path> find() {
        return Subprocess.find(
                environment.get("PATH").or(() -> environment.get("Path")).orElse(""),
                PathRules.WINDOWS ? List.of(name + ".exe", name + ".cmd") : List.of(name));
    }

    Command command(String... arguments) {
        return new Command(this, List.of(arguments), false);
    }

    /** Asks a question that the exit code answers. */
    boolean succeeds(String... arguments) throws IOException {
        return run(new byte[0], arguments).exit() == 0;
    }

    Result run(byte[] input, String... arguments) throws IOException {
        Path file = find().orElseThrow(() -> SatchelException.failed(
                "`" + name + "` is not on the PATH.", "Install it, or choose another --manager."));
        List<String> command =
                Stream.concat(Stream.of(file.toString()), Stream.of(arguments)).toList();
        // One of crontab's messages has to be understood, so it must not be translated.
        Result result = new Subprocess(command, environment.variables())
                .with("LC_ALL", "C")
                .reading(input)
                .run(TIME_LIMIT);
        if (result.end() == Subprocess.End.TIMED_OUT) {
            throw SatchelException.failed("`" + name + "` did not answer in two minutes.", "Run this again.");
        }
        return result;
    }

    static SatchelException failure(String command, Result result) {
        String said = result.err().isBlank()
                ? "exit code " + result.exit()
                : Words.shorten(result.err().strip(), 500);
        return SatchelException.failed(
                "`" + command + "` failed: " + said, "Mend the cause and run this again, or choose another --manager.");
    }
}
