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
        return path.substring(
                top(path).length() + (tier.holds(path) ? tier.label().length() + 1 : 0) + 1);
    }

    /** What names a memory in whichever tier it is: {@link #within}, for a project's own after that project's folder. */
    public static String key(String path) {
        String top = top(path);
        return top.equals(Layout.MEMORY) ? within(path) : top + "/" + within(path);
    }

    /** Where the memory would be in this tier. A project's own domain memories lie at the top, where its agent looks. */
    public String pathOf(String path) {
        String top = top(path);
        return top + (this == DOMAIN && !top.equals(Layout.MEMORY) ? "" : "/" + label()) + "/" + within(path);
    }

    public String label() {
        return name().toLowerCase(Locale.ROOT);
    }

    /** The tier's folder in the store, without a final slash. */
    public String folder() {
        return Layout.MEMORY + "/" + label();
    }

    /** Whether the path lies in this tier's folder, be it the store's or a project's own. */
    public boolean holds(String path) {
        String prefix = top(path) + "/" + label() + "/";
        return path.regionMatches(true, 0, prefix, 0, prefix.length());
    }

    /** The folder that has the path's tiers: {@code memory}, or {@code repos/<id>/memory}. */
    private static String top(String path) {
        if (!path.startsWith("repos/")) {
            return Layout.MEMORY;
        }
        String folder = Source.of(path).folder();
        return path.startsWith(folder + "/") ? folder : Layout.MEMORY;
    }

    @Override
    public String toString() {
        return label();
    }
}
