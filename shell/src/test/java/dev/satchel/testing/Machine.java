package dev.satchel.testing;

import static java.nio.charset.StandardCharsets.UTF_8;
import static org.assertj.core.api.Assertions.assertThat;
import static org.junit.jupiter.api.Assumptions.assumeTrue;

import dev.satchel.app.Main;
import dev.satchel.console.Console;
import dev.satchel.console.Screen;
import dev.satchel.home.Environment;
import java.io.ByteArrayInputStream;
import java.io.ByteArrayOutputStream;
import java.io.File;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.time.Clock;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.concurrent.TimeUnit;
import java.util.stream.Stream;

/** One device under a temporary home, with a space in its path. Commands run in this process, or through the launcher. */
public final class Machine {
    public static final Path LAUNCHER = Path.of("../satchel").toAbsolutePath().normalize();

    public final Path home;
    public final Path store;
    public final Map<String, String> variables = new HashMap<>();
    public Path directory;
    public Clock clock = Clock.systemUTC();

    public Machine(Path world, String name) throws IOException {
        home = Files.createDirectories(world.resolve(name + " home")).toRealPath();
        store = home.resolve("store");
        directory = home;
        variables.putAll(Map.of(
                "HOME", home.toString(),
                "PATH", System.getenv("PATH"),
                "JAVA_HOME", System.getProperty("java.home"),
                "SATCHEL_HOME", home.resolve("satchel").toString(),
                "SATCHEL_DEVICE", name,
                "SATCHEL_LAUNCHER", LAUNCHER.toString(),
                "SATCHEL_NO_BACKGROUND", "1",
                "GIT_CONFIG_NOSYSTEM", "1"));
    }

    /** A machine with a store that has no remote. */
    public static Machine alone(Path world) throws IOException {
        Machine machine = new Machine(world, "laptop");
        machine.ok("init", machine.store.toString());
        return machine;
    }

    /** A machine whose store syncs with {@link #remote}, which the first call makes. */
    public static Machine joined(Path world, String name) throws IOException {
        Machine machine = new Machine(world, name);
        if (!Files.exists(remote(world))) {
            machine.process(
                            "",
                            "git",
                            "init",
                            "-q",
                            "--bare",
                            "-b",
                            "main",
                            remote(world).toString())
                    .exits(0);
        }
        machine.ok("init", machine.store.toString(), "--remote", remote(world).toString());
        return machine;
    }

    public static Path remote(Path world) {
        return world.resolve("remote.git");
    }

    public Environment environment() {
        return new Environment(Map.copyOf(variables), directory, clock);
    }

    public Result run(String... arguments) {
        return pipe(new byte[0], arguments);
    }

    public Result ok(String... arguments) {
        return run(arguments).exits(0);
    }

    public Result pipe(String input, String... arguments) {
        return pipe(input.getBytes(UTF_8), arguments);
    }

    public Result pipe(byte[] input, String... arguments) {
        ByteArrayOutputStream out = new ByteArrayOutputStream();
        ByteArrayOutputStream err = new ByteArrayOutputStream();
        int exit = Main.run(
                List.of(arguments),
                environment(),
                new ByteArrayInputStream(input),
                new Console(out, err, new Screen(false, false, false, false)));
        return new Result(exit, out.toString(UTF_8), err.toString(UTF_8));
    }

    /** One request to an MCP server of its own. The result has only the answer to that. */
    public Result mcp(String method, String parameters) {
        Result result = pipe("""
    {"jsonrpc":"2.0","id":1,"method":"initialize","params":{"protocolVersion":"2025-06-18","capabilities":{},"clientInfo":{"name":"agent","version":"1"}}}
    {"jsonrpc":"2.0","method":"notifications/initialized"}
    {"jsonrpc":"2.0","id":2,"method":"%s","params":%s}
    """.formatted(method, parameters), "mcp");
        return new Result(result.exit(), result.out().substring(result.out().indexOf('\n') + 1), result.err());
    }

    public Result mcpBriefing() {
        return mcp("resources/read", "{\"uri\":\"satchel://briefing\"}");
    }

    public Result mcpTool(String name, String arguments) {
        return mcp("tools/call", "{\"name\":\"" + name + "\",\"arguments\":" + arguments + "}");
    }

    /** Runs the real launcher. Only integration tests may: the jar is built before them. */
    public Result launch(String input, String... arguments) throws IOException {
        return process(
                input,
                Stream.concat(Stream.of(LAUNCHER.toString()), Stream.of(arguments))
                        .toArray(String[]::new));
    }

    /** Plain git in the store. */
    public Result git(String... arguments) throws IOException {
        Stream<String> git = Stream.of(
                "git", "-C", store.toString(), "-c", "user.name=Tester", "-c", "user.email=tester@example.com");
        return process("", Stream.concat(git, Stream.of(arguments)).toArray(String[]::new));
    }

    public Result process(String input, String... command) throws IOException {
        Path streams = Files.createTempDirectory(home.getParent(), "streams");
        ProcessBuilder builder = new ProcessBuilder(command)
                .directory(directory.toFile())
                .redirectInput(Files.writeString(streams.resolve("in"), input).toFile())
                .redirectOutput(streams.resolve("out").toFile())
                .redirectError(streams.resolve("err").toFile());
        builder.environment().clear();
        builder.environment().putAll(variables);
        int exit =
                builder.start().onExit().orTimeout(2, TimeUnit.MINUTES).join().exitValue();
        return new Result(
                exit,
                new String(Files.readAllBytes(streams.resolve("out")), UTF_8),
                new String(Files.readAllBytes(streams.resolve("err")), UTF_8));
    }

    /** Every object of a repository, reachable or not, as text. */
    public String allObjects(Path repository) throws IOException {
        return process("", "git", "-C", repository.toString(), "cat-file", "--batch-all-objects", "--batch")
                .exits(0)
                .out();
    }

    /** Writes a file of the store, as an editor or an agent would. */
    public Path write(String path, String text) throws IOException {
        return write(path, text.getBytes(UTF_8));
    }

    public Path write(String path, byte[] bytes) throws IOException {
        Path file = store.resolve(path);
        Files.createDirectories(file.getParent());
        return Files.write(file, bytes);
    }

    public String read(String path) throws IOException {
        return Files.readString(store.resolve(path));
    }

    /** Goes into a git work tree in the home folder, which is made if need be. Its remote is example.com/me/NAME. */
    public Path enterProject(String name) throws IOException {
        directory = Files.createDirectories(home.resolve(name));
        if (!Files.exists(directory.resolve(".git"))) {
            process("", "git", "init", "-q", "-b", "main").exits(0);
            process("", "git", "remote", "add", "origin", "git@example.com:me/" + name + ".git")
                    .exits(0);
        }
        return directory;
    }

    public String head() throws IOException {
        return git("rev-parse", "HEAD").exits(0).out();
    }

    /** Skips the test where a program is missing. In CI, which installs all of them, it fails instead. */
    public static void needs(String program) {
        boolean found = Stream.of(System.getenv("PATH").split(File.pathSeparator, -1))
                .anyMatch(folder -> Files.isExecutable(Path.of(folder, program)));
        assertThat(found || System.getenv("CI") == null)
                .as(program + " is installed in CI")
                .isTrue();
        assumeTrue(found, program + " is not installed");
    }
}
