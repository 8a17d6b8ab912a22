package dev.satchel.dashboard.api;

import dev.satchel.files.FileStat;
import java.nio.file.Path;
import java.time.Duration;
import java.time.Instant;
import java.util.List;
import java.util.Map;
import java.util.concurrent.ConcurrentHashMap;
import java.util.function.Supplier;
import org.jspecify.annotations.Nullable;

/** Answers that take a look at every file, kept until the store changes. Thread-safe. */
final class CachedAnswers {
    /** A watcher can miss changes, and settings and the time of day count too. */
    private static final Duration TRUSTED_FOR = Duration.ofMinutes(1);

    /** What commands change in a store without touching a watched file. */
    private static final List<String> UNWATCHED =
            List.of(".git/satchel", ".git/index", ".git/config", ".git/refs/heads", ".git/refs/remotes/origin");

    private final Map<Key, Cached> cache = new ConcurrentHashMap<>();

    private record Key(Path store, Route route) {}

    private static final class Cached {
        private String stamp = "";
        private Instant made = Instant.EPOCH;
        private volatile @Nullable Answer answer;

        /** Those who ask meanwhile wait for this answer, rather than start the same work again. */
        synchronized Answer get(String now, Supplier<Answer> work) {
            Answer known = answer;
            if (known == null
                    || known.status() != 200
                    || !now.equals(stamp)
                    || made.plus(TRUSTED_FOR).isBefore(FileStat.now())) {
                known = work.get();
                answer = known;
                stamp = now;
                made = FileStat.now();
            }
            return known;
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

    /** With {@code stale}, the last answer will do, so that nobody waits for the next. */
    Answer answer(Host.Kept store, Route route, boolean stale, Supplier<Answer> work) {
        Cached cached = cache.computeIfAbsent(new Key(store.root(), route), key -> new Cached());
        Answer last = cached.answer;
        return stale && last != null && last.status() == 200 ? last : cached.get(stamp(store), work);
    }

    /** Keeps only the few that the first screen needs. */
    void shrink() {
        cache.keySet().removeIf(key -> !key.route().isPrepared());
    }
}
