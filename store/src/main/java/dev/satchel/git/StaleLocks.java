package dev.satchel.git;

import static java.util.Objects.requireNonNull;

import dev.satchel.base.Progress;
import dev.satchel.base.SatchelException;
import dev.satchel.files.FileStat;
import dev.satchel.files.Folder;
import dev.satchel.files.PrivateFiles;
import java.io.IOException;
import java.io.UncheckedIOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.time.Duration;
import java.time.Instant;
import java.util.List;
import java.util.concurrent.locks.LockSupport;

/** Clears the {@code .lock} files that a killed git or Satchel left behind, once no live process can own them. */
public final class StaleLocks {
    /** A program with git built in cannot be told by its name, but it holds a lock only for a moment. */
    private static final Duration GRACE = Duration.ofMillis(1500);

    private static final Duration PATIENCE = Duration.ofSeconds(10);

    private StaleLocks() {}

    /** Clears the locks of the index, HEAD, the settings and the branches. Call it under the store's lock. */
    public static void clearLocal(Path gitDirectory, Progress progress) throws IOException {
        for (String name : List.of("index", "HEAD", "config", "packed-refs")) {
            clear(gitDirectory.resolve(name + ".lock"), gitDirectory, progress);
        }
        clearUnder(gitDirectory, "refs/heads", progress);
        clearUnder(gitDirectory, "refs/satchel", progress);
    }

    /** Clears the locks that a fetch takes. Call it while no other Satchel fetches. */
    public static void clearFetched(Path gitDirectory, Progress progress) throws IOException {
        clearUnder(gitDirectory, "refs/remotes", progress);
    }

    private static void clearUnder(Path gitDirectory, String refs, Progress progress) throws IOException {
        for (FileStat lock : new Folder(gitDirectory).list(refs, (path, folder) -> folder || path.endsWith(".lock"))) {
            clear(gitDirectory.resolve(lock.path()), gitDirectory, progress);
        }
    }

    private static void clear(Path lock, Path gitDirectory, Progress progress) throws IOException {
        Instant start = FileStat.now();
        while (Files.exists(lock)) {
            Instant now = FileStat.now();
            Instant touched = Instant.ofEpochMilli(lock.toFile().lastModified());
            boolean old = touched.plus(GRACE).isBefore(now) || start.plus(GRACE).isBefore(now);
            if (old && !mayBeOwned(lock, gitDirectory)) {
                Files.deleteIfExists(lock);
            } else if (start.plus(PATIENCE).isBefore(now)) {
                throw SatchelException.failed(
                        "A running program holds " + lock + ".",
                        "Finish that git command (it may be waiting in an editor), then try again. Nothing was lost.");
            } else {
                progress.pulse();
                LockSupport.parkNanos(Duration.ofMillis(100).toNanos());
            }
        }
    }

    private static boolean mayBeOwned(Path lock, Path gitDirectory) throws IOException {
        Path workTree = requireNonNull(gitDirectory.toRealPath().getParent());
        Path realLock = gitDirectory.toRealPath().resolve(gitDirectory.relativize(lock));
        boolean inspectable = Files.isDirectory(Path.of("/proc/self/fd"));
        return ProcessHandle.allProcesses().anyMatch(process -> {
            boolean git = process.info().command().orElse("").matches("(?i).*[/\\\\]git(\\.exe)?");
            if (!inspectable) {
                return git;
            }
            // Git closes the lock file while it waits for an editor, so its working directory counts too.
            Path proc = Path.of("/proc/" + process.pid());
            return (git && target(proc.resolve("cwd")).startsWith(workTree) && !isTransfer(process))
                    || holdsOpen(proc, realLock);
        });
    }

    /** A fetch that is waiting for the network holds no lock. */
    private static boolean isTransfer(ProcessHandle process) {
        return process.info().commandLine().orElse("").matches("(?s).* (fetch|remote-\\w+|fsmonitor--daemon) .*");
    }

    private static boolean holdsOpen(Path proc, Path file) {
        try {
            return PrivateFiles.children(proc.resolve("fd")).stream()
                    .anyMatch(fd -> target(fd).equals(file));
        } catch (IOException | UncheckedIOException e) {
            return false;
        }
    }

    private static Path target(Path link) {
        try {
            return Files.readSymbolicLink(link);
        } catch (IOException e) {
            return link;
        }
    }
}
