package dev.satchel.resident;

import static java.nio.charset.StandardCharsets.UTF_8;

import dev.satchel.command.Dispatcher;
import dev.satchel.command.Group;
import dev.satchel.command.Session;
import dev.satchel.console.Console;
import dev.satchel.console.Screen;
import dev.satchel.files.PrivateFiles;
import dev.satchel.home.Environment;
import java.io.ByteArrayInputStream;
import java.io.ByteArrayOutputStream;
import java.io.IOException;
import java.io.InputStream;
import java.io.RandomAccessFile;
import java.nio.file.Files;
import java.nio.file.Path;
import java.time.Duration;
import java.util.List;
import java.util.concurrent.ExecutionException;
import java.util.concurrent.ExecutorService;
import java.util.concurrent.Future;
import java.util.concurrent.TimeUnit;
import java.util.concurrent.TimeoutException;
import java.util.function.BiFunction;
import java.util.function.Supplier;

/**
 * Runs the command that a launcher has left in the mailbox. A call is the files {@code PID.ask}, {@code .in},
 * {@code .out} and {@code .err}, and a pipe for news. It runs for as long as its launcher waits, and no longer.
 */
record CallServer(Build build, BiFunction<Environment, Console, Session> sessions, Supplier<List<Group>> commands) {
    /** The launcher gives up after a second without one. */
    private static final Duration HEARTBEAT = Duration.ofMillis(150);

    private static final int LARGEST_INPUT = 32 << 20;

    /** {@code call} is the path of its files, without their endings. */
    void answer(Path call, ExecutorService threads) throws IOException, InterruptedException {
        byte[] asked = Files.readAllBytes(file(call, "ask"));
        // It holds the caller's environment. A launcher that has given up deletes it too, and then this fails.
        Files.delete(file(call, "ask"));
        Request request = Request.parse(asked)
                .filter(parsed -> build.matches(parsed.jar()))
                .orElse(null);
        // Opened for reading too, so that it never blocks, even if the caller has gone.
        try (RandomAccessFile pipe = new RandomAccessFile(file(call, "pipe").toFile(), "rw")) {
            String news = request == null ? "declined" : run(call, request, pipe, threads);
            pipe.write((news + "\n").getBytes(UTF_8));
        }
    }

    private String run(Path call, Request request, RandomAccessFile pipe, ExecutorService threads)
            throws IOException, InterruptedException {
        ByteArrayOutputStream out = new ByteArrayOutputStream();
        ByteArrayOutputStream err = new ByteArrayOutputStream();
        // No progress bar: nothing reaches the terminal before the end.
        Console console = new Console(out, err, Screen.of(request.terminals().replace("2", ""), request.environment()));
        console.resize(request.columns());
        Session session = sessions.apply(request.environment(), console);
        try (InputStream in = Files.newInputStream(file(call, "in"))) {
            session.shareInput(new ByteArrayInputStream(in.readNBytes(LARGEST_INPUT)));
        }
        Future<Integer> running =
                threads.submit(() -> new Dispatcher(session, commands.get()).run(request.arguments()));
        while (!request.isBackground()) {
            try {
                int exit = running.get(HEARTBEAT.toNanos(), TimeUnit.NANOSECONDS);
                PrivateFiles.create(file(call, "out"), out.toByteArray(), false);
                PrivateFiles.create(file(call, "err"), err.toByteArray(), false);
                return "done " + exit;
            } catch (TimeoutException stillRunning) {
                if (isWaitedFor(call)) {
                    pipe.write("busy\n".getBytes(UTF_8));
                } else {
                    session.setCancelled(true);
                }
            } catch (ExecutionException | IOException failed) {
                return "declined";
            }
        }
        return "done 0";
    }

    /** A launcher that gives up removes its files; one that is killed cannot. */
    static boolean isWaitedFor(Path call) {
        return Files.exists(file(call, "in"))
                && ProcessHandle.of(Long.parseLong(call.toFile().getName())).isPresent();
    }

    private static Path file(Path call, String ending) {
        return call.resolveSibling(call.getFileName() + "." + ending);
    }
}
