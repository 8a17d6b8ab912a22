package dev.satchel.commands;

import dev.satchel.command.Option;
import dev.satchel.files.PathRules;
import dev.satchel.home.Environment;
import dev.satchel.internal.io.Subprocess;
import dev.satchel.store.Store;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.Optional;
import java.util.stream.Stream;

/** Starts a Satchel command that outlives this one, at low priority and with nowhere to print. */
public final class Background {
    /** Marks the started command, which then leaves its news for a command that someone reads. */
    public static final Option MARK = Option.flag("background", "");

    private Background() {}

    /** Says whether it started. The work is only ever a head start, so failing to is no error. */
    public static boolean start(Store store, String... arguments) {
        Optional<Path> launcher = store.environment().launcher();
        if (launcher.isEmpty()) {
            return false;
        }
        List<String> command = new ArrayList<>(List.of(launcher.get().toString()));
        command.addAll(List.of(arguments));
        command.addAll(
                List.of(MARK.toString(), Option.STORE.toString(), store.root().toString()));
        return start(store.environment(), command);
    }

    public static boolean isAllowed(Environment environment) {
        return environment.get("SATCHEL_NO_BACKGROUND").isEmpty();
    }

    /** The same for any program. */
    public static boolean start(Environment environment, List<String> program) {
        if (!isAllowed(environment)) {
            return false;
        }
        List<String> command = new ArrayList<>();
        // Some agents end all descendants of their MCP server. The shell exits at once, so this one is nobody's.
        if (!PathRules.WINDOWS) {
            command.addAll(List.of("/bin/sh", "-c", "\"$@\" &", "sh"));
        }
        // In a session of its own, Ctrl-C and a signal to the agent's process group do not reach it.
        Stream.of("/usr/bin/setsid", "/usr/bin/nice")
                .filter(tool -> Files.isExecutable(Path.of(tool)))
                .forEach(command::add);
        command.addAll(program);
        return launch(environment, command);
    }

    /** Starts a program as it is, and does not wait for it or listen to it. Says whether it started. */
    public static boolean launch(Environment environment, List<String> command) {
        try {
            new Subprocess(command, environment.variables()).detach();
            return true;
        } catch (IOException e) {
            return false;
        }
    }
}
