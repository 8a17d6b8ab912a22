package dev.satchel.round;

import dev.satchel.base.Progress;
import dev.satchel.store.Store;
import java.io.IOException;
import java.util.List;
import java.util.Map;
import java.util.Optional;

/** A step of a sync that uses another remote than the store's, such as a team's. To add one, name it in {@link Round}. */
public interface Errand {
    /** In the details of a failure that waiting will not mend. It leaves the exit code alone, but is never kept quiet. */
    String STUCK = "stuck";

    /** What a run did. {@code details} goes into a sync's JSON. */
    record Done(
            List<String> sentences,
            List<String> warnings,
            boolean needsPerson,
            boolean broughtMemories,
            Map<String, Object> details) {}

    /** Its field in a sync's JSON, and its name in a warning. */
    String name();

    /** Empty, and at once, where this device has not set it up. Two processes may call this at the same time. */
    Optional<Done> run(Store store, boolean sends, Progress progress) throws IOException;
}
