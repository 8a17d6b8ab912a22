package dev.satchel.resident;

import static java.nio.charset.StandardCharsets.UTF_8;
import static org.assertj.core.api.Assertions.assertThat;

import dev.satchel.base.Json;
import dev.satchel.files.PrivateFiles;
import dev.satchel.testing.Machine;
import dev.satchel.testing.Result;
import dev.satchel.testing.Tokens;
import java.io.IOException;
import java.io.InputStream;
import java.net.HttpURLConnection;
import java.net.Proxy;
import java.net.URI;
import java.nio.file.Files;
import java.nio.file.Path;
import java.nio.file.StandardCopyOption;
import java.util.concurrent.Callable;
import java.util.concurrent.Future;
import java.util.concurrent.FutureTask;
import java.util.concurrent.atomic.AtomicReference;
import org.junit.jupiter.api.AfterEach;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.api.parallel.Execution;
import org.junit.jupiter.api.parallel.ExecutionMode;

/** The resident process and the launcher, as real processes. */
@Execution(ExecutionMode.CONCURRENT)
class ServeIT {
    private static final String NO_JVM = "-XX:+ThisJvmMustNotStart";

    @TempDir
    Path world;

    Machine laptop;
    Machine desktop;
    Process server;
    String url;

    @BeforeEach
    void serve() throws IOException {
        laptop = Machine.joined(world, "laptop");
        laptop.pipe("add me --tier core --text 'First words.'\nconfig hook.deadline 15 --shared\nsync\n")
                .exits(0);
        desktop = Machine.joined(world, "desktop");
        desktop.ok("config", "serve.interval", "3600");
        ProcessBuilder builder = new ProcessBuilder(Machine.LAUNCHER.toString(), "serve")
                .redirectError(world.resolve("log").toFile());
        builder.environment().clear();
        builder.environment().putAll(desktop.variables);
        server = builder.start();
        url = server.inputReader(UTF_8).readLine();
    }

    @AfterEach
    void stop() {
        server.destroyForcibly().onExit().join();
    }

    private static void await(Callable<Boolean> condition) throws Exception {
        for (int tries = 0; tries < 600 && !condition.call(); tries++) {
            Thread.sleep(100);
        }
        assertThat(condition.call()).isTrue();
    }

    /** On a busy machine the launcher may give up on the resident process, so this asks until that one has answered. */
    private Result withoutJvm(String input, String... arguments) throws Exception {
        desktop.variables.put("SATCHEL_JAVA_OPTS", NO_JVM);
        AtomicReference<Result> result = new AtomicReference<>();
        await(() -> {
            result.set(desktop.launch(input, arguments));
            return !result.get().err().contains("ThisJvmMustNotStart");
        });
        desktop.variables.remove("SATCHEL_JAVA_OPTS");
        return result.get();
    }

    @Test
    void itAnswersWithoutAJvmAndKeepsTheStoreSynced() throws Exception {
        assertThat(withoutJvm("{}", "hook", "session-start").exits(0).context()).contains("First words.");
        laptop.pipe("edit me --append '방금 pushed.'\nsync\n").exits(0);
        assertThat(withoutJvm("{}", "hook", "session-start").exits(0).context()).contains("방금 pushed.");
        assertThat(withoutJvm("", "search", "방금", "two\nlines", "--keyword", "--json")
                        .exits(0)
                        .each("results", "name"))
                .containsExactly("me");
        assertThat(withoutJvm("", "search", "--nonsense").exits(2).err()).contains("no option");

        String token = Tokens.github(3);
        desktop.write("memory/domain/new/folder/leak.md", token);
        desktop.write("memory/domain/new/folder/note.md", "Saved by an agent.\n");
        await(() -> desktop.allObjects(Machine.remote(world)).contains("Saved by an agent."));
        assertThat(desktop.allObjects(Machine.remote(world))).doesNotContain(token);
        assertThat(withoutJvm("{}", "hook", "session-start").context())
                .contains("Held back")
                .doesNotContain(token);

        Path away = Files.move(Machine.remote(world), world.resolve("away"));
        desktop.write("memory/domain/new/folder/note.md", "Saved on the train.\n");
        await(() -> Files.readString(world.resolve("log")).contains("could not be reached"));
        Files.move(away, Machine.remote(world));
        await(() -> desktop.allObjects(Machine.remote(world)).contains("Saved on the train."));

        Path work = Files.createDirectory(desktop.home.resolve("work"));
        desktop.pipe("init job\nadd boss --store job --tier core --text 'Work only.'\nuse job --for work\n")
                .exits(0);
        assertThat(withoutJvm(Json.line(Json.object("cwd", work)), "hook", "session-start")
                        .context())
                .contains("Work only.")
                .doesNotContain("First words.");
    }

    @Test
    void hooksWorkAsBeforeWhenItIsStuckDeadOrOfAnotherBuild() throws Exception {
        Path mailbox = desktop.home.resolve("satchel/cache/resident");
        assertThat(PrivateFiles.isPrivate(mailbox)).isTrue();
        assertThat(status(url)).isEqualTo(200);
        assertThat(status(url.replaceFirst("token=.*", "token=guess"))).isEqualTo(403);
        assertThat(desktop.run("serve").exits(1).err()).contains("already");

        PrivateFiles.deleteTree(mailbox);
        assertThat(withoutJvm("{}", "hook", "session-start").context()).contains("First words.");

        Path other = Files.createDirectories(world.resolve("other/shell/target"))
                .getParent()
                .getParent();
        Files.createSymbolicLink(other.resolve("hooks"), Machine.LAUNCHER.resolveSibling("hooks"));
        Files.createFile(other.resolve("shell/target/satchel.jar"));
        Path otherLauncher = Files.copy(Machine.LAUNCHER, other.resolve("satchel"), StandardCopyOption.COPY_ATTRIBUTES);
        assertThat(desktop.process("{}", otherLauncher.toString(), "hook", "session-start")
                        .all())
                .contains("jarfile")
                .doesNotContain("First words.");

        desktop.variables.put("SATCHEL_HOOK_DEADLINE", "1");
        desktop.directory = world;
        desktop.pipe("init ~/job\nadd boss --store job --tier core --text 'Work only.'\nuse job --for ~\n")
                .exits(0);
        String input = Json.line(Json.object("cwd", desktop.home));
        desktop.process("", "sh", "-c", "kill -STOP " + server.pid()).exits(0);
        assertThat(desktop.launch(input, "hook", "session-start").exits(0).context())
                .contains("Work only.");
        stop();
        assertThat(desktop.launch(input, "hook", "session-start").exits(0).context())
                .contains("Work only.");
    }

    /** Starts a hook, and returns once the resident process is asking the remote for it. That answers when "go" exists. */
    private Future<Result> hookInMidCall() throws Exception {
        withoutJvm("{}", "hook", "session-start");
        Path script = Files.writeString(world.resolve("upload-pack"), """
    [ -z "$HELD" ] || { : >"$HELD/asked"; while [ -d "$HELD" ] && [ ! -e "$HELD/go" ]; do sleep 0.1; done; }
    exec git upload-pack "$@"
    """);
        desktop.git("config", "remote.origin.uploadpack", "sh " + script).exits(0);
        desktop.variables.put("HELD", world.toString());
        FutureTask<Result> hook =
                new FutureTask<>(() -> desktop.launch("{\"session_id\":\"one\"}", "hook", "session-start"));
        new Thread(hook).start();
        await(() -> Files.exists(world.resolve("asked")));
        return hook;
    }

    @Test
    void aCallThatItDiesInIsMadeAgainAndStillBriefs() throws Exception {
        Future<Result> hook = hookInMidCall();

        stop();
        Files.createFile(world.resolve("go"));

        assertThat(hook.get().exits(0).context()).contains("First words.");
    }

    @Test
    void aSyncByACommandEndsTheOutageForTheDashboardToo() throws Exception {
        Path away = Files.move(Machine.remote(world), world.resolve("away"));
        desktop.ok("add", "train", "--text", "Saved on the train.");
        await(() -> stores().contains("failed"));

        Files.move(away, Machine.remote(world));
        desktop.ok("sync");

        await(() -> stores().contains("level"));
    }

    @Test
    void itMakesTheSyncThatTheEndOfASessionAsksFor() throws Exception {
        withoutJvm("{}", "hook", "session-start");
        laptop.pipe("add news --text 'From the laptop.'\nsync\n").exits(0);
        desktop.variables.remove("SATCHEL_NO_BACKGROUND");

        withoutJvm("{}", "hook", "session-end");

        await(() -> Files.exists(desktop.store.resolve("memory/domain/news.md")));
    }

    private String stores() throws IOException {
        try (InputStream in = URI.create(url.replace("/?", "/api/stores?"))
                .toURL()
                .openConnection(Proxy.NO_PROXY)
                .getInputStream()) {
            return new String(in.readAllBytes(), UTF_8);
        }
    }

    private static int status(String address) throws IOException {
        return ((HttpURLConnection) URI.create(address).toURL().openConnection(Proxy.NO_PROXY)).getResponseCode();
    }
}
