package dev.satchel.dashboard.api;

import java.time.Duration;
import java.time.Instant;
import java.util.List;
import java.util.Map;
import java.util.concurrent.ConcurrentHashMap;
import java.util.function.Supplier;
import org.jspecify.annotations.Nullable;

/** Answers that take a look at every file, kept until the store changes. Thread-safe. */
final class Memos {
    /** A watcher can miss changes, and settings and the time of day count too. */
    private static final Duration TRUSTED_FOR = Duration.ofMinutes(1);

    /** What commands change in a store without touching a watched file. */
    private static final List<String> UNWATCHED =
            List.of(".git/satchel", ".git/index", ".git/config", ".git/refs/heads", ".git/refs/remotes/origin");

    private final Map<String, Memo> memos = new ConcurrentHashMap<>();

    private static final class Memo {
        private String stamp = "";
        private Instant made = Instant.EPOCH;
        private @Nullable Answer answer;

        /** Those who ask meanwhile wait for this answer, rather than start the same work again. */
        synchronized Answer get(String now, Supplier<Answer> work) {
            if (answer == null
                    || answer.status() != 200
                    || !now.equals(stamp)
                    || made.plus(TRUSTED_FOR).isBefore(Instant.now())) {
                answer = work.get();
                stamp = now;
                made = Instant.now();
            }
            return answer;
        }
    }

    /** Differs whenever the store does. Git and Satchel replace files by renaming, which dates their folder. */
    static String stamp(Host.Kept store) {
        return store.changes() + "-" + store.condition().name().charAt(0) + "-"
                + Integer.toHexString(UNWATCHED.stream()
                        .map(path -> store.root().resolve(path).toFile().lastModified())
                        .toList()
                        .hashCode());
    }

    Answer answer(Host.Kept store, String route, Supplier<Answer> work) {
        return memos.computeIfAbsent(store.root() + route, key -> new Memo()).get(stamp(store), work);
    }

    void clear() {
        memos.clear();
    }
}
