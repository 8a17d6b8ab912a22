package dev.satchel.merge;

import java.time.Instant;

/**
 * Two versions of some lines, kept in a file until a person chooses.
 *
 * @param line where the first marker stands, counted from 1
 * @param first the earlier version
 * @param inFrontmatter whether the versions are of a frontmatter key
 */
public record Conflict(int line, Side first, Side second, boolean inFrontmatter) {
    /** A conflict in the body of a file. */
    public Conflict(int line, Side first, Side second) {
        this(line, first, second, false);
    }

    /** One device's version: whole lines that end in {@code \n}, or nothing if it deleted them. */
    public record Side(String device, Instant time, String text) {}
}
