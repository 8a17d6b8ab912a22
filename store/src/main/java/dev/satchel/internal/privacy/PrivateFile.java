package dev.satchel.internal.privacy;

import java.util.List;
import org.jspecify.annotations.Nullable;

/**
 * What is remembered of a file that is or was private.
 *
 * @param stamp of an ignored file that was there at the last look, its size and time; else {@link #UNWATCHED}
 * @param phrases those of the last version that was seen
 * @param former those that only earlier versions had
 */
record PrivateFile(
        String path,
        boolean encrypted,
        long stamp,
        Hashes phrases,
        Hashes former,
        Hashes lineStarts,
        Hashes outline,
        Hashes names) {
    static final long UNWATCHED = 0;

    static PrivateFile of(String path, boolean encrypted, long stamp, byte[] bytes, @Nullable PrivateFile earlier) {
        Phrases text = new Phrases(bytes);
        Hashes phrases = text.all();
        Hashes former = earlier == null
                ? Hashes.NONE
                : earlier.former.plus(earlier.phrases).minus(phrases);
        return new PrivateFile(
                path, encrypted, stamp, phrases, former, text.lineStarts(), text.outline(), text.names(path));
    }

    boolean has(long phrase) {
        return phrases.has(phrase) || former.has(phrase);
    }

    PrivateFile unwatched() {
        return new PrivateFile(path, encrypted, UNWATCHED, phrases, former, lineStarts, outline, names);
    }

    /** Still known to be ignored, so that it waits for approval when it no longer is. */
    PrivateFile withoutText() {
        return of(path, encrypted, stamp, new byte[0], null);
    }

    /** In the order in which they are saved. */
    List<Hashes> hashes() {
        return List.of(phrases, former, lineStarts, outline, names);
    }

    long size() {
        return hashes().stream().mapToLong(Hashes::size).sum();
    }

    boolean hasText() {
        return phrases.size() > 0 || former.size() > 0;
    }
}
