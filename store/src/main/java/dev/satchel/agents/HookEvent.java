package dev.satchel.agents;

import java.util.Arrays;
import java.util.Locale;
import java.util.Optional;

/** The moments at which an agent calls Satchel. */
public enum HookEvent {
    /** Its timeout is well over the longest deadline that the sync can be given. */
    SESSION_START(20),
    PROMPT(10),
    TOOL_USE(10),
    /** Codex allows no longer a timeout. */
    SESSION_END(3),
    SUBAGENT_START(10),
    /** Before a compaction, in an agent that starts no session after one. */
    COMPACT(10),
    /** In place of {@link #PROMPT}: it only gives the briefing back after a {@link #COMPACT}. */
    REBRIEF(10),
    /** Stands for an allow rule, in an agent whose settings have none for all projects. */
    PERMISSION(10);

    private final int timeoutSeconds;

    HookEvent(int timeoutSeconds) {
        this.timeoutSeconds = timeoutSeconds;
    }

    public static Optional<HookEvent> named(String word) {
        return Arrays.stream(values()).filter(event -> event.id().equals(word)).findFirst();
    }

    /** As {@code satchel hook} takes it. */
    public String id() {
        return name().toLowerCase(Locale.ROOT).replace('_', '-');
    }

    int timeoutSeconds() {
        return timeoutSeconds;
    }
}
