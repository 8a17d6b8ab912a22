package dev.satchel.service;

import static java.nio.charset.StandardCharsets.UTF_8;

import dev.satchel.home.Environment;
import dev.satchel.plan.Change;
import java.io.IOException;
import java.nio.file.Path;
import java.util.List;
import java.util.stream.Collectors;

/** A user unit. */
record Systemd(Environment environment) implements ServiceManager {
    private static final String UNIT = "satchel.service";
    private static final String USER = "--user";

    @Override
    public String name() {
        return "systemd";
    }

    @Override
    public Program program() {
        return new Program(environment, "systemctl");
    }

    /** Containers and WSL often have the program, but no instance of systemd for the user. */
    @Override
    public boolean isUsable() throws IOException {
        return ServiceManager.super.isUsable() && program().succeeds(USER, "show-environment");
    }

    @Override
    public Steps install(Job job) throws IOException {
        Change unit = Steps.file(file(), unit(job).getBytes(UTF_8));
        boolean active = is("active");
        if (unit.changesNothing() && active && is("enabled")) {
            return Steps.none();
        }
        return new Steps(
                active ? List.of(program().command(USER, "stop", UNIT)) : List.of(),
                List.of(unit),
                List.of(program().command(USER, "daemon-reload"), program().command(USER, "enable", "--now", UNIT)));
    }

    @Override
    public Steps remove() throws IOException {
        Change unit = Steps.file(file(), null);
        if (unit.changesNothing()) {
            // A unit outlives its file.
            return is("active")
                    ? new Steps(List.of(program().command(USER, "stop", UNIT)), List.of(), List.of())
                    : Steps.none();
        }
        return new Steps(
                List.of(program().command(USER, "disable", "--now", UNIT)),
                List.of(unit),
                List.of(program().command(USER, "daemon-reload")));
    }

    private boolean is(String state) throws IOException {
        return program().succeeds(USER, "is-" + state, UNIT);
    }

    private Path file() {
        return environment
                .path(environment.get("XDG_CONFIG_HOME").orElse("~/.config"))
                .resolve("systemd/user/" + UNIT);
    }

    private static String unit(Job job) {
        String command = job.serveThroughShell().stream()
                .map(word -> quote(word.replace("$", "$$")))
                .collect(Collectors.joining(" "));
        String variables = job.variables().entrySet().stream()
                .map(variable -> "Environment=" + quote(variable.getKey() + "=" + variable.getValue()))
                .collect(Collectors.joining("\n"));
        // 143 is how a JVM ends on SIGTERM. Standard output has the private address of the status page.
        return """
                # %s
                [Unit]
                Description=Satchel: syncs the memory of AI agents

                [Service]
                ExecStart=%s
                %s
                Restart=on-failure
                RestartSec=15
                SuccessExitStatus=143
                StandardOutput=null
                StandardError=journal

                [Install]
                WantedBy=default.target
                """.formatted(Steps.MARK, command, variables);
    }

    private static String quote(String word) {
        return '"' + word.replace("\\", "\\\\").replace("\"", "\\\"").replace("%", "%%") + '"';
    }
}
