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
import java.io.IOException;
import java.nio.file.Path;
import java.time.Duration;
import java.util.List;
import java.util.concurrent.locks.LockSupport;
import java.util.function.Supplier;

/** {@code serve}: runs the resident process until it is stopped. It takes the commands that it answers with. */
public record ServeCommand(Supplier<List<Group>> commands) implements Action {
    private static final Option PORT =
            Option.text("port", "N", "The loopback port of its status page; any free one unless told");
    private static final Duration TICK = Duration.ofMillis(250);
    private static final int TICKS_PER_UPKEEP = 8;

    @Override
    public Spec spec() {
        return new Spec("serve", "Stay running: sync after each change, and answer hooks and searches at once")
                .with(PORT)
                .explained("It keeps every store of this device, or with --store only that one. Nothing depends on it.")
                .like("", "--store work --port 7411");
    }

    @Override
    public void run(Call call) throws IOException {
        int port = call.number(PORT, 0).orElse(0);
        if (port > 0xffff) {
            throw SatchelException.usage("--port must be at most 65535.", "Leave it out to take any free port.");
        }
        boolean named = call.storeOption() != null
                || call.environment().get("SATCHEL_STORE").isPresent();
        Path only = named || call.stores().all().isEmpty() ? call.store().root() : null;
        Build build = Build.running();
        try (Keepers keepers = new Keepers(call, only, commands);
                Mailbox mailbox = new Mailbox(call.session().home(), build, keepers.runner());
                StatusPage page = new StatusPage(port, keepers::describe)) {
            if (!keepers.update()) {
                throw SatchelException.failed(
                        "Another `satchel serve` is running already.", "Stop that one first; one is enough.");
            }
            mailbox.upkeep();
            call.reply()
                    .verbatim(
                            call.reply().isJson()
                                    ? Console.jsonLine(Json.object("url", page.url()))
                                    : (page.url() + "\n").getBytes(UTF_8));
            call.console().flush();
            for (long tick = 1; !call.session().isCancelled(); tick++) {
                LockSupport.parkNanos(TICK.toNanos());
                if (tick % TICKS_PER_UPKEEP == 0) {
                    upkeep(call, build, keepers, mailbox);
                }
            }
        }
    }

    private static void upkeep(Call call, Build build, Keepers keepers, Mailbox mailbox) {
        if (!build.isCurrent()) {
            throw SatchelException.failed(
                    "Satchel was rebuilt, so this process has stopped.",
                    "Run `satchel serve` again; a service restarts by itself.");
        }
        try {
            keepers.update();
            mailbox.upkeep();
        } catch (IOException | SatchelException e) {
            // A full disk or a half-written config.json passes; the warning is printed once.
            call.reply().warn(Failures.explain(e, call.environment()).getMessage());
        }
    }
}
