package dev.satchel.service;

import dev.satchel.base.SatchelException;
import dev.satchel.command.Option;
import dev.satchel.home.Home;
import java.io.IOException;
import java.util.List;

/** A service manager or scheduler that can run Satchel. Its methods change nothing; the steps that they return do. */
sealed interface ServiceManager permits Systemd, Launchd, TaskScheduler, Cron {
    Option OPTION = Option.text("manager", "NAME", "systemd, launchd, schtasks or cron");

    String name();

    Program program();

    /** Whether it is there, and serves this user. */
    default boolean isUsable() throws IOException {
        return program().find().isPresent();
    }

    Steps install(Job job) throws IOException;

    Steps remove() throws IOException;

    /** In the order of preference. A system has only one of the first three. */
    static List<ServiceManager> all(Home home) {
        return List.of(
                new Launchd(home),
                new TaskScheduler(home),
                new Systemd(home.environment()),
                new Cron(home.environment()));
    }

    static ServiceManager named(Home home, String name) throws IOException {
        ServiceManager manager = all(home).stream()
                .filter(known -> known.name().equalsIgnoreCase(name))
                .findFirst()
                .orElseThrow(() ->
                        SatchelException.usage("There is no manager `" + name + "`.", "Use " + OPTION.help() + "."));
        if (!manager.isUsable()) {
            throw SatchelException.failed(
                    "`" + manager.program().name() + "` is not on the PATH, or does not serve this user.",
                    "Leave out " + OPTION + " to use what this system has.");
        }
        return manager;
    }
}
