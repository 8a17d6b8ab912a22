package dev.satchel.git;

import static java.nio.charset.StandardCharsets.UTF_8;

import dev.satchel.base.Progress;
import dev.satchel.base.SatchelException;
import dev.satchel.home.Environment;
import java.io.ByteArrayOutputStream;
import java.io.IOException;
import java.io.InputStream;
import java.nio.file.Path;
import java.time.Duration;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.concurrent.TimeUnit;
import java.util.concurrent.atomic.AtomicLong;

/** Runs the user's {@code git} so that it can neither ask a question nor wait for ever. */
public record GitProgram(Environment environment, Path directory, Duration silenceLimit) {
    /** Set when Satchel is itself called by git, and would point the child at the wrong repository. */
    private static final List<String> INHERITED = List.of(
            "GIT_DIR", "GIT_WORK_TREE", "GIT_INDEX_FILE", "GIT_COMMON_DIR", "GIT_OBJECT_DIRECTORY", "GIT_NAMESPACE");

    private static final int OUTPUT_KEPT = 1 << 20;
    /** Git may die of it before this process has handled the same signal. */
    private static final int KILLED_BY_CTRL_C = 130;

    /** How git ended. With {@code silent}, it was stopped because it printed nothing for too long. */
    public record Result(int exit, String out, String err, boolean silent) {
        public boolean ok() {
            return exit == 0;
        }
    }

    /** The values of the settings whose names match, as git sees them here; none if git is not installed. */
    public Map<String, String> settings(String namePattern) {
        Map<String, String> values = new HashMap<>();
        try {
            for (String line : run(Progress.NONE, Map.of(), "config", "--get-regexp", namePattern)
                    .out()
                    .lines()
                    .toList()) {
                String[] pair = line.split(" ", 2);
                values.put(pair[0], pair.length > 1 ? pair[1] : "");
            }
        } catch (SatchelException e) {
            // A store with no remote works without git.
        }
        return values;
    }

    public Result run(Progress progress, Map<String, String> variables, String... arguments) {
        Process process = start(variables, arguments);
        AtomicLong lastHeard = new AtomicLong(System.nanoTime());
        Output out = new Output(process.getInputStream(), lastHeard);
        Output err = new Output(process.getErrorStream(), lastHeard);
        try {
            process.getOutputStream().close();
            while (!process.waitFor(50, TimeUnit.MILLISECONDS)) {
                progress.pulse();
                if (System.nanoTime() - lastHeard.get() > silenceLimit.toNanos()) {
                    return new Result(-1, "", "", true);
                }
            }
            // Ctrl-C reaches git too, and its death is then no failure of the remote.
            progress.pulse();
            if (process.exitValue() == KILLED_BY_CTRL_C) {
                throw SatchelException.cancelled();
            }
            return new Result(process.exitValue(), out.text(), err.text(), false);
        } catch (IOException e) {
            throw SatchelException.from(e);
        } catch (InterruptedException e) {
            Thread.currentThread().interrupt();
            throw SatchelException.cancelled();
        } finally {
            if (process.isAlive()) {
                process.descendants().forEach(ProcessHandle::destroy);
                process.destroy();
            }
        }
    }

    private Process start(Map<String, String> extra, String... arguments) {
        List<String> command = new ArrayList<>(List.of("git"));
        command.addAll(List.of(arguments));
        ProcessBuilder builder = new ProcessBuilder(command).directory(directory.toFile());
        Map<String, String> variables = builder.environment();
        variables.clear();
        variables.putAll(environment.variables());
        INHERITED.forEach(variables::remove);
        // Ssh asks on the terminal even with no standard input, unless made to use a program that declines.
        variables.putAll(Map.of(
                "GIT_TERMINAL_PROMPT", "0",
                "GCM_INTERACTIVE", "never",
                "SSH_ASKPASS", "false",
                "SSH_ASKPASS_REQUIRE", "force",
                "LANGUAGE", "en"));
        variables.putAll(extra);
        try {
            return builder.start();
        } catch (IOException e) {
            throw new SatchelException(
                    SatchelException.Kind.FAILED,
                    "Satchel could not start git, which it needs to reach a remote.",
                    "Install git and put it on the PATH. Your changes are safe on this device.",
                    e);
        }
    }

    /** Drains one stream, keeping its end. */
    private static final class Output {
        private final ByteArrayOutputStream bytes = new ByteArrayOutputStream();
        private final Thread thread;

        Output(InputStream stream, AtomicLong lastHeard) {
            thread = new Thread(() -> drain(stream, lastHeard), "git-output");
            thread.setDaemon(true);
            thread.start();
        }

        String text() throws InterruptedException {
            // A shared ssh connection or a credential cache may outlive git and keep the pipe open.
            thread.join(1000);
            return bytes.toString(UTF_8);
        }

        private void drain(InputStream stream, AtomicLong lastHeard) {
            byte[] buffer = new byte[8192];
            try (stream) {
                for (int read = stream.read(buffer); read >= 0; read = stream.read(buffer)) {
                    lastHeard.set(System.nanoTime());
                    if (bytes.size() > OUTPUT_KEPT) {
                        bytes.reset();
                    }
                    bytes.write(buffer, 0, read);
                }
            } catch (IOException e) {
                // The process was stopped.
            }
        }
    }
}
