package dev.satchel.memory;

import dev.satchel.base.SatchelException;
import java.util.Locale;

/** How eagerly a memory reaches the agent. */
public enum Tier {
    /** In every briefing, whole. */
    CORE,
    /** In the briefing by name and description, read on demand. */
    DOMAIN,
    /** Found by search only. */
    ARCHIVE;

    public static Tier parse(String label) {
        for (Tier tier : values()) {
            if (tier.label().equalsIgnoreCase(label.strip())) {
                return tier;
            }
        }
        throw SatchelException.usage("There is no tier `" + label + "`.", "Use core, domain or archive.");
    }

    /** The tier of a memory's path. One outside the three folders is domain, as Claude Code's own memories are. */
    public static Tier of(String path) {
        return CORE.holds(path) ? CORE : ARCHIVE.holds(path) ? ARCHIVE : DOMAIN;
    }

    /** A memory's path below its tier's folder. */
    public static String within(String path) {
        Tier tier = of(path);
        return path.substring((tier.holds(path) ? tier.folder() : Layout.MEMORY).length() + 1);
    }

    public String label() {
        return name().toLowerCase(Locale.ROOT);
    }

    /** The tier's folder in the store, without a final slash. */
    public String folder() {
        return Layout.MEMORY + "/" + label();
    }

    /** Whether the path lies in this tier's folder. */
    public boolean holds(String path) {
        String prefix = folder() + "/";
        return path.regionMatches(true, 0, prefix, 0, prefix.length());
    }

    @Override
    public String toString() {
        return label();
    }
}
