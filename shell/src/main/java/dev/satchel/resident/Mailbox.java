package dev.satchel.resident;

import static java.nio.charset.StandardCharsets.UTF_8;

import dev.satchel.base.Progress;
import dev.satchel.files.FileMutex;
import dev.satchel.files.FileStat;
import dev.satchel.files.Folder;
import dev.satchel.files.PathRules;
import dev.satchel.files.PrivateFiles;
import dev.satchel.home.Home;
import dev.satchel.internal.io.Subprocess;
import java.io.IOException;
import java.io.RandomAccessFile;
import java.nio.file.Files;
import java.nio.file.Path;
import java.time.Duration;
import java.util.Arrays;
import java.util.List;
import java.util.concurrent.ExecutorService;
import java.util.concurrent.Executors;
import java.util.concurrent.RejectedExecutionException;
import org.jspecify.annotations.Nullable;

/** The folder where launchers leave their calls, and the named pipe that they ring with a call's id. */
final class Mailbox implements AutoCloseable {
    private static final Duration ABANDONED_AFTER = Duration.ofMinutes(1);

    private final Path folder;
    private final CallServer server;
    private final ExecutorService threads = Executors.newCachedThreadPool(work -> {
        Thread thread = new Thread(work, "satchel-call");
        thread.setDaemon(true);
        return thread;
    });
    private @Nullable Open open;

    private record Open(FileMutex lock, RandomAccessFile bell) {}

    Mailbox(Home home, CallServer server) {
        this.folder = home.cache().resolve("resident");
        this.server = server;
    }

    /** Opens it if no other process has, and again if the cache was deleted. Call it from one thread only. */
    void upkeep() throws IOException {
        if (open != null && !isOurs()) {
            shut();
        }
        if (open == null && !PathRules.WINDOWS) {
            open = tryToOpen();
        }
        if (open != null) {
            sweep();
        }
    }

    @Override
    public void close() throws IOException {
        if (open != null && isOurs()) {
            Files.delete(folder.resolve("owner"));
            Files.deleteIfExists(folder.resolve("bell"));
        }
        shut();
        threads.shutdown();
    }

    private @Nullable Open tryToOpen() throws IOException {
        PrivateFiles.restrictExecutable(PrivateFiles.createDirectories(folder));
        FileMutex lock = FileMutex.acquire(folder.resolve("lock"), Duration.ZERO, Progress.NONE)
                .orElse(null);
        if (lock == null) {
            return null;
        }
        try {
            Path pipe = folder.resolve("bell");
            Files.deleteIfExists(pipe);
            Subprocess mkfifo = new Subprocess(List.of("mkfifo", "-m", "600", pipe.toString()), System.getenv());
            if (mkfifo.run(Duration.ofMinutes(1)).exit() != 0) {
                throw new IOException("No named pipe can be made in " + folder + ", so hooks start their own process.");
            }
            RandomAccessFile bell = new RandomAccessFile(pipe.toFile(), "rw");
            threads.execute(() -> listen(bell));
            PrivateFiles.replace(folder.resolve("owner"), owner());
            return new Open(lock, bell);
        } catch (IOException e) {
            lock.close();
            throw e;
        }
    }

    /** An empty line, which no launcher sends, ends it. */
    private void listen(RandomAccessFile bell) {
        try (bell) {
            for (String id = bell.readLine(); id != null && !id.isEmpty(); id = bell.readLine()) {
                if (id.matches("\\d{1,10}")) {
                    Path call = folder.resolve(id);
                    threads.execute(() -> answer(call));
                }
            }
        } catch (IOException | RejectedExecutionException closing) {
            // Launchers get no answer, and start their own process.
        }
    }

    private void answer(Path call) {
        try {
            server.answer(call, threads);
        } catch (IOException | RejectedExecutionException callerGaveUp) {
            // It has removed its files, and runs the command itself.
        } catch (InterruptedException e) {
            Thread.currentThread().interrupt();
        }
    }

    private void shut() throws IOException {
        Open was = open;
        open = null;
        if (was != null) {
            try (FileMutex unused = was.lock()) {
                was.bell().write('\n');
            }
        }
    }

    private boolean isOurs() throws IOException {
        return Files.exists(folder.resolve("bell")) && Arrays.equals(new Folder(folder).read("owner"), owner());
    }

    private static byte[] owner() {
        return (ProcessHandle.current().pid() + "\n").getBytes(UTF_8);
    }

    /** Removes what killed launchers left. */
    private void sweep() throws IOException {
        long limit = FileStat.now().minus(ABANDONED_AFTER).toEpochMilli();
        for (Path file : PrivateFiles.children(folder)) {
            long modified = file.toFile().lastModified();
            String name = String.valueOf(file.getFileName());
            if (name.matches("\\d{1,10}\\.\\w+")
                    && modified != 0
                    && modified < limit
                    && !CallServer.isWaitedFor(folder.resolve(PathRules.stem(name)))) {
                Files.deleteIfExists(file);
            }
        }
    }
}
