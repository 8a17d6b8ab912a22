package dev.satchel.resident;

import static org.assertj.core.api.Assertions.assertThat;

import dev.satchel.command.Action;
import dev.satchel.command.Call;
import dev.satchel.command.Group;
import dev.satchel.command.Indexes;
import dev.satchel.command.Session;
import dev.satchel.command.Spec;
import dev.satchel.command.Syncer;
import dev.satchel.testing.Machine;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.concurrent.CompletableFuture;
import java.util.concurrent.ExecutorService;
import java.util.concurrent.Executors;
import java.util.concurrent.Future;
import java.util.concurrent.TimeUnit;
import java.util.concurrent.locks.LockSupport;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

class CallServerTest {
    @TempDir
    Path mailbox;

    private final CompletableFuture<Boolean> begun = new CompletableFuture<>();

    private final Action endless = new Action() {
        @Override
        public Spec spec() {
            return new Spec("search", "");
        }

        @Override
        public void run(Call call) {
            begun.complete(true);
            while (true) {
                call.progress().pulse();
                LockSupport.parkNanos(1_000_000);
            }
        }
    };

    @ParameterizedTest
    @ValueSource(booleans = {true, false})
    void aCallIsCancelledWhenItsLauncherIsKilledOrGivesUp(boolean killed) throws Exception {
        Machine.needs("sleep");
        Process launcher = new ProcessBuilder("sleep", "600").start();
        Path call = mailbox.resolve(String.valueOf(launcher.pid()));
        Build build = Build.running();
        Path input = Files.createFile(Path.of(call + ".in"));
        Files.writeString(
                Path.of(call + ".ask"),
                String.join("\0", build.jar().toString(), "/", "", "0", "1", "search", "HOME=" + mailbox));
        ExecutorService threads = Executors.newCachedThreadPool();
        try (Indexes indexes = new Indexes()) {
            CallServer server = new CallServer(
                    build,
                    (environment, console) -> new Session(environment, console, indexes, Syncer.ALONE),
                    () -> List.of(Group.of("", endless)));
            Future<Boolean> answered = threads.submit(() -> {
                server.answer(call, threads);
                return true;
            });
            begun.get(1, TimeUnit.MINUTES);

            if (killed) {
                launcher.destroyForcibly().waitFor();
            } else {
                Files.delete(input);
            }

            answered.get(1, TimeUnit.MINUTES);
            assertThat(Path.of(call + ".err")).content().contains("Cancelled");
        } finally {
            launcher.destroyForcibly();
            threads.shutdownNow();
        }
    }
}
