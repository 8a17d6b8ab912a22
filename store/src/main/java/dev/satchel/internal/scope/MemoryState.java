package dev.satchel.internal.scope;

import java.util.Locale;

/** Whether a memory still holds. Of several that apply, the first after {@link #CURRENT} is the state. */
public enum MemoryState {
    CURRENT,
    SUPERSEDED,
    EXPIRED,
    ARCHIVED;

    /** Whether it is known to be no longer true. An archived memory is only old. */
    public boolean isOutdated() {
        return this == SUPERSEDED || this == EXPIRED;
    }

    public String label() {
        return name().toLowerCase(Locale.ROOT);
    }
}
