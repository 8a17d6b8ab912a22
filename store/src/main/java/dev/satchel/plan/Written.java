package dev.satchel.plan;

import java.util.List;

/**
 * What writing found on the way.
 *
 * @param conflicts files that had changed meanwhile in the same words, and now hold both versions
 */
public record Written(List<String> conflicts, List<String> warnings) {}
