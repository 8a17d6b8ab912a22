package dev.satchel.agents;

import java.io.IOException;
import java.nio.file.Path;
import java.text.Normalizer;

/** How Claude Code names a project's folder under {@code projects/}. The name is lossy: two paths can share one. */
public final class ClaudeFolders {
    private static final int MAX_LENGTH = 200;

    private ClaudeFolders() {}

    /** The name for a project on this device, whose symlinks are resolved if it exists. */
    public static String nameOf(Path project) {
        String path;
        try {
            path = project.toRealPath().toString();
        } catch (IOException absent) {
            path = project.toAbsolutePath().normalize().toString();
        }
        boolean mac = System.getProperty("os.name", "").startsWith("Mac");
        return nameOfText(mac ? Normalizer.normalize(path, Normalizer.Form.NFC) : path);
    }

    /** The name for a path as a transcript gives it, which may be of another device or system. */
    public static String nameOfText(String path) {
        // By UTF-16 unit, as JavaScript counts: an emoji gives two dashes.
        char[] name = path.toCharArray();
        for (int i = 0; i < name.length; i++) {
            name[i] = name[i] < 128 && Character.isLetterOrDigit(name[i]) ? name[i] : '-';
        }
        return name.length <= MAX_LENGTH
                ? new String(name)
                : new String(name, 0, MAX_LENGTH) + "-" + Long.toString(Math.abs((long) path.hashCode()), 36);
    }
}
