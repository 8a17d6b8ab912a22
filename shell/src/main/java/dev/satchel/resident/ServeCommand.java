package dev.satchel.resident;

import static java.nio.charset.StandardCharsets.UTF_8;

import dev.satchel.base.Json;
import dev.satchel.base.SatchelException;
import dev.satchel.command.Action;
import dev.satchel.command.Call;
import dev.satchel.command.Failures;
import dev.satchel.command.Group;
import dev.satchel.command.Option;
import dev.satchel.command.Spec;
import dev.satchel.console.Console;
import dev.satchel.dashboard.Dashboard;
import dev.satchel.home.JsonFile;
import java.io.IOException;
import java.nio.file.Path;
import java.time.Duration;
import java.util.List;
import java.util.concurrent.locks.LockSupport;
import java.util.function.Consumer;
import java.util.function.Supplier;

/** {@code serve}: runs the resident process until it is stopped. It takes the commands that it answers with. */
public record ServeCommand(Supplier<List<Group>> commands) implements Action {
    static final Option PORT =
            Option.text("port", "N", "The dashboard's loopback port; the last one or any free one unless told");
    private static final Duration TICK = Duration.ofMillis(250);
    private static final int TICKS_PER_UPKEEP = 8;

    @Override
    public Spec spec() {
        return new Spec("serve", "Stay running: sync after each change, and answer hooks and searches at once")
                .answers("`url`")
                .with(PORT)
                .explained("It keeps every store of this device, or with --store only that one. Nothing depends on it.")
                .like("", "--store work --port 7411");
    }

    @Override
    public void run(Call call) throws IOException {
        serve(call, url -> {});
    }

    /** {@code started} gets the dashboard's URL. */
    void serve(Call call, Consumer<String> started) throws IOException {
        int port = call.number(PORT, 0).orElse(0);
        if (port > 0xffff) {
            throw SatchelException.usage("--port must be at most 65535.", "Leave it out to take any free port.");
        }
        boolean named = call.storeOption() != null
                || call.environment().get("SATCHEL_STORE").isPresent();
        Path only = named || call.stores().all().isEmpty() ? call.store().root() : null;
        Build build = Build.running();
        JsonFile usual = new JsonFile(call.session().home().root().resolve("dashboard.json"));
        try (StoreSyncWorkers workers = new StoreSyncWorkers(call, only);
                Mailbox mailbox =
                        new Mailbox(call.session().home(), new CallServer(build, workers::session, commands));
                Dashboard page = new Dashboard(port, call.has(PORT) ? 0 : lastPort(usual), workers, call::warn)) {
            if (!workers.update(page)) {
                throw SatchelException.failed(
                        "Another `satchel serve` is running already.", "Stop that one first; one is enough.");
            }
            mailbox.upkeep();
            print(call, page.url());
            if (!call.has(PORT)) {
                keepPort(usual, page.port());
            }
            started.accept(page.url());
            for (long tick = 1; !call.session().isCancelled(); tick++) {
                LockSupport.parkNanos(TICK.toNanos());
                if (tick % TICKS_PER_UPKEEP == 0) {
                    upkeep(call, build, workers, mailbox, page);
                }
            }
        }
    }

    /** Verbatim, since the console would mask the token. */
    static void print(Call call, String url) {
        call.reply()
                .verbatim(
                        call.reply().isJson()
                                ? Console.jsonLine(Json.object("url", url))
                                : (url + "\n").getBytes(UTF_8));
        call.console().flush();
    }

    private static int lastPort(JsonFile usual) {
        try {
            return usual.read().get("port") instanceof Number port ? port.intValue() & 0xffff : 0;
        } catch (IOException | SatchelException damaged) {
            return 0;
        }
    }

    private static void keepPort(JsonFile usual, int port) {
        try {
            usual.update(file -> file.put("port", port));
        } catch (IOException | SatchelException e) {
            // Only bookmarks depend on it.
        }
    }

    private static void upkeep(Call call, Build build, StoreSyncWorkers workers, Mailbox mailbox, Dashboard page) {
        if (!build.isCurrent()) {
            throw SatchelException.failed(
                    "Satchel was rebuilt, so this process has stopped.",
                    "Run `satchel serve` again; a service restarts by itself.");
        }
        try {
            page.upkeep();
            workers.update(page);
            mailbox.upkeep();
        } catch (IOException | SatchelException e) {
            // A full disk or a half-written config.json passes; the warning is printed once.
            call.warn(Failures.explain(e, call.environment()).getMessage());
        }
    }
}
