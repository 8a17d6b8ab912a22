package dev.satchel.usage;

import java.util.Locale;
import java.util.Map;

/** The weights of a memory's worth, which is from 0 to 1: its type, its recency and the demand for it. */
public record Score(double typeWeight, double recencyWeight, double demandWeight) {
    private static final double RECENCY_DAYS = 150;
    private static final double UNKNOWN_TYPE = 0.5;

    /** Who the user is and what they have asked for ages slowest; the state of a project ages fast. */
    private static final Map<String, Double> TYPES = Map.ofEntries(
            Map.entry("user", 1.0),
            Map.entry("decision", 1.0),
            Map.entry("feedback", 0.9),
            Map.entry("bugfix", 0.9),
            Map.entry("feature", 0.7),
            Map.entry("reference", 0.6),
            Map.entry("project", 0.5),
            Map.entry("discovery", 0.5),
            Map.entry("refactor", 0.4),
            Map.entry("change", 0.3));

    /** {@code demand} is from 0 to 1, such as a memory's reads against those of the most read. */
    public double of(String type, double ageInDays, double demand) {
        double recency = 1 / (1 + StrictMath.log1p(ageInDays / RECENCY_DAYS));
        double sum = typeWeight * TYPES.getOrDefault(type.toLowerCase(Locale.ROOT), UNKNOWN_TYPE)
                + recencyWeight * recency
                + demandWeight * demand;
        return sum == 0 ? 0 : sum / (typeWeight + recencyWeight + demandWeight);
    }
}
