package dev.satchel.resident;

import dev.satchel.command.Action;
import dev.satchel.command.Call;
import dev.satchel.command.Group;
import dev.satchel.command.Option;
import dev.satchel.command.Spec;
import dev.satchel.console.Style;
import dev.satchel.dashboard.Dashboard;
import java.io.IOException;
import java.util.List;
import java.util.Optional;
import java.util.function.Supplier;

/** {@code dashboard}: opens the page of the resident process, and becomes that process if there is none. */
public record DashboardCommand(Supplier<List<Group>> commands) implements Action {
    private static final Option NO_OPEN = Option.flag("no-open", "Only print its URL");

    @Override
    public Spec spec() {
        return new Spec("dashboard", "Open the dashboard in your browser")
                .answers("`url`")
                .with(ServeCommand.PORT, NO_OPEN)
                .explained("`serve` hosts it. If that is not running, this does all that `serve` does, until Ctrl-C.")
                .like("", "--store work --no-open");
    }

    @Override
    public void run(Call call) throws IOException {
        Address address = new Address(call.store());
        Optional<String> running = address.live();
        if (running.isPresent()) {
            if (call.has(ServeCommand.PORT)) {
                call.warn("`satchel serve` is running already, so the port is the one that it has.");
            }
            ServeCommand.print(call, running.get());
            open(call, running.get());
        } else {
            new ServeCommand(commands).serve(call, url -> {
                open(call, url);
                call.remark("Syncing, and serving the dashboard. Ctrl-C stops it.", Style.FAINT);
            });
        }
    }

    private static void open(Call call, String url) {
        if (!call.has(NO_OPEN) && !Browser.open(Dashboard.forOneUse(url), call.environment())) {
            call.hint("No browser could be started. Open that URL in one, or set BROWSER.");
        }
    }
}
