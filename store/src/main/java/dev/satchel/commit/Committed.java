package dev.satchel.commit;

import dev.satchel.gate.Hold;
import dev.satchel.git.Delta;
import java.util.List;
import org.jspecify.annotations.Nullable;

/**
 * What a commit took in, and what it left.
 *
 * @param heldDeletion deletions that were left out because they are most of the store
 */
public record Committed(
        List<Delta> deltas, List<Hold> holds, @Nullable MassDeletion heldDeletion, List<String> warnings) {}
