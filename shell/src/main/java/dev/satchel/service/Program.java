package dev.satchel.service;

import static java.nio.charset.StandardCharsets.UTF_8;

import dev.satchel.base.SatchelException;
import dev.satchel.command.ShellWords;
import dev.satchel.files.PathRules;
import dev.satchel.files.PrivateFiles;
import dev.satchel.home.Environment;
import dev.satchel.text.Words;
import java.io.File;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.Optional;
import java.util.concurrent.TimeUnit;
import java.util.stream.Collectors;
import java.util.stream.Stream;

/** A program on the command's PATH, which need not be the PATH that this JVM started with. */
record Program(Environment environment, String name) {
    /** Longer than systemd waits for a service to stop. */
    private static final int PATIENCE_SECONDS = 120;

    @SuppressWarnings("ArrayRecordComponent") // Never compared.
    record Result(int exit, byte[] out, String err) {}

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
        List<String> endings = PathRules.WINDOWS ? List.of(".exe", ".cmd") : List.of("");
        return Stream.of(environment
                        .get("PATH")
                        .or(() -> environment.get("Path"))
                        .orElse("")
                        .split(File.pathSeparator, -1))
                .map(folder -> Path.of(folder.replace("\"", "")))
                .filter(Path::isAbsolute)
                .flatMap(folder -> endings.stream().map(ending -> folder.resolve(name + ending)))
                .filter(file -> Files.isRegularFile(file) && Files.isExecutable(file))
                .findFirst();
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
        // Files, not pipes: a program that never reads or never ends then cannot outlast the patience.
        Path streams = Files.createTempDirectory("satchel-service");
        try {
            ProcessBuilder builder = new ProcessBuilder(Stream.concat(Stream.of(file.toString()), Stream.of(arguments))
                            .toList())
                    .redirectInput(Files.write(streams.resolve("in"), input).toFile())
                    .redirectOutput(streams.resolve("out").toFile())
                    .redirectError(streams.resolve("err").toFile());
            builder.environment().clear();
            builder.environment().putAll(environment.variables());
            // One of crontab's messages has to be understood.
            builder.environment().put("LC_ALL", "C");
            return new Result(
                    exitOf(builder.start()),
                    Files.readAllBytes(streams.resolve("out")),
                    new String(Files.readAllBytes(streams.resolve("err")), UTF_8).strip());
        } finally {
            PrivateFiles.deleteTree(streams);
        }
    }

    static SatchelException failure(String command, Result result) {
        String said = result.err().isEmpty() ? "exit code " + result.exit() : Words.shorten(result.err(), 500);
        return SatchelException.failed(
                "`" + command + "` failed: " + said, "Mend the cause and run this again, or choose another --manager.");
    }

    private int exitOf(Process process) {
        try {
            if (process.waitFor(PATIENCE_SECONDS, TimeUnit.SECONDS)) {
                return process.exitValue();
            }
            throw SatchelException.failed("`" + name + "` did not answer in two minutes.", "Run this again.");
        } catch (InterruptedException e) {
            Thread.currentThread().interrupt();
            throw SatchelException.cancelled();
        } finally {
            process.destroy();
        }
    }
}
