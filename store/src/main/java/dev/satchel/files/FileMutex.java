package dev.satchel.files;

import static java.util.Objects.requireNonNull;

import dev.satchel.base.Progress;
import java.io.IOException;
import java.nio.channels.FileChannel;
import java.nio.file.Path;
import java.nio.file.StandardOpenOption;
import java.time.Duration;
import java.util.Map;
import java.util.Optional;
import java.util.concurrent.ConcurrentHashMap;
import java.util.concurrent.locks.LockSupport;
import java.util.concurrent.locks.ReentrantLock;
import org.jspecify.annotations.Nullable;

/**
 * An operating-system lock on a file. It dies with its process, so there is never a stale one to clear.
 *
 * <p>Threads of one process queue first, because on POSIX closing any channel of a file drops the process's lock.
 */
public final class FileMutex implements AutoCloseable {
    private static final Map<Path, ReentrantLock> IN_PROCESS = new ConcurrentHashMap<>();
    private static final long POLL_NANOS = Duration.ofMillis(15).toNanos();

    private final ReentrantLock threads;
    private final @Nullable FileChannel channel;

    private FileMutex(ReentrantLock threads, @Nullable FileChannel channel) {
        this.threads = threads;
        this.channel = channel;
    }

    /** Waits its turn, or gives up after {@code patience}. A thread may take a lock that it already holds. */
    public static Optional<FileMutex> acquire(Path file, Duration patience, Progress progress) throws IOException {
        Path directory = PrivateFiles.createDirectories(requireNonNull(file.getParent()));
        ReentrantLock threads = IN_PROCESS.computeIfAbsent(
                directory.toRealPath().resolve(file.getFileName()), f -> new ReentrantLock());
        long deadline = System.nanoTime() + patience.toNanos();
        while (true) {
            FileMutex mutex = threads.tryLock() ? lockFile(file, threads) : null;
            if (mutex != null || System.nanoTime() - deadline >= 0) {
                return Optional.ofNullable(mutex);
            }
            progress.pulse();
            LockSupport.parkNanos(POLL_NANOS);
        }
    }

    /** Whether this is the thread's first hold on the lock. */
    public boolean isOutermost() {
        return channel != null;
    }

    @Override
    public void close() throws IOException {
        try {
            if (channel != null) {
                channel.close();
            }
        } finally {
            threads.unlock();
        }
    }

    private static @Nullable FileMutex lockFile(Path file, ReentrantLock threads) throws IOException {
        if (threads.getHoldCount() > 1) {
            return new FileMutex(threads, null);
        }
        FileChannel channel = null;
        boolean locked = false;
        try {
            channel = PrivateFiles.open(file, StandardOpenOption.CREATE);
            locked = channel.tryLock() != null;
            return locked ? new FileMutex(threads, channel) : null;
        } finally {
            if (!locked) {
                new FileMutex(threads, channel).close();
            }
        }
    }
}
