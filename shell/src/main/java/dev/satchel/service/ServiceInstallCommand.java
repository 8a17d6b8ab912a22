package dev.satchel.service;

import dev.satchel.base.SatchelException;
import dev.satchel.command.Action;
import dev.satchel.command.Call;
import dev.satchel.command.Option;
import dev.satchel.command.Spec;
import dev.satchel.command.Values;
import dev.satchel.home.Home;
import dev.satchel.store.Store;
import dev.satchel.store.Stores;
import java.io.IOException;
import java.nio.file.Path;
import java.util.List;
import java.util.Optional;

/** {@code service install}: has the system run {@code serve}, or cron run {@code sync}. */
public final class ServiceInstallCommand implements Action {
    private static final int USUAL_MINUTES = 15;
    private static final Option EVERY =
            Option.text("every", "MINUTES", "Sync through cron this often; " + USUAL_MINUTES + " unless told");
    private static final Option SSH_AGENT =
            new Option("ssh-agent", "SOCKET", Values.FILE, "The ssh agent for the service; it has none unless told");

    @Override
    public Spec spec() {
        return new Spec("service install", "Have the system keep `serve` running, or cron run `sync`")
                .answers("`manager`, `changed`, `commands`, `crontab`")
                .with(ServiceManager.OPTION, EVERY, SSH_AGENT, Option.DRY_RUN)
                .explained("It uses this system's service manager, else cron, and keeps every store unless given one.")
                .like("", "--every 30 --dry-run");
    }

    @Override
    public void run(Call call) throws IOException {
        int minutes = call.number(EVERY, 1).orElse(USUAL_MINUTES);
        if (60 % minutes != 0) {
            throw SatchelException.usage("--every must divide an hour evenly.", "Try 5, 15, 30 or 60.");
        }
        ServiceManager manager = manager(call);
        boolean schedules = manager instanceof Cron;
        if (call.has(EVERY) && !schedules) {
            throw SatchelException.usage(
                    "--every is for cron; `serve` syncs after each change.", "Leave out --every or --manager.");
        }
        Path sshAgent = call.value(SSH_AGENT).map(call.environment()::path).orElse(null);
        Steps steps = manager.install(Job.of(call.environment(), stores(call, schedules), minutes, sshAgent));
        call.field("manager", manager.name());
        boolean changed = StepRunner.run(call, "install the service", List.of(steps));
        call.done((changed ? "Installed: " : "Installed already: ")
                + manager.name()
                + (schedules ? " runs `satchel sync` every " + minutes + " min." : " keeps `satchel serve` running."));
        if (sshAgent == null && call.environment().get("SSH_AUTH_SOCK").isPresent()) {
            call.hint("If your remote's key is in an ssh agent, give the service one with --ssh-agent SOCKET.");
        }
    }

    private static ServiceManager manager(Call call) throws IOException {
        Home home = call.session().home();
        Optional<String> named =
                call.value(ServiceManager.OPTION).or(() -> call.value(EVERY).map(minutes -> "cron"));
        if (named.isPresent()) {
            return ServiceManager.named(home, named.get());
        }
        for (ServiceManager manager : ServiceManager.all(home)) {
            if (manager.isUsable()) {
                return manager;
            }
        }
        throw SatchelException.failed(
                "This system has no systemd for this user, and no launchd, Task Scheduler or cron.",
                "Install cron, or start `satchel serve` yourself.");
    }

    /** With no store to keep, the service would only fail again and again, so that is refused here. */
    private static List<Path> stores(Call call, boolean schedules) throws IOException {
        List<Path> all = call.stores().all().stream()
                .map(Stores.Entry::root)
                .filter(Store::existsAt)
                .toList();
        boolean named = call.storeOption() != null
                || call.environment().get("SATCHEL_STORE").isPresent();
        if (named || all.isEmpty()) {
            return List.of(call.store().root());
        }
        return schedules ? all : List.of();
    }
}
