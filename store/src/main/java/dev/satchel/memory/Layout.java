package dev.satchel.memory;

import dev.satchel.base.SatchelException;
import dev.satchel.files.PathRules;
import java.util.Collection;
import java.util.List;

/** Where things are in a store of format 1. */
public final class Layout {
    public static final int FORMAT = 1;
    public static final String SETTINGS = "satchel.json";
    public static final String ATTRIBUTES = ".gitattributes";
    public static final String MEMORY = "memory";
    public static final String INDEX = "memory/MEMORY.md";
    public static final String NOTES = "notes";
    public static final String SHARED_NOTES = "notes/shared.md";
    public static final String DEVICES = "devices";
    public static final String USAGE = "usage";
    public static final String IMPORTS = "imports";

    /** A larger file is neither read as a memory nor synced unasked. */
    public static final long MAX_FILE_BYTES = 10L << 20;

    private Layout() {}

    public static boolean isMemory(String path) {
        return path.startsWith(MEMORY + "/")
                && PathRules.isMarkdown(path)
                && !path.equalsIgnoreCase(INDEX)
                && !path.contains("/.");
    }

    public static String notesOf(String device) {
        return NOTES + "/" + device + ".md";
    }

    public static String usageOf(String device) {
        return USAGE + "/" + device + ".json";
    }

    /** Whether Satchel keeps the file by itself, so that a change to it is no news. */
    public static boolean isBookkeeping(String path) {
        return path.equals(INDEX) || path.startsWith(USAGE + "/") || path.startsWith(IMPORTS + "/");
    }

    public static String deviceFile(String device) {
        return DEVICES + "/" + device + ".json";
    }

    /** The devices that have a file among these paths. */
    public static List<String> devicesAmong(Collection<String> paths) {
        return paths.stream()
                .filter(path -> PathRules.parent(path).equals(DEVICES) && path.endsWith(".json"))
                .map(PathRules::stem)
                .sorted()
                .toList();
    }

    /** The refusal of a text over {@link #MAX_FILE_BYTES}. */
    public static SatchelException tooLarge() {
        return SatchelException.failed("That is over the limit of 10 MB for a memory.", "Split it into several.");
    }
}
