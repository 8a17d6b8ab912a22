package dev.satchel.lifecycle;

import dev.satchel.history.Dates;
import dev.satchel.memory.Memory;
import dev.satchel.store.Setting;
import dev.satchel.store.Settings;
import dev.satchel.store.Store;
import dev.satchel.usage.Score;
import dev.satchel.usage.Usage;
import java.io.IOException;
import java.time.Duration;
import java.time.Instant;
import java.util.Collections;
import java.util.List;

/** A memory's worth from 0 to 1: a weighted sum of its type, its recency, and its reads against the most read. */
public final class Scores {
    private final Usage usage;
    private final Dates dates;
    private final Instant now;
    private final Score score;

    public Scores(Store store, Dates dates) throws IOException {
        this.usage = Usage.of(store);
        this.dates = dates;
        this.now = store.now();
        Settings settings = store.settings();
        score = new Score(
                settings.decimal(Setting.SCORE_TYPE),
                settings.decimal(Setting.SCORE_RECENCY),
                settings.decimal(Setting.SCORE_USE));
    }

    public double of(Memory memory) {
        return of(memory.path(), memory.type());
    }

    /** With an empty type, the score of a memory that has not been opened. */
    public double of(String path, String type) {
        double use = usage.most() == 0 ? 0 : (double) usage.reads(path).count() / usage.most();
        return score.of(type, idle(path).toSeconds() / 86_400.0, use);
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
