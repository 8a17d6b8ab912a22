package dev.satchel.resident;

import static java.nio.charset.StandardCharsets.UTF_8;

import dev.satchel.console.Console;
import dev.satchel.console.Screen;
import dev.satchel.files.PrivateFiles;
import java.io.ByteArrayOutputStream;
import java.io.IOException;
import java.io.InputStream;
import java.io.RandomAccessFile;
import java.nio.file.Files;
import java.nio.file.Path;
import java.time.Duration;
import java.util.concurrent.ExecutionException;
import java.util.concurrent.ExecutorService;
import java.util.concurrent.Future;
import java.util.concurrent.TimeUnit;
import java.util.concurrent.TimeoutException;

/** One call from a launcher: the files {@code ID.ask}, {@code .in}, {@code .out} and {@code .err}, and a pipe for news. */
record Exchange(Path folder, String id) {
    /** The launcher gives up after half a second without one. */
    private static final Duration HEARTBEAT = Duration.ofMillis(150);
    /** Over the hook's longest deadline. A command that takes longer is left to the caller's own process. */
    private static final Duration LONGEST = Duration.ofSeconds(16);

    private static final int LARGEST_INPUT = 32 << 20;

    void answer(Build build, Runner runner, ExecutorService threads) throws IOException, InterruptedException {
        byte[] asked = Files.readAllBytes(file("ask"));
        // It holds the caller's environment.
        Files.delete(file("ask"));
        Request request = Request.parse(asked)
                .filter(parsed -> build.matches(parsed.jar()))
                .orElse(null);
        // Opened for reading too, so that it never blocks, even if the caller has gone.
        try (RandomAccessFile pipe = new RandomAccessFile(file("pipe").toFile(), "rw")) {
            if (request == null) {
                pipe.write("declined\n".getBytes(UTF_8));
            } else if (request.isBackground()) {
                threads.execute(() -> runner.runUnseen(request.arguments(), request.environment()));
                pipe.write("done 0\n".getBytes(UTF_8));
            } else {
                pipe.write(
                        await(threads.submit(() -> run(request, runner)), pipe).getBytes(UTF_8));
            }
        }
    }

    private static String await(Future<Integer> exit, RandomAccessFile pipe) throws IOException, InterruptedException {
        for (long beats = LONGEST.dividedBy(HEARTBEAT); beats > 0; beats--) {
            try {
                return "done " + exit.get(HEARTBEAT.toNanos(), TimeUnit.NANOSECONDS) + "\n";
            } catch (TimeoutException stillRunning) {
                pipe.write("busy\n".getBytes(UTF_8));
            } catch (ExecutionException failed) {
                break;
            }
        }
        return "declined\n";
    }

    private int run(Request request, Runner runner) throws IOException {
        byte[] input;
        try (InputStream in = Files.newInputStream(file("in"))) {
            input = in.readNBytes(LARGEST_INPUT);
        }
        ByteArrayOutputStream out = new ByteArrayOutputStream();
        ByteArrayOutputStream err = new ByteArrayOutputStream();
        // No progress bar: nothing reaches the terminal before the end.
        Console console = new Console(out, err, Screen.of(request.terminals().replace("2", ""), request.environment()));
        console.resize(request.columns());
        int exit = runner.run(request.arguments(), request.environment(), input, console);
        PrivateFiles.create(file("out"), out.toByteArray(), false);
        PrivateFiles.create(file("err"), err.toByteArray(), false);
        return exit;
    }

    private Path file(String ending) {
        return folder.resolve(id + "." + ending);
    }
}
