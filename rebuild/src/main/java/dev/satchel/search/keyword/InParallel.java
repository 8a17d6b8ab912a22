package dev.satchel.search.keyword;

import java.io.IOException;
import java.util.concurrent.CompletableFuture;
import org.apache.lucene.util.IOUtils;
import org.jspecify.annotations.Nullable;

/** Runs two tasks at once, and never leaves one running. */
final class InParallel {
    interface Task {
        void run() throws IOException;
    }

    private InParallel() {}

    /** Throws what {@code here} threw, or else what {@code beside} did, as it is. */
    static void run(Task here, Task beside) throws IOException {
        CompletableFuture<@Nullable Throwable> outcome = new CompletableFuture<>();
        Thread thread = new Thread(() -> outcome.complete(failureOf(beside)), "satchel-index");
        thread.setDaemon(true);
        thread.start();
        Throwable first = failureOf(here);
        Throwable second = outcome.join();
        Throwable failure = first != null ? first : second;
        if (failure != null) {
            throw IOUtils.rethrowAlways(failure);
        }
    }

    private static @Nullable Throwable failureOf(Task task) {
        try {
            task.run();
            return null;
        } catch (IOException | RuntimeException | Error e) {
            return e;
        }
    }
}
