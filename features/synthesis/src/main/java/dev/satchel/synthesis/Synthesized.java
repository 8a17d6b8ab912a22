package dev.satchel.synthesis;

import dev.satchel.model.Claim;
import dev.satchel.plan.Change;
import dev.satchel.text.Words;
import java.util.List;

/**
 * A file as a model would have it.
 *
 * @param change may change nothing
 * @param unverified the claims that stand in it only as comments
 * @param unanswered how many conflicts end with both versions as they were
 */
public record Synthesized(Change change, List<Claim> unverified, int unanswered) {
    public List<String> warnings() {
        return unanswered == 0
                ? List.of()
                : List.of("The model has no answer to " + Words.count(unanswered, "conflict") + " in " + change.path()
                        + ", so both versions stay, unmarked.");
    }
}
