package dev.satchel.store;

import dev.satchel.base.SatchelException;
import java.math.BigDecimal;
import java.util.Arrays;
import java.util.Optional;

/** A setting that is a number. None runs a program, names a server or exposes a folder, so a store may share them. */
public enum Setting {
    HOOK_DEADLINE("hook.deadline", "3", 0, 15, "Seconds that the start hook waits for a sync"),
    SYNC_TIMEOUT("sync.timeout", "30", 1, 3600, "Seconds of silence after which the remote counts as unreachable"),
    SERVE_INTERVAL("serve.interval", "60", 1, 86400, "Seconds between the resident process's looks at the remote"),
    BRIEFING_BUDGET("briefing.budget", "10000", 1000, 10000, "Characters that the briefing may take"),
    SEARCH_LIMIT("search.limit", "10", 1, 10000, "Results that a search shows"),
    SCORE_TYPE("score.type", "0.3", 0, 1, "Weight of a memory's type in its score"),
    SCORE_RECENCY("score.recency", "0.2", 0, 1, "Weight of its last change or read"),
    SCORE_USE("score.use", "0.5", 0, 1, "Weight of how often it is read");

    private final String key;
    private final String standard;
    private final int least;
    private final int most;
    private final String description;

    Setting(String key, String standard, int least, int most, String description) {
        this.key = key;
        this.standard = standard;
        this.least = least;
        this.most = most;
        this.description = description;
    }

    public static Optional<Setting> named(String key) {
        return Arrays.stream(values()).filter(s -> s.key.equalsIgnoreCase(key)).findFirst();
    }

    public String key() {
        return key;
    }

    public String standard() {
        return standard;
    }

    public String description() {
        return description;
    }

    /** The environment variable that overrides it, such as {@code SATCHEL_HOOK_DEADLINE}. */
    public String variable() {
        return "SATCHEL_" + name();
    }

    public String range() {
        return "a number from " + least + " to " + most;
    }

    public boolean accepts(String value) {
        return value.matches("\\d{1,9}(\\.\\d{1,9})?")
                && Double.parseDouble(value) >= least
                && Double.parseDouble(value) <= most;
    }

    /** The value as a number for JSON; refuses one that is out of range. */
    public Number parse(String value) {
        if (!accepts(value)) {
            throw SatchelException.usage(
                    key + " must be " + range() + ".", "Try `satchel config " + key + " " + standard + "`.");
        }
        return new BigDecimal(value);
    }
}
