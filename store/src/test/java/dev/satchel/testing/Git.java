package dev.satchel.testing;

import static java.nio.charset.StandardCharsets.UTF_8;

import java.io.IOException;
import java.io.InterruptedIOException;
import java.io.OutputStream;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;

/** Plain git in one folder, as a person or another tool would run it. */
public record Git(Path directory, Map<String, String> variables) {
    /** What git printed on both streams, stripped. */
    public record Result(int exit, String output) {}

    /** Runs a command that must succeed, and returns what it printed. */
    public String run(String... arguments) throws IOException {
        return feed("", arguments);
    }

    /** As {@link #run}, with standard input. */
    public String feed(String input, String... arguments) throws IOException {
        Result result = execute(input, arguments);
        if (result.exit() != 0) {
            throw new AssertionError("git " + String.join(" ", arguments) + ": " + result.output());
        }
        return result.output();
    }

    /** Runs a command that may fail. */
    public Result attempt(String... arguments) throws IOException {
        return execute("", arguments);
    }

    public String head() throws IOException {
        return run("rev-parse", "HEAD");
    }

    /** The paths at HEAD. */
    public List<String> paths() throws IOException {
        return List.of(run("ls-tree", "-rz", "--name-only", "HEAD").split("\0", 0));
    }

    /** Every message and patch that any ref leads to. */
    public String history() throws IOException {
        return run("log", "--all", "-p", "-m", "--text");
    }

    public Git write(String path, String text) throws IOException {
        Path file = directory.resolve(path);
        Files.createDirectories(file.getParent());
        Files.writeString(file, text);
        return this;
    }

    public String read(String path) throws IOException {
        return Files.readString(directory.resolve(path));
    }

    public Git commitAll(String message) throws IOException {
        run("add", "-A");
        run("commit", "-m", message);
        return this;
    }

    private Result execute(String input, String... arguments) throws IOException {
        List<String> command = new ArrayList<>(List.of("git", "-c", "user.name=Pat", "-c", "user.email=p@localhost"));
        command.addAll(List.of(arguments));
        ProcessBuilder builder = new ProcessBuilder(command).directory(directory.toFile());
        builder.environment().clear();
        builder.environment().putAll(variables);
        Process process = builder.redirectErrorStream(true).start();
        try (OutputStream in = process.getOutputStream()) {
            in.write(input.getBytes(UTF_8));
        }
        String output = new String(process.getInputStream().readAllBytes(), UTF_8);
        try {
            return new Result(process.waitFor(), output.strip());
        } catch (InterruptedException e) {
            throw new InterruptedIOException(command.toString());
        }
    }
}
