package dev.satchel.dashboard.api;

import dev.satchel.command.Action;
import dev.satchel.command.Call;
import dev.satchel.command.Session;
import dev.satchel.command.Spec;
import dev.satchel.console.Console;
import java.util.ArrayList;
import java.util.List;

/** Serves a {@link Host}, which shows its session only to a command. */
record HostBackend(Host host) implements Backend {
    @Override
    public List<Host.Kept> stores() {
        return host.stores();
    }

    @Override
    public void touch(Host.Kept store) {
        host.touch(store);
    }

    @Override
    public Session session(Console console) {
        SessionCommand command = new SessionCommand(new ArrayList<>());
        host.run(command, List.of(command.spec().name()), console);
        return command.seen().get(0);
    }

    private record SessionCommand(List<Session> seen) implements Action {
        @Override
        public Spec spec() {
            return new Spec("session", "");
        }

        @Override
        public void run(Call call) {
            seen.add(call.session());
        }
    }
}
