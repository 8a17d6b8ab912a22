package dev.satchel.internal.operations;

import dev.satchel.base.Json;
import dev.satchel.edit.OpenConflicts;
import dev.satchel.linked.Carried;
import dev.satchel.store.LocalState;
import dev.satchel.store.Store;
import dev.satchel.sync.SyncOutcome;
import dev.satchel.sync.SyncReport;
import dev.satchel.text.Words;
import java.io.IOException;
import java.time.Instant;
import java.time.temporal.ChronoUnit;
import java.util.Map;

/**
 * How the last sync of a store ended on this device, whoever ran it.
 *
 * @param problem why it did not finish; empty if it did
 */
public record LastSync(State state, String problem) {
    private static final String KEY = "lastRound";

    public enum State {
        LEVEL,
        NEEDS_PERSON,
        DELETION_WAITING,
        FAILED
    }

    public static LastSync of(Store store) throws IOException {
        Map<String, Object> saved = Json.asObject(store.state().file().read().get(KEY));
        for (State state : State.values()) {
            if (state.name().equals(saved.get("state"))) {
                return new LastSync(state, Json.asString(saved.get("problem")));
            }
        }
        return new LastSync(State.LEVEL, "");
    }

    static LastSync after(Store store, SyncReport report, Carried links) throws IOException {
        if (report.outcome() instanceof SyncOutcome.Failed failed) {
            return new LastSync(State.FAILED, failed.failure().message());
        } else if (report.outcome() instanceof SyncOutcome.Unrelated) {
            return new LastSync(
                    State.NEEDS_PERSON, "The remote holds another store. `satchel sync` asks whether to join them.");
        } else if (report.outcome() instanceof SyncOutcome.DeletionWaiting waiting) {
            String count = Words.count(waiting.deletion().paths().size(), "memory");
            return new LastSync(
                    State.DELETION_WAITING,
                    "A change that deletes " + count + " waits for an answer in `satchel sync`.");
        }
        boolean needsPerson = report.needsPerson()
                || links.needsPerson()
                || !OpenConflicts.known(store).isEmpty();
        return new LastSync(needsPerson ? State.NEEDS_PERSON : State.LEVEL, "");
    }

    /** Records that a look at the remote found nothing to do. To the minute, since a busy process looks many times in one. */
    public static void markLevel(Store store) throws IOException {
        Instant minute = store.now().truncatedTo(ChronoUnit.MINUTES);
        if (store.state().text(LocalState.LAST_SYNC).compareTo(minute.toString()) < 0) {
            store.state().markSynced(store.now());
        }
    }

    /** Writes nothing if the sync before it ended the same way. */
    void save(Store store) throws IOException {
        store.state().set(KEY, Json.object("state", state.name(), "problem", problem));
    }
}
