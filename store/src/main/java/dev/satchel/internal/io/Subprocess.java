package dev.satchel.internal.io;

import static java.nio.charset.StandardCharsets.UTF_8;

import dev.satchel.base.Progress;
import java.io.ByteArrayOutputStream;
import java.io.File;
import java.io.IOException;
import java.io.InputStream;
import java.io.OutputStream;
import java.lang.ProcessBuilder.Redirect;
import java.nio.file.Files;
import java.nio.file.Path;
import java.time.Duration;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.concurrent.CountDownLatch;
import java.util.stream.Stream;

/** Starts another program, with the variables that it is given and no others. */
public final class Subprocess {
    private static final int MOST_OUTPUT = 8 << 20;
    private static final int END_KEPT = 1 << 20;
    private static final Duration TIME_TO_CLOSE_OUTPUT = Duration.ofSeconds(1);
    private static final Duration TIME_TO_STOP = Duration.ofMillis(200);

    private final ProcessBuilder builder;
    private byte[] input = {};

    public enum End {
        EXITED,
        /** It exited, but its output was not closed, as when a shared ssh connection lives on. More may have come. */
        OUTPUT_LEFT_OPEN,
        TIMED_OUT,
        TOO_MUCH_OUTPUT
    }

    /** How a program ended, and what it printed. The exit code is -1 if it had to be stopped. */
    @SuppressWarnings("ArrayRecordComponent") // Never compared.
    public record Result(End end, int exit, byte[] outBytes, String err) {
        public String out() {
            return new String(outBytes, UTF_8);
        }
    }

    public Subprocess(List<String> command, Map<String, String> variables) {
        builder = new ProcessBuilder(command);
        builder.environment().clear();
        builder.environment().putAll(variables);
    }

    /** The first executable file with one of these names on a search path. Relative folders are not searched. */
    public static Optional<Path> find(String searchPath, List<String> names) {
        return Stream.of(searchPath.split(File.pathSeparator, -1))
                .map(folder -> Path.of(folder.replace("\"", "")))
                .filter(Path::isAbsolute)
                .flatMap(folder -> names.stream().map(folder::resolve))
                .filter(file -> Files.isRegularFile(file) && Files.isExecutable(file))
                .findFirst();
    }

    /** The words of a constant command line, then {@code values}. Whatever may hold a space must be a value. */
    public static String[] arguments(String words, String... values) {
        List<String> arguments = new ArrayList<>(List.of(words.split(" ", -1)));
        arguments.addAll(List.of(values));
        return arguments.toArray(new String[0]);
    }

    public Subprocess in(Path directory) {
        builder.directory(directory.toFile());
        return this;
    }

    public Subprocess with(String variable, String value) {
        builder.environment().put(variable, value);
        return this;
    }

    /** Leaves out the variables whose names match. */
    public Subprocess without(String pattern) {
        builder.environment().keySet().removeIf(name -> name.matches(pattern));
        return this;
    }

    /** What {@link #run} gives it to read; otherwise nothing. */
    public Subprocess reading(byte[] bytes) {
        input = bytes;
        return this;
    }

    public Result run(Duration limit) throws IOException {
        return run(Deadline.after(limit, Progress.NONE));
    }

    /**
     * Runs it and captures its output. At the deadline, on cancellation and after 8 MB on either stream, it is stopped
     * with its descendants. Under a silence limit it may print any amount, and only the end is kept.
     */
    public Result run(Deadline deadline) throws IOException {
        Process process = builder.start();
        try {
            CountDownLatch closed = new CountDownLatch(2);
            Output out = new Output(process.getInputStream(), deadline, closed);
            Output err = new Output(process.getErrorStream(), deadline, closed);
            feed(process.getOutputStream());
            if (!deadline.await((time, unit) -> process.waitFor(time, unit) || out.overflowed || err.overflowed)) {
                return new Result(End.TIMED_OUT, -1, new byte[0], "");
            }
            boolean whole = Deadline.after(TIME_TO_CLOSE_OUTPUT, Progress.NONE).await(closed::await);
            if (out.overflowed || err.overflowed) {
                return new Result(End.TOO_MUCH_OUTPUT, -1, new byte[0], "");
            }
            End end = whole ? End.EXITED : End.OUTPUT_LEFT_OPEN;
            return new Result(end, process.exitValue(), out.bytes.toByteArray(), err.bytes.toString(UTF_8));
        } finally {
            if (process.isAlive()) {
                stop(process, !deadline.isForSilence());
            }
        }
    }

    /** Waits without a limit, and returns its exit code. Without a terminal, it shares only stderr. */
    public int runForUser(boolean inTerminal) throws IOException {
        builder.inheritIO();
        if (!inTerminal) {
            builder.redirectInput(Redirect.PIPE).redirectOutput(Redirect.DISCARD);
        }
        Process process = builder.start();
        process.getOutputStream().close();
        return process.onExit().join().exitValue();
    }

    /** Starts it with no input and nowhere to print, and does not wait. */
    public void detach() throws IOException {
        builder.redirectOutput(Redirect.DISCARD).redirectError(Redirect.DISCARD);
        builder.start().getOutputStream().close();
    }

    /** In a thread of its own, so that a program that never reads cannot hold the caller past the deadline. */
    private void feed(OutputStream stream) throws IOException {
        if (input.length == 0) {
            stream.close();
            return;
        }
        inBackground(() -> {
            try (stream) {
                stream.write(input);
            } catch (IOException e) {
                // It ended without reading all.
            }
        });
    }

    /** Git, which runs under a silence limit, is only asked to stop: killed, it would leave its lock files. */
    private static void stop(Process process, boolean thenKill) {
        List<ProcessHandle> family = Stream.concat(process.descendants(), Stream.of(process.toHandle()))
                .toList();
        family.forEach(ProcessHandle::destroy);
        if (thenKill) {
            try {
                Deadline.after(TIME_TO_STOP, Progress.NONE).await(process::waitFor);
            } finally {
                family.forEach(ProcessHandle::destroyForcibly);
            }
        }
    }

    private static void inBackground(Runnable work) {
        Thread thread = new Thread(work, "satchel-subprocess");
        thread.setDaemon(true);
        thread.start();
    }

    /** Reads one stream as it comes, so that the program never waits for a full pipe. */
    private static final class Output {
        final ByteArrayOutputStream bytes = new ByteArrayOutputStream();
        volatile boolean overflowed;

        Output(InputStream stream, Deadline deadline, CountDownLatch closed) {
            inBackground(() -> {
                drain(stream, deadline);
                closed.countDown();
            });
        }

        private void drain(InputStream stream, Deadline deadline) {
            byte[] buffer = new byte[8192];
            try (stream) {
                for (int read = stream.read(buffer); read >= 0 && !overflowed; read = stream.read(buffer)) {
                    deadline.bytesArrived();
                    if (deadline.isForSilence() && bytes.size() > END_KEPT) {
                        bytes.reset();
                    }
                    bytes.write(buffer, 0, read);
                    overflowed = bytes.size() > MOST_OUTPUT;
                }
            } catch (IOException e) {
                // The process was stopped.
            }
        }
    }
}
