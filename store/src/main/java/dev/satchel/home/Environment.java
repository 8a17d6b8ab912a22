package dev.satchel.home;

import dev.satchel.base.SatchelException;
import dev.satchel.internal.agents.KnownAgent;
import dev.satchel.internal.io.Subprocess;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.InvalidPathException;
import java.nio.file.Path;
import java.time.Clock;
import java.time.Duration;
import java.util.List;
import java.util.Map;
import java.util.Optional;

/** The variables, working directory and clock that a command runs with. */
public record Environment(Map<String, String> variables, Path workingDirectory, Clock clock) {
    public Environment(Map<String, String> variables, Path workingDirectory) {
        this(variables, workingDirectory, Clock.systemUTC());
    }

    public static Environment current() {
        return new Environment(System.getenv(), Path.of("").toAbsolutePath());
    }

    /** A variable's value; one that is set but empty counts as unset. */
    public Optional<String> get(String name) {
        return Optional.ofNullable(variables.get(name)).filter(value -> !value.isBlank());
    }

    public Environment in(Path directory) {
        return new Environment(variables, directory, clock);
    }

    /** The JVM's {@code user.home} ignores {@code HOME}, which git and the agents obey. */
    public Path userHome() {
        return Path.of(get("HOME").or(() -> get("USERPROFILE")).orElse(System.getProperty("user.home")));
    }

    /** A path as a user typed it, made absolute. The REPL has no shell to expand {@code ~}. */
    public Path path(String typed) {
        try {
            boolean fromHome = typed.equals("~") || typed.startsWith("~/");
            Path path = fromHome ? userHome().resolve("." + typed.substring(1)) : workingDirectory.resolve(typed);
            return path.normalize();
        } catch (InvalidPathException e) {
            throw SatchelException.usage("`" + typed + "` is not a path on this system.", "Check it and try again.");
        }
    }

    /** Claude Code's own folder. */
    public Path claudeDirectory() {
        return path(KnownAgent.CLAUDE.folder().path(variables));
    }

    /** The script that started Satchel, for hooks and filters to call. */
    public Optional<Path> launcher() {
        return get("SATCHEL_LAUNCHER").map(this::path);
    }

    /** The host's name, found without asking a name server. */
    public String hostName() {
        Optional<String> named = get("COMPUTERNAME");
        if (named.isPresent()) {
            return named.get();
        }
        try {
            Path kernel = Path.of("/proc/sys/kernel/hostname");
            if (Files.isReadable(kernel)) {
                return Files.readAllLines(kernel).get(0);
            }
            return new Subprocess(List.of("hostname"), variables)
                    .run(Duration.ofMinutes(1))
                    .out()
                    .strip();
        } catch (IOException e) {
            return get("HOSTNAME").orElse("device");
        }
    }
}
