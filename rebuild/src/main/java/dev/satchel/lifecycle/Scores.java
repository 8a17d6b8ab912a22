package dev.satchel.lifecycle;

import dev.satchel.history.Dates;
import dev.satchel.memory.Memory;
import dev.satchel.store.Setting;
import dev.satchel.store.Settings;
import dev.satchel.store.Store;
import dev.satchel.usage.Usage;
import java.io.IOException;
import java.time.Duration;
import java.time.Instant;
import java.util.Collections;
import java.util.List;
import java.util.Locale;
import java.util.Map;

/** A memory's worth from 0 to 1: a weighted sum of its type, its recency, and its reads against the most read. */
public final class Scores {
    private static final double RECENCY_DAYS = 150;
    private static final double UNKNOWN_TYPE = 0.5;

    /** Who the user is and what they have asked for ages slowest; the state of a project ages fast. */
    private static final Map<String, Double> TYPES = Map.of(
            "user",
            1.0,
            "decision",
            1.0,
            "feedback",
            0.9,
            "bugfix",
            0.9,
            "feature",
            0.7,
            "reference",
            0.6,
            "project",
            0.5,
            "discovery",
            0.5,
            "refactor",
            0.4,
            "change",
            0.3);

    private final Usage usage;
    private final Dates dates;
    private final Instant now = Instant.now();
    private final double typeWeight;
    private final double recencyWeight;
    private final double useWeight;

    public Scores(Store store, Dates dates) throws IOException {
        this.usage = Usage.of(store);
        this.dates = dates;
        Settings settings = store.settings();
        typeWeight = settings.decimal(Setting.SCORE_TYPE);
        recencyWeight = settings.decimal(Setting.SCORE_RECENCY);
        useWeight = settings.decimal(Setting.SCORE_USE);
    }

    public double of(Memory memory) {
        return of(memory.path(), memory.type());
    }

    /** With an empty type, the score of a memory that has not been opened. */
    public double of(String path, String type) {
        double recency = 1 / (1 + Math.log1p(idle(path).toSeconds() / 86_400.0 / RECENCY_DAYS));
        double use = usage.most() == 0 ? 0 : (double) usage.reads(path).count() / usage.most();
        double sum = typeWeight * TYPES.getOrDefault(type.toLowerCase(Locale.ROOT), UNKNOWN_TYPE)
                + recencyWeight * recency
                + useWeight * use;
        return sum == 0 ? 0 : sum / (typeWeight + recencyWeight + useWeight);
    }

    /** The time since it was last changed or read. */
    public Duration idle(String path) {
        Instant last =
                Collections.max(List.of(dates.changed(path), usage.reads(path).last()));
        return last.isAfter(now) ? Duration.ZERO : Duration.between(last, now);
    }

    public Usage.Reads reads(String path) {
        return usage.reads(path);
    }
}
