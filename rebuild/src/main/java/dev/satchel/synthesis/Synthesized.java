package dev.satchel.synthesis;

import dev.satchel.model.Claim;
import dev.satchel.plan.Change;
import java.util.List;

/**
 * A file as a model would have it.
 *
 * @param change may change nothing
 * @param unverified the claims that stand in it only as comments
 */
public record Synthesized(Change change, List<Claim> unverified) {}
