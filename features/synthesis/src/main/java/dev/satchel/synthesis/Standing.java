package dev.satchel.synthesis;

import dev.satchel.base.Json;
import dev.satchel.model.Claim;
import dev.satchel.model.Markup;
import dev.satchel.model.Runs;
import dev.satchel.text.Words;
import java.util.Comparator;
import java.util.List;
import java.util.Locale;
import org.jspecify.annotations.Nullable;

/**
 * How an instruction file stands to the runs that have been reported on it.
 *
 * @param run null while it is waiting
 */
public record Standing(String path, State state, Runs.@Nullable Run run) {
    /** The keys of a run's details: the digest of the file before the run, and those of the files joined into it. */
    static final String BEFORE = "before";

    static final String VERSIONS = "versions";

    public enum State {
        /** No run has seen this text. */
        WAITING,
        DONE,
        /** Done, and the file still has a claim that is marked. */
        UNVERIFIED,
        /** A person has put back the text that a run replaced, so it is left alone. */
        RESTORED,
        REJECTED,
        FAILED;

        public String label() {
            return name().toLowerCase(Locale.ROOT);
        }
    }

    /** Runs are told by the text that they left and not by their time, since a device's clock may be wrong. */
    static Standing of(String path, String text, String digest, List<Runs.Run> runs) {
        return runs.stream()
                .map(run -> new Standing(path, state(run, text, digest), run))
                .filter(standing -> standing.state() != State.WAITING)
                .min(Comparator.comparing(Standing::state))
                .orElse(new Standing(path, State.WAITING, null));
    }

    /** Whether a model has had this text, and its answer was taken or taken back. */
    public boolean isSettled() {
        return state == State.DONE || state == State.UNVERIFIED || state == State.RESTORED;
    }

    /** Why it was rejected or failed, as a line; else empty. */
    public String message() {
        return run == null
                ? ""
                : Words.shorten(Markup.line(Json.asString(run.details().get("message"))), 300);
    }

    private static State state(Runs.Run run, String text, String digest) {
        if (!run.input().equals(digest)) {
            return digest.equals(run.details().get(BEFORE)) ? State.RESTORED : State.WAITING;
        }
        return switch (run.outcome()) {
            case "done" -> text.lines().anyMatch(Claim::isMarker) ? State.UNVERIFIED : State.DONE;
            case "rejected" -> State.REJECTED;
            default -> State.FAILED;
        };
    }
}
