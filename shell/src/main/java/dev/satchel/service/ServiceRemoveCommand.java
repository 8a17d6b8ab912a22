package dev.satchel.service;

import dev.satchel.base.SatchelException;
import dev.satchel.command.Action;
import dev.satchel.command.Call;
import dev.satchel.command.Option;
import dev.satchel.command.Spec;
import dev.satchel.home.Home;
import java.io.IOException;
import java.util.ArrayList;
import java.util.List;
import java.util.Optional;

/** {@code service remove}: takes back {@code service install}. */
public final class ServiceRemoveCommand implements Action {

    @Override
    public Spec spec() {
        return new Spec("service remove", "Stop and remove what `service install` set up")
                .answers("`changed`, `commands`, `crontab`")
                .with(ServiceManager.OPTION, Option.DRY_RUN)
                .explained("It looks in every manager that this system has, unless given one.")
                .like("", "--manager cron");
    }

    @Override
    public void run(Call call) throws IOException {
        Home home = call.session().home();
        Optional<String> named = call.value(ServiceManager.OPTION);
        List<Steps> steps = named.isPresent()
                ? List.of(ServiceManager.named(home, named.get()).remove())
                : fromAll(call, home);
        call.done(StepRunner.run(call, "remove the service", steps) ? "Removed the service." : "Found no service.");
    }

    /** A manager that cannot be asked, such as a cron that is denied to the user, must not stop the others. */
    private static List<Steps> fromAll(Call call, Home home) throws IOException {
        List<Steps> steps = new ArrayList<>();
        for (ServiceManager manager : ServiceManager.all(home)) {
            try {
                if (manager.program().find().isPresent()) {
                    steps.add(manager.remove());
                }
            } catch (SatchelException e) {
                call.warn(e.getMessage()).needsPerson();
            }
        }
        return steps;
    }
}
