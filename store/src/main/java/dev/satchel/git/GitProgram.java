package dev.satchel.git;

import dev.satchel.base.Progress;
import dev.satchel.base.SatchelException;
import dev.satchel.home.Environment;
import dev.satchel.internal.io.Deadline;
import dev.satchel.internal.io.Subprocess;
import java.io.IOException;
import java.nio.file.Path;
import java.time.Duration;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;

/** Runs the user's {@code git} so that it can neither ask a question nor wait for ever. */
public record GitProgram(Environment environment, Path directory, Duration silenceLimit) {
    /** Set when Satchel is itself called by git, and would point the child at the wrong repository. */
    private static final List<String> INHERITED = List.of(
            "GIT_DIR", "GIT_WORK_TREE", "GIT_INDEX_FILE", "GIT_COMMON_DIR", "GIT_OBJECT_DIRECTORY", "GIT_NAMESPACE");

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
            Result listing = run(Progress.NONE, Map.of(), "config", "--get-regexp", namePattern);
            for (String line : listing.out().lines().toList()) {
                String[] pair = line.split(" ", 2);
                values.put(pair[0], pair.length > 1 ? pair[1] : "");
            }
        } catch (SatchelException e) {
            // A store with no remote works without git.
        }
        return values;
    }

    public Result run(Progress progress, Map<String, String> variables, String... arguments) {
        List<String> command = new ArrayList<>(List.of("git"));
        command.addAll(List.of(arguments));
        Map<String, String> all = new HashMap<>(environment.variables());
        INHERITED.forEach(all::remove);
        // Ssh asks on the terminal even with no standard input, unless made to use a program that declines.
        all.putAll(Map.of(
                "GIT_TERMINAL_PROMPT", "0",
                "GCM_INTERACTIVE", "never",
                "SSH_ASKPASS", "false",
                "SSH_ASKPASS_REQUIRE", "force",
                "LANGUAGE", "en"));
        all.putAll(variables);
        try {
            Subprocess.Result git =
                    new Subprocess(command, all).in(directory).run(Deadline.afterSilence(silenceLimit, progress));
            if (git.exit() == KILLED_BY_CTRL_C) {
                throw SatchelException.cancelled();
            }
            return new Result(git.exit(), git.out(), git.err(), git.end() == Subprocess.End.TIMED_OUT);
        } catch (IOException e) {
            throw new SatchelException(
                    SatchelException.Kind.FAILED,
                    "Satchel could not start git, which it needs to reach a remote.",
                    "Install git and put it on the PATH. Your changes are safe on this device.",
                    e);
        }
    }
}
